import { eastAsianWidth } from 'get-east-asian-width';

/** Text in which each code unit takes one cell. It spares nearly every run the slow path. */
const NARROW = /^[ -~–…×✔✖│┌─→]*$/;
// eslint-disable-next-line no-control-regex -- a colour starts with the escape character
const COLOR = /\x1b\[[\d;]*m/g;
const INVISIBLE = /^[\p{Mark}\p{Default_Ignorable_Code_Point}]+$/u;
const EMOJI = /\p{Emoji_Presentation}|\p{Emoji}\ufe0f/u;

let segmenter: Intl.Segmenter | undefined;

/** Splits text into the characters that a reader sees. */
export function graphemes(text: string): string[] {
  if (NARROW.test(text)) return [...text];
  segmenter ??= new Intl.Segmenter('en');
  return Array.from(segmenter.segment(text), ({ segment }) => segment);
}

function graphemeWidth(grapheme: string): number {
  if (INVISIBLE.test(grapheme)) return 0;
  return EMOJI.test(grapheme) ? 2 : eastAsianWidth(grapheme.codePointAt(0)!);
}

/** The number of terminal cells that safe text takes. Colours take none. */
export function widthOf(text: string): number {
  const plain = text.replace(COLOR, '');
  if (NARROW.test(plain)) return plain.length;
  return graphemes(plain).reduce((sum, grapheme) => sum + graphemeWidth(grapheme), 0);
}
