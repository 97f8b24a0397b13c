import type * as t from '@babel/types';
import { comparisonOf } from './comparisons.js';
import type { CodePath, Located, Narrowing, NodeContext, Step, TryBlock } from './facts.js';
import { dottedName, isCall, isMember, unwrap } from './nodes.js';

/** How far into a test, or into nested statements, is looked. Beyond it nothing is learned. */
const MAX_DEPTH = 12;
/** Every expression searches the narrowings around it, so only the nearest count. */
const MAX_NARROWINGS = 24;

/** Paths are searched step by step, so a long list of plain calls must not lengthen one without end. */
const MAX_ASSERTION_DEPTH = 50;
const TYPEOF_TYPES = new Map([
  ['string', 'String'],
  ['number', 'Number'],
]);

export function extend(context: NodeContext, step?: Step): NodeContext {
  const { scope, fn, path: parent, narrowing, tryBlock, loopStart } = context;
  const path = { parent, depth: (parent?.depth ?? 0) + 1, step, mayTestFeature: undefined };
  return { scope, fn, path, narrowing, tryBlock, loopStart };
}

/** The place where a test has come out one way. */
export function branch(
  context: NodeContext,
  test: t.Node,
  kind: 'truthy' | 'falsy' | 'defined' | 'undefined',
): NodeContext {
  const inner = extend(context, { kind, test: { node: test, context } });
  if (kind === 'truthy' || kind === 'falsy') narrow(inner, test, kind === 'truthy', 0);
  return inner;
}

/** The place of the right side of `&&`, `||` or `??`, or of their assignments. */
export function rightOf(context: NodeContext, left: t.Node, operator: string): NodeContext {
  return branch(
    context,
    left,
    operator.startsWith('&') ? 'truthy' : operator.startsWith('|') ? 'falsy' : 'undefined',
  );
}

function narrow(context: NodeContext, wrapped: t.Node, holds: boolean, depth: number): void {
  const test = unwrap(wrapped);
  if (depth > MAX_DEPTH) return;
  if (test.type === 'UnaryExpression' && test.operator === '!') {
    narrow(context, test.argument, !holds, depth + 1);
  } else if (test.type === 'LogicalExpression' && test.operator === (holds ? '&&' : '||')) {
    narrow(context, test.left, holds, depth + 1);
    narrow(context, test.right, holds, depth + 1);
  } else {
    const found = provenType(test, holds);
    const subject = found && dottedName(found[0]);
    const type = found?.[1];
    if (!subject || !type) return;
    const proven = typeof type === 'string' ? type : { node: type, context: { ...context } };
    context.narrowing = { parent: context.narrowing, subject, type: proven, from: test.end! };
  }
}

export function isArrayTest(node: t.Node): node is t.CallExpression & { arguments: [t.Node] } {
  return isCall(node) && node.arguments.length > 0 && dottedName(node.callee) === 'Array.isArray';
}

function provenType(
  test: t.Node,
  holds: boolean,
): [subject: t.Node, type: t.Node | string | undefined] | undefined {
  if (holds && isArrayTest(test)) return [test.arguments[0], 'Array'];
  if (test.type !== 'BinaryExpression') return undefined;
  if (test.operator === 'instanceof') return holds ? [test.left, test.right] : undefined;
  const comparison = comparisonOf(test);
  if (!comparison?.typeName || comparison.negated === holds) return undefined;
  return [comparison.subject, TYPEOF_TYPES.get(comparison.typeName)];
}

export function narrowingOf(node: t.Node, context: NodeContext): Narrowing | undefined {
  let narrowing = context.narrowing;
  const subject = narrowing && dottedName(node);
  for (let left = subject ? MAX_NARROWINGS : 0; narrowing && left > 0; left--, narrowing = narrowing.parent) {
    if (narrowing.subject === subject) return narrowing;
  }
  return undefined;
}

