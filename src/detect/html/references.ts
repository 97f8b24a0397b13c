import { decodeHTMLAttribute } from 'entities/decode';
import type { Fragment } from '../fragment.js';
import type { AttributeValue } from './markup.js';
import { fragmentOfPieces, type Piece } from './pieces.js';

const REFERENCE = /&#?\w+[;=]?/g;
const CLOSED_REFERENCE = /&#?\w+;/g;
const XML_MARKUP = /<!\[CDATA\[([^]*?)(?:\]\]>|$)|<!--[^]*?(?:-->|$)|&#?\w+;/g;

/** An attribute's value, written as `raw` at `start`, with its character references decoded. */
export function attributeValue(raw: string, start: number): AttributeValue {
  const end = start + raw.length;
  return raw.includes('&')
    ? { start, end, ...fragmentOfPieces(decode(raw, start, REFERENCE)) }
    : { start, end, text: raw };
}

/** The text of an SVG script or style sheet, which unlike HTML's has references and CDATA sections. */
export function xmlText(raw: string, start: number): Fragment {
  return fragmentOfPieces(decode(raw, start, XML_MARKUP));
}

/** An expression in a template, where `a&&not` is code, and `a &amp;&amp; b` is too. */
export function decodeExpression(raw: string, start: number): Piece[] {
  return decode(raw, start, CLOSED_REFERENCE);
}

function decode(raw: string, start: number, markup: RegExp): Piece[] {
  const pieces: Piece[] = [];
  let copied = 0;
  for (const { 0: written, 1: section, index } of raw.matchAll(markup)) {
    const decoded = written.startsWith('&') ? decodeHTMLAttribute(written) : '';
    if (decoded === written) continue;
    pieces.push({ text: raw.slice(copied, index), offset: start + copied });
    if (section === undefined) pieces.push({ text: decoded, offset: start + index });
    else pieces.push({ text: section, offset: start + index + '<![CDATA['.length });
    copied = index + written.length;
  }
  pieces.push({ text: raw.slice(copied), offset: start + copied });
  return pieces;
}
