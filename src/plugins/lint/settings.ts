// Turns a linter's settings, also those written for the plugins that users come from, into the options of a check.
import { resolve } from 'node:path';
import type { CompatData } from '../../data/compat-data.js';
import { isRecord } from '../../model/objects.js';
import type { RunOptions } from '../../node/check.js';
import { nodeHost } from '../../node/host.js';
import { loadCompatData } from '../../node/load-data.js';
import { projectRootOf } from '../../node/workspace.js';
import { stringsOf } from '../../model/config-values.js';
import { readFeatureEntry } from '../../settings/feature-list.js';
import { withBrowserslist } from '../../targets/browserslist.js';
import { nearestBrowserslistConfig } from '../../targets/nearest-config.js';
import { readPluginOptions } from '../options/read.js';
import type { LintSettings } from './protocol.js';

export interface LintOptions extends RunOptions {
  cwd: string;
}

/** The options for the files of one folder. Paths in the settings are relative to the linter's working folder. */
export function lintOptionsOf(settings: LintSettings, folder: string, linterCwd: string): LintOptions {
  const { source } = settings;
  const data = loadCompatData();
  const options = readPluginOptions(settings.options, source, ['build', 'dependencies', 'cache']);
  const pathOf = (path: string | undefined): string | undefined => path && resolve(linterCwd, path);
  const cwd = pathOf(options.cwd) ?? projectRootOf(resolve(folder, 'file'), [linterCwd]) ?? linterCwd;
  const hasTargets = options.targets !== undefined || options.scope !== undefined;
  const entriesOf = (value: unknown, name: string): string[] => stringsOf(value, `"${name}" in ${source}`);
  return {
    ...options,
    ...(!hasTargets &&
      settings.browsers !== undefined && {
        targets: withBrowsers(settings.browsers, folder, cwd, options.env),
      }),
    cwd,
    problemsOnly: true,
    scope: pathOf(options.scope),
    config: pathOf(options.config),
    hostSettings: {
      source,
      polyfills: entriesOf(settings.polyfills, 'polyfills').flatMap((name) => polyfilledKeys(name, data)),
      allow: entriesOf(settings.allow, 'ignore').filter((name) => 'keys' in readFeatureEntry(name, data)),
    },
  };
}

/** eslint-plugin-compat takes `settings.browsers` together with the browsers of the browserslist config. */
function withBrowsers(browsers: unknown, folder: string, cwd: string, env: string | undefined): string[] {
  const source = 'settings.browsers';
  const queries = isRecord(browsers)
    ? [browsers.production, browsers.development].flatMap((section) => stringsOf(section, source))
    : stringsOf(browsers, source);
  // Resolved apart and put last, so that a `not` on one side takes nothing from the other.
  const names = withBrowserslist(source, (browserslist) =>
    browserslist(queries, { path: folder, env, mobileToDesktop: true }),
  );
  const config = nearestBrowserslistConfig(folder, { cwd, env, host: nodeHost(cwd) });
  return [config?.queries ?? [], names].flat();
}

/**
 * In `settings.polyfills`, `Promise` stands for its members too, and `es:all` for the language's built-ins.
 * eslint-plugin-compat passes over a name that it does not know, so such names are about; they excuse nothing.
 */
function polyfilledKeys(name: string, data: CompatData): string[] {
  if (name === 'es:all') return ['javascript.builtins.*'];
  // `navigator` is a property of the window, and its members are those of `Navigator`.
  const spellings = new Set([name, name.charAt(0).toUpperCase() + name.slice(1)]);
  return [...spellings]
    .map((spelling) => readFeatureEntry(spelling, data))
    .flatMap((entry) => ('keys' in entry ? entry.keys : []))
    .flatMap((key) => (data.children(key).length > 0 ? [key, `${key}.*`] : [key]));
}
