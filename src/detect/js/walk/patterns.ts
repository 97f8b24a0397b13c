import type * as t from '@babel/types';
import type { NodeContext, Role, Source } from './facts.js';
import { annotationOf, isMember, memberName, nameOf, unwrap } from './nodes.js';
import type { Scope } from './scope.js';
import { DEREFERENCED, type Walker } from './walker.js';

/** A pattern's surroundings. Without `scope` it assigns to variables that exist. */
export interface Binder {
  walker: Walker;
  context: NodeContext;
  scope?: Scope;
  end: number;
  exported?: boolean;
}

/** Records that a variable, a member or a destructuring pattern gets its value from a source. */
export function bind(wrapped: t.Node, source: Source, binder: Binder): void {
  const { walker, context, end } = binder;
  const node = unwrap(wrapped);
  const type = annotationOf(node);
  if (node.type === 'Identifier') return bindName(node, source, binder);
  const of: Source = type ? { kind: 'cast', of: source, type: { node: type, context } } : source;
  if (isMember(node)) {
    const value = source.kind === 'expression' ? source : undefined;
    const name = memberName(node);
    walker.facts.memberWrites.push({ target: node, name, source, context, start: node.start!, end });
    walker.defineName(name, /Function/.test(value?.node.type ?? ''));
    walker.visit(node, context, { kind: 'written', value });
  } else if (node.type === 'AssignmentPattern') {
    walker.visit(node.right, context, { kind: 'stored', target: { node: node.left, context } });
    bind(node.left, { kind: 'default', of, fallback: { node: node.right, context } }, binder);
  } else if (node.type === 'RestElement') {
    bind(node.argument, type ? of : { kind: 'rest', of }, binder);
  } else if (node.type === 'ArrayPattern') {
    if (source.kind === 'expression') walker.facts.iterations.push({ ...source, isAsync: false });
    if (source.kind === 'expression' && source.node.type === 'CallExpression' && binder.scope)
      walker.pairs.push({ pattern: node, call: { node: source.node, context: source.context } });
    node.elements.forEach((element, position) => {
      if (element)
        bind(element, element.type === 'RestElement' ? of : { kind: 'item', of, position }, binder);
    });
  } else if (node.type === 'ObjectPattern') {
    for (const property of node.properties) bindProperty(property, of, binder);
  }
}

function bindName(
  node: t.Identifier,
  source: Source,
  { walker, context, scope, end, exported }: Binder,
): void {
  if (!scope) {
    walker.facts.assignments.push({ name: node.name, source, context, end });
    walker.visit(node, context, {
      kind: 'written',
      value: source.kind === 'expression' ? source : undefined,
    });
    return;
  }
  const binding = scope.declare(node.name, { source, context, end });
  const type = annotationOf(node);
  if (type) binding.annotation = { node: type, context };
  if (exported) walker.facts.exports.set(node.name, node.name);
}

function bindProperty(property: t.ObjectProperty | t.RestElement, from: Source, binder: Binder): void {
  if (property.type === 'RestElement') return bind(property.argument, { kind: 'unknown' }, binder);
  const { walker, context } = binder;
  const { key, value, computed } = property;
  const name = nameOf(key, computed);
  if (name === undefined) {
    walker.visit(key, context);
    return bind(value, { kind: 'unknown' }, binder);
  }
  let role: Role = { kind: 'stored', target: { node: value, context } };
  if (value.type === 'AssignmentPattern') role = { kind: 'optional' };
  else if (value.type.endsWith('Pattern')) role = DEREFERENCED;
  walker.facts.destructurings.push({ node: key, context, role, from, name });
  bind(value, { kind: 'member', of: from, name }, binder);
}
