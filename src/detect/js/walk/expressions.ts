import type * as t from '@babel/types';
import { comparisonOf } from './comparisons.js';
import type { Call, MemberAccess, NodeContext, Role, Source } from './facts.js';
import { keepsFunction } from './frameworks.js';
import { calleeName, dottedName, isFunction, isMember, memberName, unwrap } from './nodes.js';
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
const OPERAND_ROLES: Record<string, Role> = { '!': TESTED, typeof: TYPEOF, delete: TYPEOF, void: IGNORED };

/** Each link searches back for its `?.`, so a bound keeps a long chain linear. */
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
function inChain(link: t.Node, context: NodeContext): NodeContext {
  for (let node = link, left = MAX_CHAIN; left > 0; left--) {
    if (node.type === 'TSNonNullExpression') node = node.expression;
    if (node.type !== 'OptionalMemberExpression' && node.type !== 'OptionalCallExpression') break;
    const inner: t.Node = node.type === 'OptionalMemberExpression' ? node.object : node.callee;
    if (node.optional) return branch(context, inner, 'defined');
    node = inner;
  }
  return context;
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

function visitMember(node: MemberAccess, outer: NodeContext, role: Role, walker: Walker): void {
  const context = inChain(node, outer);
  const name = memberName(node);
  walker.facts.members.push({ node, context, role, name });
  walker.visit(node.object, outer, node.optional ? OPTIONAL : objectRole(name, role));
  if (node.computed) walker.visit(node.property, context);
}

function visitCall(node: Call, outer: NodeContext, role: Role, walker: Walker): void {
  const context = inChain(node, outer);
  const call = { node, context };
  walker.facts.calls.push({ node, context, role, name: calleeName(node) });
  context.tryBlock?.calls.push(call);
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
  node.arguments.forEach((argument, position) => walker.visit(argument, context, roleOf(position)));
}

function visitAssignment(node: t.AssignmentExpression, outer: NodeContext, role: Role, walker: Walker): void {
  const { left, right, operator } = node;
  const isLogical = /^(?:&&|\|\||\?\?)=$/.test(operator);
  if (operator !== '=' && !isLogical) return walker.visitAll([left, right], outer);
  const context = isLogical ? rightOf(outer, left, operator) : outer;
  const { tryBlock } = context;
  const source: Source = { kind: 'expression', node: right, context };
  const written = tryBlock ? extend(context, { kind: 'survived', tryBlock, end: node.end! }) : context;
  if (isFunction(right)) walker.docs.pass(node, right);
  bind(left, source, { walker, context: written, end: node.end! });

  let kept: Role = left.type.endsWith('Pattern')
    ? DEREFERENCED
    : { kind: 'stored', target: { node: left, context } };
  // `(a = b.c) == null ? … : a.d` is how compilers write `b.c?.d`.
  if (role.kind === 'probed' || role.kind === 'optional') kept = role;
  walker.visit(right, context, kept);
}

const passThrough = (node: { expression: t.Node }, context: NodeContext, role: Role, walker: Walker): void =>
  walker.visit(node.expression, context, role);

export const EXPRESSION_HANDLERS: Handlers = {
  Identifier: (node, context, role, walker) => void walker.names.push({ node, context, role }),
  MemberExpression: visitMember,
  OptionalMemberExpression: visitMember,
  CallExpression: visitCall,
  OptionalCallExpression: visitCall,
  NewExpression: visitCall,
  AssignmentExpression: visitAssignment,
  LogicalExpression(node, context, role, walker) {
    const isAsked = node.operator === '&&' || isTest(role);
    const alternative = node.operator === '||' && comparesTwoMembers(node) ? ALTERNATIVE : undefined;
    walker.visit(node.left, context, alternative ?? (isAsked ? TESTED : OPTIONAL));
    walker.visit(node.right, rightOf(context, node.left, node.operator), alternative ?? role);
  },
  ConditionalExpression(node, context, role, walker) {
    walker.visit(node.test, context, TESTED);
    walker.visit(node.consequent, branch(context, node.test, 'truthy'), role);
    walker.visit(node.alternate, branch(context, node.test, 'falsy'), role);
  },
  BinaryExpression(node, context, role, walker) {
    if (node.operator === 'in') {
      walker.facts.inTests.push({ node, context });
      walker.visit(node.left, context);
      return walker.visit(node.right, context, INSPECTED);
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
    walker.visit(node.left, context, roleOf(node.left));
    walker.visit(node.right, context, roleOf(node.right));
  },
  UnaryExpression({ operator, argument }, context, _role, walker) {
    walker.visit(argument, context, OPERAND_ROLES[operator]);
  },
  SequenceExpression({ expressions }, start, role, walker) {
    let context = start;
    for (const part of expressions) {
      walker.visit(part, context, part === expressions.at(-1) ? role : IGNORED);
      context = afterExpression(part, context);
    }
  },
  AwaitExpression(node, context, _role, walker) {
    if (context.tryBlock) context.tryBlock.awaits = true;
    walker.visit(node.argument, context, AWAITED);
  },
  YieldExpression({ argument, delegate }, context, _role, walker) {
    if (argument && delegate) walker.facts.iterations.push({ node: argument, context, isAsync: false });
    walker.visit(argument, context);
  },
  SpreadElement({ argument }, context, _role, walker) {
    walker.facts.iterations.push({ node: argument, context, isAsync: false });
    walker.visit(argument, context, DEREFERENCED);
  },
  UpdateExpression: (node, context, _role, walker) => walker.visit(node.argument, context),
  ArrayExpression: (node, context, _role, walker) => walker.visitAll(node.elements, context, COPIED),
  StringLiteral(node, context, role, walker) {
    if (/[-{[<]/.test(node.value)) walker.facts.strings.push({ node, context, role });
  },
  TemplateLiteral(node, context, role, walker) {
    walker.facts.strings.push({ node, context, role });
    walker.visitAll(node.expressions, context);
  },
  TaggedTemplateExpression(node, context, _role, walker) {
    walker.facts.templates.push({ node, context });
    walker.visit(node.tag, context, DEREFERENCED);
    walker.visit(node.quasi, context);
  },
  ImportExpression(node, context, _role, walker) {
    walker.facts.dynamicImports.push({ node, context });
    walker.visitAll([node.source, node.options ?? null], context);
  },
  Decorator: passThrough,
  ParenthesizedExpression: passThrough,
  TSAsExpression: passThrough,
  TSSatisfiesExpression: passThrough,
  TSTypeAssertion: passThrough,
  TSNonNullExpression: passThrough,
  TSInstantiationExpression: passThrough,
  TypeCastExpression: passThrough,
};
