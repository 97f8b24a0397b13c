// A framework may keep some exports of a route on the server, and with them what only they import.
import { append } from '../../../model/objects.js';
import type { Import } from '../summary.js';
import type { Binding, Reference } from '../walk/facts.js';
import { exportsOf } from './call-paths.js';
import type { Inference } from './inference.js';

/** A module with more exports is no route. */
const MAX_ROUTE_EXPORTS = 30;

/** Records, for each module that a script imports, the exports through which alone it is used. */
export function noteUsersOf(imports: readonly Import[], { script, scan }: Inference): void {
  const bindings = [...script.facts.top.scope.bindings];
  const initializerOf = initializerFinder(bindings);
  const byImport = new Map<string, Binding[]>();
  for (const binding of bindings) {
    const source = binding.writes[0]?.source;
    if (source?.kind === 'import' && !binding.exported)
      append(byImport, `${source.specifier} ${source.name}`, binding);
  }
  const users = new Map<string, (string[] | undefined)[]>();
  for (const [specifier, name, , paths = []] of imports) {
    const references = byImport.get(`${specifier} ${name}`)?.flatMap((binding) => binding.references);
    append(users, specifier, exportsOf(paths) ?? joined(references?.map(initializerOf)));
  }
  for (const [specifier, each] of users) {
    const exports = joined(each);
    if (exports) scan.importedFor(specifier, exports);
  }
}

/** Finds the export whose value holds a reference, as `export const loader = withUser(load)` holds two. */
function initializerFinder(bindings: readonly Binding[]): (reference: Reference) => string[] | undefined {
  const values = bindings.flatMap(({ exported, references, writes: [write] }) =>
    exported && references.length === 0 && write?.source.kind === 'expression'
      ? { exported, value: write.source.node }
      : [],
  );
  if (values.length > MAX_ROUTE_EXPORTS) return () => undefined;
  return ({ node }) =>
    values.find(({ value }) => value.start! <= node.start! && node.end! <= value.end!)?.exported;
}

function joined(lists: readonly (string[] | undefined)[] | undefined): string[] | undefined {
  return lists?.every(Boolean) ? [...new Set(lists.flat() as string[])] : undefined;
}
