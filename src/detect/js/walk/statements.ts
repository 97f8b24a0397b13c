import type * as t from '@babel/types';
import type { Place, Role, Source } from './facts.js';
import { annotationOf, booleanOf, isFunction } from './nodes.js';
import { after, branch, extend, mayLeave } from './paths.js';
import { bind } from './patterns.js';
import { visitStatements } from './routines.js';
import {
  COPIED,
  DEREFERENCED,
  HANDED_ON,
  IGNORED,
  inBlock,
  TESTED,
  type Handlers,
  type Walker,
} from './walker.js';

/** `source` is given by a loop; otherwise each declarator has its own. */
export function visitVariables(
  node: t.VariableDeclaration,
  place: Place,
  walker: Walker,
  { source, exported }: { source?: Source; exported?: boolean } = {},
): void {
  const scope = node.kind === 'var' ? place.scope.hoistsTo : place.scope;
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
      source ?? (init ? { kind: 'expression', node: init, place } : { kind: 'undefined' });
    const { attempt } = place;
    // A `var` outlives its `try` block, and is left undefined if that throws.
    const mayFail = attempt && init && node.kind === 'var' && id.type === 'Identifier';
    if (mayFail)
      bind(id, { kind: 'undefined' }, { walker, place: { ...place, path: undefined }, scope, end: 0 });
    const written = mayFail ? extend(place, { kind: 'survived', attempt, end: declarator.end! }) : place;
    bind(id, value, { walker, place: written, scope, end: declarator.end!, exported });
    if (id.type === 'Identifier' && walker.docs.typeAt(id.start!, 'type')) {
      scope.lookUp(id.name)!.annotation ??= { node: id, place };
    }
    walker.visit(
      init,
      place,
      id.type === 'Identifier' ? { kind: 'stored', target: { node: id, place } } : DEREFERENCED,
    );
  }
}

function inLoop(node: t.Node, place: Place): Place {
  return { ...inBlock(place), loopStart: node.start! };
}

function visitForEach(node: t.ForXStatement, outer: Place, _role: Role, walker: Walker): void {
  const place = extend(inLoop(node, outer));
  let source: Source = { kind: 'instance', type: 'String' };
  if (node.type === 'ForOfStatement') {
    walker.facts.iterations.push({ node: node.right, place: outer, isAsync: node.await });
    source = { kind: 'item', of: { kind: 'expression', node: node.right, place: outer } };
    if (node.await) source = { kind: 'await', of: source };
  }
  walker.visit(node.right, outer, node.type === 'ForOfStatement' ? DEREFERENCED : COPIED);
  if (node.left.type === 'VariableDeclaration') visitVariables(node.left, place, walker, { source });
  else bind(node.left, source, { walker, place, end: node.left.end! });
  walker.visit(node.body, place);
}

/** A handler that only passes the error on copes with nothing. */
function rethrows({ body: { body } }: t.CatchClause): boolean {
  const last = body.at(-1);
  return (
    last?.type === 'ThrowStatement' &&
    !body.some((statement) => statement.type === 'IfStatement' && mayLeave(statement.consequent))
  );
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
  Program: (node, place, _role, walker) => void visitStatements(node.body, place, walker),
  BlockStatement: (node, place, _role, walker) => void visitStatements(node.body, inBlock(place), walker),
  ExpressionStatement(node, place, _role, walker) {
    walker.visit(node.expression, place, IGNORED);
  },
  VariableDeclaration: (node, place, _role, walker) => visitVariables(node, place, walker),
  ReturnStatement(node, place, _role, walker) {
    const { attempt } = place;
    const reached = attempt ? extend(place, { kind: 'survived', attempt, end: node.end! }) : place;
    place.routine.returns.push({ node: node.argument ?? node, place: reached });
    walker.visit(node.argument, place, HANDED_ON);
  },
  ThrowStatement: (node, place, _role, walker) => walker.visit(node.argument, place, COPIED),
  LabeledStatement: (node, place, _role, walker) => walker.visit(node.body, extend(place)),
  WithStatement: (node, place, _role, walker) => walker.visitAll([node.object, node.body], place),
  IfStatement(node, place, _role, walker) {
    walker.visit(node.test, place, TESTED);
    walker.visit(node.consequent, branch(place, node.test, 'truthy'));
    if (node.alternate) walker.visit(node.alternate, branch(place, node.test, 'falsy'));
  },
  SwitchStatement({ discriminant, cases }, outer, _role, walker) {
    const place = inBlock(outer);
    walker.visit(discriminant, outer);
    cases.forEach(({ test, consequent }, position) => {
      const before = cases[position - 1];
      const isOnlyEntry =
        !before ||
        !after({ type: 'BlockStatement', body: before.consequent, directives: [] }, place, walker.attemptOf);
      const entry =
        test && isOnlyEntry ? branch(place, caseTest(discriminant, test), 'truthy') : extend(place);
      walker.visit(test, place, booleanOf(discriminant) ? TESTED : undefined);
      visitStatements(consequent, entry, walker);
    });
  },
  WhileStatement(node, outer, _role, walker) {
    const place = inLoop(node, outer);
    walker.visit(node.test, place, TESTED);
    walker.visit(node.body, branch(place, node.test, 'truthy'));
  },
  DoWhileStatement(node, outer, _role, walker) {
    const place = extend(inLoop(node, outer));
    walker.visit(node.body, place);
    walker.visit(node.test, place, TESTED);
  },
  ForStatement(node, outer, _role, walker) {
    const start = inBlock(outer);
    const place = { ...start, loopStart: node.init?.end ?? node.start! };
    const inner = node.test ? branch(place, node.test, 'truthy') : extend(place);
    walker.visit(node.init, start, IGNORED);
    walker.visit(node.test, place, TESTED);
    walker.visit(node.update, extend(inner), IGNORED);
    walker.visit(node.body, inner);
  },
  ForInStatement: visitForEach,
  ForOfStatement: visitForEach,
  TryStatement(node, place, _role, walker) {
    const { block, handler, finalizer } = node;
    const attempt = handler && !rethrows(handler) ? walker.attemptOf(node) : place.attempt;
    walker.visit(block, { ...extend(place), attempt });
    if (handler) {
      const inner = inBlock(
        extend(place, attempt && attempt !== place.attempt ? { kind: 'failed', attempt } : undefined),
      );
      const binder = { walker, place: inner, scope: inner.scope, end: handler.body.start! };
      if (handler.param) bind(handler.param, { kind: 'unknown' }, binder);
      walker.visit(handler.body, inner);
    }
    walker.visit(finalizer, place);
  },
};
