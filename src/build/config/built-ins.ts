import { dirname, isAbsolute, join } from '../../runtime/index.js';
import { Imported, isKnown, merged, OPEN, spreadOf, UNKNOWN, type ConfigFunction } from './value.js';

/** Ends a config that doubles a string or a list at each step. No real setting is that long. */
const LONGEST_VALUE = 10_000;

const same = (value: unknown): unknown => value;

/** Helpers that only type or merge configs, or work out a path. A file's URL is represented by its path. */
const HELPERS: [name: RegExp, call: ConfigFunction][] = [
  [/[ .]define\w*Config$|^url fileURLToPath$/, same],
  [/[ .](?:mergeConfig|merge)$|^webpack-merge $/, (...configs) => configs.reduce(merged, {})],
  [/^vite-plus lazyPlugins$/, (make) => (typeof make === 'function' ? (make as ConfigFunction)() : UNKNOWN)],
  [/^path join$/, onPaths(join)],
  [
    /^path resolve$/,
    onPaths((...paths) => join(...paths.slice(Math.max(0, paths.findLastIndex(isAbsolute))))),
  ],
  [/^path dirname$/, onPaths(dirname)],
  [/^url URL$/, urlOf],
];

/** What a config finds around it in a production build that is started with no other variable. */
export function globalsOf(file: string, load: ConfigFunction): [string, unknown][] {
  const env = { NODE_ENV: 'production', BABEL_ENV: 'production' };
  return Object.entries({
    undefined,
    process: { env, argv: [], cwd: () => '.', [OPEN]: true },
    require: Object.assign((specifier: unknown) => load(specifier), { resolve: same }),

    'import.meta': { url: file, dirname: dirname(file), [OPEN]: true },
    __dirname: dirname(file),
    Boolean: (value: unknown) => (value === UNKNOWN ? UNKNOWN : Boolean(value)),
    Object: { assign, freeze: same, [OPEN]: true },
    URL: urlOf,
    RegExp: (pattern: unknown, flags: unknown = '') =>
      typeof pattern === 'string' && typeof flags === 'string' ? regExpOf(pattern, flags) : UNKNOWN,
    // Nuxt provides this one without an import.
    defineNuxtConfig: same,
  });
}

export const OPERATORS: ReadonlyMap<string, (left: unknown, right: unknown) => unknown> = new Map(
  Object.entries({
    '===': (left, right) => left === right,
    '==': (left, right) => (left ?? null) === (right ?? null),
    '!==': (left, right) => left !== right,
    '!=': (left, right) => (left ?? null) !== (right ?? null),
    '+': (left, right) =>
      typeof left === 'string' && (typeof right === 'string' || typeof right === 'number')
        ? bounded(left + right)
        : UNKNOWN,
    // Lightning CSS takes a version as `(16 << 16) | (4 << 8)`.
    '<<': (left, right) => (typeof left === 'number' && typeof right === 'number' ? left << right : UNKNOWN),
    '|': (left, right) => (typeof left === 'number' && typeof right === 'number' ? left | right : UNKNOWN),
  } satisfies Record<string, (left: unknown, right: unknown) => unknown>),
);

function bounded(value: string | unknown[]): unknown {
  return value.length > LONGEST_VALUE ? UNKNOWN : value;
}

function assign(...objects: unknown[]): unknown {
  return Object.assign(Object.create(null) as object, ...objects.map(spreadOf));
}

function onPaths(call: (...paths: string[]) => string): ConfigFunction {
  return (...args) =>
    args.length > 0 && args.every((path) => typeof path === 'string') ? bounded(call(...args)) : UNKNOWN;
}

function urlOf(path: unknown, base: unknown): unknown {
  return typeof path === 'string' && typeof base === 'string' ? join(dirname(base), path) : UNKNOWN;
}

export function regExpOf(pattern: string, flags: string): unknown {
  try {
    return new RegExp(pattern, flags.replace(/[gy]/g, ''));
  } catch {
    return UNKNOWN;
  }
}

export function callMethod(
  owner: unknown[] | string | RegExp,
  name: string | undefined,
  args: unknown[],
): unknown {
  const [first] = args;
  if (owner instanceof RegExp)
    return name === 'test' && typeof first === 'string' ? owner.test(first) : UNKNOWN;
  if (name === 'includes' && typeof first === 'string')
    return [owner].flat().every(isKnown) ? owner.includes(first) : UNKNOWN;
  if (typeof owner === 'string')
    return name === 'split' && typeof first === 'string' ? owner.split(first) : UNKNOWN;
  if (name === 'join' && typeof first === 'string')
    return owner.every(isKnown) ? bounded(owner.join(first)) : UNKNOWN;
  if (name === 'concat') return bounded(owner.concat(...args));
  if (typeof first !== 'function') return UNKNOWN;
  const callback = first as (item: unknown) => unknown;
  if (name === 'filter') return owner.filter((item) => callback(item));
  return name === 'map' ? owner.map((item) => callback(item)) : UNKNOWN;
}

/** A call of anything but a known helper is kept as a call. */
export function callImported({ module, path }: Imported, args: unknown[]): unknown {
  const helper = HELPERS.find(([name]) => name.test(`${module} ${path.join('.')}`));
  return helper ? helper[1](...args) : new Imported(module, path, args);
}
