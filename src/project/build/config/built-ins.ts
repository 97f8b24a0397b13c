import { Imported, isKnown, isObject, merged, OPEN, UNKNOWN } from './value.js';

/** A production build, started with no other variable that the config looks at. */
const PROCESS = { env: { NODE_ENV: 'production', BABEL_ENV: 'production' }, argv: [], [OPEN]: true };

export const GLOBALS: ReadonlyMap<string, unknown> = new Map<string, unknown>([
  // Nuxt provides this one without an import.
  ['defineNuxtConfig', (config: unknown) => config],
  ['undefined', undefined],
  ['process', PROCESS],
  ['Boolean', (value: unknown) => (value === UNKNOWN ? UNKNOWN : Boolean(value))],
  ['Object', { assign, freeze: (value: unknown) => value, [OPEN]: true }],
]);

export const OPERATORS: ReadonlyMap<string, (left: unknown, right: unknown) => unknown> = new Map(
  Object.entries({
    '===': (left, right) => left === right,
    '==': (left, right) => (left ?? null) === (right ?? null),
    '!==': (left, right) => left !== right,
    '!=': (left, right) => (left ?? null) !== (right ?? null),
    '+': (left, right) =>
      typeof left === 'string' && typeof right === 'string' && left.length < 1000 ? left + right : UNKNOWN,
    // Lightning CSS takes a version as `(16 << 16) | (4 << 8)`.
    '<<': (left, right) => (typeof left === 'number' && typeof right === 'number' ? left << right : UNKNOWN),
    '|': (left, right) => (typeof left === 'number' && typeof right === 'number' ? left | right : UNKNOWN),
  } satisfies Record<string, (left: unknown, right: unknown) => unknown>),
);

function assign(...objects: unknown[]): unknown {
  return Object.assign(
    Object.create(null) as object,
    ...objects.map((object) => (isKnown(object) ? isObject(object) && object : { [OPEN]: true })),
  );
}

export function callMethod(owner: unknown[] | string, name: string | undefined, args: unknown[]): unknown {
  const [first] = args;
  if (name === 'includes' && typeof first === 'string')
    return [owner].flat().every(isKnown) ? owner.includes(first) : UNKNOWN;
  if (typeof owner === 'string')
    return name === 'split' && typeof first === 'string' ? owner.split(first) : UNKNOWN;
  if (name === 'concat') return owner.concat(...args);
  if (typeof first !== 'function') return UNKNOWN;
  const callback = first as (item: unknown) => unknown;
  if (name === 'filter') return owner.filter((item) => callback(item));
  return name === 'map' ? owner.map((item) => callback(item)) : UNKNOWN;
}

/** The helpers that only type or merge configs are seen through. Any other call is kept as a call. */
export function callImported({ module, path }: Imported, args: unknown[]): unknown {
  const name = path.at(-1) ?? module;
  if (/^define\w*Config$/.test(name)) return args[0];
  if (/^(?:mergeConfig|merge|webpack-merge)$/.test(name)) return args.reduce(merged, {});
  return new Imported(module, path, args);
}
