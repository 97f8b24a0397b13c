import type { Host } from './host.js';
import { dirname, join, relative, sep } from '../runtime/index.js';

/** A path as reports show it: relative to the folder, with `/`. */
export function shownPath(folder: string, path: string): string {
  const name = path.startsWith(folder + sep) ? path.slice(folder.length + 1) : relative(folder, path);
  return sep === '/' ? name : name.replaceAll(sep, '/');
}

/** Whether a path is the folder or lies below it. */
export function isWithin(folder: string, path: string): boolean {
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}

/** The folder and each one above it, nearest first. */
export function foldersUpFrom(folder: string): string[] {
  const folders = [folder];
  for (let parent = dirname(folder); parent !== folders.at(-1); parent = dirname(parent))
    folders.push(parent);
  return folders;
}

/** The same, but no further than the root of the folder's repository, if it is in one. */
export function foldersToRepositoryRoot(folder: string, host: Host): string[] {
  const folders = foldersUpFrom(folder);
  const root = folders.findIndex((above) => isRepositoryRoot(above, host));
  return root < 0 ? folders : folders.slice(0, root + 1);
}

export function isRepositoryRoot(folder: string, host: Host): boolean {
  return host.kindOf(join(folder, '.git')) !== undefined;
}
