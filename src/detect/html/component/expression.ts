import type { Range } from '../../../model/use.js';

interface Reading {
  /** A sticky pattern that ends the code where it matches outside all brackets. */
  stop?: RegExp;
  /** Where the search gives up. The default is the end of the text. */
  limit?: number;
  /** Reads the element that starts at an offset, for code that can hold markup. Returns where it ends. */
  readElement?: (start: number) => number;
}

const WORD = /[\w$\u0080-\uffff]+/y;
const STRING_OR_COMMENT =
  /"[^"\\\n]*(?:\\[^][^"\\\n]*)*"?|'[^'\\\n]*(?:\\[^][^'\\\n]*)*'?|\/\/.*|\/\*[^]*?(?:\*\/|$)/y;
const REGEX = /\/(?:[^/\\[\n]+|\\.|\[(?:[^\]\\\n]+|\\.)*\]?)*\/?/y;
const TEMPLATE_TEXT = /(?:[^`\\$]+|\\[^]|\$(?!\{))*(?:`|\$\{)?/y;
const ELEMENT = /<(?:[A-Za-z>]|!--)/y;
const TAKES_OPERAND = /^(?:return|typeof|case|in|of|void|delete|await|yield|else|do)$/;

/**
 * Where the JavaScript that starts at `from` ends: at a closing bracket that it did not open, or at `stop`.
 * This only finds the end; the script visitor parses the code.
 */
export function endOfCode(
  text: string,
  from: number,
  { stop, limit = text.length, readElement }: Reading = {},
): number {
  const after = (pattern: RegExp, start: number): number | undefined => {
    pattern.lastIndex = start;
    return pattern.test(text) ? pattern.lastIndex : undefined;
  };
  const brackets: string[] = [];
  // Tells a regular expression from a division, and an element from a comparison.
  let expectsOperand = true;
  let index = from;

  while (index < limit) {
    const char = text[index]!;
    const isClosing = ')]}'.includes(char);
    if (brackets.length === 0 && (isClosing || (stop && after(stop, index) !== undefined))) return index;

    let next: number | undefined;
    if ((next = after(WORD, index))) {
      expectsOperand = TAKES_OPERAND.test(text.slice(index, next));
    } else if ((next = after(STRING_OR_COMMENT, index))) {
      if (char !== '/') expectsOperand = false;
    } else if (char === '`' || (isClosing && brackets.pop() === '`')) {
      next = after(TEMPLATE_TEXT, index + 1)!;
      expectsOperand = text.endsWith('${', next);
      if (expectsOperand) brackets.push('`');
    } else if (expectsOperand && char === '/') {
      next = after(REGEX, index);
      expectsOperand = false;
    } else if (expectsOperand && readElement && after(ELEMENT, index)) {
      next = readElement(index);
    } else if (!/[\s!]/.test(char)) {
      if ('([{'.includes(char)) brackets.push(char);
      expectsOperand = !isClosing && !/^(?:\+\+|--)$/.test(text.slice(index - 1, index + 1));
    }
    index = next ?? index + 1;
  }
  return limit;
}

/** The parts of some code between the matches of a sticky pattern outside all brackets. */
export function splitCode(text: string, { start, end }: Range, separator: RegExp): Range[] {
  const parts: Range[] = [];
  for (;;) {
    const stop = endOfCode(text, start, { stop: separator, limit: end });
    parts.push({ start, end: stop });
    separator.lastIndex = stop;
    if (stop >= end || !separator.test(text)) return parts;
    start = separator.lastIndex;
  }
}

export function trimmed(text: string, { start, end }: Range): Range {
  const part = text.slice(start, end);
  const first = start + part.length - part.trimStart().length;
  return { start: first, end: first + part.trim().length };
}

/** For `test ? 'a' : 'b'`, the code with all but those keywords blanked. */
export function keywordChoicesIn(code: string): string | undefined {
  const choices = /\?\s*(['"])[\w-]+\1\s*:\s*(['"])[\w-]+\2\s*$/.exec(code);
  return choices?.[0].replace(/[^\w-]/g, ' ').padStart(code.length);
}

/** What lies between the quotes, if the code is one plain string. */
export function stringLiteralIn(text: string, code: Range): Range | undefined {
  const { start, end } = trimmed(text, code);
  const isLiteral = /^(?:"[^"\\]*"|'[^'\\]*'|`[^`\\$]*`)$/.test(text.slice(start, end));
  return isLiteral ? { start: start + 1, end: end - 1 } : undefined;
}
