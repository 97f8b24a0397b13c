import type * as t from '@babel/types';
import { booleanOf, dottedName, isMember, isUndefined, textOf, unwrap } from './nodes.js';

/** What an equality, or a minifier's `typeof x < 'u'`, says of one of its sides. */
export interface Comparison {
  subject: t.Node;
  /**
   * `defined` and `truthy` are true exactly when the subject is; `implies` can only be true if it is defined.
   * `negated` turns the whole comparison round.
   */
  claim: 'defined' | 'truthy' | 'implies';
  negated: boolean;
  /** The name that `typeof` is compared with. */
  typeName?: string;
  /** It asks whether the subject exists, not what it holds. */
  isProbe: boolean;
}

/** Each operator that compares, as it is written with the sides swapped. */
const FLIPPED = new Map(
  Object.entries({ '<': '>', '>': '<', '==': '==', '!=': '!=', '===': '===', '!==': '!==' }),
);

export function comparisonOf({ operator, left, right }: t.BinaryExpression): Comparison | undefined {
  if (operator === 'instanceof' && right.type === 'Identifier' && right.name === 'Function') {
    return { subject: unwrap(left), claim: 'implies', negated: false, isProbe: true };
  }
  const flipped = FLIPPED.get(operator);
  if (!flipped) return undefined;
  return compare(unwrap(left), operator, unwrap(right)) ?? compare(unwrap(right), flipped, unwrap(left));
}

function compare(subject: t.Node, operator: string, other: t.Node): Comparison | undefined {
  const differs = operator.startsWith('!');
  const isOrder = operator === '<' || operator === '>';
  const operand = typeofOperand(subject, other);
  if (operand) {
    const isTypeOfUndefined =
      other.type === 'UnaryExpression' && other.operator === 'typeof' && isUndefined(other.argument);
    const isUndefinedAsText =
      other.type === 'BinaryExpression' && isUndefined(other.left) && textOf(other.right) === '';
    // Code asks that a type differ from a constant to rule out `undefined`.
    const isConstant =
      differs && other.type === 'Identifier' && !isUndefined(other) && unwrap(operand).type === 'Identifier';
    const typeName = isTypeOfUndefined || isUndefinedAsText || isConstant ? 'undefined' : textOf(other);
    const probe = { subject: unwrap(operand), isProbe: true };
    if (isOrder)
      return typeName === 'u' ? { ...probe, claim: 'defined', negated: operator === '>' } : undefined;
    if (typeName === undefined) return undefined;
    if (typeName === 'undefined') return { ...probe, claim: 'defined', negated: !differs };
    const claim = typeName === 'function' || typeName === 'object' ? 'defined' : 'implies';
    return { ...probe, claim, negated: differs, typeName };
  }
  if (isOrder) {
    const isPositive = operator === '>' && other.type === 'NumericLiteral';
    return isPositive ? { subject, claim: 'implies', negated: false, isProbe: false } : undefined;
  }
  if (isUndefined(other) || (other.type === 'NullLiteral' && operator.length === 2)) {
    return { subject, claim: 'defined', negated: !differs, isProbe: true };
  }
  // A missing member is not `null`, so only the first half of a compiled `?.` asks whether it exists.
  if (other.type === 'NullLiteral')
    return { subject, claim: 'implies', negated: differs, isProbe: !isMember(subject) };
  const flag = booleanOf(other);
  // A missing member is not `false` either.
  if (
    flag === false &&
    isMember(subject) &&
    /^(?:window|self|navigator|document)\./.test(dottedName(subject) ?? '')
  )
    return { subject, claim: 'implies', negated: differs, isProbe: true };
  if (flag !== undefined) return { subject, claim: 'truthy', negated: flag === differs, isProbe: false };
  const isLiteral = other.type === 'StringLiteral' || other.type === 'NumericLiteral';
  return isLiteral ? { subject, claim: 'implies', negated: differs, isProbe: false } : undefined;
}

/** Compilers write `typeof x` as a call of a helper, which shows in what the result is compared with. */
function typeofOperand(node: t.Node, other: t.Node): t.Node | undefined {
  if (node.type === 'UnaryExpression') return node.operator === 'typeof' ? node.argument : undefined;
  const call = node.type === 'ConditionalExpression' ? node.alternate : node;
  const isHelper =
    call.type === 'CallExpression' &&
    call.arguments.length === 1 &&
    /^(?:undefined|function|object|symbol)$/.test(textOf(other) ?? '');
  return isHelper ? call.arguments[0] : undefined;
}
