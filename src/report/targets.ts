// The targets and minimum versions, as the formats for people show them.
import type { Report, ReportTargets } from '../model/report.js';
import { compareVersions } from '../model/versions.js';
import { isPartOf } from './constructs.js';
import { browserName } from './wording.js';

/** The browsers that Baseline is defined by. */
export const CORE_BROWSERS = [
  'chrome',
  'chrome_android',
  'edge',
  'firefox',
  'firefox_android',
  'safari',
  'safari_ios',
];

export interface MinimumRow {
  browser: string;
  name: string;
  /** The target versions, as short ranges. Empty for a browser that is no target. */
  targets: string;
  /** A version, `any` or `none`. */
  minimum: string;
  /** Some target version has an error. */
  missed: boolean;
  /** The keys that set the minimum. */
  causes: string[];
}

export function targetBrowsers(report: Report): string[] {
  return [...new Set(report.targets.flatMap((set) => Object.keys(set.browsers)))];
}

/** A cause is left out when it is part of another, as a constructor is of its interface. */
export function outermost(keys: string[]): string[] {
  return keys.filter((key) => !keys.some((other) => isPartOf(key, other)));
}

/** An error also lists the browsers that have its feature in part, and those are not held back by it. */
function hasTargetBelow({ targets }: Report, browser: string, minimum: string | null): boolean {
  const versions = targets.flatMap((set) => set.browsers[browser] ?? []);
  return minimum === null || versions.some((version) => compareVersions(version, minimum) < 0);
}

export function minimumRows(report: Report, browsers = targetBrowsers(report)): MinimumRow[] {
  const failing = new Set<string>();
  for (const finding of report.findings) {
    if (finding.severity === 'error') for (const { browser } of finding.browsers) failing.add(browser);
  }
  return browsers.flatMap((browser) => {
    const minimum = report.minimumVersions[browser];
    if (!minimum) return [];
    const { version, because } = minimum;
    return {
      browser,
      name: browserName(report, browser),
      targets: [...new Set(report.targets.flatMap((set) => set.ranges[browser] ?? []))].join('; '),
      minimum: version === null ? 'none' : because.length === 0 ? 'any' : version,
      missed: failing.has(browser) && hasTargetBelow(report, browser, version),
      causes: outermost(because),
    };
  });
}

/** `Chrome 100 and later`, for each browser of a set. */
export function targetRanges(report: Report, set: ReportTargets): string[] {
  return Object.entries(set.ranges).map(([browser, range]) => `${browserName(report, browser)} ${range}`);
}

/** Sentences on the targets that have no data of their own. Each target is named once, however many sets have it. */
export function targetCaveats({ targets }: Pick<Report, 'targets'>): string[] {
  const standIns = new Map(targets.flatMap((set) => Object.entries(set.approximated)));
  const approximated = [...standIns].map(([target, standIn]) => `${target} as ${standIn}`);
  const unchecked = [...new Set(targets.flatMap((set) => set.unchecked))];
  const caveats = [];
  if (approximated.length > 0)
    caveats.push(`Judged by their engine, for warnings only: ${approximated.join(', ')}.`);
  if (unchecked.length > 0) caveats.push(`Not checked, for lack of data: ${unchecked.join(', ')}.`);
  return caveats;
}
