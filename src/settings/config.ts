import { readOptional, type Host } from '../files/host.js';
import { basename, dirname, join, resolve } from '../runtime/index.js';
import { IMPACTS, type Impact } from '../model/impact.js';
import { LANGUAGES, type Language } from '../model/language.js';
import { isRecord, refuseUnknownKeys } from '../model/objects.js';
import { didYouMean } from '../model/suggest.js';
import { UserError } from '../model/user-error.js';
import type { TargetsSetting } from '../targets/index.js';
import { choiceOf, stringsOf } from '../model/config-values.js';
import { parseBuildSetting, type BuildSetting } from '../build/setting.js';
import { foldersToRepositoryRoot, shownPath } from '../files/paths.js';
import { readJsonFile } from '../files/read-json.js';

export const CONFIG_FILE = 'compat-check.config.json';
const PACKAGE_KEY = 'compat-check';

/** The options that an override can set for its own files. */
export interface Settings {
  /** Names these settings in messages and reports. */
  source: string;
  targets?: TargetsSetting;
  allow: string[];
  /** By a package's name, or a pattern with `*`: the features that are accepted in it, or `true` for all. */
  allowPackages: [name: string, features: string[] | true][];
  polyfills: string[];
  dependencies?: 'auto' | 'none';
  build?: BuildSetting;
  failOn?: Impact;
}

export interface Config extends Settings {
  /** Globs in the config are relative to this folder. */
  folder: string;
  ignore: string[];
  languages: [glob: string, language: Language][];
  overrides: (Settings & { files: string[] })[];
}

const SETTING_KEYS = ['targets', 'allow', 'allowPackages', 'polyfills', 'build', 'dependencies', 'failOn'];
const CONFIG_KEYS = [...SETTING_KEYS, 'ignore', 'languages', 'overrides', '$schema'];

/** Reads the named config, or else the nearest one at or above the working folder. With none, all is default. */
export function loadConfig(cwd: string, host: Host, named?: string): Config {
  if (named !== undefined) {
    if (/\.[cm]?[jt]s$/.test(named)) {
      throw new UserError(`${named} is a script, and compat-check runs none. Write the config as JSON.`);
    }
    const path = resolve(cwd, named);
    return parseConfig(readConfig(path, cwd, host), dirname(path), shownPath(cwd, path));
  }
  for (const folder of foldersToRepositoryRoot(cwd, host)) {
    const config = configIn(folder, cwd, host);
    if (config) return config;
  }
  return parseConfig({}, cwd, CONFIG_FILE);
}

/** A folder's own config. A package.json that does not mention us need not even parse. */
export function configIn(folder: string, cwd: string, host: Host): Config | undefined {
  const [own, manifest] = [join(folder, CONFIG_FILE), join(folder, 'package.json')];
  const paths = [
    ...(host.kindOf(own) ? [own] : []),
    ...(readOptional(manifest, host)?.includes(PACKAGE_KEY) ? [manifest] : []),
  ];
  const [found, second] = paths
    .map((path) => ({ name: shownPath(cwd, path), value: readConfig(path, cwd, host) }))
    .filter(({ value }) => value !== undefined);
  if (second)
    throw new UserError(`Both ${found!.name} and ${second.name} configure compat-check. Keep one of them.`);
  return found && parseConfig(found.value, folder, found.name);
}

function readConfig(path: string, cwd: string, host: Host): unknown {
  const json = readJsonFile(path, host, shownPath(cwd, path));
  return basename(path) === 'package.json' ? (isRecord(json) ? json[PACKAGE_KEY] : undefined) : json;
}

function parseConfig(value: unknown, folder: string, source: string): Config {
  const config = objectOf(value, `The compat-check config in ${source}`, '{ "targets": "safari >= 15" }');
  refuseUnknownKeys(config, CONFIG_KEYS, source);
  return {
    ...parseSettings(config, source),
    folder,
    ignore: stringsOf(config.ignore, `"ignore" in ${source}`),
    languages: parseLanguages(config.languages ?? {}, `"languages" in ${source}`),
    overrides: parseOverrides(config.overrides ?? [], source),
  };
}

function parseSettings(value: Record<string, unknown>, source: string): Settings {
  const { targets, build } = value;
  return {
    source,
    targets:
      targets === undefined || isRecord(targets) ? targets : stringsOf(targets, `"targets" in ${source}`),
    allow: stringsOf(value.allow, `"allow" in ${source}`),
    allowPackages: parseAllowedPackages(value.allowPackages, `"allowPackages" in ${source}`),
    dependencies: choiceOf(value.dependencies, ['auto', 'none'], `"dependencies" in ${source}`),
    polyfills: stringsOf(value.polyfills, `"polyfills" in ${source}`),
    build: build === undefined ? undefined : parseBuildSetting(build, `"build" in ${source}`),
    failOn: choiceOf(value.failOn, IMPACTS, `"failOn" in ${source}`),
  };
}

function parseAllowedPackages(value: unknown, where: string): Settings['allowPackages'] {
  const example = '{ "marked": true, "pinia": ["Object.hasOwn"] }';
  if (!isRecord(value)) return stringsOf(value, where, example).map((name) => [name, true]);
  return Object.entries(value).map(([name, features]) => [
    name,
    features === true || stringsOf(features, `The entry "${name}" of ${where}`, example),
  ]);
}

function parseLanguages(value: unknown, where: string): Config['languages'] {
  return Object.entries(objectOf(value, where, '{ "**/*.tpl": "template" }')).map(([glob, name]) => [
    glob,
    languageNamed(String(name), where),
  ]);
}

export function languageNamed(name: string, where: string): Language {
  const language = LANGUAGES.find((known) => known === name);
  if (!language)
    throw new UserError(`Unknown language "${name}" in ${where}. ${didYouMean(name, LANGUAGES)}`);
  return language;
}

/** Overrides are a list of objects with `files`, or one object whose keys are the globs. */
function parseOverrides(value: unknown, source: string): Config['overrides'] {
  const example = '{ "files": "admin/**", "targets": "last 2 chrome versions" }';
  const where = `An override in ${source}`;
  const list = isRecord(value)
    ? Object.entries(value).map(([files, settings]) => ({ files, ...objectOf(settings, where, example) }))
    : [value].flat();
  return list.map((item) => {
    const override = objectOf(item, where, example);
    refuseUnknownKeys(override, [...SETTING_KEYS, 'files'], `an override in ${source}`);
    const files = stringsOf(override.files, `"files" in ${source}`);
    if (files.length === 0) throw new UserError(`${where} needs "files", as in ${example}.`);
    return { ...parseSettings(override, `${source} (${files.join(', ')})`), files };
  });
}

function objectOf(value: unknown, what: string, example: string): Record<string, unknown> {
  if (!isRecord(value)) throw new UserError(`${what} must be an object, as in ${example}.`);
  return value;
}
