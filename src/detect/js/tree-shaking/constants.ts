import type * as t from '@babel/types';
import { FALSE_FLAGS, TRUE_FLAGS } from '../walk/build-mode.js';
import { booleanOf, dottedName, isMember, isUndefined, textOf, unwrap } from '../walk/nodes.js';
import type { Scope } from './scope.js';

type Constant = string | boolean;

/** What bundlers and frameworks put in place of these in a production build for browsers. */
const DEFINED = new Map<string, Constant>([
  ['process.env.NODE_ENV', 'production'],
  ['import.meta.env.MODE', 'production'],
  ...[...TRUE_FLAGS.keys()].map((name) => [name, true] as const),
  ...[
    ...FALSE_FLAGS.keys(),
    ...'process.versions.node __DEV__ __VUE_PROD_DEVTOOLS__ ngDevMode ngJitMode ngServerMode'.split(' '),
  ].map((name) => [name, false] as const),
]);

/** Tests that people write are shallower. Without a bound, a long chain of `&&` would take quadratic time. */
export const MAX_TEST_DEPTH = 8;

/** The value that an expression has in a production build, as far as a test cares; undefined if that is open. */
export function constantOf(wrapped: t.Node, scope: Scope, depth = 0): Constant | undefined {
  if (depth > MAX_TEST_DEPTH) return undefined;
  const node = unwrap(wrapped);
  const inner = (part: t.Node): Constant | undefined => constantOf(part, scope, depth + 1);
  switch (node.type) {
    case 'Identifier': {
      const variable = scope.lookUp(node.name);
      return variable ? variable.constant : DEFINED.get(node.name);
    }
    case 'UnaryExpression': {
      if (node.operator === 'typeof' && isPageGlobal(node.argument, scope)) return 'object';
      const value = inner(node.argument);
      if (value === undefined) return booleanOf(node);
      return node.operator === '!' ? !value : node.operator === 'typeof' ? typeof value : undefined;
    }
    case 'BinaryExpression': {
      const left = /^[=!]=/.test(node.operator) ? inner(node.left) : undefined;
      const right = left === undefined ? undefined : inner(node.right);
      return right === undefined ? undefined : (left === right) === node.operator.startsWith('=');
    }
    case 'LogicalExpression': {
      const [left, right] = [inner(node.left), inner(node.right)];
      if (node.operator === '??') return left;
      const settles = (value: Constant | undefined): boolean =>
        value !== undefined && Boolean(value) === (node.operator === '||');
      if (settles(left)) return left;
      return left !== undefined || (settles(right) && typeof right === 'boolean') ? right : undefined;
    }
    case 'ConditionalExpression':
      // `import.meta.env ? import.meta.env.MODE : undefined` is how libraries ask without knowing the bundler.
      return dottedName(node.test) === 'import.meta.env' ? inner(node.consequent) : undefined;
    default:
      return isMember(node) ? DEFINED.get(dottedName(node) ?? '') : (textOf(node) ?? booleanOf(node));
  }
}

function isPageGlobal(node: t.Node, scope: Scope): boolean {
  return node.type === 'Identifier' && /^(?:window|document)$/.test(node.name) && !scope.lookUp(node.name);
}

/** Whether an expression is plainly `false`, `null` or `undefined`. */
export function isOff(node: t.Node): boolean {
  return node.type === 'NullLiteral' || isUndefined(node) || booleanOf(node) === false;
}
