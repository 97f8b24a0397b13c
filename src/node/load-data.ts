import type { CompatData as Bcd } from '@mdn/browser-compat-data/types';
import { fstatSync, openSync, readFileSync, readSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { buildIndex, type BaselineLookup } from '../data/bcd.js';
import { CompatData } from '../data/compat-data.js';
import { CORRECTIONS } from '../data/corrections/index.js';
import type { IndexBytes } from '../data/key-index.js';
import { bcdPath, installCacheFolder } from './install-cache.js';
import { PACKAGE_ROOT, TOOL_VERSION } from './package-info.js';
import { writeAtomically } from './write-atomically.js';

/** The index of the BCD release that the package was built with. */
export const SHIPPED_INDEX: string = join(PACKAGE_ROOT, 'dist', 'bcd-index.bin');

/** Nearly every row of the index fits into one buffer of this size, which spares an allocation for each. */
const LONGEST_USUAL_ROW = 8192;

let loaded: CompatData | undefined;

/** The data of the installed BCD release. */
export function loadCompatData(): CompatData {
  if (!loaded) {
    const shipped = new CompatData(openIndex(SHIPPED_INDEX), CORRECTIONS);
    const { version } = readJson<{ version: string }>(join(dirname(bcdPath()), 'package.json'));
    loaded = shipped.version === version ? shipped : reindexed(version, shipped);
  }
  return loaded;
}

/** Indexing takes about a second, so the result is kept. */
function reindexed(version: string, shipped: CompatData): CompatData {
  const kept = join(installCacheFolder(), `bcd-${version}-${TOOL_VERSION}.bin`);
  try {
    return new CompatData(openIndex(kept), CORRECTIONS);
  } catch {
    const index = indexInstalledBcd((key) => shipped.feature(key)?.baseline);
    try {
      writeAtomically(kept, index);
    } catch {
      // A read-only install indexes on every run.
    }
    return new CompatData(index, CORRECTIONS);
  }
}

export function indexInstalledBcd(baselineOf: BaselineLookup): Uint8Array {
  return buildIndex(readJson<Bcd>(bcdPath()), baselineOf);
}

/** A run needs a few hundred rows of the 8 MB, so the file stays open and each is read when it is wanted. */
function openIndex(path: string): IndexBytes {
  const file = openSync(path, 'r');
  const scratch = new Uint8Array(LONGEST_USUAL_ROW);
  return {
    length: fstatSync(file).size,
    subarray(start, end) {
      const bytes = end - start > scratch.length ? new Uint8Array(end - start) : scratch;
      return bytes.subarray(0, readSync(file, bytes, 0, end - start, start));
    },
  };
}

function readJson<T>(path: string): T {
  return JSON.parse(readFileSync(path, 'utf8')) as T;
}
