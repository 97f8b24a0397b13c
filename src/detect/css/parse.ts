// Parses a stylesheet with the parser that its dialect needs, each loaded on first use.
import type { CssSyntaxError, Root } from 'postcss';
import { lazy } from '../../model/lazy.js';
import { LimitError, MAX_NESTING } from '../../model/limits.js';
import type { Dialect, Scan } from '../scan.js';
import type { Prepared } from './prepare.js';
import { placedAt } from './source.js';

type Parse = (text: string, options: { map: false }) => Root;

/** Without this, PostCSS would read source maps from the disk. */
const OPTIONS = { map: false } as const;

const PARSERS = {
  css: lazy(async () => (await import('postcss/lib/parse')).default as Parse),
  scss: lazy<Parse>(async () => (await import('postcss-scss')).default.parse),
  less: lazy(lessParser),
  forgiving: lazy(async () => (await import('postcss-safe-parser')).default as Parse),
};

/** The package's own `parse` goes on to search the whole text once for every node, which takes quadratic time. */
async function lessParser(): Promise<Parse> {
  const { default: LessParser } = await import('postcss-less/lib/LessParser.js');
  const { default: Input } = await import('postcss/lib/input');
  return (text, options) => {
    const parser = new LessParser(new Input(text, options));
    parser.parse();
    return parser.root;
  };
}

/** The trees of the text's parts, in order, each parsed when it is asked for. There are none if Sass would refuse the text. */
export function* parseStyles({ text, cuts }: Prepared, dialect: Dialect, scan: Scan): Generator<Root> {
  const parse = PARSERS[dialect === 'scss' || dialect === 'less' ? dialect : 'css']();
  let start = 0;
  for (const end of dialect === 'css' ? cuts : []) {
    let part: Root;
    try {
      part = parse(text.slice(start, end), OPTIONS);
    } catch {
      // Only the rest as a whole shows whether the text is wrong, or the cut.
      break;
    }
    yield placedAt(start, part);
    start = end;
  }
  const rest = parseRest(text.slice(start), start, parse, dialect, scan);
  if (rest) yield placedAt(start, rest);
}

/** A browser refuses nothing: it reads on. Less is read on too, because its parser fails on some valid code. */
function parseRest(
  text: string,
  start: number,
  parse: Parse,
  dialect: Dialect,
  scan: Scan,
): Root | undefined {
  try {
    return parse(text, OPTIONS);
  } catch (error) {
    // Less's parser also trips over bad input with errors of other kinds.
    if (dialect !== 'less' && (error as Error).name !== 'CssSyntaxError') throw error;
    const { reason = 'Cannot be parsed', input } = error as Partial<CssSyntaxError>;
    const offset = start + (input?.offset ?? 0);
    if (dialect === 'scss') {
      scan.syntaxError(
        `${reason.slice(0, 80)}. Fix the syntax error, or leave the file out with --ignore-pattern.`,
        offset,
      );
      return undefined;
    }
    refuseRunOns(text, start, scan);
    scan.warn(`Syntax error: ${reason.slice(0, 80)}. The rest was read on, as a browser would.`, offset);
    return PARSERS.forgiving()(text, OPTIONS);
  }
}

/** The forgiving parser splits declarations that lack semicolons by recursion, in quadratic time. */
function refuseRunOns(text: string, start: number, scan: Scan): void {
  for (const { 0: run, index } of text.matchAll(/[^;{}]+/g)) {
    if (run.length > MAX_NESTING && text[index + run.length] !== '{' && run.split(':').length > MAX_NESTING) {
      const message = `Over ${MAX_NESTING} declarations have no semicolon between them. Is this file really CSS?`;
      throw new LimitError(message, scan.place(start + index, start + index)?.start);
    }
  }
}
