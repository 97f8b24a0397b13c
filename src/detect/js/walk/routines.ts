import type * as t from '@babel/types';
import type { Owner, Place, Role, Routine, Source } from './facts.js';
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
} from './nodes.js';
import { after } from './paths.js';
import { bind } from './patterns.js';
import { Scope } from './scope.js';
import { COPIED, DEREFERENCED, HANDED_ON, inBlock, USED, type Handlers, type Walker } from './walker.js';

/** Queues statements, each in the place that those before it leave. Returns the place after the last. */
export function visitStatements(body: readonly t.Node[], start: Place, walker: Walker): Place | undefined {
  let place = start;
  let isReachable = true;
  for (const statement of body) {
    // A function declaration is hoisted past the tests before it.
    walker.visit(statement, statement.type === 'FunctionDeclaration' ? start : place);
    const next = after(statement, place, walker.attemptOf);
    if (next) place = next;
    else isReachable = false;
  }
  return isReachable ? place : undefined;
}

export function declareTypeParameters(node: t.Node, place: Place): void {
  for (const parameter of typeParametersOf(node)) {
    if (parameter.type === 'TSTypeParameter')
      place.scope.declareType(parameter.name, { node: parameter, place });
  }
}

function enter(outer: Place, node: t.Function | undefined, role: Role, owner: Owner | undefined): Place {
  const scope = new Scope(outer.scope, 'function');
  const routine: Routine = { node, outer, role, owner, returns: [], scope };
  return { scope, routine, path: undefined, narrowing: outer.narrowing, attempt: undefined, loopStart: 0 };
}

function visitFunction(node: t.Function, outer: Place, role: Role, walker: Walker, owner?: Owner): Routine {
  const isArrow = node.type === 'ArrowFunctionExpression';
  const place = enter(
    outer,
    node,
    role,
    isArrow ? outer.routine.owner : (owner ?? ownerOf(node, outer, role)),
  );
  const { routine, scope } = place;
  walker.facts.routines.set(node, routine);
  declareTypeParameters(node, place);

  parametersOf<t.Node>(node).forEach((parameter, position) => {
    const source: Source = { kind: 'parameter', routine, position };
    const pattern = parameter.type === 'TSParameterProperty' ? parameter.parameter : parameter;
    bind(pattern, source, { walker, place, scope, end: parameter.end! });
  });

  if (node.body.type === 'BlockStatement') {
    routine.end = visitStatements(node.body.body, place, walker);
  } else {
    routine.returns.push({ node: node.body, place });
    walker.visit(node.body, place, HANDED_ON);
  }
  return routine;
}

/** `this` in `a.b = function () {}` is `a`, and in any other plain function what `new` would make of it. */
function ownerOf(node: t.Function, place: Place, role: Role): Owner {
  const target = role.kind === 'stored' ? unwrap(role.target.node) : undefined;
  if (target && isMember(target) && !/^[A-Z]|^exports$/.test(memberName(target) ?? '')) {
    return { node: target.object, place, side: 'static' };
  }
  return { node, place, side: 'instance' };
}

function visitClass(node: t.Class, outer: Place, walker: Walker, variable: t.Node | null | undefined): void {
  const place = inBlock(outer);
  const className = variable?.type === 'Identifier' ? variable.name : undefined;
  walker.facts.classes.set(node, place);
  declareTypeParameters(node, place);
  if (node.type === 'ClassExpression' && node.id) declareAs(node, node.id, place, place.scope);
  walker.visit(node.superClass, outer, DEREFERENCED);
  walker.visitAll(node.decorators, outer);

  for (const member of node.body.body) {
    if (member.type === 'TSIndexSignature' || member.type === 'TSDeclareMethod') continue;
    const isStatic = member.type === 'StaticBlock' || member.static;
    const owner: Owner = { node, place: outer, side: isStatic ? 'static' : 'instance', name: className };
    if (member.type === 'StaticBlock') {
      visitStatements(member.body, enter(place, undefined, USED, owner), walker);
      continue;
    }
    const computed = 'computed' in member && member.computed;
    const name = nameOf(member.key, computed);
    if (computed) walker.visit(member.key, place);
    walker.visitAll(member.decorators, place);
    if (member.type === 'ClassMethod' || member.type === 'ClassPrivateMethod') {
      const routine = visitFunction(member, place, USED, walker, owner);
      if (name)
        routine.method = { name, isPrivate: member.accessibility === 'private' || /^[#_]/.test(name) };
      walker.defineName(name, true);
    } else {
      const inner = enter(place, undefined, USED, owner);
      walker.facts.routines.set(member, inner.routine);
      walker.defineName(name, Boolean(member.value && isFunction(member.value)));
      if (member.value && isFunction(member.value)) walker.docs.pass(member, member.value);
      walker.visit(member.value, inner, { kind: 'stored', target: { node: member, place: inner } });
    }
  }
}

function declareAs(node: t.Node, id: t.Identifier, place: Place, scope: Scope): void {
  scope.declare(id.name, { source: { kind: 'expression', node, place }, place, end: 0 });
  if (isClass(node)) scope.declareType(id.name, { node, place });
}

export const ROUTINE_HANDLERS: Handlers = {
  FunctionDeclaration(node, place, role, walker) {
    if (node.declare) return;
    const routine = visitFunction(node, place, role, walker);
    if (!node.id) return;
    // In sloppy code a function in a block is also seen outside it.
    const scope = walker.isSloppy ? place.scope.hoistsTo : place.scope;
    declareAs(node, node.id, place, scope);
    routine.binding = scope.lookUp(node.id.name);
  },
  FunctionExpression(node, outer, role, walker) {
    const place = node.id ? inBlock(outer) : outer;
    if (node.id) declareAs(node, node.id, place, place.scope);
    visitFunction(node, place, role, walker);
  },
  ArrowFunctionExpression: (node, place, role, walker) => void visitFunction(node, place, role, walker),
  ClassDeclaration(node, place, _role, walker) {
    if (node.declare) return;
    if (node.id) declareAs(node, node.id, place, place.scope);
    visitClass(node, place, walker, node.id);
  },
  ClassExpression: (node, place, role, walker) =>
    visitClass(node, place, walker, role.kind === 'stored' ? role.target.node : undefined),
  ObjectExpression(node, place, _role, walker) {
    const owner: Owner = walker.owners.get(node) ?? { node, place, side: 'static' };
    sectionsOf(node)?.forEach((section) => walker.owners.set(section, owner));
    for (const property of node.properties) {
      if (property.type === 'SpreadElement') {
        walker.visit(property.argument, place, COPIED);
        continue;
      }
      const name = nameOf(property.key, property.computed);
      const value = property.type === 'ObjectMethod' ? property : property.value;
      if (property.computed) walker.visit(property.key, place);
      walker.defineName(
        name,
        value.type === 'ObjectMethod' || isFunction(value) || value.type === 'Identifier',
      );
      if (value.type === 'ObjectMethod' || isFunction(value)) {
        walker.docs.pass(property, value);
        const inner = value.type === 'FunctionExpression' && value.id ? inBlock(place) : place;
        if (value.type === 'FunctionExpression' && value.id) declareAs(value, value.id, inner, inner.scope);
        const routine = visitFunction(value, inner, HANDED_ON, walker, owner);
        if (name) routine.method = { name, isPrivate: name.startsWith('_') };
      } else {
        walker.visit(value, place, { kind: 'stored', target: { node: property, place } });
      }
    }
  },
};
