import type { Range } from '../../../model/use.js';
import type { WrittenAttribute } from '../classes.js';
import type { MarkupAttribute, MarkupElement } from '../markup.js';
import { attributeValue } from '../references.js';

const NAME = /[^\s/>]+/y;
const ATTRIBUTE = /[\s/]*([^\s/>][^\s/>=]*)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]*)))?/y;

/**
 * How Alpine, Vue, Angular and Lit set an attribute from script. Angular's plain `[name]` can be the
 * input of any directive, so it only counts for `src`, which makes it a counterpart of `srcset`.
 */
const BOUND = /^(?:(?:[xv]-bind)?:(?!is$)|\?|\[attr\.|(?:\[|\.|ng-|th:)(?=src\]?$))([\w:-]+)/;
const LISTENER = /^(?:@|[xv]-on:|\((?=\w+[.)]))(\w+)(?![\w:-])/;

export interface StartTag {
  element: MarkupElement;
  written: WrittenAttribute[];
}

/**
 * Reads the name and attributes of a start tag that parse5 found. Its own token has no place for a value,
 * and drops a repeated attribute, which the two branches of a template can both write.
 */
export function readStartTag(text: string, tag: Range): StartTag {
  const start = tag.start + 1;
  NAME.lastIndex = start;
  const fullName = NAME.exec(text)![0];
  // `<div{{ attributes }}>` is a div.
  const name = withoutPlaceholder(fullName);
  const element: MarkupElement = { name, namespace: 'html', start, end: start + name.length, attributes: [] };
  element.hasSpread = name !== fullName;

  const written: WrittenAttribute[] = [];
  ATTRIBUTE.lastIndex = start + fullName.length;
  for (let match; ATTRIBUTE.lastIndex < tag.end && (match = ATTRIBUTE.exec(text));) {
    written.push(attributeOfMatch(match));
    const attribute = markupAttributeOf(written.at(-1)!, text);
    if (attribute.name === '') element.hasSpread = true;
    else element.attributes.push(attribute);
  }
  return { element, written };
}

function attributeOfMatch(match: RegExpExecArray): WrittenAttribute {
  const [whole, name = '', doubleQuoted, singleQuoted, bare] = match;
  const start = match.index + whole.indexOf(name);
  const quoted = doubleQuoted ?? singleQuoted;
  const valueEnd = match.index + whole.length - (quoted === undefined ? 0 : 1);
  const value = { start: valueEnd - (quoted ?? bare ?? '').length, end: valueEnd };
  return { name, start, end: start + name.length, value };
}

function markupAttributeOf(
  { name: written, start, end, value }: WrittenAttribute,
  text: string,
): MarkupAttribute {
  const bound = BOUND.exec(written)?.[1];
  if (bound) return { name: bound, start, end };
  const event = LISTENER.exec(written)?.[1];
  if (event) return { name: `on${event}`, start, end };
  const name = withoutPlaceholder(written);
  const raw = text.slice(value!.start, value!.end);
  return { name, start, end: start + name.length, value: attributeValue(raw, value!.start) };
}

/** A name without the placeholder that follows it. One that is followed by more is unknown, and stays. */
export function withoutPlaceholder(name: string): string {
  const index = name.indexOf('___');
  return index >= 0 && /^_+$/.test(name.slice(index)) ? name.slice(0, index) : name;
}
