import type { Report, Severity } from '../../model/report.js';
import { isPackageWarning, packageOf } from '../dependencies.js';
import { rankedEntries, type Entry } from '../entries.js';
import { listedFindings, type FormatOptions } from '../options.js';
import { paragraphs } from '../terminal/layout.js';
import { createPalette } from '../terminal/palette.js';
import { safeLines } from '../terminal/safe-text.js';
import { outcomeOf, totals } from '../wording.js';
import { briefEntry } from './entry.js';
import { byPackage, errorLines, inFull, MAX_FULL, tally } from './errors.js';
import { remarks } from './remarks.js';
import { andMore, firstBlocks } from './shorten.js';
import { targets } from './targets.js';
import type { View } from './view.js';

/** A narrower report is unreadable, and so are longer lines. */
const MIN_WIDTH = 40;
const MAX_WIDTH = 140;
/** A report without errors fits a terminal window, with the command above it. */
const SCREEN_LINES = 44;
/** Each failing feature, up to `MAX_FULL`, lets the report grow by the usual length of an entry in full. */
const LINES_PER_FEATURE = 12;
/** Warnings stop no release, so they must not push the errors off the screen. */
const WARNING_LINES = 10;

type BySeverity = Record<Severity, Entry[]>;

function warningLines(view: View, entries: Entry[], room: number): string[] {
  const more = (shown: number): string =>
    `${andMore(view, entries.length - shown, 'feature')} with warnings (${tally(entries.slice(shown))})`;
  // Each takes a line at least, so one more than there is room for shows that not all fit.
  const blocks = entries.slice(0, room + 1).map((entry) => briefEntry(view, entry));
  return firstBlocks(view, blocks, room, more);
}

/** Closes the last package's section, so that what follows does not seem to belong to it. */
function divider({ paint }: View, errors: Entry[], others: Entry[]): string[] {
  return others.length > 0 && errors.some(({ lead }) => packageOf(lead))
    ? [paint.strong('── Not errors')]
    : [];
}

function wholeListing(view: View, { error, warning, handled }: BySeverity): string[] {
  const others = [...warning, ...handled];
  return paragraphs([
    byPackage(view, error, inFull(view, error)),
    [...divider(view, error, others), ...byPackage(view, others, inFull(view, others))],
  ]);
}

/** The findings in `spare` lines, and in those that the failing features add. */
function shortListing(view: View, { error, warning, handled }: BySeverity, spare: number): string[] {
  const others = divider(view, error, [...warning, ...handled]);
  others.push(...warningLines(view, warning, Math.max(1, Math.min(WARNING_LINES, spare) - others.length)));
  const features = Math.min(new Set(error.map(({ lead }) => lead.feature)).size, MAX_FULL);
  const room = spare - others.length - 1 + features * LINES_PER_FEATURE;
  // Handled uses were asked for, so all are listed.
  others.push(...handled.flatMap((entry) => briefEntry(view, entry)));
  return paragraphs([errorLines(view, error, features, room), others]);
}

function verdict({ report, paint, isShortened }: View, errorEntries: number): string {
  const text = totals(report, errorEntries);
  const line = outcomeOf(report) === 'passed' ? paint.good(`✔ ${text}`) : paint.error(`✖ ${text}`);
  return isShortened ? `${line} ${paint.faint('--verbose shows the rest.')}` : line;
}

export function render(report: Report, options: FormatOptions): string {
  const { verbose = false } = options;
  const width = Math.min(Math.max(options.width || 100, MIN_WIDTH), MAX_WIDTH);
  const listed = listedFindings(report, options);
  const findings = verbose ? listed : listed.filter((finding) => !isPackageWarning(finding));
  const isShortened = findings.length < listed.length;
  const view: View = { report, paint: createPalette(options.color), width, verbose, isShortened };

  const entries = rankedEntries(findings);
  const having = (severity: Severity): Entry[] => entries.filter(({ lead }) => lead.severity === severity);
  const bySeverity = { error: having('error'), warning: having('warning'), handled: having('handled') };
  const footer = paragraphs([remarks(view), targets(view)]);
  // The totals take a line, and a blank one stands on each side of the footer.
  const spare = SCREEN_LINES - footer.length - 3;
  const listing = verbose ? wholeListing(view, bySeverity) : shortListing(view, bySeverity, spare);
  return safeLines(paragraphs([listing, footer, [verdict(view, bySeverity.error.length)]]));
}
