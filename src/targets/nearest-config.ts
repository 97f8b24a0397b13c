import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { didYouMean } from '../model/suggest.js';
import { UserError } from '../model/user-error.js';
import { decodeText } from '../sources/decode.js';
import { withBrowserslist } from './browserslist.js';

/** The queries that browserslist's own lookup gives, and where they stand. */
export interface BrowserslistConfig {
  queries: string | string[];
  /** The config file; absent when the `BROWSERSLIST` variable holds the queries. */
  file?: string;
  /** The environment whose section was taken. */
  section?: string;
}

/** The browserslist config that applies in a folder, if there is one. */
export function nearestBrowserslistConfig(
  folder: string,
  env: string | undefined,
): BrowserslistConfig | undefined {
  const { BROWSERSLIST, BROWSERSLIST_CONFIG, BROWSERSLIST_ENV, NODE_ENV } = process.env;
  if (BROWSERSLIST) return { queries: BROWSERSLIST };
  const file =
    BROWSERSLIST_CONFIG ||
    withBrowserslist('the browserslist config', (browserslist) => browserslist.findConfigFile(folder));
  if (!file) return undefined;

  const sections = new Map(Object.entries(sectionsOf(file)));
  const wanted = env ?? (BROWSERSLIST_ENV || NODE_ENV || 'production');
  const queries = sections.get(wanted);
  if (queries) return { queries, file, section: wanted };

  const unsectioned = sections.get('defaults') ?? [];
  const named = [...sections.keys()].filter((name) => name !== 'defaults');
  // A mistyped --env must not fall back to other browsers unnoticed.
  if (named.length > 0 && env !== undefined && !isUsualEnvironment(env)) {
    throw new UserError(`${file} has no environment "${env}". ${didYouMean(env, named)}`);
  }
  if (named.length > 0 && unsectioned.length === 0) {
    throw new UserError(
      `${file} has no environment "${wanted}". Choose one with --env: ${named.join(', ')}.`,
    );
  }
  return { queries: unsectioned, file };
}

function isUsualEnvironment(name: string): boolean {
  return name === 'production' || name === 'development' || name === 'test';
}

function sectionsOf(file: string): Record<string, string | string[] | undefined> {
  return withBrowserslist(file, (browserslist) => {
    let text: string;
    try {
      text = decodeText(readFileSync(file));
    } catch {
      throw new UserError(`Cannot read the browserslist config ${file}. Check its path.`);
    }
    if (basename(file) !== 'package.json') return browserslist.parseConfig(text.replace(/\r\n?/g, '\n'));
    const { browserslist: value = [] } = JSON.parse(text) as {
      browserslist?: string | string[] | Record<string, string | string[]>;
    };
    return typeof value === 'string' || Array.isArray(value) ? { defaults: value } : value;
  });
}
