import type { EncodingHints } from '../files/decode.js';
import type { Content } from '../files/content.js';
import type { IgnoreRules } from '../files/ignore-rules.js';
import type { Analysis, SourceDocument } from '../model/analysis.js';
import type { Language } from '../model/language.js';
import type { Problem } from '../model/report.js';
import type { Task } from '../model/task.js';
import type { Http } from './http.js';
import type { Origins } from './origins.js';

/** What a host brings to be checked. */
export interface Inputs {
  /** Text that is already in memory: standard input, an editor's buffers. It hides the file at its path. */
  documents?: readonly SourceDocument[];
  found?: FoundFiles;
  /** Inputs without any code pass, and are no mistake. */
  mayBeEmpty?: boolean;
  /** What the user leaves out, also when something links to it. */
  ignored?: IgnoreRules;
  /** Absent in a host that makes no requests. */
  web?: { urls: readonly string[]; origins: Origins; http: Http };
  /** Also follow the links from a page to its site's other pages. */
  crawl?: { maxPages?: number };
}

export interface FoundFile {
  path: string;
  realPath: string;
  language: Language;
}

/** The files that the user's paths and globs stand for. */
export interface FoundFiles {
  /** The paths as the user gave them, made absolute. */
  roots: string[];
  /** The project's own files and folders that a walk left out by default. */
  skipped: ReadonlySet<string>;
  /** Files that an input names by their path. */
  named: FoundFile[];
  /** Files in a folder, or that match a glob. A file may be here twice, and among the named too. */
  walked: FoundFile[];
  /** The other JSON files that the walks came across. One is checked if a page calls it its manifest. */
  jsonFiles: Set<string>;
  problems: Problem[];
  notices: string[];
}

/** Analyses a batch of documents, perhaps in parallel or from a cache. The results are in the same order. */
export type Analyse = (documents: readonly SourceDocument[]) => Task<Analysis[]>;

/** Reads the file that reports call `name`. */
export type ReadFile = (path: string, hints: EncodingHints, name: string) => Content;
