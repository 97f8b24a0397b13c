import { basename, join } from '../runtime/index.js';
import type { FileIndex } from './file-index.js';
import type { Packages } from '../files/packages.js';
import { foldersUpFrom, isWithin } from '../files/paths.js';

const PUBLISHED_FOLDER = /^(?:dist|build|out|public|public_html|www|wwwroot|htdocs|_site)$/i;

/** Vite, SvelteKit and others serve these folders' files from the root. */
const STATIC_FOLDERS = ['public', 'static'];

/** The folders that `/` may stand for in the links of a file in this folder, the likeliest first. */
export function siteRootsFor(folder: string, cwd: string, packages: Packages, index: FileIndex): string[] {
  const above = foldersUpFrom(folder);
  const hasHomePage = (candidate: string): boolean => index.has(join(candidate, 'index.html'));
  const top = packages.around(folder)?.folder;
  const candidates = above.filter((candidate) =>
    top
      ? isWithin(top, candidate)
      : candidate === folder || isWithin(cwd, candidate) || hasHomePage(candidate),
  );
  const roots = new Set([
    ...candidates.filter((candidate) => PUBLISHED_FOLDER.test(basename(candidate))),
    ...candidates.filter(hasHomePage).reverse(),
    ...candidates,
  ]);
  return [...roots].flatMap((root) => [root, ...STATIC_FOLDERS.map((name) => join(root, name))]);
}

/**
 * The paths to try for a root-relative one. A site may be built to be served below a prefix, so that
 * `/shop/assets/app.js` is assets/app.js. A bare file name is too little to go by.
 */
export function pathsOnSite(sitePath: string, roots: readonly string[]): string[] {
  const parts = sitePath.slice(1).split('/');
  const prefixLengths = [0, 1, 2].filter((length) => length === 0 || parts.length - length >= 2);
  return prefixLengths.flatMap((length) => roots.map((root) => join(root, parts.slice(length).join('/'))));
}
