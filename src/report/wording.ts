// Phrases that several formats share. They are raw text: each format escapes them in its own way.
import { areaOfFeature } from '../model/language.js';
import type {
  Baseline,
  BrowserShortfall,
  Finding,
  Impact,
  Problem,
  Report,
  Shortfall,
} from '../model/report.js';
import { counted } from '../model/words.js';
import { countWarnings, importChain, packageOf } from './dependencies.js';

export interface Location {
  file: string;
  line: number;
  column: number;
}

/** What is wrong in a release, where "added in" does not say it all, and how to name the release that mends it. */
const SHORTFALLS: Record<Shortfall, { state?: string; mended: string }> = {
  unsupported: { mended: 'added in' },
  removed: { state: 'removed', mended: 'back in' },
  flagged: { state: 'behind a flag', mended: 'on by default in' },
  prefixed: { state: 'needs another spelling', mended: 'as written from' },
  partial: { state: 'partial', mended: 'full in' },
};

/** What a visitor gets. */
const EFFECTS: Record<Exclude<Impact, 'fatal'>, string> = {
  throws: 'the code stops here with an exception',
  wrong: 'nothing throws, but it does not work',
  layout: 'content is misplaced, hidden or unreadable',
  cosmetic: 'the page works, and is plainer',
};
const LOST = { js: 'the whole script', css: 'the whole stylesheet', html: 'a whole script or stylesheet' };

export const BASELINE_NAMES: Record<Baseline, string> = {
  widely: 'widely available',
  newly: 'newly available',
  limited: 'limited availability',
};

export function placeOf({ file, line, column }: Location): string {
  return `${file}:${line}:${column}`;
}

export function featureTitle(report: Report, feature: string): string {
  return report.features[feature]?.title ?? feature;
}

export function browserName(report: Report, browser: string): string {
  return report.browserNames[browser] ?? browser;
}

/** `Safari 15–15.3`. */
export function failingRange(report: Report, { browser, range }: BrowserShortfall): string {
  return `${browserName(report, browser)} ${range}`;
}

/** `added in 15.4`, or `behind a flag, on by default in 121`. */
export function supportNote({ status, minVersion }: BrowserShortfall): string {
  const { state, mended } = SHORTFALLS[status];
  if (minVersion === null) return state ?? 'not supported';
  return `${state ? `${state}, ` : ''}${mended} ${minVersion}`;
}

/** `Safari 15–15.3 (added in 15.4)`. */
export function describeShortfall(report: Report, shortfall: BrowserShortfall): string {
  return `${failingRange(report, shortfall)} (${supportNote(shortfall)})`;
}

/** In a bundle, the original source is where a reader can act. */
export function sourceOf(finding: Finding): Location {
  return finding.original ?? finding;
}

/** Where a finding came from, if that is an installed package or the source of a bundle. */
export function originOf(finding: Finding): string | null {
  const { original, dependency } = finding;
  if (dependency) return `${packageOf(finding)}, imported at ${importChain(finding).join(' → ')}`;
  if (!original) return null;
  return placeOf(original) + (original.package ? ` in the package ${original.package}` : '');
}

/** `fatal: the whole script is lost`. Null for a handled use, which costs the visitor nothing. */
export function effectOf({ impact, feature, severity }: Finding): string | null {
  if (severity === 'handled') return null;
  return `${impact}: ${impact === 'fatal' ? `${LOST[areaOfFeature(feature)]} is lost` : EFFECTS[impact]}`;
}

/** Why a finding is no error, as a sentence; null for an error. */
export function excuseOf({ severity, reason, doubt }: Finding): string | null {
  if (severity === 'handled') return reason && sentence(`Handled: ${reason}`);
  if (doubt) return sentence(`May be safe: ${doubt}`);
  return reason && sentence(`Only a warning: ${reason}`);
}

export function sentence(text: string): string {
  return /[.!?;]$/.test(text) ? text : `${text}.`;
}

/** `Impact: throws (the code stops here with an exception).` */
export function impactSentence(finding: Finding): string | null {
  const effect = effectOf(finding);
  return effect && `Impact: ${effect.replace(': ', ' (')}).`;
}

/** Everything about a finding in one paragraph, for the formats that have a single text field. */
export function findingText(finding: Finding): string {
  const { dependency, message, remedy } = finding;
  const origin = originOf(finding);
  // On an import line, the message makes sense only with the package's name.
  const start = dependency
    ? [
        `${packageOf(finding)}: ${message}`,
        `Used at ${placeOf(finding)}, by way of ${importChain(finding).join(' → ')}`,
      ]
    : [message, origin && `From ${origin}`];
  return [...start, impactSentence(finding), excuseOf(finding), remedy]
    .flatMap((part) => (part ? sentence(part) : []))
    .join(' ');
}

export function problemLevel(problem: Problem): 'error' | 'warning' {
  return problem.fatal ? 'error' : 'warning';
}

/** A run with a fatal problem is never called a pass, whatever it found. */
export function outcomeOf(report: Report): 'failed' | 'incomplete' | 'passed' {
  if (report.summary.errors > 0) return 'failed';
  return report.problems.some((problem) => problem.fatal) ? 'incomplete' : 'passed';
}

/** `9 errors from 3 features, 1 warning. Checked 3 files.` A format that groups errors gives its count. */
export function totals(report: Report, errorEntries = report.summary.errors): string {
  const { files, dependencyFiles, errors, handled } = report.summary;
  const warnings = countWarnings(report);
  const inPackages = report.summary.warnings - warnings;
  const causes = errorEntries < errors ? ` from ${counted(errorEntries, 'feature')}` : '';
  const counts = [errors > 0 ? counted(errors, 'error') + causes : 'No errors'];
  if (warnings > 0) counts.push(counted(warnings, 'warning'));
  if (inPackages > 0) counts.push(counted(inPackages, 'package warning'));
  if (handled > 0) counts.push(counted(handled, 'handled use'));
  const unread = new Set(report.problems.filter((problem) => problem.fatal).map((problem) => problem.file));
  const caveat = unread.size > 0 ? ` ${counted(unread.size, 'file')} could not be checked in full.` : '';
  const packages = dependencyFiles ? ` and ${counted(dependencyFiles, 'package file')}` : '';
  return `${counts.join(', ')}. Checked ${counted(files, 'file')}${packages}.${caveat}`;
}
