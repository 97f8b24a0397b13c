import type { CompatData } from '../data/compat-data.js';
import { keyMatcher } from '../model/key-pattern.js';
import type { Finding, Report } from '../model/report.js';
import { comparable } from '../model/versions.js';
import { importsFor } from '../polyfills/offer.js';
import { toConstructs } from '../report/constructs.js';
import { groupBy } from '../report/group-by.js';
import type { Caveats } from './page.js';

export interface PolyfillsAnswer extends Caveats {
  schemaVersion: 1;
  /** In the order in which to import them. */
  imports: { specifier: string; package: string; features: string[] }[];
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

  const imports = importsFor(keysOf(errors.filter(({ polyfill }) => polyfill)), data);

  const leads = toConstructs(errors.filter(({ polyfill }) => !polyfill)).map(({ finding }) => finding);
  const unfixable = [...groupBy(leads, ({ feature }) => feature)].map(([feature, findings]) => {
    const { file, line, column } = findings[0]!;
    return { feature, count: findings.length, file, line, column };
  });

  const { assumptions, notices, problems } = report;
  const titles = Object.fromEntries(keysOf(errors).map((key) => [key, report.features[key]!.title]));
  return {
    schemaVersion: 1,
    imports,
    unfixable,
    unneeded: unneededIn(report, data),
    titles,
    assumptions,
    notices,
    problems,
  };
}

function unneededIn(report: Report, data: CompatData): PolyfillsAnswer['unneeded'] {
  const targets = report.targets
    .flatMap(({ browsers }) => Object.entries(browsers))
    .flatMap(([browser, versions]) =>
      versions.map((version) => data.releases.at(browser, comparable(version))),
    )
    .reduce((all, release) => all | release, 0n);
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
