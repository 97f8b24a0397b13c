import type { Page } from '../../questions/page.js';
import { paragraphs } from '../../report/terminal/layout.js';
import { createPalette } from '../../report/terminal/palette.js';
import { safeJson, safeLines } from '../../report/terminal/safe-text.js';
import type { OutputFlags } from '../flags.js';
import { usesColor, writeOutput } from '../output.js';

export const ANSWER_FORMATS = ['text', 'json'] as const;

export type AnswerFlags = OutputFlags<string>;

const DEFAULT_WIDTH = 100;
const LEAST_WIDTH = 60;

/** Prints the answer to a question as JSON, or as the paragraphs that `render` makes of it. */
export function printAnswer<T>(
  answer: T,
  render: (answer: T, page: Page) => string[][],
  flags: AnswerFlags,
): Promise<void> {
  if (flags.format === 'json') return writeOutput(safeJson(answer), flags.outputFile);
  const page = {
    paint: createPalette(usesColor(flags.color, flags.outputFile)),
    width: Math.max(LEAST_WIDTH, process.stdout.columns || DEFAULT_WIDTH),
  };
  return writeOutput(safeLines(paragraphs(render(answer, page))), flags.outputFile);
}
