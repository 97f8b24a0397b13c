import type { Problem } from '../model/report.js';
import { hang, indent, wrap } from '../report/terminal/layout.js';
import type { Palette } from '../report/terminal/palette.js';
import { safeText } from '../report/terminal/safe-text.js';
import { placeOf } from '../report/wording.js';

/** Where an answer is printed. */
export interface Page {
  paint: Palette;
  width: number;
}

/** What a run assumed or could not read, which an answer from that run must pass on. */
export interface Caveats {
  assumptions: string[];
  notices: string[];
  problems: Problem[];
}

/** A heading with its lines below it; nothing if there are none. */
export function section({ paint }: Page, title: string, lines: string[]): string[] {
  return lines.length > 0 ? [paint.strong(safeText(title)), ...indent(lines)] : [];
}

export function bullets({ width }: Page, items: string[]): string[] {
  return items.flatMap((item) => hang('- ', wrap(safeText(item), width - 4)));
}

export function caveatSections(page: Page, { assumptions, notices, problems }: Caveats): string[][] {
  const unread = problems
    .filter(({ fatal }) => fatal)
    .map((problem) => `${placeOf(problem)}: ${problem.message}`);
  return [
    section(page, 'Assumed', bullets(page, assumptions)),
    section(page, 'Notes', bullets(page, notices)),
    section(page, 'Not read in full, so the answer may be too hopeful', bullets(page, unread)),
  ];
}
