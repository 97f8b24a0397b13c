import { closest } from 'fastest-levenshtein';
import type { CompatData } from '../data/compat-data.js';
import { keysNamed } from '../data/names.js';
import { keyMatcher } from '../model/key-pattern.js';

/** What a user's key, pattern or everyday name stands for. */
export type FeatureEntry = { keys: string[] } | { nearest: string };

const LOOKS_LIKE_KEY = /^(?:api|css|html|javascript|manifests|mathml|svg|webassembly)\./;

/** Reads one entry of `allow`, of `polyfills` or of a comment. */
export function readFeatureEntry(entry: string, data: CompatData): FeatureEntry {
  if (standsForSeveral(entry, data)) return { keys: [entry] };
  const keys = keysNamed(entry, data);
  if (keys.length > 0) return { keys };

  const stem = entry.replace(/\.?\*$/, '');
  if (LOOKS_LIKE_KEY.test(entry)) return { nearest: closest(stem, data.keys) + entry.slice(stem.length) };
  const names = data.keys.map((key) => key.replace(/^(?:api\.Window|api|\w+\.[\w-]+)\./, ''));
  const nearest = closest(stem.replace('.prototype.', '.'), [...names, ...data.keys]);
  return { nearest: data.keys[names.indexOf(nearest)] ?? nearest };
}

/** A pattern that matches some key, or a container such as `css.properties`, which is no key itself. */
function standsForSeveral(entry: string, data: CompatData): boolean {
  if (entry.includes('*')) return data.keys.some(keyMatcher([entry]));
  return data.children(entry).length > 0 && !data.has(entry);
}
