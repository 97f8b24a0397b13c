import { library } from '../runtime/index.js';
import { shownPath } from './paths.js';

/**
 * Builds a test for absolute paths from a config's globs. A glob without `/` matches a name at any depth,
 * one that matches a folder takes in all below it, and one that starts with `!` leaves files out.
 */
export function globMatcher(globs: readonly string[], folder: string): (path: string) => boolean {
  const matcherOf = (list: string[]): ((name: string) => boolean) =>
    treeMatcher(
      list.map((glob) => (glob === '.' || glob.includes('/') ? glob.replace(/^\//, '') : `**/${glob}`)),
    );
  const included = matcherOf(globs.filter((glob) => !glob.startsWith('!')));
  const excluded = matcherOf(globs.filter((glob) => glob.startsWith('!')).map((glob) => glob.slice(1)));
  return (path) => {
    const name = shownPath(folder, path);
    return included(name) && !excluded(name);
  };
}

/** Builds a test for relative paths, in which each glob also takes in all below it. `.` is the whole folder. */
export function treeMatcher(globs: readonly string[]): (name: string) => boolean {
  const picomatch = library('picomatch');
  const trees = globs
    .map((glob) => glob.replace(/^\.(?:\/|$)|\/$/g, '') || '**')
    .flatMap((glob) => [glob, `${glob}/**`]);
  return picomatch(trees, { dot: true });
}
