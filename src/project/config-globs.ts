import { createRequire } from 'node:module';
import { shownPath } from '../sources/paths.js';

/**
 * Builds a test for absolute paths from a config's globs. A glob without `/` matches a name at any depth,
 * one that matches a folder takes in all below it, and one that starts with `!` leaves files out.
 */
export function globMatcher(globs: readonly string[], folder: string): (path: string) => boolean {
  const picomatch = createRequire(import.meta.url)('picomatch') as typeof import('picomatch');
  const matcherOf = (list: string[]): ((path: string) => boolean) =>
    picomatch(
      list
        .map((glob) => (glob.includes('/') ? glob.replace(/^\.?\/|\/$/g, '') : `**/${glob}`))
        .flatMap((glob) => [glob, `${glob}/**`]),
      { dot: true },
    );
  const included = matcherOf(globs.filter((glob) => !glob.startsWith('!')));
  const excluded = matcherOf(globs.filter((glob) => glob.startsWith('!')).map((glob) => glob.slice(1)));
  return (path) => {
    const name = shownPath(folder, path);
    return included(name) && !excluded(name);
  };
}
