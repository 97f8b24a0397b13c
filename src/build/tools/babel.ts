import { basename } from '../../runtime/index.js';
import { coreJsKeys } from '../../polyfills/core-js.js';
import { ES5, lacks, type BuildTarget } from '../target.js';
import { optionOf } from '../commands.js';
import {
  at,
  Imported,
  isKnown,
  itemsOf,
  merged,
  OPEN,
  required,
  stringsOf,
  UNKNOWN,
  type ConfigFunction,
} from '../config/value.js';
import type { Folder } from '../folder.js';
import { Unreadable, type Step, isActive } from '../step.js';
import { convertModules } from '../transforms/modules.js';
import { injectCoreJs, type CoreJsOptions } from '../transforms/polyfills.js';
import { SCRIPT_LOWERINGS } from '../transforms/script-lowerings.js';
import { lowerSyntax } from '../transforms/scripts.js';
import { filesOfCommands, pathMatcher } from './file-filters.js';
import { compact, readStep } from './reader.js';
import { queryTargetAt } from './target-settings.js';

/** What Babel passes to a config that is a function. */
const API = {
  env: (name: unknown) =>
    name === undefined
      ? 'production'
      : typeof name === 'function'
        ? (name as (env: string) => unknown)('production')
        : stringsOf(name).includes('production'),
  caller: (ask: unknown) =>
    typeof ask === 'function' ? (ask as ConfigFunction)({ target: 'web', [OPEN]: true }) : UNKNOWN,
  [OPEN]: true,
};

/** The presets that are preset-env or wrap it, with the options that they give it. */
const PRESETS = new Map<string, object>([
  ['env', {}],
  ['react-app', {}],
  ['next/babel', {}],
  ['gatsby', { useBuiltIns: 'usage', corejs: 3 }],
  ['@vue/app', { useBuiltIns: 'usage', corejs: 'installed' }],
  ['@vue/cli-plugin-babel/preset', { useBuiltIns: 'usage', corejs: 'installed' }],
  ['@wordpress/default', {}],
  ['./node_modules/shakapacker/package/babel/preset.js', { useBuiltIns: 'entry', corejs: 'installed' }],
  ['es2015', { forceAllTransforms: true }],
]);

export function readBabel(folder: Folder): Step[] {
  const file = folder.find(
    /^(?:babel\.config\.(?:json|[cm]?js|cts|ts)|\.babelrc(?:\.(?:json|[cm]?js|cts))?)$/,
  );
  const commands = folder.commands(/^babel$/);
  const [command] = commands;
  const flagged = command && optionOf(command, '--presets')?.split(',');
  if (!file && !folder.manifest?.babel && !flagged) return [];

  const base = {
    tool: 'Babel',
    file: file ?? folder.manifestFile,
    staysInPackage: !file || basename(file).startsWith('.babelrc'),
    ...filesOfCommands(commands, folder),
  };
  let config: unknown;
  const opened = readStep(base, () => {
    const own = file ? folder.read(file, API) : (folder.manifest?.babel ?? { presets: flagged });
    const [parent] = stringsOf(at(own, 'extends')).filter((path) => path.startsWith('.'));
    config = parent ? merged(folder.read(folder.resolve(parent), API), own) : own;
    return {};
  });
  if (opened.unread) return [opened];

  // Each override makes a step of its own. Where several match a file, the last is taken.
  const layers = [{}, ...itemsOf(at(config, 'overrides')).filter((part) => !isForEveryFile(part))];
  const [isInScope, ...matchers] = [config, ...layers].map((layer) => scopeOf(layer, folder));
  const steps = layers.map((layer, index) => {
    const matches = (path: string): boolean =>
      base.matches?.(path) !== false &&
      isInScope!(path) &&
      matchers.findLastIndex((matches) => matches(path)) === index;
    return readStep({ ...base, matches }, () => babelStep(merged(config, layer), folder));
  });
  return steps.filter(isActive);
}

function isForEveryFile(override: unknown): boolean {
  return ['test', 'include', 'exclude'].every((key) => at(override, key) === undefined);
}

