import type * as t from '@babel/types';
import { COPIED, type Handlers, type Walker } from './walker.js';

/** Enough to tell an SVG subtree or a `<picture>`, and no burden on deep trees. */
const MAX_ANCESTORS = 32;

/** Tells the elements among `children`, also behind `&&`, `?:` or a callback, what they are inside. */
function adopt(children: readonly t.Node[], ancestors: readonly t.JSXElement[], walker: Walker): void {
  const pending = [...children];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.type === 'JSXElement') walker.jsxAncestors.set(node, ancestors);
    else if (node.type === 'JSXFragment') for (const child of node.children) pending.push(child);
    else if (node.type === 'JSXExpressionContainer') pending.push(node.expression);
    else if (node.type === 'LogicalExpression') pending.push(node.right);
    else if (node.type === 'ConditionalExpression') pending.push(node.consequent, node.alternate);
    else if (node.type === 'CallExpression' && node.arguments[0]) pending.push(node.arguments[0]);
    else if (node.type === 'ArrowFunctionExpression') pending.push(node.body);
    else if (node.type === 'BlockStatement' && node.body.length > 0) pending.push(node.body.at(-1)!);
    else if (node.type === 'ReturnStatement' && node.argument) pending.push(node.argument);
  }
}

export const JSX_HANDLERS: Handlers = {
  JSXElement(node, context, role, walker) {
    const { name, attributes } = node.openingElement;
    const ancestors = walker.jsxAncestors.get(node) ?? [];
    walker.facts.jsx.push({ node, context, ancestors });
    adopt(node.children, [...ancestors.slice(1 - MAX_ANCESTORS), node], walker);
    if (name.type === 'JSXIdentifier' && /^[A-Z]/.test(name.name))
      walker.names.push({ node: name, context, role });
    let owner: t.Node = name;
    while (owner.type === 'JSXMemberExpression') owner = owner.object;
    if (owner !== name && owner.type === 'JSXIdentifier' && owner.name !== 'this')
      walker.names.push({ node: owner, context, role: COPIED });
    walker.visitAll(attributes, context);
    for (const attribute of attributes) {
      // A prop such as `showModal={open}` is a member of the project's own.
      if (
        attribute.type === 'JSXAttribute' &&
        attribute.name.type === 'JSXIdentifier' &&
        attribute.value?.type === 'JSXExpressionContainer'
      )
        walker.defineName(attribute.name.name, true);
    }
    walker.visitAll(node.children, context);
  },
  JSXFragment: (node, context, _role, walker) => walker.visitAll(node.children, context),
  JSXAttribute: (node, context, _role, walker) => walker.visit(node.value, context, COPIED),
  JSXSpreadAttribute: (node, context, _role, walker) => walker.visit(node.argument, context, COPIED),
  JSXExpressionContainer: (node, context, role, walker) => walker.visit(node.expression, context, role),
  JSXSpreadChild: (node, context, _role, walker) => walker.visit(node.expression, context),
};
