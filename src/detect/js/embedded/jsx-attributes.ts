import type { JSXOpeningElement, Node } from '@babel/types';
import type { CompatData } from '../../../data/compat-data.js';
import type { MarkupAttribute, MarkupElement } from '../../html/markup.js';
import { entriesOf, outcomesOf } from './literal.js';

/** A prop, written as an attribute or spread from an object literal. */
export interface Prop {
  name: string;
  start: number;
  /** Absent for a bare `disabled`. */
  value: Node | undefined;
}

const RENAMED = new Map(
  Object.entries({
    acceptCharset: 'accept-charset',
    className: 'class',
    defaultChecked: 'checked',
    defaultValue: 'value',
    htmlFor: 'for',
    httpEquiv: 'http-equiv',
    onDoubleClick: 'ondblclick',
  }),
);

/** React does the work of these itself, from features that every browser has. */
const EMULATED =
  /^(?:autoFocus|on(?:BeforeInput|Change|Select|MouseEnter|MouseLeave|Composition\w+)(?:Capture)?)$/;

export function propsOf({ attributes }: JSXOpeningElement): Prop[] {
  return attributes.flatMap((attribute): Prop[] => {
    if (attribute.type === 'JSXSpreadAttribute') return entriesOf(attribute.argument);
    const { name, value } = attribute;
    return [
      {
        name: name.type === 'JSXIdentifier' ? name.name : `${name.namespace.name}:${name.name.name}`,
        start: name.start!,
        value: value?.type === 'JSXExpressionContainer' ? value.expression : (value ?? undefined),
      },
    ];
  });
}

/** The attributes that a prop can become: one for each literal value that it can have. */
export function attributesOf(prop: Prop, element: MarkupElement, data: CompatData): MarkupAttribute[] {
  if (EMULATED.test(prop.name) || prop.name.startsWith('prop:')) return [];
  const name = attributeName(prop.name, element, data);
  const attribute = { name, start: prop.start, end: prop.start + prop.name.length };
  // Handlers are functions, and styles are read apart.
  if (name.startsWith('on') || name === 'style') return [attribute];
  if (!prop.value) return [{ ...attribute, value: { text: '', start: attribute.end, end: attribute.end } }];

  const outcomes = outcomesOf(prop.value).filter((outcome) => !leavesAttributeOut(outcome));
  const values = outcomes.flatMap((outcome) => literalValue(outcome) ?? []);
  if (values.length === 0) return outcomes.length > 0 ? [attribute] : [];
  return values.map((value) => ({ ...attribute, value }));
}

function attributeName(prop: string, { namespace, name: tag }: MarkupElement, data: CompatData): string {
  // Solid has `attr:`, `bool:` and `on:`. Two events have a name that ends in "Capture".
  const name = prop.replace(/^(?:attr|bool):/, '').replace(/^on(?:capture)?:/, 'on');
  const bare = /^on[A-Z]/.test(name) ? name.replace(/(?<!Pointer)Capture$/, '') : name;
  const renamed = RENAMED.get(bare);
  if (renamed) return renamed;
  if (bare.startsWith('on')) return bare.toLowerCase();
  if (/^(?:xlink|xml|xmlns)[A-Z]/.test(name)) return name.replace(/[A-Z]/, ':$&').toLowerCase();
  if (namespace !== 'svg') return name.toLowerCase();

  // `strokeWidth` is `stroke-width`, but `viewBox` is itself.
  const hyphenated = name.replace(/[A-Z]/g, '-$&').toLowerCase();
  const owners = ['svg.global_attributes', `svg.elements.${tag}`];
  return owners.some((owner) => data.has(`${owner}.${hyphenated}`)) ? hyphenated : name;
}

function leavesAttributeOut(node: Node): boolean {
  if (node.type === 'Identifier') return node.name === 'undefined';
  return node.type === 'NullLiteral' || (node.type === 'BooleanLiteral' && !node.value);
}

function literalValue(node: Node): MarkupAttribute['value'] {
  const [start, end] = [node.start!, node.end!];
  if (node.type === 'NumericLiteral') return { text: String(node.value), start, end };
  const isPlainTemplate = node.type === 'TemplateLiteral' && node.expressions.length === 0;
  const text =
    node.type === 'StringLiteral' ? node.value : isPlainTemplate ? node.quasis[0]!.value.raw : undefined;
  return text === undefined ? undefined : { text, start: start + 1, end: end - 1 };
}
