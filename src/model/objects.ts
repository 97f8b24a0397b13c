import { didYouMean } from './suggest.js';
import { UserError } from './user-error.js';

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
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
  if (!map.has(key)) map.set(key, make());
  return map.get(key) as V;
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
