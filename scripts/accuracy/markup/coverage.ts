import type { CompatData } from '../../../src/data/compat-data.js';
import { detect } from '../../../src/detect/index.js';
import { whenLoaded } from '../../../src/model/lazy.js';
import { keyMatcher } from '../../../src/model/key-pattern.js';
import type { Coverage } from '../coverage.js';
import { INVISIBLE_KEYS } from './invisible-keys.js';
import { sampleOf } from './samples.js';

export const MARKUP_NAMESPACES = ['html', 'svg', 'mathml', 'manifests'];

/** Sorts a namespace's keys by whether the visitor finds each in a sample written from its name. */
export async function coverageOf(namespace: string, data: CompatData): Promise<Coverage> {
  const isInvisible = keyMatcher(Object.values(INVISIBLE_KEYS).flat());
  const coverage: Coverage = { found: [], invisible: [], missed: [] };
  for (const key of data.keys.filter((key) => key.startsWith(`${namespace}.`))) {
    if (isInvisible(key)) {
      coverage.invisible.push(key);
    } else {
      const { uses } = await whenLoaded(() => detect({ name: 'sample', ...sampleOf(key) }, data));
      (uses.some((use) => use.feature === key) ? coverage.found : coverage.missed).push(key);
    }
  }
  return coverage;
}
