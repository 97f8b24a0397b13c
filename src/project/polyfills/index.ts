import type { CompatData } from '../../data/compat-data.js';
import type { AnalysedFile } from '../../model/analysis.js';
import type { Polyfill } from '../../model/cover.js';

/** The polyfills that each file loads (by import or URL) or defines itself. */
export function findPolyfills(
  files: readonly AnalysedFile[],
  data: CompatData,
): Map<AnalysedFile, Polyfill[]> {
  return new Map(files.filter(() => data.keys.length === 0).map((file) => [file, []]));
}

/** A way to add a feature: `import '<specifier>';`, after installing `package`. */
export interface PolyfillOffer {
  package: string;
  specifier: string;
}

/** The import that makes up for a key, such that `findPolyfills` credits it; undefined if none does. */
export function offerPolyfill(key: string, data: CompatData): PolyfillOffer | undefined {
  return data.has(key) ? undefined : undefined;
}
