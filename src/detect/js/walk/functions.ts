import type * as t from '@babel/types';
import type { FunctionInfo, NodeContext, Owner, Role, Source } from './facts.js';
import { sectionsOf } from './frameworks.js';
import {
  isClass,
  isFunction,
  isMember,
  memberName,
  nameOf,
  parametersOf,
  typeParametersOf,
  unwrap,
  withoutModifiers,
} from './nodes.js';
import { after } from './paths.js';
import { bind } from './patterns.js';
import { Scope } from './scope.js';
import { COPIED, DEREFERENCED, ESCAPES, inBlock, USED, type Handlers, type Walker } from './walker.js';

/** Queues statements, each in the place that those before it leave. Returns the place after the last. */
export function visitStatements(
  body: readonly t.Node[],
  start: NodeContext,
  walker: Walker,
): NodeContext | undefined {
  let context = start;
  let isReachable = true;
  for (const statement of body) {
    // A function declaration is hoisted past the tests before it.
    walker.visit(statement, statement.type === 'FunctionDeclaration' ? start : context);
    const next = after(statement, context, walker.tryBlockOf);
    if (next) context = next;
    else isReachable = false;
  }
  return isReachable ? context : undefined;
}

export function declareTypeParameters(node: t.Node, context: NodeContext): void {
  for (const parameter of typeParametersOf(node)) {
    if (parameter.type === 'TSTypeParameter')
      context.scope.declareType(parameter.name, { node: parameter, context });
  }
}

function enter(
  outer: NodeContext,
  node: t.Function | undefined,
  role: Role,
  owner: Owner | undefined,
): NodeContext {
  const scope = new Scope(outer.scope, 'function');
  const fn: FunctionInfo = { node, outer, role, owner, returns: [], scope };
  return { scope, fn, path: undefined, narrowing: outer.narrowing, tryBlock: undefined, loopStart: 0 };
}

function visitFunction(
  node: t.Function,
  outer: NodeContext,
  role: Role,
  walker: Walker,
  owner?: Owner,
): FunctionInfo {
  const isArrow = node.type === 'ArrowFunctionExpression';
  const context = enter(outer, node, role, isArrow ? outer.fn.owner : (owner ?? ownerOf(node, outer, role)));
  const { fn, scope } = context;
  walker.facts.functions.set(node, fn);
  declareTypeParameters(node, context);

  parametersOf<t.Node>(node).forEach((parameter, position) => {
    const source: Source = { kind: 'parameter', fn, position };
    const pattern = withoutModifiers(parameter);
    bind(pattern, source, { walker, context, scope, end: parameter.end! });
  });

  if (node.body.type === 'BlockStatement') {
    fn.end = visitStatements(node.body.body, context, walker);
  } else {
    fn.returns.push({ node: node.body, context });
    walker.visit(node.body, context, ESCAPES);
  }
  return fn;
}

/** `this` in `a.b = function () {}` is `a`, and in any other plain function what `new` would make of it. */
function ownerOf(node: t.Function, context: NodeContext, role: Role): Owner {
  const target = role.kind === 'stored' ? unwrap(role.target.node) : undefined;
  if (target && isMember(target) && !/^[A-Z]|^exports$/.test(memberName(target) ?? '')) {
    return { node: target.object, context, side: 'static' };
  }
  return { node, context, side: 'instance' };
}

