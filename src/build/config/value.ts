import { isRecord } from '../../model/objects.js';
import { Unreadable } from '../step.js';

// A config's value is JSON, with these three for what only running it would tell.

export const UNKNOWN: unique symbol = Symbol('unknown');

/** As a key of an object: something unknown was spread into it, so what it lacks is unknown. */
export const OPEN: unique symbol = Symbol('open');

/** Something that a package exports, or the result of calling that. */
export class Imported {
  constructor(
    readonly module: string,
    /** The exported name and the members after it; empty for the default export. */
    readonly path: readonly string[] = [],
    readonly args?: readonly unknown[],
  ) {}
}

export type ConfigFunction = (...args: unknown[]) => unknown;

export function isKnown(value: unknown): boolean {
  return value !== UNKNOWN && !(value instanceof Imported);
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return isRecord(value) && !(value instanceof Imported) && !(value instanceof RegExp);
}

/** What `{ ...value }` adds to an object. */
export function spreadOf(value: unknown): object {
  return isObject(value) ? value : isKnown(value) ? {} : { [OPEN]: true };
}

/** A nested setting; `UNKNOWN` if something on the way to it is. */
export function at(value: unknown, ...path: string[]): unknown {
  return path.reduce((owner, key) => {
    if (!isKnown(owner)) return UNKNOWN;
    if (typeof owner !== 'object' || owner === null) return undefined;
    if (Object.hasOwn(owner, key)) return (owner as Record<string, unknown>)[key];
    return OPEN in owner ? UNKNOWN : undefined;
  }, value);
}

/** A nested setting that the verdict depends on. */
export function required(value: unknown, ...path: string[]): unknown {
  const setting = at(value, ...path);
  const parts = isObject(setting) ? Object.values(setting) : [setting].flat();
  if (!parts.every(isKnown)) throw new Unreadable(`its setting ${path.join('.')} is computed`);
  return setting;
}

/** The items of a list, or a single value as a list of one. */
export function itemsOf(value: unknown): unknown[] {
  return [value].flat().filter(Boolean);
}

export function stringsOf(value: unknown): string[] {
  return itemsOf(value).filter((item) => typeof item === 'string');
}

/** Every object and import anywhere in a value, the arguments of calls too. */
export function partsOf(value: unknown): object[] {
  const found = new Set<object>();
  const add = (part: unknown): unknown => typeof part === 'object' && part !== null && found.add(part);
  add(value);
  for (const part of found) (part instanceof Imported ? (part.args ?? []) : Object.values(part)).forEach(add);
  return [...found];
}

/** A setting of a config that may be wrapped in calls, as in `withPlugin({ key })`. */
export function settingIn(config: unknown, key: string): unknown {
  return at(
    partsOf(config).find((part) => isObject(part) && Object.hasOwn(part, key)),
    key,
  );
}

/** Two configs as one: objects are merged, lists joined, and otherwise the second wins. */
export function merged(base: unknown, extra: unknown): unknown {
  if (extra === undefined || extra === null) return base;
  if (Array.isArray(base) && Array.isArray(extra)) return [...(base as unknown[]), ...(extra as unknown[])];
  if (!isObject(extra) || base === undefined) return extra;
  const entries = Object.entries(extra).map(([key, value]) => [key, merged(at(base, key), value)] as const);
  return {
    ...spreadOf(base),
    ...extra,
    ...Object.fromEntries(entries),
  };
}

/** One member of a value. That of something imported is imported too. */
export function propertyOf(owner: unknown, key: string | undefined): unknown {
  if (key === undefined) return UNKNOWN;
  if (typeof owner === 'function') return Object.hasOwn(owner, key) ? Reflect.get(owner, key) : UNKNOWN;
  if (!(owner instanceof Imported) || owner.args) return at(owner, key);
  return key === 'default' ? owner : new Imported(owner.module, [...owner.path, key]);
}

/** CommonJS and JSON are their own default export. */
export function defaultOf(module: unknown): unknown {
  return isObject(module) && 'default' in module ? module.default : module;
}
