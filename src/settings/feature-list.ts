import { closest } from 'fastest-levenshtein';
import type { CompatData } from '../data/compat-data.js';
import { keysNamed } from '../data/names.js';
import ids from '../generated/feature-ids.js';
import { familyMatcher, keyMatcher } from '../model/key-pattern.js';

/** By the id that web-features or caniuse has for a feature: its keys, a space apart. */
export type FeatureIds = Record<string, string>;

/** What a user's key, pattern, id or everyday name stands for. */
export type FeatureEntry = Features | { nearest: string };

export interface Features {
  keys: string[];
  /** A key takes in those below it. An id does not: `grid` is not `subgrid`. */
  matches: (key: string) => boolean;
}

const LOOKS_LIKE_KEY = /^(?:api|css|html|javascript|manifests|mathml|svg|webassembly)\./;

/** Reads one entry of `allow`, of `polyfills` or of a comment. */
export function readFeatureEntry(entry: string, data: CompatData): FeatureEntry {
  if (standsForSeveral(entry, data)) return { keys: [entry], matches: familyMatcher([entry]) };
  const keys = keysNamed(entry, data);
  if (keys.length > 0) return { keys, matches: familyMatcher(keys) };
  const ofId = keysOfId(entry, data);
  if (ofId.length > 0) return { keys: ofId, matches: keyMatcher(ofId) };

  const stem = entry.replace(/\.?\*$/, '');
  if (LOOKS_LIKE_KEY.test(entry)) return { nearest: closest(stem, data.keys) + entry.slice(stem.length) };
  const names = data.keys.map((key) => key.replace(/^(?:api\.Window|api|\w+\.[\w-]+)\./, ''));
  const nearest = closest(stem.replace('.prototype.', '.'), [...names, ...data.keys, ...Object.keys(ids())]);
  return { nearest: data.keys[names.indexOf(nearest)] ?? nearest };
}

/** caniuse also lists BCD's own keys, as in `mdn-javascript_builtins_array_at`. */
export function keysOfId(id: string, data: CompatData): string[] {
  const keys = Object.hasOwn(ids(), id) ? ids()[id] : undefined;
  if (keys !== undefined) return keys.split(' ').filter((key) => data.has(key));
  return id.startsWith('mdn-')
    ? data.keys.filter((key) => `mdn-${key.replaceAll('.', '_').toLowerCase()}` === id)
    : [];
}

/** A pattern that matches some key, or a container such as `css.properties`, which is no key itself. */
function standsForSeveral(entry: string, data: CompatData): boolean {
  if (entry.includes('*')) return data.keys.some(keyMatcher([entry]));
  return data.children(entry).length > 0 && !data.has(entry);
}
