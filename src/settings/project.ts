import type { Host } from '../files/host.js';
import { dirname, join } from '../runtime/index.js';
import type { CompatData } from '../data/compat-data.js';
import type { SourceDocument } from '../model/analysis.js';
import type { Cover } from '../model/cover.js';
import { DEFAULT_FAIL_ON, type Impact } from '../model/impact.js';
import type { Language } from '../model/language.js';
import { remember } from '../model/objects.js';
import { packageNameIn } from '../model/package-name.js';
import { isWithin } from '../files/paths.js';
import type { Targets } from '../model/targets.js';
import type { BuildSetting } from '../build/setting.js';
import { createTargetChooser } from './choose-targets.js';
import { globMatcher } from '../files/config-globs.js';
import { configIn, loadConfig, type Config, type Settings } from './config.js';
import { configuredCovers, type ConfiguredCovers, type PackageCover } from './configured-covers.js';
import type { CommonOptions } from './options.js';

export interface ProjectOptions extends CommonOptions {
  /** An absolute path. */
  cwd: string;
  /** The answer does not depend on the targets, so a project whose own are unusable gets `defaults`. */
  needsNoTargets?: boolean;
  /** From a linter's config. They add to those of every compat-check config. */
  hostSettings?: Pick<Settings, 'source' | 'polyfills' | 'allow'>;
}

/** What the flags and the config say about one file. */
export interface FileSettings {
  targets: Targets;
  build: BuildSetting;
  failOn: Impact;
  polyfills: Cover[];
  allowed: Cover[];
  dependencies: 'auto' | 'none';
  allowedPackages: PackageCover[];
}

export interface Project {
  cwd: string;
  host: Host;
  data: CompatData;
  /** The browserslist environment. */
  env: string | undefined;
  /** The config of the working folder. */
  config: Config;
  /** The config nearest to a folder. A package of a monorepo may have its own, which then stands alone. */
  configFor: (folder: string) => Config;
  /** About the settings. Both this and `allowed` grow as files are asked about. */
  notices: ReadonlySet<string>;
  /** Each entry of `allow`, with the notice to give if nothing needs it. */
  allowed: Map<Cover, string>;
  /** For a document without a path: the settings of the working folder. */
  settingsFor(document: Pick<SourceDocument, 'path'>): FileSettings;
  configuredLanguage: (path: string) => Language | undefined;
}

/** A config with its globs compiled. */
interface PreparedConfig {
  config: Config;
  overrides: { settings: Settings; matches: (path: string) => boolean }[];
  languages: { language: Language; matches: (path: string) => boolean }[];
}

/** Reads the config and checks the options, so that a mistake in either shows before any file is read. */
export function openProject(options: ProjectOptions, host: Host, data: CompatData): Project {
  const { cwd, env } = options;
  const config = loadConfig(cwd, host, options.config);
  const notices = new Set<string>();
  const chooseTargets = createTargetChooser({ ...options, host }, data, notices);
  const allowed = new Map<Cover, string>();
  const covers = new Map<Settings, ConfiguredCovers>();
  const hostLayers: Settings[] = options.hostSettings ? [{ ...options.hostSettings, allowPackages: [] }] : [];
  for (const layer of hostLayers) covers.set(layer, configuredCovers(layer, data));

  const prepare = (each: Config): PreparedConfig => {
    for (const settings of [each, ...each.overrides]) {
      covers.set(settings, configuredCovers(settings, data));
      const made = covers.get(settings)!;
      for (const [cover, notice] of [...made.allowed, ...made.allowedPackages]) allowed.set(cover, notice);
    }
    return {
      config: each,
      overrides: each.overrides.map((settings) => ({
        settings,
        matches: globMatcher(settings.files, each.folder),
      })),
      languages: each.languages.map(([glob, language]) => ({
        language,
        matches: globMatcher([glob], each.folder),
      })),
    };
  };
  const root = prepare(config);
  const byFolder = new Map<string, PreparedConfig>();
  const nearestTo = (folder: string): PreparedConfig =>
    remember(byFolder, folder, () => {
      const isTop = isWithin(folder, cwd) || dirname(folder) === folder;
      if (options.config !== undefined || isTop) return root;
      const own = packageNameIn(join(folder, 'file')) === undefined && configIn(folder, cwd, host);
      return own ? prepare(own) : nearestTo(dirname(folder));
    });

  return {
    cwd,
    host,
    data,
    env,
    config,
    allowed,
    notices,
    configFor: (folder) => nearestTo(folder).config,
    configuredLanguage: (path) =>
      nearestTo(dirname(path)).languages.findLast(({ matches }) => matches(path))?.language,
    settingsFor({ path }) {
      const folder = path === undefined ? cwd : dirname(path);
      const nearest = nearestTo(folder);
      const matching = path === undefined ? [] : nearest.overrides.filter(({ matches }) => matches(path));
      const layers = [nearest.config, ...matching.map(({ settings }) => settings), ...hostLayers];
      const configuredBuild = layers.findLast(({ build }) => build !== undefined)?.build;
      return {
        targets: chooseTargets(folder, layers),
        build: buildOf(options.build, configuredBuild),
        failOn: options.failOn ?? layers.findLast(({ failOn }) => failOn)?.failOn ?? DEFAULT_FAIL_ON,
        dependencies:
          options.dependencies ?? layers.findLast((layer) => layer.dependencies)?.dependencies ?? 'auto',
        allowedPackages: layers.flatMap((layer) => [...covers.get(layer)!.allowedPackages.keys()]),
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
