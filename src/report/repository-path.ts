import { posix } from 'node:path';
import type { FormatOptions } from './options.js';

export function isUrl(file: string): boolean {
  return /^https?:\/\//i.test(file);
}

/** A reported file's path from the repository's root, which is where CI services look for it. */
export function repositoryPath(file: string, { pathPrefix = '' }: FormatOptions): string {
  return isUrl(file) || posix.isAbsolute(file) ? file : posix.join(pathPrefix, file);
}
