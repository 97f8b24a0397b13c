import type { Report, Severity } from '../../model/report.js';
import { compareText } from '../../model/words.js';
import { toEntries, type Entry } from '../entries.js';
import { groupBy } from '../group-by.js';
import { listedFindings, type FormatOptions } from '../options.js';
import { paragraphs } from '../terminal/layout.js';
import { createPalette } from '../terminal/palette.js';
import { safeLines, safeText } from '../terminal/safe-text.js';
import { briefEntry, byFailingBrowsers, entryLine, fullEntry } from './entry.js';
import { footer } from './footer.js';
import { hasUnlistedPlaces } from './places.js';
import type { View } from './view.js';

/** Nobody mends more than this in one go, so further entries are shorter. */
const MAX_FULL_ERRORS = 20;
const MAX_FULL_WARNINGS = 10;
const HINT = 'To see every use, add --format compact or --format html.';
const MIN_WIDTH = 40;
const MAX_WIDTH = 140;

/** The project's own entries, under no name, then those of each npm package in a bundle. */
function byPackage(entries: Entry[]): [string, Entry[]][] {
  const groups = groupBy(entries, ({ lead }) => lead.original?.package ?? '');
  return [...groups].sort(([a], [b]) => compareText(a, b));
}

function withSeverity(entries: Entry[], severity: Severity): Entry[] {
  return entries.filter(({ lead }) => lead.severity === severity);
}

function packageHeading({ paint }: View, name: string): string[] {
  return [paint.strong(`── ${name ? `From the package ${safeText(name)}` : 'From your own code'} ──`)];
}

function listing(view: View, entries: Entry[]): string[] {
  const packages = byPackage(entries);
  const hasPackages = packages.some(([name]) => name !== '');
  const inOrder = packages.flatMap(([, own]) => own);
  const shortened = new Set([
    ...withSeverity(inOrder, 'error').slice(MAX_FULL_ERRORS),
    ...withSeverity(inOrder, 'warning').slice(MAX_FULL_WARNINGS),
  ]);
  const brief = (entry: Entry): string[] => briefEntry(view, entry);

  const blocks = packages.flatMap(([name, own]) => {
    const errors = withSeverity(own, 'error');
    return [
      hasPackages ? packageHeading(view, name) : [],
      ...errors.filter((entry) => !shortened.has(entry)).map((entry) => fullEntry(view, entry)),
      ...byFailingBrowsers(
        view,
        errors.filter((entry) => shortened.has(entry)),
      ),
      withSeverity(own, 'warning').flatMap((entry) =>
        shortened.has(entry) ? entryLine(view, entry) : brief(entry),
      ),
      withSeverity(own, 'handled').flatMap(brief),
    ];
  });
  const isAbridged = shortened.size > 0 || entries.some(hasUnlistedPlaces);
  return paragraphs([...blocks, isAbridged ? [view.paint.faint(HINT)] : []]);
}

export function render(report: Report, options: FormatOptions): string {
  const width = Math.min(Math.max(options.width || 100, MIN_WIDTH), MAX_WIDTH);
  const view: View = { report, paint: createPalette(options.color), width };
  const entries = toEntries(listedFindings(report, options));
  return safeLines(paragraphs([listing(view, entries), footer(view, withSeverity(entries, 'error').length)]));
}
