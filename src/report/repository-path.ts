import { isWebUrl } from '../model/web-url.js';
import type { FormatOptions } from './options.js';

/** A reported file's path from the repository's root, which is where CI services look for it. */
export function repositoryPath(file: string, { pathPrefix = '' }: FormatOptions): string {
  if (isWebUrl(file) || file.startsWith('/')) return file;
  const parts: string[] = [];
  for (const part of `${pathPrefix}/${file}`.split('/')) {
    if (part === '..' && (parts.at(-1) ?? '..') !== '..') parts.pop();
    else if (part !== '' && part !== '.') parts.push(part);
  }
  return parts.join('/');
}
