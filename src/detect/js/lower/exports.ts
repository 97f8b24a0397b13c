import type { Import } from '../summary.js';
import { catches, type CallPath, type CallPaths } from '../uses/call-paths.js';
import type { Place, Source } from '../walk/facts.js';
import { dottedName } from '../walk/nodes.js';
import { typeRef } from './annotations.js';
import { definedInDocs } from './jsdoc.js';
import type { Lowering } from './lowering.js';
import { anyReachRef } from './reach.js';
import { MODULE_EXPORTS, TYPE_PREFIX, UNKNOWN_REF, type Ref } from './terms.js';
import { bindingRef, sourceRef } from './variables.js';

/** What a script gives to those that import it, as an ES module or through CommonJS. */
export function lowerExports(lowering: Lowering): [name: string, value: Ref][] {
  const { facts, docs } = lowering.script;
  const exports = new Map<string, Ref>();
  for (const name of docs.definitions.keys()) exports.set(TYPE_PREFIX + name, definedInDocs(name, lowering)!);
  for (const [name, local] of facts.exports) {
    const [value, type] =
      typeof local === 'string' ? declared(local, facts.top, lowering) : forwarded(local, lowering);
    if (value !== undefined) exports.set(name, value);
    if (type !== undefined) exports.set(TYPE_PREFIX + name, type);
  }
  for (const { target, source, place } of facts.memberWrites) {
    const [, root, name = MODULE_EXPORTS] =
      /^(module(?=\.exports)|exports)(?:\.exports)?(?:\.([\w$]+))?$/.exec(dottedName(target, 3) ?? '') ?? [];
    if (root && !place.scope.lookUp(root)) exports.set(name, sourceRef(source, lowering));
  }
  return [...exports];
}

function declared(name: string, top: Place, lowering: Lowering): (Ref | undefined)[] {
  const binding = top.scope.lookUp(name);
  return [
    binding && bindingRef(binding, lowering),
    top.scope.lookUpType(name) && typeRef(name, top, lowering),
  ];
}

function forwarded(source: Source, lowering: Lowering): (Ref | undefined)[] {
  const isNamed = source.kind === 'import' && source.name !== '*';
  return [
    sourceRef(source, lowering),
    isNamed ? lowering.add(['import', source.specifier, TYPE_PREFIX + source.name]) : undefined,
  ];
}

/** With more references than this, an import counts as used everywhere. */
const MAX_REFERENCES = 6;

/** Where a script can run each thing that it imports. */
export function lowerImports(lowering: Lowering, callPaths: CallPaths): Import[] {
  const { top, exports, reexports } = lowering.script.facts;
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
      isFollowed ? anyReachRef(references, lowering) : UNKNOWN_REF,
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
