import type * as t from '@babel/types';
import type { Part, Token } from '../../../model/outline.js';
import type { Range } from '../../../model/use.js';
import { dottedName, unwrap } from '../walk/nodes.js';
import { constantOf } from './constants.js';
import { needsOf } from './options.js';
import { inBranch, type Context } from './parts.js';

/** The context of code that runs if a test comes out one way; undefined if a production build drops it. */
export function branchOf(
  range: t.Node | Range,
  test: t.Node,
  outcome: boolean,
  context: Context,
): Context | undefined {
  const constant = constantOf(test, context.scope);
  if (constant !== undefined && Boolean(constant) !== outcome) return void context.run.add('dead', range);
  const needs = context.isWhole ? [] : needsOf(test, outcome, context);
  return branchNeeding(range, needs, context, importedFlagIn(test, outcome, context));
}

export function branchNeeding(
  range: t.Node | Range,
  needs: Token[],
  context: Context,
  deadIf?: Part['deadIf'],
): Context {
  if (needs.length === 0 && !deadIf) return context;
  const branch = context.run.add('code', range, needs);
  if (deadIf) branch.part.deadIf = deadIf;
  return inBranch(branch, context);
}

/** The import in `if (DEV && …)` or `if (!BROWSER)`, with the value that rules the outcome out. */
function importedFlagIn(start: t.Node, wanted: boolean, { scope }: Context): Part['deadIf'] {
  for (let test = unwrap(start), outcome = wanted; ;) {
    if (test.type === 'UnaryExpression' && test.operator === '!') [test, outcome] = [test.argument, !outcome];
    else if (test.type === 'LogicalExpression' && test.operator === (outcome ? '&&' : '||')) test = test.left;
    else {
      const flag = test.type === 'Identifier' ? scope.lookUp(test.name)?.import : undefined;
      return flag?.path?.length ? [flag, !outcome] : undefined;
    }
  }
}

function lastStatementOf(node: t.Node | null | undefined): t.Node | null | undefined {
  return node?.type === 'BlockStatement' ? lastStatementOf(node.body.at(-1)) : node;
}

/** Whether the statement after this one is never run next. */
export function leaves(node: t.Node | undefined): boolean {
  return /^(?:Return|Throw|Break|Continue)Statement$/.test(lastStatementOf(node)?.type ?? '');
}

export function throws(node: t.Node | null | undefined): boolean {
  return lastStatementOf(node)?.type === 'ThrowStatement';
}

/**
 * The first of the closing statements that only put an error together and throw it. The call fails with or without what
 * they need. Other things that are thrown, such as a redirect, steer the caller.
 */
export function startOfFailure(body: readonly t.Node[]): t.Node | undefined {
  const last = body.at(-1);
  const thrown = last?.type === 'ThrowStatement' ? last.argument : undefined;
  if (
    !thrown ||
    !('callee' in thrown) ||
    !/^(?:Type|Range|Syntax)?Error$/.test(dottedName(thrown.callee) ?? '')
  )
    return undefined;
  return body[body.findLastIndex((node) => node !== last && node.type !== 'VariableDeclaration') + 1];
}

/**
 * Rewrites `if (!feature) throw …` so that it guards nothing: the library's caller gets an exception either way.
 * The test stays, and so does the other branch, which then runs whatever the test says. Returns the test.
 */
export function removeThrow(node: t.IfStatement): t.Node {
  const { test, consequent, alternate, start, end } = node;
  const survivor = throws(consequent) ? alternate : consequent;
  const tested: t.IfStatement = {
    ...node,
    consequent: { type: 'EmptyStatement', start, end },
    alternate: null,
  };
  tested.end = test.end;
  Object.assign(node, {
    type: 'BlockStatement',
    body: survivor ? [tested, survivor] : [tested],
    directives: [],
  });
  return test;
}
