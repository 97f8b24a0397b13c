import type { JSXElement, Node } from '@babel/types';
import type { CompatData } from '../../../data/compat-data.js';
import { holdsClasses } from '../../html/classes.js';
import { needsChildren, visitElement } from '../../html/element.js';
import type { MarkupElement, Namespace } from '../../html/markup.js';
import type { Scan } from '../../scan.js';
import type { Located } from '../walk/facts.js';
import { visitClassValue } from './classes.js';
import { attributesOf, propsOf } from './jsx-attributes.js';
import { outcomesOf } from './literal.js';
import { visitStyle, visitStyleRules } from './style-object.js';
import { visitStyleElement } from './tagged-template.js';

const NAMESPACES: Namespace[] = ['html', 'svg', 'mathml'];
const HOLD_HTML = new Set(['foreignObject', 'annotation-xml', 'mtext']);

/** Null for a component. An element is described once, though its parent and children ask for it too. */
const described = new WeakMap<JSXElement, MarkupElement | null>();

/** Records the element and attributes of one JSX element. `ancestors` are the JSX elements around it, outermost first. */
export function visitJsxElement(node: JSXElement, ancestors: readonly JSXElement[], scan: Scan): void {
  const outer = ancestors.findLast((ancestor) => described.get(ancestor));
  const element = describe(node, outer && described.get(outer)!, scan.data);
  // What a build does to stylesheets, it does not do to `media` or `sizes`.
  if (element) visitElement(element, scan.within({ verbatim: true }));
  if (isInlineScript(node)) scan.unread('inline JSX script');
}

/** Its text is a script of its own, which the build neither compiles nor keeps on the server. One with a `type` is mostly JSON. */
function isInlineScript(node: JSXElement): boolean {
  const { name } = node.openingElement;
  if (name.type !== 'JSXIdentifier' || !/^[sS]cript$/.test(name.name)) return false;
  const props = propsOf(node.openingElement).map((prop) => prop.name);
  const hasText = childExpressions(node).some(({ type }) => type.endsWith('Literal'));
  return (
    !props.includes('type') && (hasText || props.some((prop) => /^(?:dangerouslySetI|i)nnerHTML$/.test(prop)))
  );
}

/** Reads the styles and classes of an element, or of a component, which passes them on to one. Returns the templates that it read. */
export function visitJsxStyles({ node, context }: Located<JSXElement>, text: string, scan: Scan): Node[] {
  const props = propsOf(node.openingElement);
  for (const { name, value } of props) {
    if (!value) continue;
    if (name === 'style') visitStyle({ node: value, context }, text, scan);
    else if (name === 'sx' || name === 'css') visitStyleRules({ node: value, context }, text, scan);
    else if (holdsClasses(name)) visitClassValue(value, scan);
  }
  if (described.get(node)?.name !== 'style') return [];
  const templates = childExpressions(node).filter((child) => child.type === 'TemplateLiteral');
  const isCompiled = props.some(({ name }) => name === 'jsx');
  for (const template of templates) visitStyleElement(template, isCompiled, scan);
  return templates;
}

function describe(
  node: JSXElement,
  parent: MarkupElement | undefined,
  data: CompatData,
): MarkupElement | null {
  const known = described.get(node);
  if (known !== undefined) return known;

  const tag = node.openingElement.name;
  const namespace = tag.type === 'JSXIdentifier' ? namespaceOf(tag.name, parent, data) : undefined;
  if (tag.type !== 'JSXIdentifier' || !namespace) {
    described.set(node, null);
    return null;
  }
  const element: MarkupElement = {
    name: tag.name,
    namespace,
    attributes: [],
    parent,
    start: tag.start!,
    end: tag.end!,
  };
  described.set(node, element);
  element.attributes = propsOf(node.openingElement).flatMap((prop) => attributesOf(prop, element, data));
  element.hasSpread = node.openingElement.attributes.some(({ type }) => type === 'JSXSpreadAttribute');
  if (needsChildren(tag.name)) {
    const children = childExpressions(node);
    element.children = children.flatMap(
      (child) => (child.type === 'JSXElement' && describe(child, element, data)) || [],
    );
    // A component or a computed child is content too.
    element.hasText = children.some((child) =>
      child.type === 'JSXElement'
        ? !described.get(child)
        : child.type !== 'JSXEmptyExpression' && (child.type !== 'JSXText' || /\S/.test(child.value)),
    );
  }
  return element;
}

/** Undefined for a component, and for the elements of other renderers, such as `<mesh>`. */
function namespaceOf(
  name: string,
  parent: MarkupElement | undefined,
  data: CompatData,
): Namespace | undefined {
  if (!/^[a-z]/.test(name)) return undefined;
  const inherited = parent && !HOLD_HTML.has(parent.name) ? parent.namespace : 'html';
  // A component may return a bare `<path>`, for an `<svg>` that is written elsewhere.
  const known = [inherited, ...NAMESPACES].find((namespace) => data.has(`${namespace}.elements.${name}`));
  return known ?? (name.includes('-') ? 'html' : undefined);
}

/** What can stand directly in an element, through fragments and conditions. */
function childExpressions({ children }: Pick<JSXElement, 'children'>): Node[] {
  return children
    .flatMap((child) => (child.type === 'JSXExpressionContainer' ? outcomesOf(child.expression) : [child]))
    .flatMap((child) => (child.type === 'JSXFragment' ? childExpressions(child) : [child]));
}
