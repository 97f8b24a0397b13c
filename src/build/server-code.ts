// Finds the scripts that never reach a browser: those that show it themselves, and those that only they import.
import { dirname } from '../runtime/index.js';
import type { Packages } from '../files/packages.js';
import { shownPath } from '../files/paths.js';
import type { AnalysedFile } from '../model/analysis.js';
import { areaOfLanguage } from '../model/language.js';
import { remember } from '../model/objects.js';
import type { BuildFinder } from './discover.js';
import type { Import, ImportGraph } from './import-graph.js';
import { inServerFolders, isPlainScript, topFolderOf } from './server-folders.js';
import { serverPartOf, type ServerPart } from './server-parts.js';
import { isSureToLoad, SignReader, type ServerCode } from './server-signs.js';
import type { Step } from './step.js';
import type { Workspace } from './workspace.js';

export interface ServerSide {
  files: Map<AnalysedFile, ServerCode>;
  /** For a script of which the rest ships. */
  partOf(file: AnalysedFile): ServerPart | undefined;
}

/** A script's name, with its folder. */
const SCRIPT_PATH = /(?<![\w.-])[\w.-]+\/[\w.-]+\.m?js(?=['"])/g;

/** `isAmongInputs` tells whether the run has all the code of the package in a folder. */
export function findServerCode(
  graph: ImportGraph,
  finder: BuildFinder,
  packages: Packages,
  isAmongInputs: (folder: string) => boolean,
  workspace: Workspace,
): ServerSide {
  const scripts = graph.files.filter(
    ({ document }) => document.path && areaOfLanguage(document.language) === 'js',
  );
  // Reading the configs shows which files they import.
  for (const { document } of scripts) finder.stepsIn(dirname(document.path!));
  const reader = new SignReader(
    finder,
    packages,
    isAmongInputs,
    (folder) => workspace.isImportedAsSource(folder) && workspace.usersOf(folder).every(isAmongInputs),
  );
  const signs = new Map(scripts.map((file) => [file, reader.signOf(file)]));
  for (const [file, sign] of inServerFolders(graph.files, signs, finder, packages, isAmongInputs))
    signs.set(file, sign);

  const server = new Map<AnalysedFile, ServerCode>();
  for (const [file, sign] of signs) if (sign && sign.side !== 'browser') server.set(file, sign);
  const partOf = (file: AnalysedFile): ServerPart | undefined => {
    const sign = signs.get(file);
    return (sign?.side === 'browser' && sign.serverPart) || serverPartOf(file);
  };
  const isUndecided = (file: AnalysedFile): boolean => signs.has(file) && !signs.get(file);
  /** What takes an import out of the bundle for browsers, if anything does. */
  const removerOf = (edge: Import): ServerCode | undefined => {
    const { from, to, kind, isRemoved } = edge;
    const part = partOf(from);
    if (part?.holds(edge)) return part.code;
    const steps = isRemoved && from.document.path ? finder.stepsIn(dirname(from.document.path)) : [];
    const bundler = steps.find(({ buildsApp }) => buildsApp);
    const isComponent = kind === 'front-matter' && !isPlainScript(to);
    // An MDX page, which is not read, may hydrate the same component.
    if (!bundler || (isComponent && finder.folder(dirname(bundler.file)).declares('@astrojs/mdx')))
      return undefined;
    return { tool: bundler.tool, source: bundler.file, isComponent };
  };
  for (const edge of graph.files.flatMap((file) => graph.importsOf(file))) {
    const remover = isUndecided(edge.to) && removerOf(edge);
    if (remover) server.set(edge.to, remover);
  }
  if (server.size === 0) return { files: server, partOf };
  const packageOf = ({ document }: AnalysedFile): unknown =>
    document.path && packages.around(dirname(document.path));
  const forPages = new Set(
    graph.above(
      graph.files.filter((file) => !server.has(file) && (file.analysis.usesPage || !isPlainScript(file))),
      ({ from }) => !server.has(from),
    ),
  );
  const withPages = new Set([...forPages].map(packageOf));
  const entriesSeen = new Map<Step, boolean>();
  /** A config can move the routes to another folder, and then nothing tells where they are. */
  const knowsEntries = (step: Step): boolean =>
    remember(entriesSeen, step, () => {
      const { browser, serverComponents } = step.conventions ?? {};
      const root = dirname(step.file);
      const isEntry = ({ document: { path } }: AnalysedFile): boolean =>
        [browser, serverComponents].some((names) => path && names?.test(shownPath(root, path)));
      return browser !== undefined && (!isAmongInputs(root) || graph.files.some(isEntry));
    });
  const needsServer = (edge: Import): boolean => {
    const { from, to, kind } = edge;
    // Server functions are there for browsers to import.
    if (!signs.has(from) || from.analysis.serverCode || to.analysis.serverCode || removerOf(edge))
      return false;
    // An app's entry leads to code that uses the page. Beside that, a script that leads to none is a tool.
    if (kind === 'import' && !signs.get(from) && !forPages.has(from) && withPages.has(packageOf(from)))
      return true;
    const steps = finder.stepsIn(dirname(from.document.path!));
    // Without a build nothing drops an import, so the importers of server code cannot load in a browser.
    if (steps.length === 0)
      return (
        from.document.language === 'js' &&
        from.analysis.links.some((link) => from.linked.get(link.target) === to && isSureToLoad(link, from))
      );
    // Such an importer ships only if an entry imports it. A framework's entries are known, and none lies in `server`.
    const isNoEntry = steps.some(knowsEntries) || /(?:^|\/)server\//.test(from.document.name);
    return isNoEntry && signs.get(from)?.side !== 'browser' && kind === 'import';
  };
  const certain = new Map([...server].filter(([file]) => signs.get(file)?.side === 'certain'));
  for (const [file, code] of certain) {
    for (const { from } of graph.importersOf(file).filter(needsServer)) {
      if (!certain.has(from)) certain.set(from, code);
      if (!signs.get(from)) server.set(from, code);
    }
  }
  const sharesTopFolder = (a: AnalysedFile, b: AnalysedFile): boolean =>
    topFolderOf(a, packages) === topFolderOf(b, packages) && packageOf(a) === packageOf(b);
  for (const [file, code] of server) {
    for (const { to, kind } of graph.importsOf(file)) {
      const isLoaded = kind === 'import' || kind === 'dynamic-import';
      // A plain server may share a page's script, which the page loads in a way that no link shows.
      if (code.tool === 'Node.js' && to.analysis.usesPage && !sharesTopFolder(file, to)) continue;
      if (isLoaded && isUndecided(to) && !server.has(to)) server.set(to, code);
    }
  }

  let named: Set<string> | undefined;
  const isNamed = (file: AnalysedFile): boolean =>
    !signs.get(file) &&
    (named ??= scriptsNamedByTemplates(graph.files)).has(file.document.name.split('/').slice(-2).join('/'));
  const forBrowsers = graph.files.filter((file) => !server.has(file) || isNamed(file));
  const ships = (edge: Import): boolean => signs.get(edge.to)?.side !== 'certain' && !removerOf(edge);
  for (const file of graph.below(forBrowsers, ships)) server.delete(file);
  return { files: server, partOf };
}

/** A template may load a script through a helper, as in `scriptTag('js/app.js')`, which makes no link. */
function scriptsNamedByTemplates(files: readonly AnalysedFile[]): Set<string> {
  const templates = files.filter(({ document }) => document.language === 'template');
  return new Set(templates.flatMap(({ document }) => document.text.match(SCRIPT_PATH) ?? []));
}
