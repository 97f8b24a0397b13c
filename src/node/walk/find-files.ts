import { basename, dirname, join, resolve } from 'node:path';
import type { FoundFile, FoundFiles } from '../../link/inputs.js';
import { lazy } from '../../model/lazy.js';
import { didYouMean } from '../../model/suggest.js';
import { UserError } from '../../model/user-error.js';
import { namesIn, realPathOf, statOf } from '../disk.js';
import { isUnsupportedSource, languageOfName } from '../../files/languages.js';
import { listing } from '../../model/listing.js';
import { foldersUpFrom, isWithin, shownPath } from '../../files/paths.js';
import { describeSkips, skipOfFolder, type SkipReason } from './skips.js';
import { Walk, type WalkOptions } from './walk.js';

const globs = lazy(() => import('./glob.js'));

interface FindOptions extends WalkOptions {
  /** Whether an input that stands for no code is a mistake. A commit hook passes whatever has changed. */
  errorOnUnmatchedPattern?: boolean;
  /** Leave out a named path too, if a walk of the working folder would. */
  forceExclude?: boolean;
}

interface Match {
  named: FoundFile[];
  walks: Walk[];
  /** An input that is gone, or is not code. */
  unmatched?: string;
}

/** Finds the files that paths and globs stand for. Throws a `UserError` if one of them matches nothing. */
export function findFiles(inputs: readonly string[], options: FindOptions): FoundFiles {
  const { cwd } = options;
  const matches = inputs.map((input): Match => {
    try {
      return matchInput(input, options);
    } catch (error) {
      if (options.errorOnUnmatchedPattern !== false || !(error instanceof UserError)) throw error;
      return { named: [], walks: [], unmatched: input };
    }
  });
  const unmatched = matches.flatMap((match) => match.unmatched ?? []);
  const named = matches.flatMap((match) => match.named);
  const walks = matches.flatMap((match) => match.walks);
  const walked = walks.flatMap((walk) => walk.files);
  return {
    roots: inputs.map((input) => resolve(cwd, input)),
    named,
    walked,
    skipped: new Set(
      walks
        .flatMap((walk) => [...walk.skipped])
        .flatMap(([path, reason]) =>
          /^(?:dependencies|not regular files)$/.test(reason) ? [] : resolve(path),
        ),
    ),
    jsonFiles: new Set(walks.flatMap((walk) => walk.jsonFiles)),
    problems: [...new Map(walks.flatMap((walk) => [...walk.failures]))].map(([path, message]) => ({
      file: shownPath(cwd, path) || '.',
      line: 1,
      column: 1,
      fatal: true,
      message,
    })),
    notices: [
      ...noticesOf(walks, [...named, ...walked], cwd),
      ...(unmatched.length > 0
        ? [
            `Passed over, as there is no code to read there: ${listing(unmatched.map((input) => shownPath(cwd, resolve(cwd, input))))}.`,
          ]
        : []),
    ],
  };
}

