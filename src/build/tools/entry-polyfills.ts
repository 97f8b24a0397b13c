import { listOf } from '../../model/words.js';
import { keysLoadedBy } from '../../polyfills/recognise.js';
import { stringsOf } from '../config/value.js';
import type { Folder } from '../folder.js';
import type { Transform } from '../step.js';
import { loadPolyfills } from '../transforms/polyfills.js';

/** The polyfills among the modules that a config adds to every bundle. */
export function entryPolyfills(entries: unknown, folder: Folder): Transform | undefined {
  const keysBy = (target: string): string[] =>
    keysLoadedBy({ kind: 'import', target }, (name) => folder.version(name), folder.data);
  const polyfills = stringsOf(entries).filter((entry) => keysBy(entry).length > 0);
  return polyfills.length > 0 ? loadPolyfills(listOf(polyfills), () => polyfills.flatMap(keysBy)) : undefined;
}
