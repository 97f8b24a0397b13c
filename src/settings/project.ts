import type { Host } from '../files/host.js';
import { dirname } from '../runtime/index.js';
import type { CompatData } from '../data/compat-data.js';
import type { SourceDocument } from '../model/analysis.js';
import type { Cover } from '../model/cover.js';
import { DEFAULT_FAIL_ON, type Impact } from '../model/impact.js';
import type { Language } from '../model/language.js';
import type { Targets } from '../model/targets.js';
import type { BuildSetting } from '../build/setting.js';
import { createTargetChooser } from './choose-targets.js';
import { globMatcher } from './config-globs.js';
import { loadConfig, type Config, type Settings } from './config.js';
import { configuredCovers } from './configured-covers.js';
import type { CommonOptions } from './options.js';

export interface ProjectOptions extends CommonOptions {
  /** An absolute path. */
  cwd: string;
  /** The answer does not depend on the targets, so a project whose own are unusable gets `defaults`. */
  needsNoTargets?: boolean;
}

/** What the flags and the config say about one file. */
export interface FileSettings {
  targets: Targets;
  build: BuildSetting;
  failOn: Impact;
  polyfills: Cover[];
  allowed: Cover[];
}

export interface Project {
  cwd: string;
  host: Host;
  data: CompatData;
  /** The browserslist environment. */
  env: string | undefined;
  config: Config;
  /** Each entry of `allow`, with the notice to give if nothing needs it. */
  allowed: Map<Cover, string>;
  /** For a document without a path: the settings of the working folder. */
  settingsFor(document: Pick<SourceDocument, 'path'>): FileSettings;
  configuredLanguage: (path: string) => Language | undefined;
}

/** Reads the config and checks the options, so that a mistake in either shows before any file is read. */
export function openProject(options: ProjectOptions, host: Host, data: CompatData): Project {
  const { cwd, env } = options;
  const config = loadConfig(cwd, host, options.config);
  const chooseTargets = createTargetChooser({ ...options, host }, data);
  const overrides = config.overrides.map((settings) => ({
    settings,
    matches: globMatcher(settings.files, config.folder),
  }));
  const languages = config.languages.map(([glob, language]) => ({
    language,
    matches: globMatcher([glob], config.folder),
  }));
  const covers = new Map(
    [config, ...config.overrides].map((settings: Settings) => [settings, configuredCovers(settings, data)]),
  );

  return {
    cwd,
    host,
    data,
    env,
    config,
    allowed: new Map([...covers.values()].flatMap(({ allowed }) => [...allowed])),
    configuredLanguage: (path) => languages.findLast(({ matches }) => matches(path))?.language,
    settingsFor({ path }) {
      const matching = path === undefined ? [] : overrides.filter(({ matches }) => matches(path));
      const layers = [config, ...matching.map(({ settings }) => settings)];
      const configuredBuild = layers.findLast(({ build }) => build !== undefined)?.build;
      return {
        targets: chooseTargets(path === undefined ? cwd : dirname(path), layers),
        build: buildOf(options.build, configuredBuild),
        failOn: options.failOn ?? layers.findLast(({ failOn }) => failOn)?.failOn ?? DEFAULT_FAIL_ON,
        polyfills: layers.flatMap((layer) => covers.get(layer)!.polyfills),
        allowed: layers.flatMap((layer) => [...covers.get(layer)!.allowed.keys()]),
      };
    },
  };
}

/** `--build auto` asks for the build to be credited, which a description of it does best. */
function buildOf(flag: CommonOptions['build'], configured: BuildSetting | undefined): BuildSetting {
  return flag === 'auto' && typeof configured === 'object' ? configured : (flag ?? configured ?? 'auto');
}
