import { basename } from 'node:path';
import { ES5, type Aim } from '../aim.js';
import { at, Imported, isKnown, itemsOf, merged, OPEN, required, stringsOf } from '../config/value.js';
import { optionOf, type Folder } from '../folder.js';
import { Unreadable, type Step, type Transform } from '../step.js';
import { SCRIPT_LOWERINGS } from '../transforms/script-lowerings.js';
import { convertModules, injectCoreJs, lowerSyntax, type CoreJsOptions } from '../transforms/scripts.js';
import { compact, ifActive, pathMatcher, queryAimAt, readStep } from './reader.js';

/** What Babel passes to a config that is a function. */
const API = {
  env: (name: unknown) =>
    name === undefined
      ? 'production'
      : typeof name === 'function'
        ? (name as (env: string) => unknown)('production')
        : stringsOf(name).includes('production'),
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
  ['es2015', { forceAllTransforms: true }],
]);

export function readBabel(folder: Folder): Step[] {
  const file = folder.find(
    /^(?:babel\.config\.(?:json|[cm]?js|cts|ts)|\.babelrc(?:\.(?:json|[cm]?js|cts))?)$/,
  );
  const [command] = folder.commands(/^babel$/);
  const flagged = command && optionOf(command, '--presets')?.split(',');
  if (!file && !folder.manifest?.babel && !flagged) return [];

  const outDir = command && optionOf(command, '--out-dir', '-d');
  const base = {
    tool: 'Babel',
    file: file ?? folder.manifestFile,
    staysInPackage: !file || basename(file).startsWith('.babelrc'),
    untouched: outDir ? [folder.resolve(outDir)] : [],
  };
  const step = readStep(base, () => {
    const own = file ? folder.read(file, API) : (folder.manifest?.babel ?? { presets: flagged });
    const [parent] = stringsOf(at(own, 'extends')).filter((path) => path.startsWith('.'));
    const config = parent ? merged(folder.read(folder.resolve(parent), API), own) : own;
    return { transforms: babelTransforms(config, folder), reaches: scopeOf(config, folder) };
  });
  return ifActive(step);
}

/** What Babel does with these options, wherever they are given. */
export function babelTransforms(options: unknown, folder: Folder): Transform[] {
  const production = at(options, 'env', 'production');
  // An override without a test applies to every file.
  const everywhere = itemsOf(at(options, 'overrides')).filter((part) =>
    ['test', 'include'].every((key) => at(part, key) === undefined),
  );
  const config = [isKnown(production) ? production : undefined, ...everywhere].reduce(merged, options);
  const [presets, plugins] = [entriesOf(at(config, 'presets')), entriesOf(at(config, 'plugins'))];

  const presetName = [...presets.keys()].findLast((name) => PRESETS.has(name));
  if (!presetName && !itemsOf(at(config, 'presets')).every(isNamed))
    throw new Unreadable('its presets are computed');
  const single = [...plugins.keys()].filter((name) => SCRIPT_LOWERINGS.some((row) => row.name === name));
  const preset = presetName && merged(PRESETS.get(presetName), presets.get(presetName));
  const aim = preset ? aimOf(preset, config, folder) : undefined;
  const exceptions = {
    include: [...single, ...namesOf(at(preset, 'include'))],
    exclude: namesOf(at(preset, 'exclude')),
  };
  const coreJs = coreJsOf(preset, plugins, folder);

  return compact(
    (aim !== undefined || single.length > 0) && lowerSyntax('babel', aim, folder.data, exceptions),
    ((aim !== undefined && at(preset, 'modules') !== false) || plugins.has('modules-commonjs')) &&
      convertModules,
    coreJs && injectCoreJs(aim, { ...coreJs, ...exceptions }, folder.data),
  );
}

function aimOf(preset: unknown, config: unknown, folder: Folder): Aim {
  if (at(preset, 'forceAllTransforms') === true) return ES5;
  const stated = queryAimAt(preset, ['targets'], folder) ?? queryAimAt(config, ['targets'], folder);
  if (stated) return stated;
  const ignoresConfig =
    at(preset, 'ignoreBrowserslistConfig') === true || at(config, 'browserslistConfigFile') === false;
  const [env] = stringsOf([at(preset, 'browserslistEnv'), at(config, 'browserslistEnv')]);
  const configured = ignoresConfig ? undefined : folder.configuredAim(env);
  const isBabel8 = Number.parseInt(folder.version('@babel/core') ?? '7') >= 8;
  return configured ?? (isBabel8 ? folder.aimOf('defaults') : ES5);
}

/** With `useBuiltIns: 'entry'` nothing is added: the import of core-js in the source is what counts. */
function coreJsOf(preset: unknown, plugins: Map<string, unknown>, folder: Folder): CoreJsOptions | undefined {
  const versionOf = (setting: unknown): CoreJsOptions => {
    const version = at(setting, 'version') ?? setting;
    const isStated = typeof version === 'number' || (typeof version === 'string' && /^\D?\d/.test(version));
    return {
      version: isStated ? String(version).replace(/^\D/, '') : folder.version('core-js'),
      proposals: at(setting, 'proposals') === true,
    };
  };
  if (preset && required(preset, 'useBuiltIns') === 'usage') return versionOf(at(preset, 'corejs') ?? 2);
  const provider = plugins.get('polyfill-corejs3');
  if (stringsOf(at(provider, 'method'))[0]?.startsWith('usage'))
    return versionOf({ version: '3.0', ...(provider as object) });
  const runtime = at(plugins.get('runtime'), 'corejs');
  if (!runtime || !isKnown(runtime)) return undefined;
  return versionOf(runtime).version?.startsWith('2')
    ? { version: '2' }
    : { version: folder.version('core-js-pure') };
}

function scopeOf(config: unknown, folder: Folder): Step['reaches'] {
  const only = stringsOf([at(config, 'only'), at(config, 'include')].flat());
  const isWanted = pathMatcher(only.length > 0 ? only : ['.'], folder.path);
  const isIgnored = pathMatcher(stringsOf([at(config, 'ignore'), at(config, 'exclude')].flat()), folder.path);
  return (path) => isWanted(path) && !isIgnored(path);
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

/** The names in preset-env's `include` or `exclude`, which may end in `.*`. */
export function namesOf(list: unknown): string[] {
  return stringsOf(list).map((name) => shortName(name).replace(/\.\*/g, '*'));
}

function shortName(name: string): string {
  return name
    .replace(/^module:|^@babel\/|(?<=^|\/)babel-(?=p)/g, '')
    .replace(/(?<=^|\/)(?:preset|plugin)-/, '')
    .replace(/^(?:transform|proposal)-(?:es2015-)?/, '');
}
