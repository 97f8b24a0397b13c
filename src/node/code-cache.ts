// Compiling is a third of a short run. Node.js keeps compiled code only from version 22 on, and then without the
// functions that are compiled on their first call, which are nearly all.
import { accessSync, constants, mkdirSync, readFileSync } from 'node:fs';
import { createRequire, Module } from 'node:module';
import { join } from 'node:path';
import { cachedDataVersionTag } from 'node:v8';
import { Script } from 'node:vm';
import { crc32 } from 'node:zlib';
import { writeAtomically } from './write-atomically.js';

/** A file of the cache holds a checksum, a line of parts, and then the code. */
const CHECKSUM_BYTES = 4;

/** Runs scripts with the code that V8 compiled for them in earlier runs. */
export class CodeCache {
  /** Code holds only for one V8 with one set of flags. */
  private readonly tag = cachedDataVersionTag();
  private readonly parts = new Set<string>();
  private readonly savers: (() => void)[] = [];

  private constructor(private readonly folder: string) {}

  /** Undefined if the folder cannot be written. */
  static in(folder: string): CodeCache | undefined {
    try {
      mkdirSync(folder, { recursive: true });
      accessSync(folder, constants.W_OK);
      return new CodeCache(folder);
    } catch {
      return undefined;
    }
  }

  /** Takes the place of `require` for a CommonJS file without an `import()`. `name` names its file in the cache. */
  require(path: string, name: string): unknown {
    const require = createRequire(path);
    if (require.cache[path] || cachedDataVersionTag() !== this.tag) return require(path);
    const source = readFileSync(path);
    const file = join(this.folder, `${name}-${this.tag}.code`);
    // V8 would run damaged code, and that of another text of the same length.
    const checksumOf = (body: Uint8Array): Buffer =>
      Buffer.from(Uint32Array.of(crc32(body, crc32(source))).buffer);
    const kept = read(file, checksumOf);
    const script = new Script(`(function (module, exports, require) {${source.toString()}\n})`, {
      filename: path,
      cachedData: kept?.code,
    });
    let known = script.cachedDataRejected ? undefined : kept?.parts;
    this.savers.push(() => {
      if ([...this.parts].every((part) => known?.includes(part))) return;
      known = [...new Set([...(known ?? []), ...this.parts])];
      const body = Buffer.concat([Buffer.from(`${known.join(' ')}\n`), script.createCachedData()]);
      writeAtomically(file, [checksumOf(body), body]);
    });
    const module = new Module(path);
    (script.runInThisContext() as (...args: unknown[]) => void)(module, module.exports, require);
    require.cache[path] = Object.assign(module, { filename: path, loaded: true });
    return module.exports;
  }

  /** Names a part of the work that this run does. Code is kept anew only by a run that does a new part. */
  note(part: string): void {
    this.parts.add(part);
  }

  save(): void {
    if (cachedDataVersionTag() !== this.tag) return;
    try {
      for (const save of this.savers) save();
    } catch {
      // That costs the next run only time.
    }
  }
}

function read(
  file: string,
  checksumOf: (body: Uint8Array) => Buffer,
): { parts: string[]; code: Buffer } | undefined {
  try {
    const bytes = readFileSync(file);
    const body = bytes.subarray(CHECKSUM_BYTES);
    if (!checksumOf(body).equals(bytes.subarray(0, CHECKSUM_BYTES))) return undefined;
    const end = body.indexOf('\n');
    return { parts: body.toString('utf8', 0, end).split(' '), code: body.subarray(end + 1) };
  } catch {
    return undefined;
  }
}
