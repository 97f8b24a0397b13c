import { posix } from 'node:path';
import { isWebUrl } from '../model/web-url.js';
import type { FormatOptions } from './options.js';

/** A reported file's path from the repository's root, which is where CI services look for it. */
export function repositoryPath(file: string, { pathPrefix = '' }: FormatOptions): string {
  return isWebUrl(file) || posix.isAbsolute(file) ? file : posix.join(pathPrefix, file);
}
