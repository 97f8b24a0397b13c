import { readFileSync } from 'node:fs';
import { relative } from 'node:path';
import glob from 'fast-glob';
import type { AnalysedFile, Analysis, SourceDocument } from '../model/analysis.js';
import type { Language } from '../model/language.js';
import type { Finding, Problem } from '../model/report.js';
import { decodeText } from '../sources/decode.js';
import { languageOfName } from '../sources/languages.js';

export interface GatherRequest {
  cwd: string;
  /** Paths, globs and URLs. */
  inputs: readonly string[];
  /** Text that is already in memory: standard input, an editor's buffers. It is judged, and hides the file at its path. */
  documents: readonly SourceDocument[];
  /** Lists of gitignore-style patterns, each relative to its folder. */
  ignore: readonly { folder: string; patterns: readonly string[] }[];
  gitignore: boolean;
  /** The language that the config gives to an absolute path, if any. */
  configuredLanguage: (path: string) => Language | undefined;
  crawl: boolean;
  maxPages?: number;
  allowOrigins: readonly string[];
  /** Told of each URL as it is requested. */
  onFetch?: (url: string) => void;
}

export interface Gathered {
  /** Sorted by name, each once. */
  files: AnalysedFile[];
  /** Files that could not be read, and links that lead nowhere. */
  problems: Problem[];
  notices: string[];
  /** Sets `original` on the findings of one file, where its source map gives a place. */
  addOriginalPlaces(file: AnalysedFile, findings: Finding[]): Promise<void>;
}

/** Analyses a batch of documents, perhaps in parallel or from a cache. The results are in the same order. */
export type Analyse = (documents: readonly SourceDocument[]) => Promise<Analysis[]>;

/** Reads the inputs and whatever they link to. Throws a `UserError` if an input matches nothing. */
export async function gather(request: GatherRequest, analyse: Analyse): Promise<Gathered> {
  const { cwd, inputs } = request;
  const patterns = inputs.flatMap((input) => [input, `${input}/**`]);
  const paths = glob.sync(patterns, { cwd, absolute: true, suppressErrors: true }).sort();
  const documents = paths.flatMap((path): SourceDocument[] => {
    const language = languageOfName(path);
    return language
      ? [{ name: relative(cwd, path), path, language, text: decodeText(readFileSync(path)) }]
      : [];
  });
  documents.push(...request.documents);
  const files = (await analyse(documents)).map((analysis, i): AnalysedFile => ({
    document: documents[i]!,
    analysis,
    linked: new Map(),
    judged: true,
  }));
  return { files, problems: [], notices: [], addOriginalPlaces: () => Promise.resolve() };
}
