// The errors: the project's own, then those of each package.
import type { Impact } from '../../model/report.js';
import { importChain, packageOf } from '../dependencies.js';
import type { Entry } from '../entries.js';
import { groupBy } from '../group-by.js';
import { fitList, paragraphs, wrap } from '../terminal/layout.js';
import { safeText } from '../terminal/safe-text.js';
import { failingRange } from '../wording.js';
import { entryLine, fullEntry } from './entry.js';
import { andMore } from './shorten.js';
import type { View } from './view.js';

/** Nobody mends more features in one go, so the others get a line each. */
export const MAX_FULL = 10;
/** The cells for the browsers in a package's heading, which has to share its line. */
const HEADING_BROWSERS = 40;

const VERBS: Record<Impact, string> = {
  fatal: 'fails to load',
  throws: 'throws',
  wrong: 'misbehaves',
  layout: 'breaks the layout',
  cosmetic: 'is plainer',
};

/** `marked 16.4.1, imported at src/main.js:1, throws in Chrome 90`, from the package's worst entry. */
function packageHeading({ report, paint, width }: View, { lead, impact, browsers }: Entry): string[] {
  const [importer] = importChain(lead);
  const failing = fitList(
    browsers.map((shortfall) => failingRange(report, shortfall)),
    HEADING_BROWSERS,
  );
  const text =
    importer && lead.severity === 'error'
      ? `${packageOf(lead)}, imported at ${importer}, ${VERBS[impact]} in ${failing}`
      : `From the package ${packageOf(lead)}`;
  return wrap(`── ${safeText(text)}`, width).map((line) => paint.strong(line));
}

/** Entries under the headings of their packages, after the project's own. Those not in `full` get a line. */
export function byPackage(view: View, entries: Entry[], full: Map<Entry, string[]>): string[] {
  const groups = [...groupBy(entries, ({ lead }) => packageOf(lead))].sort(
    ([a], [b]) => Number(a !== '') - Number(b !== ''),
  );
  return paragraphs(
    groups.map(([name, own]) => [
      ...(name ? packageHeading(view, own[0]!) : []),
      ...paragraphs([
        ...own.map((entry) => full.get(entry) ?? []),
        own.filter((entry) => !full.has(entry)).map((entry) => entryLine(view, entry)),
      ]),
    ]),
  );
}

export function inFull(view: View, entries: Entry[]): Map<Entry, string[]> {
  return new Map(entries.map((entry) => [entry, fullEntry(view, entry)]));
}

/**
 * Errors, given the worst first, in `room` lines. To name them all, up to half of `features` give up their full entries.
 * If that is not enough, those stay in full, and what does not fit is counted.
 */
export function errorLines(view: View, entries: Entry[], features: number, room: number): string[] {
  const full = inFull(view, entries.slice(0, MAX_FULL));
  for (let kept = full.size; kept >= features / 2 && kept > 0 && entries.length < room; kept--) {
    const lines = byPackage(view, entries, new Map([...full].slice(0, kept)));
    if (lines.length <= room) return lines;
  }
  for (let shown = Math.min(entries.length, room); ;) {
    const rest = entries.slice(shown);
    const lines = byPackage(view, entries.slice(0, shown), full);
    if (rest.length > 0) lines.push(`${andMore(view, rest.length, 'failing feature')} (${tally(rest)})`);
    if (lines.length <= room || shown <= 1) return lines;
    if (full.size > Math.max(features, 1) || full.size === shown) full.delete(entries[full.size - 1]!);
    else shown--;
  }
}

/** `throws: 3, layout: 12`. */
export function tally(entries: Entry[]): string {
  return [...groupBy(entries, ({ impact }) => impact)]
    .map(([impact, alike]) => `${impact}: ${alike.length}`)
    .join(', ');
}
