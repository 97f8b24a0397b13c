import type { CompatData as Bcd } from '@mdn/browser-compat-data/types';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { PACKAGE_ROOT, TOOL_VERSION } from '../package-info.js';
import { writeAtomically } from '../write-atomically.js';
import { buildIndex, type BaselineLookup } from './bcd.js';
import { CompatData } from './compat-data.js';
import { CORRECTIONS } from './corrections/index.js';

/** The index of the BCD release that the package was built with. */
export const SHIPPED_INDEX: string = join(PACKAGE_ROOT, 'dist', 'bcd-index.bin');

let loaded: CompatData | undefined;

/** The data of the installed BCD release. */
export function loadCompatData(): CompatData {
  if (!loaded) {
    const shipped = new CompatData(readFileSync(SHIPPED_INDEX), CORRECTIONS);
    const { version } = readJson<{ version: string }>(join(dirname(bcdPath()), 'package.json'));
    loaded = shipped.version === version ? shipped : reindexed(version, shipped);
  }
  return loaded;
}

/** Indexing takes about a second, so the result is kept in the `node_modules` that holds BCD. */
function reindexed(version: string, shipped: CompatData): CompatData {
  const kept = join(
    dirname(bcdPath()),
    '..',
    '..',
    '.cache',
    'compat-check',
    `bcd-${version}-${TOOL_VERSION}.bin`,
  );
  try {
    return new CompatData(readFileSync(kept), CORRECTIONS);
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

function bcdPath(): string {
  return createRequire(import.meta.url).resolve('@mdn/browser-compat-data');
}

function readJson<T>(path: string): T {
  return JSON.parse(readFileSync(path, 'utf8')) as T;
}
