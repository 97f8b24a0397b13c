// Compiling the bundle is a quarter of a short run. Node.js keeps compiled code only from version 22 on, and then
// without the functions that are compiled as they are first called, which is nearly all of ours.
import { accessSync, constants, mkdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { cachedDataVersionTag } from 'node:v8';
import { Script } from 'node:vm';
import { crc32 } from 'node:zlib';
import { installCacheFolder } from './install-cache.js';
import { writeAtomically } from './write-atomically.js';

/** What the bundle's file exports. Kept code cannot `import()`, so it is handed the ways to load its libraries. */
type Bundle = (require: Load, importModule: Load, url: string) => unknown;
type Load = (name: string) => unknown;

interface Kept {
  /** The tables and libraries that were loaded, which tell the parts of the bundle that have been compiled. */
  loaded: string[];
  code: Buffer;
}

const CHECKSUM_BYTES = 4;

/** A linter's thread and a language server are ended without notice, so they keep their code after this time. */
const WARM_MS = 2000;

/** Runs a CommonJS bundle, with the code that V8 compiled for it in earlier runs. `buildId` stands for its text. */
export function runBundle(path: string, buildId: string, folder = installCacheFolder()): unknown {
  const require = createRequire(path);
  const importModule = (name: string): unknown => import(name);
  if (!isWritable(folder)) return (require(path) as Bundle)(require, importModule, import.meta.url);

  // Code holds only for one V8 with one set of flags.
  const tag = cachedDataVersionTag();
  const file = join(folder, `code-${tag}.bin`);
  const kept = read(file, buildId);
  const source = `(function (module) {${readFileSync(path, 'latin1')}\n})`;
  const script = new Script(source, { filename: path, cachedData: kept?.code });
  const module = {} as { exports: Bundle };
  (script.runInThisContext() as (given: object) => void)(module);

  const isUsed = kept !== undefined && !script.cachedDataRejected;
  const loaded = new Set(isUsed ? kept.loaded : []);
  let keptSize = isUsed ? loaded.size : -1;
  const keep = (): void => {
    if (loaded.size === keptSize || cachedDataVersionTag() !== tag) return;
    keptSize = loaded.size;
    write(file, buildId, { loaded: [...loaded], code: script.createCachedData() });
  };
  process.once('exit', keep);
  setTimeout(keep, WARM_MS).unref();
  const noting = (load: Load) => (name: string) => (loaded.add(name), load(name));
  return module.exports(noting(require), noting(importModule), import.meta.url);
}

function isWritable(folder: string): boolean {
  try {
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** V8 would run damaged code, and code of another text of the same length. The checksum rules out both. */
function read(file: string, buildId: string): Kept | undefined {
  try {
    const bytes = readFileSync(file);
    const body = bytes.subarray(CHECKSUM_BYTES);
    if (bytes.readUInt32LE() !== crc32(body, crc32(buildId))) return undefined;
    const end = body.indexOf('\n');
    return { loaded: body.toString('utf8', 0, end).split(' '), code: body.subarray(end + 1) };
  } catch {
    return undefined;
  }
}

function write(file: string, buildId: string, { loaded, code }: Kept): void {
  const body = Buffer.concat([Buffer.from(`${loaded.join(' ')}\n`), code]);
  const checksum = Buffer.alloc(CHECKSUM_BYTES);
  checksum.writeUInt32LE(crc32(body, crc32(buildId)));
  try {
    writeAtomically(file, [checksum, body]);
  } catch {
    // That costs the next run only time.
  }
}
