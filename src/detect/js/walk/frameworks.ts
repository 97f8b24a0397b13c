// What React and Vue do with the values that they are given, where the walk needs to know it.
import type * as t from '@babel/types';
import type { Binding, Call, Located, Place, Reference, Source, Write } from './facts.js';
import { dottedName, isFunction, isMember, memberName, nameOf, typeParametersOf } from './nodes.js';

const FRAMEWORK = /^(?:p?react|vue)\b|^@(?:vueuse|angular)\/core$/;

/** The name of the framework's function that a call runs, as `useState` for `React.useState()`. */
export function frameworkFunctionOf({ node, place }: Located<Call>): string | undefined {
  const { callee } = node;
  const root = isMember(callee) ? callee.object : callee;
  if (root.type !== 'Identifier') return undefined;
  const source = place.scope.lookUp(root.name)?.writes[0]?.source;
  if (source?.kind !== 'import' || !FRAMEWORK.test(source.specifier)) return undefined;
  return isMember(callee) ? memberName(callee) : root.name;
}

/** Whether a call gives back the function that is its first argument, as far as its callers can tell. */
export function keepsFunction({ callee, arguments: [first] }: Call): boolean {
  return (
    first !== undefined &&
    isFunction(first) &&
    /(?:^|\.)(?:useCallback|once|memoize)$/.test(dottedName(callee, 2) ?? '')
  );
}

/** The object literal that a call makes reactive, and so gives back in effect. */
export function reactiveLiteralOf(node: t.Node): t.ObjectExpression | undefined {
  const first = node.type === 'CallExpression' ? node.arguments[0] : undefined;
  if (first?.type !== 'ObjectExpression') return undefined;
  return /^(?:reactive|shallowReactive|\$state)$/.test(dottedName((node as Call).callee, 1) ?? '')
    ? first
    : undefined;
}

/** A declaration such as `const [open, setOpen] = useState(false)`. */
export interface Pair {
  pattern: t.ArrayPattern;
  call: Located<Call>;
}

/** Makes React's state a variable like any other: it starts with its first value, and each call of its setter assigns to it. */
export function assignState({ pattern, call }: Pair): void {
  if (frameworkFunctionOf(call) !== 'useState') return;
  const { node, place } = call;
  const [state, setter] = pattern.elements.map((name) =>
    name?.type === 'Identifier' ? place.scope.lookUp(name.name) : undefined,
  );
  if (state?.writes.length !== 1) return;
  state.writes[0]!.source = firstValueOf(node.arguments[0], place);
  for (const reference of setter?.references ?? []) state.writes.push(writeBy(reference));
  annotate(state, call);
}

function firstValueOf(node: t.Node | undefined, place: Place): Source {
  if (!node) return { kind: 'undefined' };
  if (!isFunction(node)) return { kind: 'expression', node, place };
  const { start, end } = node;
  return {
    kind: 'expression',
    node: { type: 'CallExpression', callee: node, arguments: [], start, end },
    place,
  };
}

function writeBy({ node: reference, place, role }: Reference): Write {
  const node = role.kind === 'called' ? role.call.node.arguments[0] : undefined;
  const source: Source =
    node && !isFunction(node) ? { kind: 'expression', node, place } : { kind: 'unknown' };
  return { source, place, end: reference.end!, isDeferred: true };
}

function annotate(state: Binding, { node, place }: Located<Call>): void {
  const [type] = typeParametersOf(node);
  if (type) state.annotation = { node: type, place };
}

const SECTION = /^(?:methods|computed|watch)$/;

/** The objects in a Vue component's options whose functions have the component as `this`. Undefined for any other object. */
export function sectionsOf({ properties }: t.ObjectExpression): Map<string, t.ObjectExpression> | undefined {
  let sections: Map<string, t.ObjectExpression> | undefined;
  for (const property of properties) {
    if (property.type !== 'ObjectProperty' || property.value.type !== 'ObjectExpression') continue;
    const name = nameOf(property.key, property.computed) ?? '';
    if (SECTION.test(name)) (sections ??= new Map()).set(name, property.value);
  }
  return sections;
}
