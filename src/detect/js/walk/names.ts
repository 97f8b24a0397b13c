import type * as t from '@babel/types';
import type { Call, NodeContext } from './facts.js';
import { dottedName, textOf } from './nodes.js';
import { originOf } from './references.js';

/** The module that a call loads, if it is CommonJS's `require('…')`. */
export function requiredModule(node: Call, context: NodeContext): string | undefined {
  const isRequire =
    node.callee.type === 'Identifier' && node.callee.name === 'require' && node.type !== 'NewExpression';
  return isRequire && !context.scope.lookUp('require') ? textOf(node.arguments[0]) : undefined;
}

/** The text of a string, also of one kept in a constant. */
export function constantText(node: t.Node | undefined, context: NodeContext): string | undefined {
  return node && textOf(originOf({ node, context }).node);
}

/** The dotted name of a global or its member, without `window.` before it. */
export function globalName(node: t.Node, context: NodeContext): string | undefined {
  const name = dottedName(node);
  const dot = name?.indexOf('.') ?? -1;
  if (!name || context.scope.lookUp(dot < 0 ? name : name.slice(0, dot))) return undefined;
  return name.replace(/^(?:window|self|globalThis)\./, '');
}
