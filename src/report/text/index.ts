import type { Report, Severity } from '../../model/report.js';
import { toEntries, type Entry } from '../entries.js';
import { groupBy } from '../group-by.js';
import { listedFindings, type FormatOptions } from '../options.js';
import { plural } from '../plural.js';
import { paragraphs, wrap } from '../terminal/layout.js';
import { createPalette } from '../terminal/palette.js';
import { safeLines, safeText } from '../terminal/safe-text.js';
import { briefEntry, fullEntry } from './entry.js';
import { footer } from './footer.js';
import { hasUnlistedPlaces } from './places.js';
import type { View } from './view.js';

/** More errors than this are more than anyone mends in one go, so the rest are listed briefly. */
const MAX_FRAMES = 20;
const MIN_WIDTH = 40;
const MAX_WIDTH = 140;

/** The project's own entries, under no name, then those of each npm package in a bundle. */
function byPackage(entries: Entry[]): [string, Entry[]][] {
  const groups = groupBy(entries, ({ lead }) => lead.original?.package ?? '');
  return [...groups].sort(([a], [b]) => (a < b ? -1 : 1));
}

function withSeverity(entries: Entry[], severity: Severity): Entry[] {
  return entries.filter(({ lead }) => lead.severity === severity);
}

function packageHeading({ paint }: View, name: string): string[] {
  return [paint.strong(`── ${name ? `From the package ${safeText(name)}` : 'From your own code'} ──`)];
}

function listing(view: View, entries: Entry[]): string[] {
  const packages = byPackage(entries);
  const framed = new Set(packages.flatMap(([, own]) => withSeverity(own, 'error')).slice(0, MAX_FRAMES));
  const hasPackages = packages.some(([name]) => name !== '');
  const brief = (some: Entry[]): string[] => some.flatMap((entry) => briefEntry(view, entry));

  const blocks = packages.flatMap(([name, own]) => {
    const errors = withSeverity(own, 'error');
    return [
      hasPackages ? packageHeading(view, name) : [],
      ...errors.filter((entry) => framed.has(entry)).map((entry) => fullEntry(view, entry)),
      brief(errors.filter((entry) => !framed.has(entry))),
      brief(withSeverity(own, 'warning')),
      brief(withSeverity(own, 'handled')),
    ];
  });
  const isShortened = entries.some((entry) =>
    framed.has(entry) ? hasUnlistedPlaces(entry) : entry.uses.length > 1,
  );
  const unframed = withSeverity(entries, 'error').length - framed.size;
  const hints = [
    unframed > 0 &&
      `After the first ${MAX_FRAMES}, ${plural(unframed, 'failing feature is', 'failing features are')} shown briefly.`,
    (isShortened || unframed > 0) && 'To see every use, add --format compact or --format html.',
  ];
  const hint = hints.filter(Boolean).join(' ');
  return paragraphs([...blocks, hint ? wrap(hint, view.width).map((line) => view.paint.faint(line)) : []]);
}

export function render(report: Report, options: FormatOptions): string {
  const width = Math.min(Math.max(options.width || 100, MIN_WIDTH), MAX_WIDTH);
  const view: View = { report, paint: createPalette(options.color), width };
  return safeLines(paragraphs([listing(view, toEntries(listedFindings(report, options))), footer(view)]));
}
