import { existsSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';

/** A path as reports show it: relative, with `/`. */
export function shownPath(from: string, path: string): string {
  return relative(from, path).replaceAll(sep, '/');
}

/** A folder and those above it, nearest first, as far as the root of its repository. */
export function* foldersUpFrom(start: string): Generator<string> {
  for (let folder = start; ; folder = dirname(folder)) {
    yield folder;
    if (folder === dirname(folder) || existsSync(join(folder, '.git'))) return;
  }
}
