import { counted } from '../../model/words.js';
import type { Entry } from '../entries.js';
import { groupBy } from '../group-by.js';
import { fillList } from '../terminal/layout.js';
import { widthOf } from '../terminal/width.js';
import { placeOf, sourceOf, type Place } from '../wording.js';
import { clickable, type View } from './view.js';

const MAX_PLACES = 4;
const MAX_FILES = 5;
const MAX_LINES = 5;

/** `a.js:3:1 and 12 more (lines 8, 9, 14, …)`, with as many lines as there is room for. */
function placesInFile(view: View, [first, ...rest]: Place[], room: number): string {
  if (rest.length === 0) return clickable(view, first!);
  const start = `${clickable(view, first!)} and ${rest.length} more`;
  const lines = [...new Set(rest.map(({ line }) => line))].sort((a, b) => a - b);
  for (let count = Math.min(lines.length, MAX_LINES); count > 0; count--) {
    const listed = lines.slice(0, count).join(', ') + (count < lines.length ? ', …' : '');
    const text = `${start} ${view.paint.faint(`(${lines.length > 1 ? 'lines' : 'line'} ${listed})`)}`;
    if (widthOf(text) <= room) return text;
  }
  return start;
}

/** Where an entry's other uses are: each of a few, or else a line for each of the files that have the most. */
export function otherPlaces(view: View, { lead, uses }: Entry, room: number): string[] {
  const others = uses.filter((use) => use !== lead).map(sourceOf);
  // Several uses in a bundle can come from one place in the source.
  const byPlace = groupBy(others, placeOf);
  byPlace.delete(placeOf(sourceOf(lead)));
  if (byPlace.size <= MAX_PLACES) {
    return fillList(
      [...byPlace.values()].map(([place]) => clickable(view, place!)),
      room,
    );
  }

  const files = [...groupBy(others, ({ file }) => file).values()].sort((a, b) => b.length - a.length);
  const lines = files.slice(0, MAX_FILES).map((places) => placesInFile(view, places, room));
  const rest = files.slice(MAX_FILES);
  if (rest.length > 0) lines.push(`and ${rest.flat().length} more in ${counted(rest.length, 'other file')}`);
  return lines;
}

/** Only an error names places beside its first. */
export function hasUnlistedPlaces({ lead, uses }: Entry): boolean {
  return uses.length - 1 > (lead.severity === 'error' ? MAX_PLACES : 0);
}
