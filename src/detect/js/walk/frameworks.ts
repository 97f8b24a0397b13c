// What React and Vue do with the values that they are given, where the walk needs to know it.
import type * as t from '@babel/types';
import type { Binding, Call, Located, NodeContext, Reference, Source, Write } from './facts.js';
import { dottedName, isFunction, isMember, memberName, nameOf, typeParametersOf } from './nodes.js';

const FRAMEWORK = /^(?:p?react|vue)\b|^@(?:vueuse|angular)\/core$/;

/** The module that a callee is imported from, and its name there. What the importer calls it says nothing. */
export function importOf({
  node: { callee },
  context,
}: Located<Call>): { specifier: string; name: string | undefined } | undefined {
  const root = isMember(callee) ? callee.object : callee;
  const source = root.type === 'Identifier' ? context.scope.lookUp(root.name)?.writes[0]?.source : undefined;
  if (source?.kind !== 'import') return undefined;
  return { specifier: source.specifier, name: isMember(callee) ? memberName(callee) : source.name };
}

/** The name of the framework's function that a call runs, as `useState` for `React.useState()`. */
export function frameworkFunctionOf(call: Located<Call>): string | undefined {
  const imported = importOf(call);
  return imported && FRAMEWORK.test(imported.specifier) ? imported.name : undefined;
}

/** Whether a call gives back the function that is its first argument, as far as its callers can tell. */
export function keepsFunction(call: Located<Call>): boolean {
  const {
    callee,
    arguments: [first],
  } = call.node;
  if (!first || !(isFunction(first) || first.type === 'Identifier')) return false;
  if (/^(?:memo|forwardRef)$/.test(frameworkFunctionOf(call) ?? '')) return true;
  if (!isFunction(first)) return false;
  const imported = importOf(call);
  const name = isMember(callee)
    ? memberName(callee)
    : imported?.name === 'default'
      ? imported.specifier
      : imported?.name;
  return /(?:^|[./])(?:useCallback|once|memoize)$/.test(name ?? '');
}

/** The object literal that a call makes reactive, and so gives back in effect. */
export function reactiveLiteralOf({ node, context }: Located): t.ObjectExpression | undefined {
  if (node.type !== 'CallExpression' || node.arguments[0]?.type !== 'ObjectExpression') return undefined;
  const written = dottedName(node.callee, 1) ?? '';
  const name = context.scope.lookUp(written) ? frameworkFunctionOf({ node, context }) : written;
  return /^(?:reactive|shallowReactive|\$state)$/.test(name ?? '') ? node.arguments[0] : undefined;
}

/** A declaration such as `const [open, setOpen] = useState(false)`. */
export interface Pair {
  pattern: t.ArrayPattern;
  call: Located<Call>;
}

/** Makes React's state a variable like any other: it starts with its first value, and each call of its setter assigns to it. */
export function assignState({ pattern, call }: Pair): void {
  if (frameworkFunctionOf(call) !== 'useState') return;
  const { node, context } = call;
  const [state, setter] = pattern.elements.map((name) =>
    name?.type === 'Identifier' ? context.scope.lookUp(name.name) : undefined,
  );
  if (state?.writes.length !== 1) return;
  state.writes[0]!.source = firstValueOf(node.arguments[0], context);
  for (const reference of setter?.references ?? []) state.writes.push(writeBy(reference));
  annotate(state, call);
}

function firstValueOf(node: t.Node | undefined, context: NodeContext): Source {
  if (!node) return { kind: 'undefined' };
  if (!isFunction(node)) return { kind: 'expression', node, context };
  const { start, end } = node;
  return {
    kind: 'expression',
    node: { type: 'CallExpression', callee: node, arguments: [], start, end },
    context,
  };
}

function writeBy({ node: reference, context, role }: Reference): Write {
  const node = role.kind === 'called' ? role.call.node.arguments[0] : undefined;
  const source: Source =
    node && !isFunction(node) ? { kind: 'expression', node, context } : { kind: 'unknown' };
  return { source, context, end: reference.end!, isDeferred: true };
}

function annotate(state: Binding, { node, context }: Located<Call>): void {
  const [type] = typeParametersOf(node);
  if (type) state.annotation = { node: type, context };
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
