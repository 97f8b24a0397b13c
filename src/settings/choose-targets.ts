import type { Host } from '../files/host.js';
import { join, resolve } from '../runtime/index.js';
import type { CompatData } from '../data/compat-data.js';
import { isRecord, remember } from '../model/objects.js';
import type { Targets } from '../model/targets.js';
import { UserError } from '../model/user-error.js';
import { forgetBrowserslistConfigs } from '../targets/browserslist.js';
import { resolveTargets, type TargetsSetting } from '../targets/index.js';
import {
  browserslistFilesIn,
  nearestBrowserslistConfig,
  USUAL_ENVIRONMENTS,
} from '../targets/nearest-config.js';
import { emberBrowsersIn } from '../build/config/ember-targets.js';
import type { Settings } from './config.js';
import { foldersUpFrom, shownPath } from '../files/paths.js';
import { readJsonFile } from '../files/read-json.js';

export const SCOPE_FILE = 'scope.json';

export interface TargetOptions {
  cwd: string;
  host: Host;
  targets?: TargetsSetting;
  scope?: string;
  env?: string;
  needsNoTargets?: boolean;
}

/** Gives the targets of the files in a folder. `settings` are the config's for those files, the weakest first. */
export type TargetChooser = (folder: string, settings: readonly Settings[]) => Targets;

/** The first source that has targets wins: the flags, the config, scope.json, Ember's, browserslist's config, `defaults`. */
export function createTargetChooser(
  options: TargetOptions,
  data: CompatData,
  notices: Set<string>,
): TargetChooser {
  const { cwd, env, host } = options;
  const bySource = new Map<string, Targets>();
  const byFolder = new Map<string, Targets>();
  const configFiles = new Map<string, string[]>();
  const emberConfigs = new Map<string, ReturnType<typeof emberBrowsersIn>>();
  forgetBrowserslistConfigs();

  const from = (source: string, setting: TargetsSetting, path = cwd): Targets =>
    remember(bySource, `${source} ${JSON.stringify(setting)}`, () =>
      resolveTargets(setting, { source, path, env, host }, data),
    );

  const fromScopeFile = (path: string): Targets => {
    const name = shownPath(cwd, path);
    const scope = readJsonFile(path, host, name);
    if (!isRecord(scope))
      throw new UserError(`${name} must be an object of minimum versions, as in { "safari": "15" }.`);
    return from(name, scope);
  };

  const fromBrowserslist = (folder: string): Targets => {
    const config = nearestBrowserslistConfig(folder, options, (above) =>
      remember(configFiles, above, () => browserslistFilesIn(above, host)),
    );
    if (env !== undefined && !config?.section && !USUAL_ENVIRONMENTS.includes(env)) {
      const lack = config
        ? `${config.source} has no environment "${env}"`
        : `No browserslist config has an environment "${env}"`;
      notices.add(
        `${lack}, so --env did not choose the targets. Add a section [${env}], or leave the option out.`,
      );
    }
    const ember = foldersUpFrom(folder)
      .map((above) => remember(emberConfigs, above, () => emberBrowsersIn(above, host)))
      .find(Boolean);
    if (ember) return from(shownPath(cwd, ember.file), ember.queries, folder);
    if (!config) return from('defaults', 'defaults');
    const { source, section, queries } = config;
    return from(section ? `${source} [${section}]` : source, queries, folder);
  };

  if (options.targets !== undefined && options.scope !== undefined) {
    throw new UserError('Both --targets and a scope file name the targets. Give one of them.');
  }
  const flagged =
    options.targets !== undefined
      ? from('--targets', options.targets)
      : options.scope !== undefined
        ? fromScopeFile(resolve(cwd, options.scope))
        : undefined;
  const scopeFile = host.kindOf(join(cwd, SCOPE_FILE)) ? join(cwd, SCOPE_FILE) : undefined;

  const fromProject: TargetChooser = (folder, settings) => {
    const configured = settings.findLast(({ targets }) => targets !== undefined);
    if (configured) return from(configured.source, configured.targets!);
    if (scopeFile) return remember(byFolder, cwd, () => fromScopeFile(scopeFile));
    return remember(byFolder, folder, () => fromBrowserslist(folder));
  };

  return (folder, settings) => {
    try {
      return flagged ?? fromProject(folder, settings);
    } catch (error) {
      if (options.needsNoTargets && error instanceof UserError) return from('defaults', 'defaults');
      throw error;
    }
  };
}
