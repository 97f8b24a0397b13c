import type { Finding } from '../../model/report.js';
import type { Entry } from '../entries.js';
import { groupBy } from '../group-by.js';
import { plural } from '../plural.js';
import type { Place } from '../wording.js';
import { clickable, type View } from './view.js';

const MAX_PLACES = 5;

/** In a bundle, the original source is where a reader can act. */
function sourceOf(finding: Finding): Place {
  return finding.original ?? finding;
}

/** Where an entry's other uses are: each of a few, or else the first in each of the files that have the most. */
export function otherPlaces(view: View, { lead, uses }: Entry): string[] {
  const others = uses.filter((use) => use !== lead).map(sourceOf);
  if (others.length <= MAX_PLACES) return others.map((place) => clickable(view, place));

  const files = [...groupBy(others, (place) => place.file).values()].sort((a, b) => b.length - a.length);
  const listed = files.slice(0, MAX_PLACES).map((places) => {
    const more = places.length > 1 ? ` (+${places.length - 1})` : '';
    return clickable(view, places[0]!) + more;
  });
  const rest = files.slice(MAX_PLACES);
  if (rest.length > 0) listed.push(`and ${rest.flat().length} more in ${plural(rest.length, 'file')}`);
  return listed;
}

export function hasUnlistedPlaces({ uses }: Entry): boolean {
  return uses.length - 1 > MAX_PLACES;
}
