import { existsSync, readFileSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { crc32 } from 'node:zlib';
import type { Part } from '../../model/outline.js';
import { messageOf, UserError } from '../../model/user-error.js';
import type { AnalyserOptions } from '../analyse.js';
import { PACKAGE_ROOT, TOOL_VERSION } from '../package-info.js';
import type { ReadFile } from '../../link/inputs.js';
import { readUnlessKnown } from './known-content.js';
import { writeAtomically } from '../write-atomically.js';
import { AnalysisStore, digestOf, type StoreEntry } from './store.js';
import { UsePacker, type PackedUses } from './use-packer.js';

const MARK = Buffer.from('compat-check cache\n');
const FILE_NAME = '.compat-check-cache';

/** Unpacking more files than this is heavy work. */
const MANY_CACHED = 100;

/** An entry as it lies in the file, so that an unchanged one is written back as it is. */
interface Packed {
  path: string | undefined;
  bytes: Uint8Array;
}

interface Contents {
  keys: string[];
  files: [name: string, path: string | null, length: number][];
}

/** The file that `--cache` uses. A location that is a folder gets the file inside it. */
export function cachePathOf(location: true | string, cwd: string): string {
  if (location === true) {
    const modules = join(cwd, 'node_modules');
    return join(existsSync(modules) ? join(modules, '.cache') : cwd, FILE_NAME);
  }
  const path = resolve(cwd, location);
  const isFolder = /[\\/]$/.test(location) || statSync(path, { throwIfNoEntry: false })?.isDirectory();
  return isFolder ? join(path, FILE_NAME) : path;
}

/**
 * A store that outlives the process, in one file: a mark, a checksum, a line of contents, then the entries. The checksum
 * also covers the versions of the tool and the data, so a damaged cache and an outdated one are alike: both are made anew.
 */
export class DiskStore extends AnalysisStore {
  private readonly versions: string;
  private readonly packed = new Map<string, Packed>();
  private packer = new UsePacker();

  constructor(
    private readonly path: string,
    dataVersion: string,
    onHeavyWork?: AnalyserOptions['onHeavyWork'],
  ) {
    super();
    const build = readFileSync(join(PACKAGE_ROOT, 'dist', 'build-id'), 'utf8');
    // This loads `node:crypto`, which takes three times as long once heavy work has changed V8's flags.
    this.versions = digestOf([TOOL_VERSION, build, dataVersion, process.versions.v8].join());
    this.read();
    if (this.packed.size > MANY_CACHED) onHeavyWork?.({ files: this.packed.size, unreadLength: 0 });
  }

  override readonly readFile: ReadFile = (path, hints, name) =>
    readUnlessKnown(path, hints, this.entryNamed(name)?.digest);

  /** Files that this run did not check stay in the cache while they exist. */
  override endRun(): string | undefined {
    if (this.changed.size === 0) return undefined;
    for (const name of this.changed) {
      const entry = this.entries.get(name)!;
      this.packed.set(name, { path: entry.path, bytes: this.pack(entry) });
    }
    const kept = [...this.packed].filter(
      ([name, { path }]) => this.entries.has(name) || (path && existsSync(path)),
    );
    const contents: Contents = {
      keys: this.packer.keys,
      files: kept.map(([name, { path, bytes }]) => [name, path ?? null, bytes.length]),
    };
    const body = [Buffer.from(`${JSON.stringify(contents)}\n`), ...kept.map(([, { bytes }]) => bytes)];
    try {
      writeAtomically(this.path, [MARK, this.checksumOf(body), ...body]);
      return undefined;
    } catch (error) {
      return `The cache could not be written (${messageOf(error)}). Choose another place with --cache-location.`;
    }
  }

  protected override entryNamed(name: string): StoreEntry | undefined {
    const packed = this.entries.has(name) ? undefined : this.packed.get(name);
    if (packed) this.entries.set(name, this.unpack(packed.bytes));
    return this.entries.get(name);
  }

  /** The parts of outlines are many small objects, which V8 reads back three times as fast from JSON. */
  private pack({ analysis, ...rest }: StoreEntry): Uint8Array {
    const outlines = analysis.outlines?.map((outline) => ({ ...outline, parts: [] }));
    return serialize([
      { ...rest, analysis: { ...analysis, uses: [], outlines } },
      this.packer.pack(analysis.uses),
      analysis.outlines?.map(({ parts }) => JSON.stringify(parts)),
    ]);
  }

  /** A linter never looks at the uses of the other language's files, and only packages need most outlines. */
  private unpack(bytes: Uint8Array): StoreEntry {
    const [entry, uses, parts] = deserialize(bytes) as [StoreEntry, PackedUses, string[]];
    setLate(entry.analysis, 'uses', () => this.packer.unpack(uses));
    entry.analysis.outlines?.forEach((outline, i) =>
      setLate(outline, 'parts', () => JSON.parse(parts[i]!) as Part[]),
    );
    return entry;
  }

  private read(): void {
    let file: Buffer;
    try {
      file = readFileSync(this.path);
    } catch {
      return;
    }
    if (
      !this.path.endsWith(FILE_NAME) &&
      !MARK.subarray(0, file.length).equals(file.subarray(0, MARK.length))
    ) {
      throw new UserError(
        `${this.path} is not a cache, and would be overwritten. Delete it, or choose another --cache-location.`,
      );
    }
    const bodyStart = MARK.length + Uint32Array.BYTES_PER_ELEMENT;
    if (!this.checksumOf([file.subarray(bodyStart)]).equals(file.subarray(MARK.length, bodyStart))) return;

    let start = file.indexOf('\n', bodyStart) + 1;
    const { keys, files } = JSON.parse(file.toString('utf8', bodyStart, start)) as Contents;
    this.packer = new UsePacker(keys);
    for (const [name, path, length] of files) {
      this.packed.set(name, { path: path ?? undefined, bytes: file.subarray(start, (start += length)) });
    }
  }

  private checksumOf(body: readonly Uint8Array[]): Buffer {
    const checksum = body.reduce((sum, part) => crc32(part, sum), crc32(this.versions));
    return Buffer.from(Uint32Array.of(checksum).buffer);
  }
}

/** Gives a property its value when it is first read. */
function setLate<T, Key extends keyof T>(object: T, key: Key, read: () => T[Key]): void {
  let value: T[Key] | undefined;
  Object.defineProperty(object, key, { get: () => (value ??= read()) });
}
