import { counted } from '../../model/words.js';
import type { Entry } from '../entries.js';
import { groupBy } from '../group-by.js';
import { placeOf, sourceOf } from '../wording.js';
import { shortList } from './shorten.js';
import { clickable, type View } from './view.js';

/** Enough to show whether a feature is in one corner or all over. */
const PLACE_LINES = 2;

/** Where an entry's other uses are. When not all fit, each file is named before any is repeated. */
export function otherPlaces(view: View, { lead, uses }: Entry, width: number): string[] {
  // Several uses in a bundle can come from one place in the source.
  const distinct = new Map(uses.map(sourceOf).map((place) => [placeOf(place), place]));
  distinct.delete(placeOf(sourceOf(lead)));
  const firstOfEachFile = [...groupBy(distinct.values(), ({ file }) => file).values()].map(
    ([first]) => first!,
  );
  const places = [...new Set([...(view.verbose ? [] : firstOfEachFile), ...distinct.values()])];
  const rest = (shown: number): string => {
    const files = new Set(places.slice(shown).map(({ file }) => file));
    return `and ${places.length - shown} more in ${counted(files.size, 'file')}`;
  };
  // Nobody edits a package, and its paths are long.
  if (lead.dependency && !view.verbose && places.length > 0) {
    view.isShortened = true;
    return [`${counted(places.length, 'other place')} in the package`];
  }
  const shown = places.map((place) => clickable(view, place));
  return shortList(view, shown, { width, room: PLACE_LINES }, rest);
}
