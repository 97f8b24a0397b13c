import type { AnalysedFile, PageScript } from '../model/analysis.js';
import type { Cover } from '../model/cover.js';
import { union } from './bit-sets.js';
import type { LoadPaths } from './load-paths.js';
import type { Action, LoadGraph } from './load-graph.js';

/** A script element, with its place in the order in which the page runs. */
interface Slot {
  script: PageScript;
  actions: Action[];
  audience: bigint;
  /** The polyfills that are sure to have run before it, and those that it adds. */
  before: bigint;
  adds: bigint;
}

/** Polyfills that reach a page from outside its own scripts. */
export interface Surroundings {
  forScripts: bigint;
  forMarkup: bigint;
}

/** Runs a page's scripts in the browser's order, and returns the covers for the page's own uses. */
export function runPage(
  page: AnalysedFile,
  surroundings: Surroundings,
  graph: LoadGraph,
  loadPaths: LoadPaths,
): Cover[] {
  const slots = page.analysis.pageScripts
    .toSorted((a, b) => a.start - b.start)
    .map((script): Slot => ({
      script,
      actions: [],
      audience: loadPaths.audienceOf(script.audience),
      before: 0n,
      adds: 0n,
    }));
  const outsideScripts: Action[] = [];
  for (const action of graph.actionsOf(page))
    (slotAt(slots, action.offset)?.actions ?? outsideScripts).push(action);
  for (const slot of slots) slot.adds = loadPaths.limitedTo(slot.audience, installedBy(slot.actions));

  const ordered = putInOrder(slots, surroundings.forScripts);
  for (const { actions, audience, before, adds } of slots) {
    // What a script imports on demand comes after all that the page runs in order.
    const path = { audience, polyfills: before };
    graph.run(
      actions.filter((action) => !isOnDemand(action)),
      path,
      before | adds,
    );
    graph.run(actions.filter(isOnDemand), path, ordered | adds);
  }

  // Markup and styles are not run once and for all: a polyfill mends them whenever it comes.
  const all = union([
    ordered,
    surroundings.forMarkup,
    installedBy(outsideScripts),
    ...slots.map((slot) => slot.adds),
  ]);
  graph.run(outsideScripts, { audience: 0n, polyfills: all }, all);
  return loadPaths.coversBy(all, (use) => {
    const slot = use.feature.startsWith('html.') ? undefined : slotAt(slots, use.start);
    return [{ audience: 0n, polyfills: slot ? slot.before | slot.adds : all }];
  });
}

/** Sets what has run before each script, and returns what has run after the last that keeps its turn. */
function putInOrder(slots: readonly Slot[], initial: bigint): bigint {
  const whileParsing = slots.filter(({ script }) => script.timing !== 'deferred');
  const afterParsing = slots.filter(({ script }) => script.timing === 'deferred');
  let soFar = initial;
  for (const slot of [...whileParsing, ...afterParsing]) {
    slot.before = soFar;
    // An async script may run as soon as it is met, or last of all, so no other can count on it.
    if (slot.script.timing !== 'async') soFar |= slot.adds;
  }
  return soFar;
}

function isOnDemand({ load }: Action): boolean {
  return load?.link.kind === 'dynamic-import';
}

function installedBy(actions: readonly Action[]): bigint {
  return union(actions.map((action) => action.polyfills));
}

function slotAt(slots: readonly Slot[], offset: number): Slot | undefined {
  let low = 0;
  let high = slots.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (slots[middle]!.script.start <= offset) low = middle + 1;
    else high = middle;
  }
  const slot = slots[low - 1];
  return slot && offset < slot.script.end ? slot : undefined;
}
