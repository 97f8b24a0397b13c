import type * as t from '@babel/types';
import { comparisonOf } from './comparisons.js';
import type { Call, MemberAccess, Place, Role, Source } from './facts.js';
import { keepsFunction } from './frameworks.js';
import { dottedName, isFunction, isMember, memberName, unwrap } from './nodes.js';
import { afterExpression, branch, extend, rightOf } from './paths.js';
import { bind } from './patterns.js';
import { COPIED, DEREFERENCED, IGNORED, TESTED, USED, type Handlers, type Walker } from './walker.js';

const OPTIONAL: Role = { kind: 'optional' };
const PROBED: Role = { kind: 'probed' };
const TYPEOF: Role = { kind: 'typeof' };
const INSPECTED: Role = { kind: 'inspected' };
const COMPARED: Role = { kind: 'compared' };
/** The role of a comparison that has another to stand in for it. */
const ALTERNATIVE: Role = { kind: 'tested' };
const AWAITED: Role = { kind: 'awaited' };

const MAX_CHAIN = 20;

function isTest({ kind }: Role): boolean {
  return kind === 'tested' || kind === 'probed' || kind === 'typeof' || kind === 'ignored';
}

function comparedMember(node: t.Node): MemberAccess | undefined {
  if (node.type !== 'BinaryExpression' || !node.operator.startsWith('==')) return undefined;
  return isMember(node.left) ? node.left : isMember(node.right) ? node.right : undefined;
}

/** `event.code === 'Space' || event.keyCode === 32` asks one thing in two ways. */
function comparesTwoMembers({ left, right }: t.LogicalExpression): boolean {
  const first = comparedMember(left);
  const second = first && comparedMember(right);
  if (!first || !second || memberName(first) === memberName(second)) return false;
  return dottedName(first.object) === dottedName(second.object);
}

/** The place of a link in an optional chain: it is reached only if the last `?.` before it found something. */
function inChain(link: t.Node, place: Place): Place {
  for (let node = link, left = MAX_CHAIN; left > 0; left--) {
    if (node.type === 'TSNonNullExpression') node = node.expression;
    if (node.type !== 'OptionalMemberExpression' && node.type !== 'OptionalCallExpression') break;
    const inner: t.Node = node.type === 'OptionalMemberExpression' ? node.object : node.callee;
    if (node.optional) return branch(place, inner, 'defined');
    node = inner;
  }
  return place;
}

function objectRole(member: string | undefined, role: Role): Role {
  if (role.kind !== 'called') return isTest(role) && role.kind !== 'ignored' ? INSPECTED : DEREFERENCED;
  // `f.call(…)` runs `f`.
  if (member === 'call' || member === 'apply') return role;
  if (member !== 'then' && member !== 'catch' && member !== 'finally') return DEREFERENCED;
  return {
    kind: 'chained',
    isCaught: member === 'catch' || (role.result.kind === 'chained' && role.result.isCaught),
  };
}

function visitMember(node: MemberAccess, outer: Place, role: Role, walker: Walker): void {
  const place = inChain(node, outer);
  const name = memberName(node);
  walker.facts.members.push({ node, place, role });
  walker.visit(node.object, outer, node.optional ? OPTIONAL : objectRole(name, role));
  if (node.computed) walker.visit(node.property, place);
}

function visitCall(node: Call, outer: Place, role: Role, walker: Walker): void {
  const place = inChain(node, outer);
  const call = { node, place };
  walker.facts.calls.push({ node, place, role });
  place.attempt?.calls.push(call);
  walker.visit(
    node.callee,
    outer,
    'optional' in node && node.optional ? OPTIONAL : { kind: 'called', call, result: role },
  );
  const roleOf = (position: number): Role => {
    if (position === 0 && keepsFunction(call)) return role;
    // `_typeof(a) === 'object'`, as Babel writes it.
    if (role.kind === 'typeof' && node.arguments.length === 1) return PROBED;
    return { kind: 'passed', call, position, result: role };
  };
  node.arguments.forEach((argument, position) => walker.visit(argument, place, roleOf(position)));
}

function visitAssignment(node: t.AssignmentExpression, outer: Place, role: Role, walker: Walker): void {
  const { left, right, operator } = node;
  const isLogical = /^(?:&&|\|\||\?\?)=$/.test(operator);
  if (operator !== '=' && !isLogical) return walker.visitAll([left, right], outer);
  const place = isLogical ? rightOf(outer, left, operator) : outer;
  const { attempt } = place;
  const source: Source = { kind: 'expression', node: right, place };
  const written = attempt ? extend(place, { kind: 'survived', attempt, end: node.end! }) : place;
  if (isFunction(right)) walker.docs.pass(node, right);
  bind(left, source, { walker, place: written, end: node.end! });

  let kept: Role = left.type.endsWith('Pattern')
    ? DEREFERENCED
    : { kind: 'stored', target: { node: left, place } };
  // `(a = b.c) == null ? … : a.d` is how compilers write `b.c?.d`.
  if (role.kind === 'probed' || role.kind === 'optional') kept = role;
  walker.visit(right, place, kept);
}

