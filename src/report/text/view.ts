import type { Report } from '../../model/report.js';
import type { Palette } from '../terminal/palette.js';
import { safeText } from '../terminal/safe-text.js';
import { placeOf, type Place } from '../wording.js';

/** What every part of the text report draws from. */
export interface View {
  report: Report;
  paint: Palette;
  width: number;
}

export function clickable({ paint }: View, place: Place): string {
  return paint.place(safeText(placeOf(place)));
}
