import type { Range } from '../../../model/use.js';
import { endOfCode } from './expression.js';

/** A start tag in a component. The range is its name's. */
export interface Tag extends Range {
  name: string;
  attributes: TagAttribute[];
  /** The code of `{...props}` and `{@attach …}`, without those marks. */
  spreads: Range[];
  hasSpread: boolean;
  selfClosing: boolean;
  tagEnd: number;
}

/** The range is the name's. */
export interface TagAttribute extends Range {
  name: string;
  /** Inside the quotes, if it has any. */
  value?: Range;
  /** The code in each pair of braces in the value. */
  expressions: Range[];
  /** The value is one expression and nothing else. */
  isExpression?: boolean;
}

export interface TagSyntax {
  /** Where the code in the braces that open at an offset ends. Absent if braces are plain text in a tag. */
  endOfBraces?: (open: number) => number;
  /** Braces hold code also inside quotes. */
  interpolates?: boolean;
  /** A name with a hyphen is a custom element rather than a component. */
  hasCustomElements?: boolean;
}

const NAME = /[^\s/>{]*/y;
const SEPARATOR = /(?:\s+|\/\*[^]*?(?:\*\/|$)|\/\/.*|\/(?!>))*/y;
const ATTRIBUTE_NAME = /[^][^\s=/>]*/y;
const EQUALS = /\s*=\s*/y;
const BARE_VALUE_END = /[\s>]|\/>/y;

function matchAt(pattern: RegExp, text: string, index: number): string | undefined {
  pattern.lastIndex = index;
  return pattern.exec(text)?.[0];
}

/** Reads the start tag whose `<` is at `open`; undefined if it never ends. */
export function readTag(text: string, open: number, syntax: TagSyntax): Tag | undefined {
  const start = open + 1;
  const name = matchAt(NAME, text, start)!;
  const end = start + name.length;
  const tag: Tag = {
    name,
    start,
    end,
    attributes: [],
    spreads: [],
    hasSpread: false,
    selfClosing: false,
    tagEnd: end,
  };
  // `<script generics="T extends { id: string }">` holds no expression.
  const own = name === 'script' || name === 'style' ? { ...syntax, interpolates: false } : syntax;

  let index = end;
  while ((index += matchAt(SEPARATOR, text, index)?.length ?? 0) < text.length) {
    tag.selfClosing = text.startsWith('/>', index);
    if (tag.selfClosing || text[index] === '>') return { ...tag, tagEnd: text.indexOf('>', index) + 1 };
    index =
      text[index] === '{' && own.endOfBraces
        ? readBraces(text, { start: index + 1, end: own.endOfBraces(index) }, tag)
        : readAttribute(text, index, own, tag);
  }
  return undefined;
}

/** Reads `{name}`, which is short for `name={name}`, or a spread. */
function readBraces(text: string, code: Range, tag: Tag): number {
  const written = text.slice(code.start, code.end);
  const mark = /^\s*(?:\.\.\.|@\w+)/.exec(written)?.[0];
  if (mark === undefined) {
    tag.attributes.push({ ...code, name: written.trim(), expressions: [code], isExpression: true });
  } else {
    tag.spreads.push({ start: code.start + mark.length, end: code.end });
    tag.hasSpread ||= mark.endsWith('.');
  }
  return code.end + 1;
}

function readAttribute(text: string, start: number, syntax: TagSyntax, tag: Tag): number {
  const name = matchAt(ATTRIBUTE_NAME, text, start)!;
  const attribute: TagAttribute = { name, start, end: start + name.length, expressions: [] };
  tag.attributes.push(attribute);
  const equals = matchAt(EQUALS, text, attribute.end);
  if (equals === undefined) return attribute.end;

  const first = attribute.end + equals.length;
  if (text[first] === '`' && syntax.endOfBraces && !syntax.interpolates) {
    attribute.expressions.push({ start: first, end: endOfCode(text, first, { stop: BARE_VALUE_END }) });
    attribute.isExpression = true;
    return attribute.expressions[0]!.end;
  }

  const quote = text[first] === '"' || text[first] === "'" ? text[first] : '';
  const endOfBraces = quote && !syntax.interpolates ? undefined : syntax.endOfBraces;
  const value = { start: first + quote.length, end: first + quote.length };
  while (
    value.end < text.length &&
    (quote ? text[value.end] !== quote : !matchAt(BARE_VALUE_END, text, value.end))
  ) {
    if (endOfBraces && text[value.end] === '{') {
      const code = { start: value.end + 1, end: endOfBraces(value.end) };
      attribute.expressions.push(code);
      value.end = code.end;
    }
    value.end++;
  }
  const [code] = attribute.expressions;
  attribute.value = value;
  attribute.isExpression = code?.start === value.start + 1 && code.end === value.end - 1;
  return value.end + quote.length;
}
