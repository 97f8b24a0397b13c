import type { AnalysedFile, SourceDocument } from '../model/analysis.js';
import { lazy, loading } from '../model/lazy.js';
import type { Finding, Problem } from '../model/report.js';
import { wait, type Task } from '../model/task.js';
import { compareText } from '../model/words.js';
import type { LinkContext, LinkSettings, PackageLinks } from './context.js';
import { crawl } from './crawl.js';
import { FileSet } from './file-set.js';
import { Follower } from './follower.js';
import { consultHostPages } from './host-pages.js';
import { NO_BUNDLER, type BundlerResolution } from './import-resolver.js';
import type { Analyse, Inputs, ReadFile } from './inputs.js';
import { LinkResolver } from './link-resolver.js';
import { Omissions } from './omissions.js';
import { isPage } from './pages.js';
import { withRedirects } from './redirects.js';
import { Remote } from './remote.js';

export interface LinkedFiles {
  /** Sorted by name, each once. */
  files: AnalysedFile[];
  packageLinks: PackageLinks;
  /** The paths that the user named, made absolute. */
  roots: string[];
  /** The inputs are not just some files, as those of a commit hook are. */
  hasFolders: boolean;
  /** Files that could not be read, and links that lead nowhere. */
  problems: Problem[];
  notices: string[];
  /** Sets `original` on the findings of one file, where its source map gives a place. */
  addOriginalPlaces(file: AnalysedFile, findings: Finding[]): Task<void>;
}

interface LinkOptions {
  analyse: Analyse;
  readFile?: ReadFile;
  /** What the bundler that builds a file says about its imports. */
  resolutionFor?: (path: string) => BundlerResolution;
}

const sourceMaps = lazy(() => import('./source-maps.js'));

/** Reads and analyses the inputs, and whatever they link to. */
export function* linkFiles(
  inputs: Inputs,
  { cwd, host, configuredLanguage }: LinkSettings,
  { analyse, readFile, resolutionFor = () => NO_BUNDLER }: LinkOptions,
): Task<LinkedFiles> {
  const { documents = [], found, ignored, web } = inputs;
  const omissions = new Omissions();
  const files = new FileSet(cwd, host, analyse, omissions, readFile);
  const remote = web && new Remote(web.http, web.origins, files, omissions);

  for (const document of documents) files.addDocument(document);
  const namedPages = (found?.named ?? []).flatMap((file) => files.addFile(file, true) ?? []).filter(isPage);
  for (const file of found?.walked ?? []) files.addFile(file, true);
  const fetched = web?.urls.length ? yield* wait(remote!.loadEntries(web.urls)) : [];
  yield* files.analysePending();

  const resolver = new LinkResolver(
    cwd,
    host,
    new Set(files.files.flatMap((file) => file.document.path ?? [])),
    resolutionFor,
  );
  const jsonFiles = found?.jsonFiles;
  const packageLinks: PackageLinks = new Map();
  const context = {
    packageLinks,
    cwd,
    host,
    configuredLanguage,
    files,
    resolver,
    omissions,
    ignored,
    skipped: found?.skipped,
    jsonFiles,
    remote,
  };
  yield* followLinks([...namedPages, ...fetched], inputs, context);

  return {
    files: files.files.sort((a, b) => compareText(a.document.name, b.document.name)),
    packageLinks,
    roots: found?.roots ?? [],
    hasFolders: Boolean(found?.walked.length),
    problems: [...(found?.problems ?? []), ...omissions.problems],
    notices: [...(found?.notices ?? []), ...omissions.notices()],
    addOriginalPlaces: (file, findings) => addOriginalPlaces(file, findings, context),
  };
}

/** Pages go first, since they settle how the links of the files that they load are resolved. */
function* followLinks(entries: SourceDocument[], inputs: Inputs, context: LinkContext): Task<void> {
  const { files } = context;
  const follower = new Follower(context);
  const named = follower.startsAmong(entries.map((document) => files.fileOf(document)));
  const starts = yield* withRedirects(named, follower, context);
  const pages = inputs.crawl ? yield* crawl(starts, follower, context, inputs.crawl.maxPages) : starts;
  yield* follower.follow(pages, 'pull');

  const isSavedPage = ({ document }: AnalysedFile): boolean =>
    isPage(document) && !inputs.documents?.includes(document);
  yield* follower.follow(follower.startsAmong(files.files.filter(isSavedPage)), 'consult');
  yield* follower.follow(follower.startsAmong(files.files), 'quiet');
  yield* consultHostPages(inputs.found?.roots ?? [], follower, context);
}

function* addOriginalPlaces(file: AnalysedFile, findings: Finding[], context: LinkContext): Task<void> {
  const { document, analysis } = file;
  if (findings.length === 0 || isPage(document)) return;
  const target =
    context.remote?.sourceMaps.get(document) ??
    analysis.links.findLast((link) => link.kind === 'source-map')?.target;
  if (target) yield* (yield* loading(sourceMaps)).applySourceMap(file, target, findings, context);
}
