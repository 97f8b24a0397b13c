// Keeps V8's compiled code between runs. Node.js 22 can do that itself; the rest of this file is for Node.js 20.
import { accessSync, constants, mkdirSync, readFileSync } from 'node:fs';
import Module, { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { cachedDataVersionTag } from 'node:v8';
import { Script } from 'node:vm';
import { crc32 } from 'node:zlib';
import { installCacheFolder } from '../../node/install-cache.js';
import { writeAtomically } from '../../node/write-atomically.js';
import { untuneEngine } from './flags.js';

/** What most runs load. None of it is an ES module or imports one, which a `Script` could not do. */
const WORTH_KEEPING =
  /[\\/](?:dist[\\/]cli\.cjs$|node_modules[\\/](?:@babel[\\/]parser|postcss(?:-\w+-parser)?|commander|browserslist|ignore)[\\/](?!node_modules))/;
const SHORTEST_KEPT = 5000;

/** A kept file starts with a checksum of the source and the code, and the milliseconds of the run that wrote it. */
const HEAD_BYTES = 8;

interface Compiled {
  script: Script;
  file: string;
  sourceSum: number;
  /** Stands for V8's version and flags, all of which must be the same when the code is read back. */
  engine: number;
  /** 0 if nothing usable was kept. */
  keptRunMs: number;
}

/** It heeds the same variables as Node.js does. */
export function enableCompileCache(): void {
  const native = (Module as { enableCompileCache?: () => unknown }).enableCompileCache;
  if (native) return void native();
  if (process.env.NODE_DISABLE_COMPILE_CACHE || !process.version.startsWith('v20.')) return;

  const folder = process.env.NODE_COMPILE_CACHE || installCacheFolder();
  const loaded: Compiled[] = [];
  const { extensions } = createRequire(import.meta.url);
  const loadPlainly = extensions['.js'];
  extensions['.js'] = (module, path): unknown => {
    const source = WORTH_KEEPING.test(path) ? readFileSync(path) : undefined;
    if (!source || source.length < SHORTEST_KEPT) return loadPlainly(module, path);
    const compiled = compile(source, path, folder);
    loaded.push(compiled);
    const run = compiled.script.runInThisContext() as (...args: unknown[]) => unknown;
    return run.call(module.exports, module.exports, createRequire(path), module, path, dirname(path));
  };
  process.once('exit', () => keep(loaded, folder));
}

function compile(source: Buffer, path: string, folder: string): Compiled {
  const engine = cachedDataVersionTag();
  const file = join(folder, `${crc32(path, engine)}.code`);
  const sourceSum = crc32(source);
  const kept = readIntact(file, sourceSum);
  const script = new Script(Module.wrap(source.toString()), {
    filename: path,
    cachedData: kept?.subarray(HEAD_BYTES),
  });
  const keptRunMs = kept && !script.cachedDataRejected ? kept.readUInt32LE(4) : 0;
  return { script, file, sourceSum, engine, keptRunMs };
}

/** V8 checks only the source's length, and may crash on damaged code. */
function readIntact(file: string, sourceSum: number): Buffer | undefined {
  try {
    const bytes = readFileSync(file);
    return bytes.readUInt32LE(0) === crc32(bytes.subarray(4), sourceSum) ? bytes : undefined;
  } catch {
    return undefined;
  }
}

/** V8 compiles a function when it first runs. So the code is kept again after a run that loaded more, or was far longer. */
function keep(loaded: readonly Compiled[], folder: string): void {
  const runMs = Math.ceil(performance.now());
  if (loaded.every(({ keptRunMs }) => runMs < 2 * keptRunMs)) return;
  const writeThoseOfThisEngine = (): void => {
    for (const compiled of loaded) if (compiled.engine === cachedDataVersionTag()) write(compiled, runMs);
  };
  try {
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
    const tuned = cachedDataVersionTag();
    writeThoseOfThisEngine();
    untuneEngine();
    if (cachedDataVersionTag() !== tuned) writeThoseOfThisEngine();
  } catch {
    // A read-only install compiles on every run.
  }
}

function write({ script, file, sourceSum, keptRunMs }: Compiled, runMs: number): void {
  const bytes = Buffer.concat([Buffer.alloc(HEAD_BYTES), script.createCachedData()]);
  bytes.writeUInt32LE(Math.max(runMs, keptRunMs), 4);
  bytes.writeUInt32LE(crc32(bytes.subarray(4), sourceSum), 0);
  writeAtomically(file, bytes);
}
