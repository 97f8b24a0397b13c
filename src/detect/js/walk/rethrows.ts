// Whether a `catch` copes with the error that a missing feature throws.
import type * as t from '@babel/types';
import { dottedName, textOf, unwrap } from './nodes.js';
import { mayLeave } from './paths.js';

/** What a missing feature may throw, by its class or its name. */
const MAY_BE_THROWN = /^(?:(?:Type|Reference|Syntax|Range|NotSupported)?Error|DOMException)$/;
/** Tests that people write are shallower. */
const MAX_DEPTH = 8;

/** A handler that passes the error on copes with nothing, though it may deal with others, such as an `AbortError`. */
export function rethrows({ param, body }: t.CatchClause): boolean {
  return throwsOn(body, param?.type === 'Identifier' ? param.name : undefined, 0) === true;
}

/** Undefined if the code after the statement runs. */
function throwsOn(
  node: t.Node | null | undefined,
  error: string | undefined,
  depth: number,
): boolean | undefined {
  if (!node) return undefined;
  if (depth > MAX_DEPTH) return false;
  if (node.type === 'ThrowStatement') return true;
  if (node.type === 'IfStatement') {
    const holds = outcomeOf(node.test, error, 0);
    if (holds !== undefined) return throwsOn(holds ? node.consequent : node.alternate, error, depth + 1);
    return [node.consequent, node.alternate].some((branch) => branch && mayLeave(branch)) ? false : undefined;
  }
  if (node.type !== 'BlockStatement') return mayLeave(node) ? false : undefined;
  for (const statement of node.body) {
    const throws = throwsOn(statement, error, depth + 1);
    if (throws !== undefined) return throws;
  }
  return undefined;
}

/** How a test for some other kind of error comes out. Undefined for any other test. */
function outcomeOf(wrapped: t.Node, error: string | undefined, depth: number): boolean | undefined {
  const test = unwrap(wrapped);
  if (error === undefined || depth > MAX_DEPTH) return undefined;
  if (test.type === 'UnaryExpression' && test.operator === '!') {
    const holds = outcomeOf(test.argument, error, depth + 1);
    return holds === undefined ? undefined : !holds;
  }
  if (test.type === 'LogicalExpression') {
    const settling = test.operator === '||';
    const sides = [test.left, test.right].map((side) => outcomeOf(side, error, depth + 1));
    return sides.includes(settling) ? settling : sides.includes(undefined) ? undefined : !settling;
  }
  if (test.type !== 'BinaryExpression') return undefined;
  const isClassTest = test.operator === 'instanceof';
  const kind = isClassTest ? dottedName(test.right) : textOf(test.right);
  const isAboutError = dottedName(test.left) === (isClassTest ? error : `${error}.name`);
  return isAboutError && kind && !MAY_BE_THROWN.test(kind) ? test.operator.startsWith('!') : undefined;
}
