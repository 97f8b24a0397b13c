import { didYouMean } from './suggest.js';
import { UserError } from './user-error.js';

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Whether two objects hold the very same values. */
export function haveSameFields<T extends object>(a: T | undefined, b: T | undefined): boolean {
  if (a === b) return true;
  for (const key in a) if (a[key] !== b?.[key]) return false;
  for (const key in b) if (b[key] !== a?.[key]) return false;
  return true;
}

/** Refuses an option that is not known. `where` names the place, as in `compat-check.config.json`. */
export function refuseUnknownKeys(value: object, known: readonly string[], where: string): void {
  const unknown = Object.keys(value).find((key) => !known.includes(key));
  if (unknown !== undefined) {
    throw new UserError(`Unknown option "${unknown}" in ${where}. ${didYouMean(unknown, known)}`);
  }
}

/** The map's value for a key, made on first use. */
export function remember<K, V>(map: Map<K, V>, key: K, make: () => V): V {
  let value = map.get(key);
  if (value === undefined && !map.has(key)) map.set(key, (value = make()));
  return value as V;
}

/** Builds something once for each owner, such as the data, and lets it go with the owner. */
export function oncePer<Owner extends object, T>(build: (owner: Owner) => T): (owner: Owner) => T {
  const built = new WeakMap<Owner, T>();
  return (owner) => {
    let value = built.get(owner);
    if (value === undefined) built.set(owner, (value = build(owner)));
    return value;
  };
}

/** Adds a value to a key's list, and returns its position there. */
export function append<K, V>(map: Map<K, V[]>, key: K, value: V): number {
  const list = map.get(key);
  if (list) return list.push(value) - 1;
  map.set(key, [value]);
  return 0;
}
