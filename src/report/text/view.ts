import type { Report } from '../../model/report.js';
import type { Palette } from '../terminal/palette.js';
import { safeText } from '../terminal/safe-text.js';
import { placeOf, type Location } from '../wording.js';

/** What every part of the text report draws from. */
export interface View {
  report: Report;
  paint: Palette;
  width: number;
  /** Nothing is left out. */
  verbose: boolean;
  /** Set by each part that leaves something out, so that the totals can name the flag that shows it. */
  isShortened: boolean;
}

export function clickable({ paint }: View, place: Location): string {
  return paint.place(safeText(placeOf(place)));
}
