// The older ways to write `a ||= b`, `a &&= b` and `a ??= b`, which a minifier may shorten to those.
import type * as t from '@babel/types';
import { dottedName } from '../walk/nodes.js';
import type { SyntaxReader } from './reader.js';

/** `a = a || b`. With a member in the place of `a`, the shorter form would skip a setter. */
export function noteAssignment(
  { operator, left, right }: t.AssignmentExpression,
  reader: SyntaxReader,
): void {
  if (operator !== '=' || left.type !== 'Identifier' || right.type !== 'LogicalExpression') return;
  if (right.left.type === 'Identifier' && right.left.name === left.name) reader.logicalAssignment(left);
}

/** `a || (a = b)`, or `if (!a) a = b`. Expressions before the assignment move into its value. */
export function noteBranch(test: t.Node, branch: t.Node, reader: SyntaxReader): void {
  const statements = branch.type === 'BlockStatement' ? branch.body : [branch];
  const last = statements.at(-1) ?? branch;
  if (statements.some((each) => each !== last && each.type !== 'ExpressionStatement')) return;
  const expression = last.type === 'ExpressionStatement' ? last.expression : last;
  const node = expression.type === 'SequenceExpression' ? expression.expressions.at(-1)! : expression;
  if (node.type !== 'AssignmentExpression' || node.operator !== '=') return;
  const name = dottedName(node.left, 2);
  if (name !== undefined && name === dottedName(subjectOf(test), 2)) reader.logicalAssignment(node.left);
}

function subjectOf(test: t.Node): t.Node {
  if (test.type === 'UnaryExpression' && test.operator === '!') return test.argument;
  const isNullTest =
    test.type === 'BinaryExpression' && test.operator === '==' && test.right.type === 'NullLiteral';
  return isNullTest ? test.left : test;
}
