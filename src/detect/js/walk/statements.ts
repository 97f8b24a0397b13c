import type * as t from '@babel/types';
import type { NodeContext, Role, Source } from './facts.js';
import { visitStatements } from './functions.js';
import { annotationOf, booleanOf, isFunction } from './nodes.js';
import { after, branch, extend } from './paths.js';
import { bind } from './patterns.js';
import { rethrows } from './rethrows.js';
import {
  COPIED,
  DEREFERENCED,
  ESCAPES,
  IGNORED,
  inBlock,
  TESTED,
  type Handlers,
  type Walker,
} from './walker.js';

/** `source` is given by a loop; otherwise each declarator has its own. */
export function visitVariables(
  node: t.VariableDeclaration,
  context: NodeContext,
  walker: Walker,
  { source, exported }: { source?: Source; exported?: boolean } = {},
): void {
  const scope = node.kind === 'var' ? context.scope.hoistsTo : context.scope;
  walker.docs.pass(node, node.declarations[0]);
  for (const declarator of node.declarations) {
    const { id, init } = declarator;
    if (node.declare) {
      const type = annotationOf(id);
      if (id.type === 'Identifier' && type) walker.facts.ambient.set(id.name, type);
      continue;
    }
    if (init && isFunction(init)) walker.docs.pass(declarator, init);
    const value: Source =
      source ?? (init ? { kind: 'expression', node: init, context } : { kind: 'undefined' });
    const { tryBlock } = context;
    // A `var` outlives its `try` block, and is left undefined if that throws.
    const mayFail = tryBlock && init && node.kind === 'var' && id.type === 'Identifier';
    if (mayFail)
      bind(id, { kind: 'undefined' }, { walker, context: { ...context, path: undefined }, scope, end: 0 });
    const written = mayFail ? extend(context, { kind: 'survived', tryBlock, end: declarator.end! }) : context;
    bind(id, value, { walker, context: written, scope, end: declarator.end!, exported });
    if (id.type === 'Identifier' && walker.docs.typeAt(id.start!, 'type')) {
      scope.lookUp(id.name)!.annotation ??= { node: id, context };
    }
    walker.visit(
      init,
      context,
      id.type === 'Identifier' ? { kind: 'stored', target: { node: id, context } } : DEREFERENCED,
    );
  }
}

function inLoop(node: t.Node, context: NodeContext): NodeContext {
  return { ...inBlock(context), loopStart: node.start! };
}

function visitForEach(node: t.ForXStatement, outer: NodeContext, _role: Role, walker: Walker): void {
  const context = extend(inLoop(node, outer));
  let source: Source = { kind: 'instance', type: 'String' };
  if (node.type === 'ForOfStatement') {
    walker.facts.iterations.push({ node: node.right, context: outer, isAsync: node.await });
    source = { kind: 'item', of: { kind: 'expression', node: node.right, context: outer } };
    if (node.await) source = { kind: 'await', of: source };
  }
  walker.visit(node.right, outer, node.type === 'ForOfStatement' ? DEREFERENCED : COPIED);
  if (node.left.type === 'VariableDeclaration') visitVariables(node.left, context, walker, { source });
  else bind(node.left, source, { walker, context, end: node.left.end! });
  walker.visit(node.body, context);
}

/** The comparison that a `case` stands for. */
function caseTest(discriminant: t.Expression, test: t.Expression): t.Expression {
  if (booleanOf(discriminant)) return test;
  return {
    type: 'BinaryExpression',
    operator: '===',
    left: discriminant,
    right: test,
    start: test.start,
    end: test.end,
  };
}

export const STATEMENT_HANDLERS: Handlers = {
  Program: (node, context, _role, walker) => void visitStatements(node.body, context, walker),
  BlockStatement: (node, context, _role, walker) => void visitStatements(node.body, inBlock(context), walker),
  ExpressionStatement(node, context, _role, walker) {
    walker.visit(node.expression, context, IGNORED);
  },
  VariableDeclaration: (node, context, _role, walker) => visitVariables(node, context, walker),
  ReturnStatement(node, context, _role, walker) {
    const { tryBlock } = context;
    const reached = tryBlock ? extend(context, { kind: 'survived', tryBlock, end: node.end! }) : context;
    context.fn.returns.push({ node: node.argument ?? node, context: reached });
    walker.visit(node.argument, context, ESCAPES);
  },
  ThrowStatement: (node, context, _role, walker) => walker.visit(node.argument, context, COPIED),
  LabeledStatement: (node, context, _role, walker) => walker.visit(node.body, extend(context)),
  WithStatement: (node, context, _role, walker) => walker.visitAll([node.object, node.body], context),
  IfStatement(node, context, _role, walker) {
    walker.visit(node.test, context, TESTED);
    walker.visit(node.consequent, branch(context, node.test, 'truthy'));
    if (node.alternate) walker.visit(node.alternate, branch(context, node.test, 'falsy'));
  },
  SwitchStatement({ discriminant, cases }, outer, _role, walker) {
    const context = inBlock(outer);
    walker.visit(discriminant, outer);
    cases.forEach(({ test, consequent }, position) => {
      const before = cases[position - 1];
      const isOnlyEntry =
        !before ||
        !after(
          { type: 'BlockStatement', body: before.consequent, directives: [] },
          context,
          walker.tryBlockOf,
        );
      const entry =
        test && isOnlyEntry ? branch(context, caseTest(discriminant, test), 'truthy') : extend(context);
      walker.visit(test, context, booleanOf(discriminant) ? TESTED : undefined);
      visitStatements(consequent, entry, walker);
    });
  },
  WhileStatement(node, outer, _role, walker) {
    const context = inLoop(node, outer);
    walker.visit(node.test, context, TESTED);
    walker.visit(node.body, branch(context, node.test, 'truthy'));
  },
  DoWhileStatement(node, outer, _role, walker) {
    const context = extend(inLoop(node, outer));
    walker.visit(node.body, context);
    walker.visit(node.test, context, TESTED);
  },
  ForStatement(node, outer, _role, walker) {
    const start = inBlock(outer);
    const context = { ...start, loopStart: node.init?.end ?? node.start! };
    const inner = node.test ? branch(context, node.test, 'truthy') : extend(context);
    walker.visit(node.init, start, IGNORED);
    walker.visit(node.test, context, TESTED);
    walker.visit(node.update, extend(inner), IGNORED);
    walker.visit(node.body, inner);
  },
  ForInStatement: visitForEach,
  ForOfStatement: visitForEach,
  TryStatement(node, context, _role, walker) {
    const { block, handler, finalizer } = node;
    const tryBlock = handler && !rethrows(handler) ? walker.tryBlockOf(node) : context.tryBlock;
    walker.visit(block, { ...extend(context), tryBlock });
    if (handler) {
      const inner = inBlock(
        extend(context, tryBlock && tryBlock !== context.tryBlock ? { kind: 'failed', tryBlock } : undefined),
      );
      const binder = { walker, context: inner, scope: inner.scope, end: handler.body.start! };
      if (handler.param) bind(handler.param, { kind: 'unknown' }, binder);
      walker.visit(handler.body, inner);
    }
    walker.visit(finalizer, context);
  },
};
