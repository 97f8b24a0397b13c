import type { AnalysedFile } from '../model/analysis.js';
import { union } from './bit-sets.js';
import type { Action, LoadGraph } from './load-graph.js';
import { isPage, isWorkerLink } from './pages.js';

/** For each module, the polyfills that its entry installs only after the module's top level has run. */
export function findLatePolyfills(
  files: readonly AnalysedFile[],
  graph: LoadGraph,
): Map<AnalysedFile, bigint> {
  const installers = files.filter((file) => graph.installedBy(file) !== 0n);
  const imported = new Set(installers.flatMap((file) => graph.actionsOf(file).map(importedBy)));
  const entries = installers.filter((file) => !imported.has(file));
  // A page's scripts are entries of their own.
  const installs = entries.map((entry) =>
    isPage(entry.document)
      ? union(
          graph
            .actionsOf(entry)
            .map((action) => (action.load && !importedBy(action) ? 0n : action.polyfills)),
        )
      : graph.installedBy(entry),
  );
  // What a second entry installs too may have run before.
  let [seen, shared] = [0n, 0n];
  for (const polyfills of installs) [seen, shared] = [seen | polyfills, shared | (seen & polyfills)];

  const late = new Map<AnalysedFile, bigint>();
  for (const entry of entries.filter(({ document }) => !isPage(document))) {
    let pending = graph.installedBy(entry) & ~shared;
    const started = new Set([entry]);
    const stack = [{ file: entry, actions: graph.actionsOf(entry).values() }];
    while (stack.length > 0 && pending !== 0n) {
      const { file, actions } = stack.at(-1)!;
      const action = actions.next().value;
      const next = action && importedBy(action);
      if (!action) {
        late.set(file, (late.get(file) ?? 0n) | pending);
        stack.pop();
      } else if (!next) pending &= ~action.polyfills;
      else if (!started.has(next)) {
        started.add(next);
        stack.push({ file: next, actions: graph.actionsOf(next).values() });
      }
    }
  }
  return late;
}

/** The module that an action runs there and then. */
function importedBy({ load }: Action): AnalysedFile | undefined {
  return load?.link.kind === 'import' && !load.link.isConditional && !isWorkerLink(load.link)
    ? load.file
    : undefined;
}
