import type * as t from '@babel/types';
import { IN_DEVELOPMENT, IS_SERVER, not, type Condition } from '../../../model/condition.js';
import { dottedName, textOf } from './nodes.js';

const flags = (names: string, condition: Condition): [string, Condition][] =>
  names.split(' ').map((name) => [name, condition]);

/** The flags that build tools set, and that are true in a production build for browsers. */
export const TRUE_FLAGS = new Map([
  ...flags('import.meta.env.PROD', not(IN_DEVELOPMENT)),
  ...flags('import.meta.client process.browser process.client', not(IS_SERVER)),
]);

/** Those that are false there. */
export const FALSE_FLAGS = new Map([
  ...flags('import.meta.env.DEV import.meta.dev process.dev import.meta.vitest', IN_DEVELOPMENT),
  ...flags('import.meta.hot import.meta.webpackHot module.hot', IN_DEVELOPMENT),
  ...flags('import.meta.env.SSR import.meta.server import.meta.prerender process.server', IS_SERVER),
]);

/** The flags that frameworks export, by module and name. */
export const IMPORTED_FLAGS = new Map([
  ...flags('$app/environment:browser esm-env:BROWSER @builder.io/qwik:isBrowser', not(IS_SERVER)),
  ...flags(
    '$app/environment:building solid-js/web:isServer lit:isServer @builder.io/qwik:isServer',
    IS_SERVER,
  ),
  ...flags('$app/environment:dev esm-env:DEV solid-js:DEV solid-js/web:isDev', IN_DEVELOPMENT),
]);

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
