import { createHash } from 'node:crypto';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import type { Analysis, SourceDocument } from '../../model/analysis.js';
import { messageOf, UserError } from '../../model/user-error.js';
import { PACKAGE_ROOT, TOOL_VERSION } from '../../package-info.js';
import { writeAtomically } from '../../write-atomically.js';
import type { AnalysisStore } from './store.js';

const MAGIC = Buffer.from('compat-check cache\n');
const DIGEST_BYTES = 20;
const FILE_NAME = '.compat-check-cache';

interface Entry {
  path: string | undefined;
  contentDigest: string;
  /** Serialised on its own, so that an unchanged entry is written back as it is. */
  analysis: Uint8Array;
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
 * One file: a mark, a digest, then the entries. The digest also covers the versions of the tool and the data,
 * so a damaged cache and an outdated one are alike: both are ignored and written anew.
 */
export class DiskStore implements AnalysisStore {
  private readonly stamp: string;
  private readonly entries: Map<string, Entry>;
  private changed = false;

  constructor(
    private readonly path: string,
    dataVersion: string,
  ) {
    const build = readFileSync(join(PACKAGE_ROOT, 'dist', 'build-id'), 'utf8');
    this.stamp = [TOOL_VERSION, build, dataVersion, process.versions.v8].join();
    this.entries = this.read();
  }

  get(document: SourceDocument): Analysis | undefined {
    const entry = this.entries.get(document.name);
    return entry?.contentDigest === digestOf(document)
      ? (deserialize(entry.analysis) as Analysis)
      : undefined;
  }

  set(document: SourceDocument, analysis: Analysis): void {
    this.entries.set(document.name, {
      path: document.path,
      contentDigest: digestOf(document),
      analysis: serialize(analysis),
    });
    this.changed = true;
  }

  endRun(): string | undefined {
    if (!this.changed) return undefined;
    const body = serialize(
      new Map([...this.entries].filter(([, { path }]) => path === undefined || existsSync(path))),
    );
    try {
      writeAtomically(this.path, Buffer.concat([MAGIC, this.digest(body), body]));
      return undefined;
    } catch (error) {
      return `The cache could not be written (${messageOf(error)}). Choose another place with --cache-location.`;
    }
  }

  private read(): Map<string, Entry> {
    let bytes: Buffer;
    try {
      bytes = readFileSync(this.path);
    } catch {
      return new Map();
    }
    if (
      !this.path.endsWith(FILE_NAME) &&
      !MAGIC.subarray(0, bytes.length).equals(bytes.subarray(0, MAGIC.length))
    ) {
      throw new UserError(
        `${this.path} is not a cache, and would be overwritten. Delete it, or choose another --cache-location.`,
      );
    }
    const body = bytes.subarray(MAGIC.length + DIGEST_BYTES);
    const isSound = this.digest(body).equals(bytes.subarray(MAGIC.length, MAGIC.length + DIGEST_BYTES));
    return isSound ? (deserialize(body) as Map<string, Entry>) : new Map<string, Entry>();
  }

  private digest(body: Uint8Array): Buffer {
    return createHash('sha1').update(this.stamp).update(body).digest();
  }
}

function digestOf({ language, text }: SourceDocument): string {
  return createHash('sha1').update(`${language}\n`).update(text).digest('base64');
}
