import type * as t from '@babel/types';
import { IN_DEVELOPMENT, not, type Condition } from '../../../model/condition.js';
import { dottedName, textOf } from './nodes.js';

const MODE = /^(?:process\.env\.NODE_ENV|import\.meta\.env\.MODE)$/;

/** The meaning of a test such as `process.env.NODE_ENV !== 'production'`. Other modes, such as `staging`, may ship. */
export function buildModeComparison({ left, operator, right }: t.BinaryExpression): Condition | undefined {
  const [mode, subject] = left.type === 'StringLiteral' ? [left, right] : [right, left];
  const name = /^[=!]=/.test(operator) ? textOf(mode) : undefined;
  if (!name || !/^(?:production|development|test)$/.test(name) || !MODE.test(dottedName(subject) ?? ''))
    return undefined;
  return (name === 'production') === operator.startsWith('=') ? not(IN_DEVELOPMENT) : IN_DEVELOPMENT;
}