function visitClass(
  node: t.Class,
  outer: NodeContext,
  walker: Walker,
  variable: t.Node | null | undefined,
): void {
  const context = inBlock(outer);
  const className = variable?.type === 'Identifier' ? variable.name : undefined;
  walker.facts.classes.set(node, context);
  declareTypeParameters(node, context);
  if (node.type === 'ClassExpression' && node.id) declareAs(node, node.id, context, context.scope);
  walker.visit(node.superClass, outer, DEREFERENCED);
  walker.visitAll(node.decorators, outer);

  for (const member of node.body.body) {
    if (member.type === 'TSIndexSignature' || member.type === 'TSDeclareMethod') continue;
    const isStatic = member.type === 'StaticBlock' || member.static;
    const owner: Owner = { node, context: outer, side: isStatic ? 'static' : 'instance', name: className };
    if (member.type === 'StaticBlock') {
      visitStatements(member.body, enter(context, undefined, USED, owner), walker);
      continue;
    }
    const computed = 'computed' in member && member.computed;
    const name = nameOf(member.key, computed);
    if (computed) walker.visit(member.key, context);
    walker.visitAll(member.decorators, context);
    if (member.type === 'ClassMethod' || member.type === 'ClassPrivateMethod') {
      const fn = visitFunction(member, context, USED, walker, owner);
      if (name) fn.method = { name, isPrivate: member.accessibility === 'private' || /^[#_]/.test(name) };
      walker.defineName(name, true);
    } else {
      const inner = enter(context, undefined, USED, owner);
      walker.facts.functions.set(member, inner.fn);
      walker.defineName(name, Boolean(member.value && isFunction(member.value)));
      if (member.value && isFunction(member.value)) walker.docs.pass(member, member.value);
      walker.visit(member.value, inner, { kind: 'stored', target: { node: member, context: inner } });
    }
  }
}

function declareAs(node: t.Node, id: t.Identifier, context: NodeContext, scope: Scope): void {
  scope.declare(id.name, { source: { kind: 'expression', node, context }, context, end: 0 });
  if (isClass(node)) scope.declareType(id.name, { node, context });
}

export const FUNCTION_HANDLERS: Handlers = {
  FunctionDeclaration(node, context, role, walker) {
    if (node.declare) return;
    const fn = visitFunction(node, context, role, walker);
    if (!node.id) return;
    // In sloppy code a function in a block is also seen outside it.
    const scope = walker.isSloppy ? context.scope.hoistsTo : context.scope;
    declareAs(node, node.id, context, scope);
    fn.binding = scope.lookUp(node.id.name);
  },
  FunctionExpression(node, outer, role, walker) {
    const context = node.id ? inBlock(outer) : outer;
    if (node.id) declareAs(node, node.id, context, context.scope);
    visitFunction(node, context, role, walker);
  },
  ArrowFunctionExpression: (node, context, role, walker) => void visitFunction(node, context, role, walker),
  ClassDeclaration(node, context, _role, walker) {
    if (node.declare) return;
    if (node.id) declareAs(node, node.id, context, context.scope);
    visitClass(node, context, walker, node.id);
  },
  ClassExpression: (node, context, role, walker) =>
    visitClass(node, context, walker, role.kind === 'stored' ? role.target.node : undefined),
  ObjectExpression(node, context, _role, walker) {
    const owner: Owner = walker.owners.get(node) ?? { node, context, side: 'static' };
    sectionsOf(node)?.forEach((section) => walker.owners.set(section, owner));
    for (const property of node.properties) {
      if (property.type === 'SpreadElement') {
        walker.visit(property.argument, context, COPIED);
        continue;
      }
      const name = nameOf(property.key, property.computed);
      const value = property.type === 'ObjectMethod' ? property : property.value;
      if (property.computed) walker.visit(property.key, context);
      walker.defineName(
        name,
        value.type === 'ObjectMethod' || isFunction(value) || value.type === 'Identifier',
      );
      if (value.type === 'ObjectMethod' || isFunction(value)) {
        walker.docs.pass(property, value);
        const inner = value.type === 'FunctionExpression' && value.id ? inBlock(context) : context;
        if (value.type === 'FunctionExpression' && value.id) declareAs(value, value.id, inner, inner.scope);
        const fn = visitFunction(value, inner, ESCAPES, walker, owner);
        if (name) fn.method = { name, isPrivate: name.startsWith('_') };
      } else {
        walker.visit(value, context, { kind: 'stored', target: { node: property, context } });
      }
    }
  },
};