/** What Babel does with these options, wherever they are given. */
export function babelStep(options: unknown, folder: Folder): Pick<Step, 'transforms' | 'keepsOfCoreJs'> {
  const production = at(options, 'env', 'production');
  const everywhere = itemsOf(at(options, 'overrides')).filter(isForEveryFile);
  const config = [isKnown(production) ? production : undefined, ...everywhere].reduce(merged, options);
  const [presets, plugins] = [entriesOf(at(config, 'presets')), entriesOf(at(config, 'plugins'))];

  const presetName = [...presets.keys()].findLast((name) => PRESETS.has(name));
  if (!presetName && !itemsOf(at(config, 'presets')).every(isNamed))
    throw new Unreadable('its presets are computed');
  const single = [...plugins.keys()].filter((name) => SCRIPT_LOWERINGS.some((row) => row.name === name));
  const preset = presetName && merged(PRESETS.get(presetName), presets.get(presetName));
  const target = preset ? targetOf(preset, config, folder) : undefined;
  const exceptions = {
    include: [...single, ...namesOf(at(preset, 'include'))],
    exclude: namesOf(at(preset, 'exclude')),
  };
  const coreJs = coreJsOf(preset, plugins, folder);

  const transforms = compact(
    (target !== undefined || single.length > 0) && lowerSyntax('babel', target, folder.data, exceptions),
    ((target !== undefined && at(preset, 'modules') !== false) || plugins.has('modules-commonjs')) &&
      convertModules,
    coreJs && injectCoreJs(target, { ...coreJs, ...exceptions }, folder.data),
  );
  if (!target || at(preset, 'useBuiltIns') !== 'entry') return { transforms };
  // The import of core-js is replaced by those modules of the stated version that the targets lack.
  const known = new Set(coreJsKeys('', versionOf(at(preset, 'corejs'), folder).version, folder.data));
  return {
    transforms,
    keepsOfCoreJs: (key) => known.has(key) && (!target.releases || lacks(target, key, folder.data)),
  };
}

function targetOf(preset: unknown, config: unknown, folder: Folder): BuildTarget {
  if (at(preset, 'forceAllTransforms') === true) return ES5;
  const stated = queryTargetAt(preset, ['targets'], folder) ?? queryTargetAt(config, ['targets'], folder);
  if (stated) return stated;
  const ignoresConfig =
    at(preset, 'ignoreBrowserslistConfig') === true || at(config, 'browserslistConfigFile') === false;
  const [env] = stringsOf([at(preset, 'browserslistEnv'), at(config, 'browserslistEnv')]);
  const configured = ignoresConfig ? undefined : folder.configuredTarget(env);
  const isBabel8 = Number.parseInt(folder.version('@babel/core') ?? '7') >= 8;
  return configured ?? (isBabel8 ? folder.targetOf('defaults') : ES5);
}

function versionOf(setting: unknown, folder: Folder): CoreJsOptions {
  const version = at(setting, 'version') ?? setting;
  const isStated = typeof version === 'number' || (typeof version === 'string' && /^\D?\d/.test(version));
  return {
    version: isStated ? String(version).replace(/^\D/, '') : folder.version('core-js'),
    proposals: at(setting, 'proposals') === true,
  };
}

/** The core-js that is added where the code uses it. */
function coreJsOf(preset: unknown, plugins: Map<string, unknown>, folder: Folder): CoreJsOptions | undefined {
  if (preset && required(preset, 'useBuiltIns') === 'usage')
    return versionOf(at(preset, 'corejs') ?? 2, folder);
  const provider = plugins.get('polyfill-corejs3');
  if (stringsOf(at(provider, 'method'))[0]?.startsWith('usage'))
    return versionOf({ version: '3.0', ...(provider as object) }, folder);
  const runtime = at(plugins.get('runtime'), 'corejs');
  if (!runtime || !isKnown(runtime)) return undefined;
  return versionOf(runtime, folder).version?.startsWith('2')
    ? { version: '2' }
    : { version: folder.version('core-js-pure') };
}

function scopeOf(config: unknown, folder: Folder): (path: string) => boolean {
  const patternsAt = (key: string): unknown[] => itemsOf(at(config, key)).filter(isKnown);
  const wanted = ['only', 'include', 'test'].map(patternsAt).filter((patterns) => patterns.length > 0);
  const matchers = wanted.map((patterns) => pathMatcher(patterns, folder.path));
  const isIgnored = pathMatcher(['ignore', 'exclude'].flatMap(patternsAt), folder.path);
  return (path) => matchers.every((matches) => matches(path)) && !isIgnored(path);
}

function isNamed(entry: unknown): boolean {
  const [name] = itemsOf(entry);
  return typeof name === 'string' || name instanceof Imported;
}

/** Options by short name. Of two entries for one preset or plugin, the later wins, as in Babel's merging. */
function entriesOf(list: unknown): Map<string, unknown> {
  const entries = itemsOf(list)
    .filter(isNamed)
    .map((entry) => {
      const [name, options] = itemsOf(entry) as [string | Imported, unknown];
      return [shortName(typeof name === 'string' ? name : name.module), options] as const;
    });
  return new Map(entries);
}

/** The names in preset-env's `include` or `exclude`, which may be patterns. */
export function namesOf(list: unknown): string[] {
  const patterns = itemsOf(list).map((item) =>
    item instanceof RegExp ? `*${shortName(item.source.replace(/[\\^$]/g, ''))}*` : item,
  );
  return stringsOf(patterns).map((name) => shortName(name).replace(/\.\*/g, '*'));
}

function shortName(name: string): string {
  return name
    .replace(/^module:|^@babel\/|(?<=^|\/)babel-(?=p)/g, '')
    .replace(/(?<=^|\/)(?:preset|plugin)-/, '')
    .replace(/^(?:transform|proposal)-(?:es2015-)?/, '');
}
