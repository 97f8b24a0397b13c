// A framework may keep some exports of a route on the server, and with them what only they import.
import { append } from '../../../model/objects.js';
import type { Import } from '../summary.js';
import type { Binding, Reference } from '../walk/facts.js';
import { exportsOf, type CallPaths } from './call-paths.js';
import type { Inference } from './inference.js';

/** A module with more variables is no route. */
const MAX_VARIABLES = 60;

/** The names of exports; undefined if anything else may lead there. */
type Users = string[] | undefined;

/** Records, for each module that a script imports, the exports through which alone it is used. */
export function noteUsersOf(imports: readonly Import[], { script, scan, callPaths }: Inference): void {
  const bindings = [...script.facts.top.scope.bindings];
  const usersOf = usersFinder(bindings, callPaths);
  const byImport = new Map<string, Binding[]>();
  for (const binding of bindings) {
    const source = binding.writes[0]?.source;
    if (source?.kind === 'import' && !binding.exported)
      append(byImport, `${source.specifier} ${source.name}`, binding);
  }
  const users = new Map<string, Users[]>();
  for (const [specifier, name, , paths = []] of imports) {
    const references = byImport.get(`${specifier} ${name}`)?.flatMap((binding) => binding.references);
    append(users, specifier, exportsOf(paths) ?? joined(references?.map(usersOf)));
  }
  for (const [specifier, each] of users) {
    const exports = joined(each);
    if (exports) scan.importedFor(specifier, exports);
  }
}

/**
 * Finds the exports that lead to a reference. One in a variable's value goes with that variable, as frameworks drop
 * `const db = connect()` along with its last user.
 */
function usersFinder(bindings: readonly Binding[], callPaths: CallPaths): (reference: Reference) => Users {
  const values = bindings.flatMap((variable) => {
    const source = variable.writes[0]?.source;
    return source?.kind === 'expression' ? { variable, value: source.node } : [];
  });
  const known = new Map<Binding, Users>();
  const usersOf = (reference: Reference): Users => {
    const callers = exportsOf(callPaths.through([reference], 'thrown'));
    if (callers) return callers;
    const { start, end } = reference.node;
    const holder = values.find(({ value }) => value.start! <= start! && end! <= value.end!)?.variable;
    if (!holder) return undefined;
    if (known.has(holder)) return known.get(holder);
    // What a variable's own value finds.
    known.set(holder, undefined);
    const { exported = [], references } = holder;
    const users =
      exported.length + references.length > 0 ? joined([exported, ...references.map(usersOf)]) : undefined;
    known.set(holder, users);
    return users;
  };
  return values.length > MAX_VARIABLES ? () => undefined : usersOf;
}

function joined(lists: readonly Users[] | undefined): Users {
  return lists?.every(Boolean) ? [...new Set(lists.flat() as string[])] : undefined;
}