/** Whether a test that has come out one way shows that a variable holds something. */
function showsPresent(wrapped: t.Node, holds: boolean, name: string, depth = 0): boolean {
  const test = unwrap(wrapped);
  const within = (part: t.Node, outcome: boolean): boolean =>
    depth < MAX_DEPTH && showsPresent(part, outcome, name, depth + 1);
  if (test.type === 'Identifier' || isMember(test)) return holds && dottedName(test) === name;
  if (isArrayTest(test)) return holds && within(test.arguments[0], true);
  if (test.type === 'SequenceExpression') return within(test.expressions.at(-1)!, holds);
  if (test.type === 'UnaryExpression') return test.operator === '!' && within(test.argument, !holds);
  if (test.type === 'LogicalExpression')
    return test.operator === (holds ? '&&' : '||') && (within(test.left, holds) || within(test.right, holds));
  if (test.type === 'BinaryExpression' && test.operator === 'instanceof')
    return holds && within(test.left, true);
  const comparison = test.type === 'BinaryExpression' ? comparisonOf(test) : undefined;
  return comparison !== undefined && comparison.negated !== holds && within(comparison.subject, true);
}

/** Whether a variable or a member is read where a nearby test of it has passed. */
export function isBehindOwnTest({ node, context }: Located): boolean {
  const name = context.path && dottedName(node);
  if (!name) return false;
  for (let { path } = context, left = MAX_DEPTH; path && left > 0; path = path.parent, left--) {
    const { step } = path;
    const holds = step?.kind === 'truthy' || step?.kind === 'defined';
    if (step && 'test' in step && showsPresent(step.test.node, holds, name)) return true;
  }
  return false;
}

/** Whether code on path `inner` has always come along `outer`. */
export function leadsTo(outer: CodePath | undefined, inner: CodePath | undefined): boolean {
  if (!outer) return true;
  for (let steps = 0; inner && inner.depth > outer.depth && steps < 100; steps++) inner = inner.parent;
  return inner === outer;
}

/** A quick look, which spares most `if` statements the work of following their branches. */
export function mayLeave(node: t.Node): boolean {
  const isPlain = ({ type }: t.Node): boolean =>
    type === 'ExpressionStatement' || type === 'VariableDeclaration';
  return node.type === 'BlockStatement' ? !node.body.every(isPlain) : !isPlain(node);
}

/** The place after an expression statement. `ensureSupport()` and `assert('gpu' in navigator)` may have thrown. */
export function afterExpression(node: t.Node, context: NodeContext): NodeContext {
  if (node.type === 'SequenceExpression')
    return node.expressions.reduce((from, part) => afterExpression(part, from), context);
  if (node.type !== 'CallExpression' || node.callee.type !== 'Identifier') return context;
  const [first] = node.arguments;
  const mayAssert = !first || isMember(first) || /^(?:Binary|Logical|Unary)Expression$/.test(first.type);
  return mayAssert && (context.path?.depth ?? 0) < MAX_ASSERTION_DEPTH
    ? extend(context, { kind: 'completed', call: { node, context } })
    : context;
}

/**
 * The place that follows a statement; undefined if nothing does, as after `return`.
 * `tryBlockOf` gives the record of a `try` statement's block.
 */
export function after(
  node: t.Node,
  context: NodeContext,
  tryBlockOf: (node: t.TryStatement) => TryBlock,
  depth = 0,
): NodeContext | undefined {
  const follow = (inner: t.Node, from: NodeContext): NodeContext | undefined =>
    after(inner, from, tryBlockOf, depth + 1);
  if (depth > MAX_DEPTH) return context;
  switch (node.type) {
    case 'ReturnStatement':
    case 'ThrowStatement':
    case 'BreakStatement':
    case 'ContinueStatement':
      return undefined;
    case 'ExpressionStatement':
      return afterExpression(node.expression, context);
    case 'BlockStatement':
      return node.body.reduce<NodeContext | undefined>(
        (from, statement) => from && follow(statement, from),
        context,
      );
    case 'IfStatement': {
      if (!mayLeave(node.consequent) && !(node.alternate && mayLeave(node.alternate))) return context;
      const [yes, no] = [branch(context, node.test, 'truthy'), branch(context, node.test, 'falsy')];
      const ends = [follow(node.consequent, yes), node.alternate ? follow(node.alternate, no) : no];
      if (ends[0] === yes && ends[1] === no) return context;
      return ends[0] && ends[1]
        ? extend(context, { kind: 'merge', paths: ends.map((end) => end!.path!) })
        : (ends[0] ?? ends[1]);
    }
    case 'TryStatement': {
      if (node.handler && follow(node.handler.body, context)) return context;
      const end = follow(node.block, context);
      return end && node.handler
        ? extend(end, { kind: 'survived', tryBlock: tryBlockOf(node), end: node.end! })
        : end;
    }
    default:
      return context;
  }
}