function matchInput(input: string, options: FindOptions): Match {
  const { cwd } = options;
  // A backslash separates folders, unless it escapes a bracket in a pattern that is written with slashes.
  const pattern = input.replace(input.includes('/') ? /\\(?![[\](){}])/g : /\\/g, '/');
  const literal = [input, pattern].map((path) => resolve(cwd, path)).find(statOf);
  if (!literal && !/[*?[{(]/.test(pattern)) throw missing(input, resolve(cwd, pattern));
  const match = literal ? matchPath(literal, options) : matchGlob(pattern, options);
  if (literal && options.forceExclude && isWithin(cwd, literal))
    return withoutExcluded(literal, match, options);
  if (match.named.length > 0 || match.walks.some(hasResult)) return match;

  const advice = noticesOf(match.walks, [], cwd).join(' ') || 'Check the path, and any ignore patterns.';
  throw new UserError(`No HTML, CSS or JavaScript files ${literal ? 'in' : 'match'} "${input}". ${advice}`);
}

/** Walks to a path from the working folder, so that every ignore and skip on the way has its say. */
function withoutExcluded(path: string, { named }: Match, options: WalkOptions): Match {
  const walk = new Walk(options.cwd, {
    ...options,
    selects: (other) => isWithin(other, path) || isWithin(path, other),
  });
  return { named: walk.files.length > 0 ? named : [], walks: [walk] };
}

function matchPath(path: string, options: WalkOptions): Match {
  if (!statOf(path)?.isDirectory()) return { named: [namedFile(path, options)], walks: [] };
  if (path === options.cwd) return { named: [], walks: [new Walk(path, options)] };

  const isTestFolder = skipOfFolder(path) === 'tests';
  const lifts = (reason: SkipReason): boolean => isTestFolder && reason === 'tests';
  const walk = new Walk(path, { ...options, lifts });
  // Whoever names a folder in which git ignores every file means those files.
  return {
    named: [],
    walks: [hasResult(walk) ? walk : new Walk(path, { ...options, lifts, gitignore: false })],
  };
}

function matchGlob(pattern: string, options: WalkOptions): Match {
  const matches = globs()
    .parseGlobs(pattern, options.cwd)
    .map(({ base, segments, selects }): Match => {
      if (segments.length === 0) return matchPath(base, options);
      if (!statOf(base)?.isDirectory()) return { named: [], walks: [] };
      const isSpeltOut = (_: SkipReason, name: string): boolean => segments.includes(name);
      const walk = new Walk(base, { ...options, selects, lifts: isSpeltOut });
      if (hasResult(walk)) return { named: [], walks: [walk] };
      // A glob that matches only what is skipped by default, such as `**/*.test.js`, means just that.
      const lifts = (reason: SkipReason, name: string): boolean =>
        isSpeltOut(reason, name) || (reason !== 'dependencies' && reason !== 'tool folders');
      return { named: [], walks: [new Walk(base, { ...options, selects, lifts })] };
    });
  return { named: matches.flatMap(({ named }) => named), walks: matches.flatMap(({ walks }) => walks) };
}

function hasResult(walk: Walk): boolean {
  return walk.files.length > 0 || walk.failures.size > 0;
}

function namedFile(path: string, { cwd, configuredLanguage }: WalkOptions): FoundFile {
  const language = configuredLanguage(path) ?? languageOfName(path);
  if (language) return { path, realPath: realPathOf(path), language };
  const advice = isUnsupportedSource(path)
    ? 'Check what it compiles to instead.'
    : 'If it holds HTML, CSS or JavaScript, give its language under "languages" in the config.';
  throw new UserError(`"${shownPath(cwd, path)}" is not in a language that compat-check reads. ${advice}`);
}

function missing(input: string, path: string): UserError {
  const message = `No file or folder matches "${input}".`;
  if (/^(?:[\w.-]+:\d+|www\.[^/]+|[\w.-]+\.(?:com|org|net))(?:\/|$)|:\/\//.test(input)) {
    return new UserError(`${message} To check a site, start its URL with http:// or https://.`);
  }
  const initial = basename(path).charAt(0).toLowerCase();
  const alike = namesIn(dirname(path)).filter((name) => name.toLowerCase().startsWith(initial));
  const paths = alike.map((name) => join(dirname(input), name));
  const advice = paths.length > 0 ? didYouMean(input, paths) : 'Check the path, or run from another folder.';
  return new UserError(`${message} ${advice}`);
}

function noticesOf(walks: readonly Walk[], found: readonly FoundFile[], cwd: string): string[] {
  // One input may name what the walk of another skipped.
  const folders = new Set(found.map((file) => dirname(file.path)));
  const read = new Set([...found.map((file) => file.path), ...[...folders].flatMap(foldersUpFrom)]);
  const skipped = walks
    .flatMap((walk) => [...walk.skipped])
    .filter(([path]) => !read.has(resolve(path)))
    .map(([path, reason]): [string, SkipReason] => [shownPath(cwd, path), reason]);
  const unsupported = walks.flatMap((walk) => walk.unsupported).map((path) => shownPath(cwd, path));

  const notices: string[] = [];
  if (skipped.length > 0) notices.push(`Skipped: ${describeSkips(skipped)}. Name a path to check it.`);
  if (unsupported.length > 0) {
    notices.push(`Not in a language that can be read: ${listing(unsupported)}. Check the built output too.`);
  }
  return notices;
}
