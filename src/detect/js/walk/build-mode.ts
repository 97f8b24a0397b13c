import type * as t from '@babel/types';
import { IN_DEVELOPMENT, not, type Condition } from '../../../model/condition.js';
import { dottedName, textOf } from './nodes.js';

/** The values that tell whether a build ships. Vite's modes other than `production`, such as `staging`, may ship too. */
const MODES = new Map([
  ['process.env.NODE_ENV', /^(?:production|development|test)$/],
  ['import.meta.env.MODE', /^(?:development|test)$/],
]);

/** The meaning of a test such as `process.env.NODE_ENV !== 'production'`. */
export function buildModeComparison({ left, operator, right }: t.BinaryExpression): Condition | undefined {
  const [value, subject] = left.type === 'StringLiteral' ? [left, right] : [right, left];
  const mode = /^[=!]=/.test(operator) ? textOf(value) : undefined;
  if (!mode || !MODES.get(dottedName(subject) ?? '')?.test(mode)) return undefined;
  return (mode === 'production') === operator.startsWith('=') ? not(IN_DEVELOPMENT) : IN_DEVELOPMENT;
}
