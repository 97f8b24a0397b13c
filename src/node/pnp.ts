// Yarn's Plug'n'Play keeps packages in zips. Its own way to read them is a script in the project, which is not run.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { foldersUpFrom } from '../files/paths.js';
import { MAX_FILE_BYTES } from '../model/limits.js';
import { remember } from '../model/objects.js';
import { statOf } from './disk.js';

const IN_ZIP = /^(.*\.zip)[\\/](node_modules[\\/].*)$/;

/** `a/b/__virtual__/<hash>/1/c` stands for `a/c`: the number says how many folders to go up. */
const VIRTUAL = /^(.*)[\\/]__virtual__[\\/][^\\/]+[\\/](\d+)[\\/](.*)$/;

/** The folder of the Plug'n'Play install that a folder belongs to. */
export function pnpRootOf(folder: string): string | undefined {
  return foldersUpFrom(folder).find((above) => statOf(join(above, '.pnp.cjs')));
}

/** Yarn gives a package one made-up path for each set of peer dependencies that it is used with. */
function withoutVirtualFolder(path: string): string {
  const [, base, depth, rest] = VIRTUAL.exec(path) ?? [];
  return base === undefined ? path : join(base, '../'.repeat(Number(depth)), rest!);
}

export function isInZip(path: string): boolean {
  return IN_ZIP.test(path);
}

/** Reads files from zips, and each zip once. */
export class Zips {
  private readonly archives = new Map<string, Uint8Array>();

  /** Undefined if there is no such file, or none that can be read. */
  read(path: string): Uint8Array | undefined {
    const [, archive = '', inner = ''] = IN_ZIP.exec(withoutVirtualFolder(path)) ?? [];
    const name = inner.replaceAll('\\', '/');
    const { unzipSync } = createRequire(import.meta.url)('fflate') as typeof import('fflate');
    try {
      const bytes = remember(this.archives, archive, () => readFileSync(archive));
      return unzipSync(bytes, {
        filter: (file) => file.name === name && file.originalSize <= MAX_FILE_BYTES,
      })[name];
    } catch {
      return undefined;
    }
  }
}
