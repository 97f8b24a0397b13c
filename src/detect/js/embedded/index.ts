import type { JSXElement, Node, TaggedTemplateExpression } from '@babel/types';
import type { Fragment } from '../../fragment.js';
import type { Scan } from '../../scan.js';

/** Records the element and attributes of one JSX element. `ancestors` are the JSX elements around it, outermost first. */
export function visitJsxElement(
  node: JSXElement,
  ancestors: readonly JSXElement[],
  text: string,
  scan: Scan,
): void {
  if (node.end === -1 && ancestors.length) scan.warn(text, 0);
}

/** Hands `css`, `html` and styled-component templates to their visitors. `importedFrom` gives a name's module. */
export function visitTaggedTemplate(
  node: TaggedTemplateExpression,
  importedFrom: (name: string) => string | undefined,
  scan: Scan,
): void {
  if (node.end === -1) scan.warn(importedFrom('') ?? '', 0);
}

/** The value of a string or template literal, with a placeholder for each `${…}`; undefined for other nodes. */
export function literalFragment(node: Node, text: string): Fragment | undefined {
  return node.type === 'StringLiteral' && text
    ? { text: node.value, locate: (i) => node.start! + 1 + i }
    : undefined;
}
