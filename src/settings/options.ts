import type { Impact } from '../model/impact.js';
import type { Area, Language } from '../model/language.js';

/** Minimum versions by browser, as a scope file or Babel's `targets` has them: `{ safari: '15' }`. */
export type Scope = Readonly<Record<string, string | number | boolean | readonly string[]>>;

/** What every check takes. Each option matches the flag of the same name. */
export interface CommonOptions {
  /** The folder that paths are relative to. Default: the process's. */
  cwd?: string;
  /** A browserslist query, several, or minimum versions. Default: what the project says. */
  targets?: string | readonly string[] | Scope;
  /** The path of a scope file, in place of `targets`. */
  scope?: string;
  /** The browserslist environment. */
  env?: string;
  /** The path of the config. Default: the nearest one. */
  config?: string;
  /** Judge only these parts of the platform. */
  only?: readonly Area[];
  /** Whether to credit what the project's build transforms. Default: the config's `build`, else `auto`. */
  build?: 'auto' | 'none';
  /** Whether to follow imports into installed packages. Default: the config's `dependencies`, else `auto`. */
  dependencies?: 'auto' | 'none';
  /** The least impact that is an error. Default: the config's `failOn`, else `layout`. */
  failOn?: Impact;
  /** Add `details` to the report. The `html` format needs them. */
  details?: boolean;
}

export interface CheckOptions extends CommonOptions {
  /** Files, folders, globs and URLs. Default: the working folder. */
  paths?: readonly string[];
  /** Read the files that `paths` names as this language, whatever their extensions. */
  language?: Language;
  /** Further paths to skip, written as in `.gitignore`. */
  ignorePatterns?: readonly string[];
  /** Skip what git ignores. Default: true. */
  gitignore?: boolean;
  /** Reject if a path is missing or holds no code. Default: true. */
  errorOnUnmatchedPattern?: boolean;
  /** Apply the ignores and default skips to named paths too. */
  forceExclude?: boolean;
  /** Also follow a page's links to other pages of its site, up to `maxPages`. */
  crawl?: boolean;
  maxPages?: number;
  /** Origins to fetch from, besides the page's own. */
  allowOrigins?: readonly string[];
  /** Keep what each file uses between runs: `true`, or the path of the cache file. */
  cache?: boolean | string;
  /** The number of threads to use. Default: as many as pay for their start. */
  concurrency?: number;
}

export interface CheckTextOptions extends CommonOptions {
  /** Default: the language that `filename` stands for. */
  language?: Language;
  /** The path that the text would have. It chooses the targets and the build, and imports are resolved from it. */
  filename?: string;
}
