import type { CompatData } from '../data/compat-data.js';
import type { ReleaseSet } from '../data/releases.js';
import { keyMatcher } from '../model/key-pattern.js';
import type { Finding, Report } from '../model/report.js';
import { comparable } from '../model/versions.js';
import { compareText } from '../model/words.js';
import { polyfillsFor, type PolyfillOffer } from '../polyfills/offer.js';
import { toConstructs } from '../report/constructs.js';
import { groupBy } from '../report/group-by.js';
import type { Caveats } from './page.js';

export interface PolyfillsAnswer extends Caveats {
  schemaVersion: 1;
  /** In the order in which to import them. */
  imports: (PolyfillOffer & { features: string[] })[];
  /** The polyfills that need more than code at the top of a file. */
  setups: PolyfillsAnswer['imports'];
  /** The errors that no known polyfill mends. The place is that of the first use. */
  unfixable: { feature: string; count: number; file: string; line: number; column: number }[];
  /** Polyfills of features that every target has. `source` is null for the project's own code. */
  unneeded: { source: string | null; file: string; line: number; features: string[] }[];
  /** The everyday name of each key above. */
  titles: Record<string, string>;
}

/** Which polyfills the code needs, and which it can drop. The report must have details. */
export function polyfillsAnswer(report: Report, data: CompatData): PolyfillsAnswer {
  const errors = report.findings.filter(({ severity }) => severity === 'error');
  const keysOf = (findings: Finding[]): string[] =>
    [...new Set(findings.map(({ feature }) => feature))].sort();

  const offers = polyfillsFor(needsOf(errors.filter(mayHavePolyfill), data), data);
  const mended = new Set(offers.flatMap(({ features }) => features));

  const leads = toConstructs(errors.filter(({ feature }) => !mended.has(feature))).map(
    ({ finding }) => finding,
  );
  const unfixable = [...groupBy(leads, ({ feature }) => feature)].map(([feature, findings]) => {
    const { file, line, column } = findings[0]!;
    return { feature, count: findings.length, file, line, column };
  });

  const { assumptions, notices, problems } = report;
  const titles = Object.fromEntries(keysOf(errors).map((key) => [key, report.features[key]!.title]));
  return {
    schemaVersion: 1,
    imports: offers.filter(({ steps }) => !steps),
    setups: offers.filter(({ steps }) => steps),
    unfixable,
    unneeded: unneededIn(report, data),
    titles,
    assumptions,
    notices,
    problems,
  };
}

function releasesOf(browsers: (readonly [string, string[]])[], data: CompatData): ReleaseSet {
  return browsers
    .flatMap(([browser, versions]) =>
      versions.map((version) => data.releases.at(browser, comparable(version))),
    )
    .reduce((all, release) => all | release, 0n);
}

/** A key can stand for syntax too, which no polyfill mends. A remedy names the polyfills that need more than an import. */
function mayHavePolyfill({ polyfill, remedy }: Finding): boolean {
  return polyfill !== null || (remedy?.includes('polyfill') ?? false);
}

/** The releases that fail, by key. */
function needsOf(errors: Finding[], data: CompatData): Map<string, ReleaseSet> {
  const needs = new Map<string, ReleaseSet>();
  for (const [feature, alike] of groupBy(errors, ({ feature }) => feature)) {
    const shortfalls = new Set(alike.flatMap(({ browsers }) => browsers));
    needs.set(
      feature,
      releasesOf(
        [...shortfalls].map(({ browser, versions }) => [browser, versions]),
        data,
      ),
    );
  }
  return new Map([...needs].sort(([a], [b]) => compareText(a, b)));
}

function unneededIn(report: Report, data: CompatData): PolyfillsAnswer['unneeded'] {
  const targets = releasesOf(
    report.targets.flatMap(({ browsers }) => Object.entries(browsers)),
    data,
  );
  const fallsShort = (key: string): boolean => {
    const { missing, partial } = data.support(key);
    return ((missing | partial) & targets) !== 0n;
  };
  return report.details!.polyfills.filter(({ features }) => {
    const provided = data.keys.filter(keyMatcher(features));
    // A detail that the code never touches, such as a later option of `fetch`, is no reason to keep a polyfill.
    const isDetail = (key: string): boolean => provided.some((other) => key.startsWith(`${other}.`));
    return (
      provided.length > 0 &&
      !provided.some((key) => fallsShort(key) && (Object.hasOwn(report.features, key) || !isDetail(key)))
    );
  });
}
