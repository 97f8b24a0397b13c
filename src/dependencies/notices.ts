import { listing } from '../model/listing.js';

/** Enough to show a pattern. Without an install, every package of the project is missing. */
const MOST_NAMED = 10;

/** Node's own modules that projects import without `node:`. */
const BUILT_IN =
  /^(?:assert|async_hooks|buffer|child_process|cluster|crypto|dns|events|fs|http2?|https|module|net|os|path|perf_hooks|process|querystring|readline|stream|timers|tls|tty|url|util|v8|vm|worker_threads|zlib)$/;

/** Not `$app`, `#imports` or `@/x`: a framework or an alias stands behind those. */
const PACKAGE_NAME = /^(?:@[a-z\d][\w.-]*\/)?[a-z\d][\w.-]*$/i;

function isPackageName(name: string): boolean {
  return PACKAGE_NAME.test(name) && !BUILT_IN.test(name);
}

/** Says what was imported and not checked. None of it changes the exit code. */
export function noticesOf(left: {
  missing: string[];
  virtual: string[];
  forNode: string[];
  failures: ReadonlyMap<string, string>;
}): string[] {
  const failures = [...left.failures].map(([file, reason]) => `${file} (${reason})`);
  const notices: [names: string[], opening: string, advice: string][] = [
    [
      left.missing.filter(isPackageName),
      'Imported, but not installed, and so not checked',
      'Install them, and check again. If your build provides one, check the built output too.',
    ],
    [left.virtual, 'Made by your build, and so not checked', 'Check the built output too.'],
    [
      left.forNode,
      'Not checked, as they import modules that only Node.js has',
      'They were taken for server code.',
    ],
    [failures, 'These files of packages could not be checked', 'Check the built output too.'],
  ];
  return notices.flatMap(([names, opening, advice]) =>
    names.length > 0 ? [`${opening}: ${listing(names, MOST_NAMED)}. ${advice}`] : [],
  );
}