const passThrough = (node: { expression: t.Node }, place: Place, role: Role, walker: Walker): void =>
  walker.visit(node.expression, place, role);

export const EXPRESSION_HANDLERS: Handlers = {
  Identifier: (node, place, role, walker) => void walker.names.push({ node, place, role }),
  MemberExpression: visitMember,
  OptionalMemberExpression: visitMember,
  CallExpression: visitCall,
  OptionalCallExpression: visitCall,
  NewExpression: visitCall,
  AssignmentExpression: visitAssignment,
  LogicalExpression(node, place, role, walker) {
    const isAsked = node.operator === '&&' || isTest(role);
    const twin = node.operator === '||' && comparesTwoMembers(node) ? ALTERNATIVE : undefined;
    walker.visit(node.left, place, twin ?? (isAsked ? TESTED : OPTIONAL));
    walker.visit(node.right, rightOf(place, node.left, node.operator), twin ?? role);
  },
  ConditionalExpression(node, place, role, walker) {
    walker.visit(node.test, place, TESTED);
    walker.visit(node.consequent, branch(place, node.test, 'truthy'), role);
    walker.visit(node.alternate, branch(place, node.test, 'falsy'), role);
  },
  BinaryExpression(node, place, role, walker) {
    if (node.operator === 'in') {
      walker.facts.inTests.push({ node, place });
      walker.visit(node.left, place);
      return walker.visit(node.right, place, INSPECTED);
    }
    const comparison = comparisonOf(node);
    const asked = comparison?.isProbe ? PROBED : comparison?.claim === 'truthy' ? TESTED : undefined;
    const plain =
      role === ALTERNATIVE ? OPTIONAL : /^(?:[=!]=|[<>]=?$)/.test(node.operator) ? COMPARED : USED;
    const roleOf = (side: t.Node): Role => {
      if (asked && comparison!.subject === unwrap(side)) return asked;
      if (comparison?.typeName) return TYPEOF;
      return node.operator === 'instanceof' ? (side === node.right ? DEREFERENCED : COPIED) : plain;
    };
    for (const side of [node.left, node.right]) walker.visit(side, place, roleOf(side));
  },
  UnaryExpression({ operator, argument }, place, _role, walker) {
    const roles: Record<string, Role> = { '!': TESTED, typeof: TYPEOF, delete: TYPEOF, void: IGNORED };
    walker.visit(argument, place, roles[operator]);
  },
  SequenceExpression({ expressions }, start, role, walker) {
    let place = start;
    for (const part of expressions) {
      walker.visit(part, place, part === expressions.at(-1) ? role : IGNORED);
      place = afterExpression(part, place);
    }
  },
  AwaitExpression: (node, place, _role, walker) => walker.visit(node.argument, place, AWAITED),
  YieldExpression({ argument, delegate }, place, _role, walker) {
    if (argument && delegate) walker.facts.iterations.push({ node: argument, place, isAsync: false });
    walker.visit(argument, place);
  },
  SpreadElement({ argument }, place, _role, walker) {
    walker.facts.iterations.push({ node: argument, place, isAsync: false });
    walker.visit(argument, place, DEREFERENCED);
  },
  UpdateExpression: (node, place, _role, walker) => walker.visit(node.argument, place),
  ArrayExpression: (node, place, _role, walker) => walker.visitAll(node.elements, place, COPIED),
  StringLiteral(node, place, role, walker) {
    if (/[-{[]/.test(node.value)) walker.facts.strings.push({ node, place, role });
  },
  TemplateLiteral(node, place, role, walker) {
    walker.facts.strings.push({ node, place, role });
    walker.visitAll(node.expressions, place);
  },
  TaggedTemplateExpression(node, place, _role, walker) {
    walker.facts.templates.push({ node, place });
    walker.visit(node.tag, place, DEREFERENCED);
    walker.visit(node.quasi, place);
  },
  ImportExpression: (node, place, _role, walker) =>
    walker.visitAll([node.source, node.options ?? null], place),
  Decorator: passThrough,
  ParenthesizedExpression: passThrough,
  TSAsExpression: passThrough,
  TSSatisfiesExpression: passThrough,
  TSTypeAssertion: passThrough,
  TSNonNullExpression: passThrough,
  TSInstantiationExpression: passThrough,
  TypeCastExpression: passThrough,
};
