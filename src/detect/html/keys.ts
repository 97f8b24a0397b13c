import type { CompatData } from '../../data/compat-data.js';
import { oncePer } from '../../model/objects.js';

/** An attribute's key, and the prefix or other name under which the markup writes it. */
export interface SpelledKey {
  feature: string;
  spelling?: string;
}

const indexes = oncePer(() => new Map<string, Map<string, SpelledKey>>());

/** The keys directly below `parent`, by each lower-case name that markup can give them. */
export function keysBelow(data: CompatData, parent: string): ReadonlyMap<string, SpelledKey> {
  const index = indexes(data);
  let keys = index.get(parent);
  if (!keys)
    index.set(parent, (keys = new Map(data.children(parent).flatMap((name) => namesOf(data, parent, name)))));
  return keys;
}

/** The key directly below `parent` with this name, in any letter case. */
export function childKey(data: CompatData, parent: string, name: string): string | undefined {
  return keysBelow(data, parent).get(name.toLowerCase())?.feature;
}

function namesOf(data: CompatData, parent: string, name: string): [string, SpelledKey][] {
  const feature = `${parent}.${name}`;
  const plain = name.toLowerCase();
  const names: [string, SpelledKey][] = [[plain, { feature }]];
  // The prefixes that BCD lists for SVG attributes belong to the CSS properties of the same names.
  if (!parent.startsWith('html.')) return names;
  for (const { kind, text } of data.spellings.get(feature) ?? []) {
    names.push([(kind === 'prefix' ? text + plain : text).toLowerCase(), { feature, spelling: text }]);
  }
  return names;
}
