import { wait, type Task } from '../model/task.js';
import type { AnalysedFile, Link, SourceDocument } from '../model/analysis.js';
import { areaOfLanguage, type Language } from '../model/language.js';
import { packageNameIn } from '../model/package-name.js';
import { remember } from '../model/objects.js';
import { extensionOf, isUnsupportedSource, languageOfName } from '../files/languages.js';
import { foldersUpFrom, shownPath } from '../files/paths.js';
import { dirname, join } from '../runtime/index.js';
import type { LinkContext } from './context.js';
import type { Destination, PageContext } from './link-resolver.js';
import { isPage, isServerTemplate } from './pages.js';
import type { Remote } from './remote.js';

/** A file, as one page loads it. */
export interface Visit {
  file: AnalysedFile;
  page: PageContext;
}

/** A link of a visited file, and where it leads. */
export interface Step extends Visit {
  link: Link;
  destination: Destination;
}

/**
 * - `pull`: what a link leads to is judged.
 * - `consult`: what lies outside the inputs is read only for its types and polyfills.
 * - `quiet`: as `consult`, and a link that leads nowhere is no problem.
 */
type Mode = 'pull' | 'consult' | 'quiet';

const NOT_LOADED = new Set<Link['kind']>(['base', 'source-map', 'page']);

/** A script that imports one of these gets its text or its URL. */
const NOT_CODE = new Set<Language>(['svg', 'html', 'template', 'manifest']);

const LANGUAGE_OF_KIND = new Map<Link['kind'], Language>([
  ['stylesheet', 'css'],
  ['script', 'js'],
]);

/** Follows links outwards in waves, so that each wave's new files are fetched and analysed together. */
export class Follower {
  /** A file is visited again only under another import map, or pages that share modules would cost their square. */
  private readonly visited = new Map<AnalysedFile, Set<string>>();
  private readonly templates = new Map<SourceDocument, boolean>();

  constructor(private readonly context: LinkContext) {}

  /** The files that no link has led to so far, each as a starting point of its own. */
  startsAmong(files: readonly AnalysedFile[]): Visit[] {
    return files.flatMap((file) => {
      const page = !this.visited.has(file) && this.context.resolver.contextOf(file);
      return page ? [{ file, page }] : [];
    });
  }

  /** Fills in `linked` for these files and all that they load. */
  *follow(starts: readonly Visit[], mode: Mode): Task<void> {
    let wave = starts.filter((visit) => this.isFirst(visit));
    while (wave.length > 0) {
      const steps = this.stepsOf(wave, (link) => !NOT_LOADED.has(link.kind));
      const reached = yield* this.take(steps, mode);
      wave = steps.flatMap(({ file, link, page }, i) => {
        const next = reached[i];
        if (!next) return [];
        if (!file.linked.has(link.target)) file.linked.set(link.target, next);
        return this.isFirst({ file: next, page }) ? [{ file: next, page }] : [];
      });
    }
  }

  stepsOf(visits: readonly Visit[], wanted: (link: Link) => boolean): Step[] {
    const steps: Step[] = [];
    for (const { file, page } of visits) {
      for (const link of file.analysis.links.filter(wanted)) {
        const destination = this.context.resolver.resolve(link, file.document, page);
        if (destination) steps.push({ file, page, link, destination });
      }
    }
    return steps;
  }

  /** Reads and analyses what the steps lead to. The results are in the same order. */
  *take(steps: readonly Step[], mode: Mode): Task<(AnalysedFile | undefined)[]> {
    const { files, remote } = this.context;
    const fetching = remote && mode !== 'quiet' ? steps.filter((step) => mayFetch(step, remote)) : [];
    const requests = fetching.map(async (step) => [step, await request(step, remote!)] as const);
    const fetched = new Map(requests.length > 0 ? yield* wait(Promise.all(requests)) : []);
    const documents = steps.map((step) => (fetched.has(step) ? fetched.get(step)!() : this.open(step, mode)));
    yield* files.analysePending();
    return documents.map((document) => document && files.fileOf(document));
  }

  private isFirst({ file, page }: Visit): boolean {
    const keys = this.visited.get(file) ?? new Set();
    // A file that comes to be judged passes that on to what it loads.
    const key = `${file.judged} ${page.importMap.signature}`;
    if (keys.has(key)) return false;
    this.visited.set(file, keys.add(key));
    return true;
  }

