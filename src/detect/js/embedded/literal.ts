import type { Node, TemplateLiteral } from '@babel/types';
import { FragmentBuilder, type Fragment } from '../../fragment.js';
import type { Role } from '../walk/facts.js';
import { unwrap } from '../walk/nodes.js';

/** An escape, or a line break that a template's value has as LF. */
const UNLIKE_ITS_VALUE =
  /\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|u\{[\da-fA-F]+\}|[0-3][0-7]{0,2}|[4-7][0-7]?|\r\n|[^])|\r\n?/g;
const CONTROLS = new Map(Object.entries({ b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' }));

/** Stands for a `${…}`. It reads as a name in every language, and names no feature. */
export const PLACEHOLDER = 'x';

/** The value of a string or template literal, with a placeholder for each `${…}`; undefined for other nodes. */
export function literalFragment(node: Node, text: string, placeholder = PLACEHOLDER): Fragment | undefined {
  const builder = new FragmentBuilder();
  return appendLiteral(builder, node, text, placeholder) ? builder.build() : undefined;
}

/** Adds the value of a string or template literal, and says whether the node is one. */
export function appendLiteral(
  builder: FragmentBuilder,
  node: Node,
  text: string,
  placeholder = PLACEHOLDER,
): boolean {
  const literal = unwrap(node);
  if (literal.type === 'StringLiteral') {
    appendUnescaped(builder, text.slice(literal.start! + 1, literal.end! - 1), literal.start! + 1);
  } else if (literal.type === 'TemplateLiteral') {
    for (const part of partsOf(literal)) {
      appendUnescaped(builder, part.raw, part.start);
      appendPlaceholder(builder, part, placeholder);
    }
  } else {
    return false;
  }
  return true;
}

/** Before a unit, as in `${size}dvh`, it is a number. That has a place, since the unit's use starts there. */
export function appendPlaceholder(
  builder: FragmentBuilder,
  { raw, start, next }: TemplatePart,
  placeholder = PLACEHOLDER,
): void {
  if (next === undefined) return;
  if (/^[a-z%]/i.test(next)) builder.copy('0', start + raw.length);
  else builder.insert(placeholder);
}

export interface TemplatePart {
  /** As the file has it. */
  raw: string;
  start: number;
  /** The text after the `${…}` that follows; undefined for the last part. */
  next: string | undefined;
}

export function partsOf({ quasis }: TemplateLiteral): TemplatePart[] {
  return quasis.map(({ value, start, end }, index) => {
    // The tree has each CRLF as LF. A file's line ends are alike, so its length tells whether to put them back.
    const raw = value.raw.length === end! - start! ? value.raw : value.raw.replaceAll('\n', '\r\n');
    return {
      raw: raw.length === end! - start! ? raw : value.raw,
      start: start!,
      next: quasis[index + 1]?.value.raw,
    };
  });
}

/** Adds source text with its escapes undone. Each stands at its backslash. */
export function appendUnescaped(builder: FragmentBuilder, raw: string, start: number): void {
  let copied = 0;
  for (const { 0: written, index } of raw.matchAll(UNLIKE_ITS_VALUE)) {
    builder.copy(raw.slice(copied, index), start + copied).copy(valueOf(written), start + index);
    copied = index + written.length;
  }
  builder.copy(raw.slice(copied), start + copied);
}

function valueOf(written: string): string {
  if (written.startsWith('\r')) return '\n';
  const body = written.slice(1);
  if (/^[\r\n\u2028\u2029]/.test(body)) return '';
  if (/^[0-7]/.test(body)) return String.fromCharCode(parseInt(body, 8));
  if (body.length === 1) return CONTROLS.get(body) ?? body;
  return String.fromCodePoint(Math.min(parseInt(body.replace(/[xu{}]/g, ''), 16), 0x10ffff));
}

/** The expressions that one can come to: both arms of `?:`, the right of `&&`, and either side of `||` and `??`. */
export function outcomesOf(node: Node): Node[] {
  const outcomes: Node[] = [];
  const pending = [node];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const inner = unwrap(next);
    if (inner.type === 'ConditionalExpression') pending.push(inner.alternate, inner.consequent);
    else if (inner.type !== 'LogicalExpression') outcomes.push(inner);
    else if (inner.operator === '&&') pending.push(inner.right);
    else pending.push(inner.right, inner.left);
  }
  return outcomes;
}

export interface Entry {
  name: string;
  /** Where the name stands, inside its quotes if it has any. */
  start: number;
  value: Node;
}

/** The entries with plain names of the object literals that an expression can come to, spread ones too. */
export function entriesOf(node: Node): Entry[] {
  const objects = outcomesOf(node).filter((outcome) => outcome.type === 'ObjectExpression');
  return objects
    .flatMap((object) => object.properties)
    .flatMap((property) => {
      if (property.type === 'SpreadElement') return entriesOf(property.argument);
      if (property.type !== 'ObjectProperty' || property.computed) return [];
      const { key, value } = property;
      if (key.type === 'Identifier') return [{ name: key.name, start: key.start!, value }];
      return key.type === 'StringLiteral' ? [{ name: key.value, start: key.start! + 1, value }] : [];
    });
}

/** A quick look at a string or template literal, without the places that a fragment keeps. Empty for other nodes. */
export function valueWithPlaceholders(node: Node): string {
  if (node.type === 'StringLiteral') return node.value;
  return node.type === 'TemplateLiteral'
    ? node.quasis.map(({ value }) => value.cooked).join(PLACEHOLDER)
    : '';
}

export function hasSubstitutions(node: Node): boolean {
  return node.type === 'TemplateLiteral' && node.expressions.length > 0;
}

/** Whether a string is only looked at, and so reaches no page. */
export function goesNowhere({ kind }: Role): boolean {
  return /^(?:compared|tested|probed|typeof|ignored)$/.test(kind);
}
