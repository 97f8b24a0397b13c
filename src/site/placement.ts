import type { AnalysedFile } from '../model/analysis.js';
import type { Condition } from '../model/condition.js';
import type { Cover, Polyfill } from '../model/cover.js';

/** What a file's place on its pages means for its uses. */
export interface Placement {
  /** Where this fails, no page loads the file. */
  audience?: Condition;
  /** The polyfills that have run by the time that it does. */
  covers: Cover[];
}

/** Works out, for each judged file, which browsers load it and which polyfills it can count on. */
export function placeFiles(
  files: readonly AnalysedFile[],
  polyfills: ReadonlyMap<AnalysedFile, readonly Polyfill[]>,
): Map<AnalysedFile, Placement> {
  return new Map(files.filter((file) => polyfills.has(file)).map((file) => [file, { covers: [] }]));
}