  private open(step: Step, mode: Mode): SourceDocument | undefined {
    const { file, link, destination } = step;
    if (destination.type === 'file') return this.openFile(destination.path, step, mode);
    const given =
      destination.type === 'remote' && this.context.files.documentServedAt(destination.candidates);
    if (given) return given;
    if (!file.judged || link.kind === 'type-import') return undefined;
    const { cwd, omissions, packageLinks } = this.context;
    const { path } = file.document;
    if (destination.type === 'package')
      remember(packageLinks, file, () => new Map<string, string>()).set(link.target, destination.name);
    else if (destination.type === 'missing' && mode !== 'pull' && path && importsScript(link))
      omissions.add('missing', shownPath(cwd, join(dirname(path), link.target)));
    else if (mode === 'quiet') return undefined;
    else if (destination.type === 'missing') this.reportMissing(destination.address, step, mode);
    else omissions.addUrl(destination.candidates[0]!, link);
    return undefined;
  }

  private openFile(path: string, { file, link, page }: Step, mode: Mode): SourceDocument | undefined {
    const { cwd, files, ignored, skipped, jsonFiles, omissions, configuredLanguage } = this.context;
    // Nearly every import leads to a script that is among the inputs.
    const known = link.kind === 'import' && files.isJudged(path) ? files.documentAt(path) : undefined;
    if (known && areaOfLanguage(known.language) === 'js') return known;
    const language = configuredLanguage(path) ?? languageOfLinked(path, link);
    const ships = file.judged && link.kind !== 'type-import' && !isDeclaration(path);
    // What a walk skips by its name, or as git ignores it, ships all the same once it is imported.
    const wasSkipped = (): boolean =>
      language !== undefined &&
      !isPage(file.document) &&
      foldersUpFrom(path).some((each) => skipped?.has(each)) &&
      !ignored?.ignores(path);
    const isPulled = ships && (mode === 'pull' || wasSkipped());
    if (!language) {
      if (isPulled && isUnsupportedSource(path)) omissions.add('unsupported', shownPath(cwd, path));
      return undefined;
    }
    const isIgnored = isPulled && ignored?.ignores(path) && !files.isJudged(path);
    if (isIgnored) omissions.add('ignored', shownPath(cwd, path));
    const judged = (isPulled && !isIgnored) || (link.kind === 'manifest' && jsonFiles?.has(path) === true);
    const isLeftOut = ships && !judged && !files.isJudged(path) && !ignored?.ignores(path);
    if (isLeftOut && !isPage(file.document) && packageNameIn(shownPath(cwd, path)) === undefined)
      omissions.add('outside', shownPath(cwd, path));
    if (!judged && !informs(file, link, language)) return files.documentAt(path);
    return files.addFile({ path, language }, judged, page.encoding);
  }

  private reportMissing(address: string, { file: { document }, link }: Step, mode: Mode): void {
    const { omissions } = this.context;
    // Among the inputs, what a script or a stylesheet imports may be generated, or left to the build to find.
    if (mode !== 'pull' && !isPage(document)) return;
    const isTemplate = remember(
      this.templates,
      document,
      () => isPage(document) && isServerTemplate(document),
    );
    if (!isTemplate) omissions.deadLink(document, link, address, 'no such file');
    else if (mode === 'pull') omissions.add('served', link.target);
  }
}

function mayFetch({ file, link, destination }: Step, { origins }: Remote): boolean {
  if (destination.type !== 'remote' || !file.judged || link.kind === 'type-import') return false;
  return origins.allows(destination.candidates[0]!);
}

function request(
  { file, link, page, destination }: Step,
  remote: Remote,
): Promise<() => SourceDocument | undefined> {
  const candidates = destination.type === 'remote' ? destination.candidates : [];
  return remote.load(candidates, { from: file.document, link, encoding: page.encoding });
}

function importsScript({ kind, isConditional, target }: Link): boolean {
  const isScript = /^(?:[cm]?[jt]sx?|gen|)$/.test(extensionOf(target));
  return kind === 'import' && !isConditional && target.startsWith('.') && isScript;
}

function isDeclaration(path: string): boolean {
  return /\.d\.[cm]?ts$/.test(path);
}

/** Whether a file outside the inputs may hold types or polyfills that are worth reading it for. */
function informs(from: AnalysedFile, { kind }: Link, language: Language): boolean {
  if (areaOfLanguage(language) !== 'js' && !/^(?:vue|svelte|g[jt]s)$/.test(language)) return false;
  return kind === 'dynamic-import' ? from.judged : kind !== 'worker';
}

/** The link says what a file is where its name does not. */
function languageOfLinked(path: string, { kind }: Link): Language | undefined {
  if (kind === 'manifest') return 'manifest';
  const named = languageOfName(path);
  if (kind === 'page') return named === 'html' || named === 'template' ? named : undefined;
  if (named) return NOT_CODE.has(named) ? undefined : named;
  return isUnsupportedSource(path) ? undefined : LANGUAGE_OF_KIND.get(kind);
}
