import type { Range } from '../../../model/use.js';
import type { MarkupAttribute, MarkupElement } from '../element.js';
import { attributeValue } from '../references.js';

const NAME = /[^\s/>]+/y;
const ATTRIBUTE = /[\s/]*([^\s/>][^\s/>=]*)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]*)))?/y;

/**
 * How Alpine, Vue, Angular and Lit set an attribute from script. Angular's plain `[name]` can be the
 * input of any directive, so it only counts for `src`, which makes it a twin of `srcset`.
 */
const BOUND = /^(?:(?:[xv]-bind)?:(?!is$)|\?|\[attr\.|(?:\[|\.|ng-|th:)(?=src\]?$))([\w:-]+)/;
const LISTENER = /^(?:@|[xv]-on:|\((?=\w+[.)]))(\w+)(?![\w:-])/;

/**
 * Reads the name and attributes of a start tag that parse5 found. Its own token has no place for a value,
 * and drops a repeated attribute, which the two branches of a template can both write.
 */
export function readStartTag(text: string, tag: Range): MarkupElement {
  const start = tag.start + 1;
  NAME.lastIndex = start;
  const written = NAME.exec(text)![0];
  // `<div{{ attributes }}>` is a div.
  const name = withoutPlaceholder(written);
  const element: MarkupElement = { name, namespace: 'html', start, end: start + name.length, attributes: [] };
  element.hasSpread = name !== written;

  ATTRIBUTE.lastIndex = start + written.length;
  for (let match; ATTRIBUTE.lastIndex < tag.end && (match = ATTRIBUTE.exec(text));) {
    const attribute = attributeOfMatch(match);
    if (attribute.name === '') element.hasSpread = true;
    else element.attributes.push(attribute);
  }
  return element;
}

function attributeOfMatch(match: RegExpExecArray): MarkupAttribute {
  const [whole, written = '', doubleQuoted, singleQuoted, bare] = match;
  const start = match.index + whole.indexOf(written);
  const end = start + written.length;
  const bound = BOUND.exec(written)?.[1];
  if (bound) return { name: bound, start, end };
  const event = LISTENER.exec(written)?.[1];
  if (event) return { name: `on${event}`, start, end };

  const quoted = doubleQuoted ?? singleQuoted;
  const raw = quoted ?? bare ?? '';
  const valueEnd = match.index + whole.length - (quoted === undefined ? 0 : 1);
  const name = withoutPlaceholder(written);
  return { name, start, end: start + name.length, value: attributeValue(raw, valueEnd - raw.length) };
}

/** A name without the placeholder that follows it. One that is followed by more is unknown, and stays. */
export function withoutPlaceholder(name: string): string {
  const index = name.indexOf('___');
  return index >= 0 && /^_+$/.test(name.slice(index)) ? name.slice(0, index) : name;
}
