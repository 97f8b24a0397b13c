// One pass over the raw text, before any parser: it takes the comments out and refuses deep nesting.
import { MAX_NESTING, tooDeep } from '../../model/limits.js';
import type { Scan } from '../scan.js';

const SOURCE_MAP = /^[#@]\s*sourceMappingURL=(\S+)/;
/** Static site generators take a file's front matter off before they compile it. */
const PREAMBLE = /^\ufeff?(?:---[ \t]*[\r\n][^]*?(?<=[\r\n])---(?!\S))?/;
const LANDMARK = /["'\\{}()[\]]|\/(?=[*/])/g;
const STRING_STOP = /["'\\\n\r]|#(?=\{)/g;
const URL_STOP = /[\\)]/g;

/** The tree of a part this long is let go before the garbage collector has copied it. */
const PART_LENGTH = 16_000;

export interface Prepared {
  /** Of the same length, with blanks for comments, a byte order mark and front matter. */
  text: string;
  /** Offsets between top-level rules, at which a long text can be cut into parts. */
  cuts: number[];
}

export function prepare(text: string, hasLineComments: boolean, scan: Scan): Prepared {
  let copied = PREAMBLE.exec(text)![0].length;
  const pieces = [' '.repeat(copied)];
  const cuts: number[] = [];
  let depth = 0;
  let at = copied;

  while ((at = find(LANDMARK, text, at)) < text.length) {
    const char = text[at]!;
    if (char === '"' || char === "'") at = endOfString(text, at, hasLineComments);
    else if (char === '\\') at += 2;
    else if (char === '(' && opensBareUrl(text, at)) at = endOfUrl(text, at);
    else if (char !== '/') {
      depth = '{(['.includes(char) ? depth + 1 : Math.max(depth - 1, 0);
      if (depth > MAX_NESTING) throw tooDeep(scan.place(at, at)?.start);
      at++;
      const isDue = depth === 0 && char === '}' && at > (cuts.at(-1) ?? 0) + PART_LENGTH;
      // PostCSS takes a byte order mark off the start of what it is given, which would shift every offset.
      if (isDue && !/[\ufeff\ufffe]/.test(text.charAt(at))) cuts.push(at);
    } else if (text[at + 1] === '/' && !hasLineComments) at++;
    else {
      const end = readComment(text, at, scan);
      pieces.push(text.slice(copied, at), ' '.repeat(end - at));
      at = copied = end;
    }
  }
  return { text: pieces.join('') + text.slice(copied), cuts };
}

/** The offset of the next match, which is one character long, or the text's length. */
function find(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.test(text) ? pattern.lastIndex - 1 : text.length;
}

/** Offers the comment to the scan, and returns its end. */
function readComment(text: string, start: number, scan: Scan): number {
  const isLine = text[start + 1] === '/';
  const close = find(isLine ? /[\n\r]/g : /\*(?=\/)/g, text, start + 2);
  const end = isLine ? close : Math.min(close + 2, text.length);
  if (!isLine && close === text.length)
    scan.warn('This comment is never closed, so it hides the rest.', start);
  const body = text.slice(start + 2, close);
  scan.comment(body, start, end);
  const target = SOURCE_MAP.exec(body)?.[1];
  if (target) scan.link({ kind: 'source-map', target, start, end });
  return end;
}

/** A line break ends a string that is not closed. Sass allows quotes inside an interpolation in one. */
function endOfString(text: string, start: number, hasInterpolation: boolean): number {
  let at = start + 1;
  while ((at = find(STRING_STOP, text, at)) < text.length) {
    const char = text[at];
    if (char === text[start] || char === '\n' || char === '\r') return at + 1;
    if (char === '#' && hasInterpolation) at = find(/[}\n]/g, text, at);
    else at += char === '\\' ? (text.startsWith('\r\n', at + 1) ? 3 : 2) : 1;
  }
  return text.length;
}

function opensBareUrl(text: string, at: number): boolean {
  if (text.slice(Math.max(at - 3, 0), at).toLowerCase() !== 'url') return false;
  return !/["'$@]/.test(text[find(/\S/g, text, at + 1)] ?? '');
}

function endOfUrl(text: string, start: number): number {
  let at = start;
  while (text[(at = find(URL_STOP, text, at))] === '\\') at += 2;
  return at + 1;
}
