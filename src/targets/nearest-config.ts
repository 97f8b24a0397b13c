import { basename, join, resolve } from '../runtime/index.js';
import { isRecord } from '../model/objects.js';
import { didYouMean } from '../model/suggest.js';
import { UserError } from '../model/user-error.js';
import { listOf } from '../model/words.js';
import { isFile, readOptional, type Host } from '../files/host.js';
import { foldersUpFrom, isWithin, shownPath } from '../files/paths.js';
import { readJsonFile } from '../files/read-json.js';
import { withBrowserslist } from './browserslist.js';

type Queries = string | string[];

/** The queries that browserslist would use, and where they stand. */
export interface BrowserslistConfig {
  queries: Queries;
  /** The config file as reports show it, or the `BROWSERSLIST` variable. */
  source: string;
  /** The environment whose section was taken. */
  section?: string;
}

const CONFIG_NAMES = ['.browserslistrc', 'browserslist', 'package.json'];

/** Scripts pass these whether the config has them or not. */
export const USUAL_ENVIRONMENTS: readonly string[] = ['production', 'development', 'test'];

/** The browserslist config that applies in a folder, if there is one. */
export function nearestBrowserslistConfig(
  folder: string,
  { cwd, env, host }: { cwd: string; env?: string; host: Host },
  filesIn = (above: string): string[] => browserslistFilesIn(above, host),
): BrowserslistConfig | undefined {
  const { BROWSERSLIST, BROWSERSLIST_CONFIG, BROWSERSLIST_ENV, NODE_ENV } = host.env;
  if (BROWSERSLIST) return { queries: BROWSERSLIST, source: 'BROWSERSLIST' };
  const file = BROWSERSLIST_CONFIG
    ? resolve(cwd, BROWSERSLIST_CONFIG)
    : nearestFile(folder, cwd, host, filesIn);
  if (!file) return undefined;

  const source = shownPath(cwd, file);
  const sections = new Map(Object.entries(sectionsOf(file, source, host)));
  const wanted = env ?? (BROWSERSLIST_ENV || NODE_ENV || 'production');
  const queries = sections.get(wanted);
  if (queries) return { queries, source, section: wanted };

  const unsectioned = sections.get('defaults') ?? [];
  const named = [...sections.keys()].filter((name) => name !== 'defaults');
  // A mistyped --env must not fall back to other browsers unnoticed.
  if (named.length > 0 && env !== undefined && !USUAL_ENVIRONMENTS.includes(env)) {
    throw new UserError(`${source} has no environment "${env}". ${didYouMean(env, named)}`);
  }
  if (named.length > 0 && unsectioned.length === 0) {
    throw new UserError(
      `${source} has no environment "${wanted}". Choose one with --env: ${named.join(', ')}.`,
    );
  }
  return { queries: unsectioned, source };
}

/** browserslist's own lookup passes over a package.json with a comment or a trailing comma, and so over its targets. */
function nearestFile(
  folder: string,
  cwd: string,
  host: Host,
  filesIn: (folder: string) => string[],
): string | undefined {
  const root = host.env.BROWSERSLIST_ROOT_PATH;
  for (const above of foldersUpFrom(folder).filter((path) => !root || isWithin(resolve(cwd, root), path))) {
    const files = filesIn(above);
    if (files.length > 1) {
      throw new UserError(
        `${listOf(files.map((file) => shownPath(cwd, file)))} each name browsers. Keep one of them.`,
      );
    }
    if (files[0]) return files[0];
  }
  return undefined;
}

/** The files in a folder that name browsers. browserslist allows only one. */
export function browserslistFilesIn(folder: string, host: Host): string[] {
  const namesBrowsers = (file: string): boolean => {
    if (!/"browsers?list"/.test(readOptional(file, host) ?? '')) return false;
    const manifest = readJsonFile(file, host);
    if (!isRecord(manifest)) return false;
    if (manifest.browserlist && !manifest.browserslist) {
      throw new UserError(`Unknown key "browserlist" in ${file}. Did you mean "browserslist"?`);
    }
    return Boolean(manifest.browserslist);
  };
  const files = CONFIG_NAMES.map((name) => join(folder, name));
  return files.filter((file) =>
    basename(file) === 'package.json' ? namesBrowsers(file) : isFile(file, host),
  );
}

function sectionsOf(file: string, source: string, host: Host): Record<string, Queries | undefined> {
  if (basename(file) === 'package.json') {
    const { browserslist = [] } = readJsonFile(file, host, source) as { browserslist?: unknown };
    const sections = isRecord(browserslist) ? browserslist : { defaults: browserslist };
    if (
      Object.values(sections)
        .flat()
        .every((query) => typeof query === 'string')
    )
      return sections as Record<string, Queries>;
    throw new UserError(`"browserslist" in ${source} must be a list of queries, as in ["safari >= 15"].`);
  }
  const text = readOptional(file, host);
  if (text === undefined)
    throw new UserError(`Cannot read the browserslist config ${source}. Check its path.`);
  return withBrowserslist(source, (browserslist) => browserslist.parseConfig(text.replace(/\r\n?/g, '\n')));
}
