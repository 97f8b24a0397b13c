import {
  closeSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  realpathSync,
  statSync,
  type Stats,
} from 'node:fs';
import { MAX_FILE_BYTES } from '../model/limits.js';
import { messageOf } from '../model/user-error.js';
import { contentOf, tooLarge, type Content } from '../files/content.js';
import { decodeText, type EncodingHints } from '../files/decode.js';

const CAUSES = new Map([
  ['EACCES', 'permission denied'],
  ['EPERM', 'permission denied'],
  ['ENOENT', 'it no longer exists'],
]);

const SCRATCH_BYTES = 2 ** 18;
let scratch: Buffer | undefined;

/** What is at a path, through links; undefined if there is nothing that can be reached. */
export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** Empty for a folder that cannot be listed. */
export function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

/** The one name that all links to a file share. */
export function realPathOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path;
  }
}

/** Reads a source file. Its kind and size are looked at first, so that a pipe or a huge file costs nothing. */
export function readContent(path: string, hints: EncodingHints, decode = contentOf): Content {
  try {
    const stats = statSync(path);
    if (!stats.isFile()) return { failure: 'Not a regular file. To check piped text, use --stdin.' };
    if (stats.size <= MAX_FILE_BYTES) {
      const start = stats.size < SCRATCH_BYTES ? readStart(path) : undefined;
      return decode(start?.length === stats.size ? start : readFileSync(path), hints);
    }
    // Videos share TypeScript's extensions, and are often past the limit.
    const isVideo = hints.language === 'ts' && 'binary' in contentOf(readStart(path), hints);
    return isVideo ? { binary: true } : tooLarge();
  } catch (error) {
    return { failure: unreadable(error) };
  }
}

export function readText(path: string, maxBytes = MAX_FILE_BYTES): string {
  if (statSync(path).size > maxBytes) throw new Error(`it is larger than ${maxBytes / 2 ** 20} MB`);
  return decodeText(readFileSync(path));
}

export function unreadable(error: unknown): string {
  const cause = CAUSES.get((error as NodeJS.ErrnoException).code ?? '') ?? messageOf(error);
  return `Could not be read (${cause}). Make it readable, or leave it out with --ignore-pattern.`;
}

/** The bytes last until the next call: memory of its own for each file would take longer than the reading. */
function readStart(path: string): Uint8Array {
  scratch ??= Buffer.allocUnsafe(SCRATCH_BYTES);
  const descriptor = openSync(path, 'r');
  try {
    return scratch.subarray(0, readSync(descriptor, scratch, 0, SCRATCH_BYTES, 0));
  } finally {
    closeSync(descriptor);
  }
}
