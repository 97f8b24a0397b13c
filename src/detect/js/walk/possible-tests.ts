import type * as t from '@babel/types';
import { buildModeComparison } from './build-mode.js';
import { comparisonOf } from './comparisons.js';
import type { Binding, CodePath, NodeContext, Step } from './facts.js';
import { dottedName, isCall, isFunction, isMember, unwrap } from './nodes.js';
import { originOf } from './references.js';
import { userAgentComparison } from './user-agent.js';

/** Past this depth a test is taken to be a possible one, which only costs time. */
const MAX_DEPTH = 8;

/**
 * Whether the last step of a path could tell browsers apart. Most tests are like `a < b`, and seeing
 * that in the syntax is far cheaper than evaluating them.
 */
export function mayTestFeature(path: CodePath): boolean {
  const { step } = path;
  return (path.mayTestFeature ??= step !== undefined && stepMayTestFeature(step));
}

function stepMayTestFeature(step: Step): boolean {
  if ('test' in step) return mayTest(step.test.node, step.test.context, 0);
  if (step.kind !== 'completed') return true;
  // Only a function of this file that throws can be followed.
  const { node } = originOf({ node: step.call.node.callee, context: step.call.context });
  return (
    (isFunction(node) || node.type === 'FunctionDeclaration') &&
    node.body.type === 'BlockStatement' &&
    node.body.body.some(throws)
  );
}

/** Whether a statement is `throw`, or an `if` around one. */
function throws(node: t.Node | null | undefined): boolean {
  if (node?.type === 'IfStatement') return throws(node.consequent) || throws(node.alternate);
  return node?.type === 'BlockStatement' ? throws(node.body.at(-1)) : node?.type === 'ThrowStatement';
}

function mayTest(wrapped: t.Node, context: NodeContext, depth: number): boolean {
  const node = unwrap(wrapped);
  if (depth > MAX_DEPTH || isMember(node) || isCall(node)) return true;
  switch (node.type) {
    case 'Identifier':
      return mayHoldTest(context.scope.lookUp(node.name), depth);
    case 'UnaryExpression':
      return node.operator === '!' && mayTest(node.argument, context, depth + 1);
    case 'LogicalExpression':
      return mayTest(node.right, context, depth + 1) || mayTest(node.left, context, depth + 1);
    case 'BinaryExpression': {
      if (node.operator === 'in' || userAgentComparison(node, context) || buildModeComparison(node))
        return true;
      const comparison = comparisonOf(node);
      if (!comparison) return node.operator === 'instanceof';
      if (comparison.typeName === 'bigint' || comparison.typeName === 'symbol') return true;
      if (comparison.claim !== 'implies' || comparison.isProbe)
        return mayTest(comparison.subject, context, depth + 1);
      return /^(?:window|navigator|document)\./.test(dottedName(comparison.subject) ?? '');
    }
    default:
      return !node.type.endsWith('Literal') && node.type !== 'UpdateExpression';
  }
}

function mayHoldTest(binding: Binding | undefined, depth: number): boolean {
  const [write, second] = binding?.writes ?? [];
  return (
    !write ||
    second !== undefined ||
    write.source.kind !== 'expression' ||
    mayTest(write.source.node, write.source.context, depth + 1)
  );
}
