import type * as t from '@babel/types';
import type { Evaluator } from './evaluator.js';
import { Scope } from './scope.js';
import { isKnown, UNKNOWN } from './value.js';

export const NO_RETURN: unique symbol = Symbol('no return');

type Statement = t.Node | null | undefined;

/** Goes through statements in order, and gives what they return. */
export function resultOfBlock(statements: readonly Statement[], scope: Scope, evaluator: Evaluator): unknown {
  for (const statement of statements) {
    if (statement?.type === 'FunctionDeclaration' && statement.id) {
      scope.declare(statement.id.name, evaluator.valueOf(statement, scope));
    }
  }
  for (const statement of statements) {
    const result = resultOf(statement, scope, evaluator);
    if (result !== NO_RETURN) return result;
  }
  return NO_RETURN;
}

function resultOf(statement: Statement, scope: Scope, evaluator: Evaluator): unknown {
  const block = (...body: Statement[]): unknown => resultOfBlock(body, new Scope(scope), evaluator);
  const anyOf = (branches: Statement[][]): unknown => {
    const results = evaluator.inDoubt(() => branches.map((branch) => block(...branch)));
    return results.every((result) => result === NO_RETURN) ? NO_RETURN : UNKNOWN;
  };
  switch (statement?.type) {
    case 'ReturnStatement':
      return evaluator.valueOf(statement.argument, scope);
    case 'ExpressionStatement':
      evaluator.valueOf(statement.expression, scope);
      return NO_RETURN;
    case 'VariableDeclaration':
      for (const { id, init } of statement.declarations)
        evaluator.declare(id, evaluator.valueOf(init, scope), scope);
      return NO_RETURN;
    case 'BlockStatement':
      return block(...statement.body);
    case 'TryStatement':
      // A build that succeeds does not throw.
      return block(statement.block, statement.finalizer);
    case 'IfStatement': {
      const { test, consequent, alternate } = statement;
      const holds = evaluator.valueOf(test, scope);
      return isKnown(holds) ? block(holds ? consequent : alternate) : anyOf([[consequent], [alternate]]);
    }
    case 'SwitchStatement':
      return anyOf(statement.cases.map(({ consequent }) => consequent));
    case 'ForStatement':
    case 'ForInStatement':
    case 'ForOfStatement':
    case 'WhileStatement':
    case 'DoWhileStatement':
      return anyOf([[statement.body]]);
    default:
      return NO_RETURN;
  }
}
