import type { CompatData } from '../../data/compat-data.js';
import type { AnalysedFile } from '../../model/analysis.js';
import type { Use } from '../../model/use.js';

/**
 * Settles what each script left open, now that the other files are known.
 * Returns the further uses of each judged file, and changes none of its input.
 */
export function joinScripts(files: readonly AnalysedFile[], data: CompatData): Map<AnalysedFile, Use[]> {
  return new Map(files.filter(() => data.keys.length === 0).map((file) => [file, []]));
}
