import { resolve } from 'node:path';
import type { AnalysedFile, SourceDocument } from '../model/analysis.js';
import type { Language } from '../model/language.js';
import type { Finding, Problem } from '../model/report.js';
import { compareText } from '../model/words.js';
import { isWebUrl } from '../model/web-url.js';
import { statOf } from '../node/disk.js';
import { findFiles } from '../node/walk/find-files.js';
import { IgnoreRules, type PatternList } from '../files/ignore-rules.js';
import { Origins } from './origins.js';
import { crawl } from './crawl.js';
import { FileSet, type Analyse, type ReadFile } from './file-set.js';
import { Follower } from './follower.js';
import type { Gathering } from './gathering.js';
import { consultHostPages } from './host-pages.js';
import { LinkResolver } from './link-resolver.js';
import { Omissions } from './omissions.js';
import { isPage } from './pages.js';
import type { Remote } from './remote.js';

export type { Analyse, ReadFile };

export interface GatherRequest {
  cwd: string;
  /** Paths, globs and URLs. A glob after `!` leaves files out. */
  inputs: readonly string[];
  /** Text that is already in memory: standard input, an editor's buffers. It is judged, and hides the file at its path. */
  documents: readonly SourceDocument[];
  /** Lists of gitignore-style patterns, each relative to its folder. */
  ignore: readonly PatternList[];
  gitignore: boolean;
  /** The language that the config gives to an absolute path, if any. */
  configuredLanguage: (path: string) => Language | undefined;
  crawl: boolean;
  maxPages?: number;
  allowOrigins: readonly string[];
  /** Takes the place of plain reading. */
  readFile?: ReadFile;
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

/** Reads the inputs and whatever they link to. Throws a `UserError` if an input matches nothing. */
export async function gather(request: GatherRequest, analyse: Analyse): Promise<Gathered> {
  const { cwd, documents, gitignore, configuredLanguage } = request;
  const origins = new Origins(request.allowOrigins);
  const negated = request.inputs.filter((input) => input.startsWith('!') && !statOf(resolve(cwd, input)));
  const patterns = negated.map((input) => input.replace(/^!(?:\.(?=\/))?/, ''));
  const ignored = IgnoreRules.of([...request.ignore, { folder: cwd, patterns }]);
  const urls = request.inputs.filter(isWebUrl);
  const paths = request.inputs.filter((input) => !isWebUrl(input) && !negated.includes(input));
  if (negated.length > 0 && paths.length + urls.length === 0) paths.push('.');
  const found = await findFiles(paths, { cwd, ignored, gitignore, configuredLanguage });

  const omissions = new Omissions();
  const files = new FileSet(cwd, analyse, omissions, request.readFile);
  let loadedRemote: Promise<Remote> | undefined;
  const remote = (): Promise<Remote> =>
    (loadedRemote ??= import('./remote.js').then(
      ({ Remote }) => new Remote(origins, files, omissions, request.onFetch),
    ));

  for (const document of documents) files.addDocument(document);
  const namedPages = found.named.flatMap((file) => files.addFile(file, true) ?? []).filter(isPage);
  for (const file of found.walked) files.addFile(file, true);
  const fetched = urls.length > 0 ? await (await remote()).loadEntries(urls) : [];
  await files.analysePending();

  const resolver = new LinkResolver(cwd, new Set(files.files.flatMap((file) => file.document.path ?? [])));
  const { jsonFiles } = found;
  const gathering = {
    cwd,
    files,
    resolver,
    omissions,
    origins,
    ignored,
    jsonFiles,
    configuredLanguage,
    remote,
  };
  await followLinks([...namedPages, ...fetched], request, gathering);

  return {
    files: files.files.sort((a, b) => compareText(a.document.name, b.document.name)),
    problems: [...found.problems, ...omissions.problems],
    notices: [...found.notices, ...omissions.notices()],
    addOriginalPlaces: (file, findings) => addOriginalPlaces(file, findings, gathering),
  };
}

/** Pages go first, since they settle how the links of the files that they load are resolved. */
async function followLinks(
  entries: SourceDocument[],
  request: GatherRequest,
  gathering: Gathering,
): Promise<void> {
  const { files } = gathering;
  const follower = new Follower(gathering);
  const starts = follower.startsAmong(entries.map((document) => files.fileOf(document)));
  const pages = request.crawl ? await crawl(starts, follower, gathering, request.maxPages) : starts;
  await follower.follow(pages, 'pull');

  const isSavedPage = ({ document }: AnalysedFile): boolean =>
    isPage(document) && !request.documents.includes(document);
  await follower.follow(follower.startsAmong(files.files.filter(isSavedPage)), 'consult');
  await follower.follow(follower.startsAmong(files.files), 'quiet');
  await consultHostPages(
    request.inputs.map((input) => resolve(request.cwd, input)),
    follower,
    gathering,
  );
}

async function addOriginalPlaces(
  file: AnalysedFile,
  findings: Finding[],
  gathering: Gathering,
): Promise<void> {
  const { document, analysis } = file;
  if (findings.length === 0 || isPage(document)) return;
  const header = isWebUrl(document.name) ? (await gathering.remote()).sourceMaps.get(document) : undefined;
  const target = header ?? analysis.links.findLast((link) => link.kind === 'source-map')?.target;
  if (target) await (await import('./source-maps.js')).applySourceMap(file, target, findings, gathering);
}
