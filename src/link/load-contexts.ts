import type { Host } from '../files/host.js';
import type { AnalysedFile } from '../model/analysis.js';
import type { Condition } from '../model/condition.js';
import type { Cover, Polyfill } from '../model/cover.js';
import { remember } from '../model/objects.js';
import { union } from './bit-sets.js';
import { findLatePolyfills } from './late-polyfills.js';
import { LoadPaths } from './load-paths.js';
import { LoadGraph, loadsOnDemand, type Action } from './load-graph.js';
import { Monorepo, type Owner } from './monorepo.js';
import { runPage } from './page-order.js';
import { isPage, isPartOfPage, isScriptLink, isWorkerLink } from './pages.js';

/** What a file's place on its pages means for its uses. */
export interface LoadContext {
  /** Where this fails, no page loads the file. */
  audience?: Condition;
  /** The polyfills that have run by the time that it does. */
  covers: Cover[];
}

/** The polyfills that a file can count on when nothing shows how it is loaded. */
type Pool = (file: AnalysedFile) => bigint;

/** A framework or a plugin builds and registers such a script, so no link leads to it. */
const WORKER_ENTRY = /(?:^|[/.-])(?:sw|(?:service)?worker)(?:\.min)?\.[cm]?[jt]s$/i;

/** Works out, for each judged file, which browsers load it and which polyfills it can count on. */
export function loadContextsOf(
  files: readonly AnalysedFile[],
  polyfills: ReadonlyMap<AnalysedFile, readonly Polyfill[]>,
  host: Host,
): Map<AnalysedFile, LoadContext> {
  const loadPaths = new LoadPaths();
  const graph = new LoadGraph(files, polyfills, loadPaths);
  const pages = files.filter((file) => isPage(file.document));
  const onPages = reachedFrom(pages, graph);
  const actions = files.flatMap((file) => graph.actionsOf(file));
  const loaded = new Set(actions.map(({ load }) => load?.file));
  const workerStarts = [
    ...actions.filter(startsWorker),
    ...files.filter((file) => !loaded.has(file) && WORKER_ENTRY.test(file.document.name)).map(startOf),
  ];
  const inWorkers = reachedFrom(
    workerStarts.map((action) => action.load!.file),
    graph,
  );

  const mainThread = files.filter((file) => !inWorkers.has(file));
  const monorepo = mainThread.some((file) => graph.installedBy(file) !== 0n)
    ? new Monorepo(files, host)
    : undefined;
  // A route may import the entry that loads it. Then neither is sure to run, and both stay in the pool.
  const sureToRun = new Set(sureToRunAmong(mainThread, graph));
  const mayRun = reachedFrom([...sureToRun], graph);
  const pooled = mainThread.filter((file) => sureToRun.has(file) || !mayRun.has(file));
  const ofProject = poolOf(pooled, graph, monorepo);
  const ofNoPage = poolOf(
    pooled.filter((file) => !onPages.has(file)),
    graph,
    monorepo,
  );

  const contexts = new Map<AnalysedFile, LoadContext>();
  for (const page of pages) {
    // A part of a page runs among scripts that we cannot see. A page that loads none gets them from a build.
    const forScripts = isPartOfPage(page) ? ofProject(page) & ~graph.installedBy(page) : 0n;
    const loadsScripts = graph.actionsOf(page).some(({ load }) => load && isScriptLink(load.link));
    const forMarkup = loadsScripts ? 0n : ofNoPage(page);
    contexts.set(page, { covers: runPage(page, { forScripts, forMarkup }, graph, loadPaths) });
  }
  graph.run(
    workerStarts.filter(({ load }) => !onPages.has(load!.file)),
    { audience: 0n, polyfills: 0n },
    0n,
  );

  const offPage = mainThread.filter((file) => !onPages.has(file));
  const entries = new Set(sureToRunAmong(offPage, graph).filter((file) => !onPages.has(file)));
  for (const file of entries)
    graph.run(
      graph.actionsOf(file).filter((action) => mayNotRun(action, graph)),
      { audience: 0n, polyfills: 0n },
      ofProject(file),
    );

  const late = findLatePolyfills(files, graph);
  for (const file of files.filter((each) => each.judged && !contexts.has(each))) {
    const known = graph.pathsTo(file);
    const isEntry = known.length === 0 || entries.has(file);
    const paths = isEntry ? [...known, { audience: 0n, polyfills: ofProject(file) }] : known;
    const audience = loadPaths.conditionOf(paths);
    // The order within one file is unknown, since a use may sit in a function that is called later.
    const withOwn = paths.map((each) => ({
      ...each,
      polyfills: each.polyfills | graph.installedBy(file),
    }));
    contexts.set(file, {
      ...(audience !== true && { audience }),
      covers: loadPaths.coversFor(withOwn, late.get(file)),
    });
  }
  return contexts;
}

function startsWorker({ load }: Action): boolean {
  return load !== undefined && isWorkerLink(load.link);
}

function startOf(file: AnalysedFile): Action {
  const link = { kind: 'worker', target: file.document.name, start: 0, end: 0 } as const;
  return { offset: 0, polyfills: 0n, load: { link, file } };
}

/** These files and what they load, without what only a worker or an `import()` that may not run leads to. */
function sureToRunAmong(files: readonly AnalysedFile[], graph: LoadGraph): AnalysedFile[] {
  const imports = files.flatMap((file) => graph.actionsOf(file).filter((action) => mayNotRun(action, graph)));
  const behind = reachedFrom(
    imports.map(({ load }) => load!.file),
    graph,
  );
  const starts = files.filter((file) => !behind.has(file));
  return [...reachedFrom(starts, graph, (action) => mayNotRun(action, graph) || startsWorker(action))];
}

/** An `import()` behind a test, or one that brings polyfills of its own on demand. */
function mayNotRun(action: Action, graph: LoadGraph): boolean {
  const { load } = action;
  if (load?.link.kind !== 'dynamic-import') return false;
  return load.link.audience !== undefined || (graph.installedBy(load.file) !== 0n && loadsOnDemand(action));
}

function reachedFrom(
  starts: readonly AnalysedFile[],
  graph: LoadGraph,
  skips?: (action: Action) => boolean,
): Set<AnalysedFile> {
  const reached = new Set(starts);
  for (const file of reached)
    for (const action of graph.actionsOf(file))
      if (action.load && !skips?.(action)) reached.add(action.load.file);
  return reached;
}

/** Pools what these files install, but keeps unrelated packages of a monorepo apart. */
function poolOf(files: readonly AnalysedFile[], graph: LoadGraph, monorepo: Monorepo | undefined): Pool {
  if (!monorepo) return () => 0n;
  const own = new Map<Owner, bigint>();
  for (const file of files) {
    const owner = monorepo.ownerOf(file);
    own.set(owner, (own.get(owner) ?? 0n) | graph.installedBy(file));
  }
  const pooled = new Map<Owner, bigint>();
  return (file) => {
    const owner = monorepo.ownerOf(file);
    return remember(pooled, owner, () =>
      union(monorepo.relativesOf(owner).map((other) => own.get(other) ?? 0n)),
    );
  };
}
