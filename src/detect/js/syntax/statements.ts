import type { Node, Statement } from '@babel/types';
import { recordTopLevelAwait } from './functions.js';
import { noteBranch } from './logical-assignments.js';
import type { SyntaxReader } from './reader.js';
import type { Rules } from './walk.js';

const DECLARATIONS = {
  var: 'javascript.statements.var',
  let: 'javascript.statements.let',
  const: 'javascript.statements.const',
  using: 'javascript.statements.using',
  'await using': 'javascript.statements.await_using',
};

export const STATEMENT_RULES: Rules = {
  BreakStatement: keyword('break'),
  ContinueStatement: keyword('continue'),
  DebuggerStatement: keyword('debugger'),
  DoWhileStatement: keyword('do', 'do_while'),
  EmptyStatement: keyword(';', 'empty'),
  ForInStatement: keyword('for', 'for_in'),
  ForStatement: keyword('for'),
  IfStatement(node, reader) {
    reader.leading('javascript.statements.if_else', node, 'if');
    if (!node.alternate) noteBranch(node.test, node.consequent, reader);
  },
  ReturnStatement: keyword('return'),
  SwitchStatement: keyword('switch'),
  ThrowStatement: keyword('throw'),
  TryStatement: keyword('try', 'try_catch'),
  WhileStatement: keyword('while'),
  WithStatement: keyword('with'),
  LabeledStatement: (node, reader) => reader.on('javascript.statements.label', node.label),
  VariableDeclaration(node, reader) {
    reader.leading(DECLARATIONS[node.kind], node, node.kind);
    if (node.kind === 'await using') recordTopLevelAwait(node, reader);
  },
  ForOfStatement(node, reader) {
    if (!node.await) return reader.leading('javascript.statements.for_of', node, 'for');
    reader.from('javascript.statements.for_await_of', node.start!, 'await');
    recordTopLevelAwait(node, reader);
  },
  CatchClause(node, reader) {
    if (!node.param) reader.leading('javascript.statements.try_catch.optional_catch_binding', node, 'catch');
  },
  Program: body,
  BlockStatement(node, reader) {
    body(node, reader);
    if (!reader.functionBodies.delete(node)) blockLevelFunctions(node.body, reader);
  },
  SwitchCase: (node, reader) => blockLevelFunctions(node.consequent, reader),
  TSModuleDeclaration: (node, reader) => reader.namespaces.enter(node),
};

function keyword(token: string, name = token): (node: Node, reader: SyntaxReader) => void {
  const feature = `javascript.statements.${name}`;
  return (node, reader) => reader.leading(feature, node, token);
}

function body(node: Extract<Node, { directives: unknown }>, reader: SyntaxReader): void {
  const isModule = node.type === 'Program' && node.sourceType === 'module';
  if (isModule || node.directives.some(({ value }) => value.value === 'use strict')) {
    reader.strictCode.enter(node);
  }
  for (const statement of node.body) {
    // Every engine has had blocks. The key dates their scope, which only a bare block is written for.
    if (statement.type === 'BlockStatement' && statement.body.some(isBlockScoped)) {
      reader.leading('javascript.statements.block', statement, '{');
    }
  }
}

function isBlockScoped(statement: Statement): boolean {
  return statement.type === 'VariableDeclaration' && statement.kind !== 'var';
}

/** Sloppy code could always declare a function in a block. ES5's strict mode refused it. */
function blockLevelFunctions(statements: readonly Statement[], reader: SyntaxReader): void {
  for (const statement of statements) {
    if (statement.type === 'FunctionDeclaration' && reader.strictCode.holds(statement)) {
      reader.on('javascript.functions.block_level_functions', statement.id ?? statement);
    }
  }
}
