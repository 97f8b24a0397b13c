import type { Range } from '../../model/use.js';
import { fragmentAt, type Fragment } from '../fragment.js';
import type { AttributeValue, MarkupAttribute, MarkupElement } from './markup.js';

/** A word of an attribute's value, in lower case. */
export interface Token extends Range {
  text: string;
}

/** What stands for text that is computed later: a template tag's output, or a component's expression. */
export function placeholder(length: number): string {
  return '_'.repeat(length);
}

export function hasPlaceholder(text: string): boolean {
  return text.includes('___');
}

export function attributeOf(
  element: Pick<MarkupElement, 'attributes'>,
  name: string,
): MarkupAttribute | undefined {
  return element.attributes.find((attribute) => attribute.name.toLowerCase() === name);
}

/** An attribute's value as keywords are compared: trimmed and in lower case. */
export function keywordOf(attribute: MarkupAttribute | undefined): string | undefined {
  return attribute?.value?.text.trim().toLowerCase();
}

export function fragmentOf({ text, start, locate }: AttributeValue): Fragment {
  return locate ? { text, locate } : fragmentAt(text, start);
}

/** The part of a fragment from `start` on, with `text` in its place. */
export function partOf(fragment: Fragment, start: number, text: string): Fragment {
  return { text, locate: (index) => fragment.locate(start + index) };
}

export function tokenAt(value: AttributeValue, index: number, text: string): Token {
  const { locate } = fragmentOf(value);
  const end = Math.min(locate(index + text.length) ?? value.end, value.end);
  return { text: text.toLowerCase(), start: Math.min(locate(index) ?? value.start, end), end };
}

export function tokensOf(value: AttributeValue | undefined, word = /[^\s,]+/g): Token[] {
  return value ? Array.from(value.text.matchAll(word), (match) => tokenAt(value, match.index, match[0])) : [];
}
