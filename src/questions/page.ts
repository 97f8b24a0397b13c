import type { Problem } from '../model/report.js';
import type { Palette } from '../report/terminal/palette.js';
import { bullets, section } from '../report/terminal/sections.js';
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
