import type { Import } from '../summary.js';
import { catches, type CallPath, type CallPaths } from '../uses/call-paths.js';
import type { NodeContext, Source } from '../walk/facts.js';
import { dottedName } from '../walk/nodes.js';
import { typeRef } from './annotations.js';
import { anyReachabilityRef } from './reachability.js';
import type { TermTable } from './table.js';
import { MODULE_EXPORTS, TYPE_PREFIX, UNKNOWN_REF, type Ref } from './term.js';
import { bindingRef, sourceRef } from './variables.js';

/** What a script gives to those that import it, as an ES module or through CommonJS. */
export function exportTerms(table: TermTable): [name: string, value: Ref][] {
  const { facts, docs } = table.script;
  const exports = new Map<string, Ref>();
  for (const name of docs.definitions.keys()) exports.set(TYPE_PREFIX + name, table.typedef(name)!);
  for (const [name, local] of facts.exports) {
    const [value, type] =
      typeof local === 'string' ? declared(local, facts.top, table) : forwarded(local, table);
    if (value !== undefined) exports.set(name, value);
    if (type !== undefined) exports.set(TYPE_PREFIX + name, type);
  }
  for (const { target, source, context } of facts.memberWrites) {
    if (target.object.type === 'ThisExpression') continue;
    const [, root, name = MODULE_EXPORTS] =
      /^(module(?=\.exports)|exports)(?:\.exports)?(?:\.([\w$]+))?$/.exec(dottedName(target, 3) ?? '') ?? [];
    if (root && !context.scope.lookUp(root)) exports.set(name, sourceRef(source, table));
  }
  return [...exports];
}

function declared(name: string, top: NodeContext, table: TermTable): (Ref | undefined)[] {
  const binding = top.scope.lookUp(name);
  return [binding && bindingRef(binding, table), top.scope.lookUpType(name) && typeRef(name, top, table)];
}

function forwarded(source: Source, table: TermTable): (Ref | undefined)[] {
  const isNamed = source.kind === 'import' && source.name !== '*';
  return [
    sourceRef(source, table),
    isNamed ? table.add(['import', source.specifier, TYPE_PREFIX + source.name]) : undefined,
  ];
}

/** With more references than this, an import counts as used everywhere. */
const MAX_REFERENCES = 6;

/** Where a script can run each thing that it imports. */
export function importTerms(table: TermTable, callPaths: CallPaths): Import[] {
  const { top, exports, reexports } = table.script.facts;
  const passedOn = (exported: string): CallPath => ({ exception: 'uncaught', exported });
  const imports: Import[] = reexports.map((specifier) => [specifier, '*', UNKNOWN_REF, [passedOn('*')]]);
  for (const [name, source] of exports) {
    if (typeof source !== 'string' && source.kind === 'import')
      imports.push([source.specifier, source.name, UNKNOWN_REF, [passedOn(name)]]);
  }
  for (const { writes, references, exported } of top.scope.bindings) {
    const source = writes[0]?.source;
    if (source?.kind !== 'import' || (references.length === 0 && !exported)) continue;
    const isFollowed = !exported && references.length <= MAX_REFERENCES;
    imports.push([
      source.specifier,
      source.name,
      isFollowed ? anyReachabilityRef(references, table) : UNKNOWN_REF,
      [
        ...(references.length > 0 ? callPaths.through(references, 'thrown') : []),
        ...(exported ?? []).map(passedOn),
      ],
      (['thrown', 'rejected'] as const).filter(
        (exception) => !exported && references.every((reference) => catches(reference, exception)),
      ),
    ]);
  }
  return imports;
}
