import type { CompatData } from '../data/compat-data.js';
import { keyMatcher } from '../model/key-pattern.js';
import type { Finding, Report } from '../model/report.js';
import { comparable } from '../model/versions.js';
import { counted } from '../model/words.js';
import { importsFor } from '../project/polyfills/index.js';
import { toConstructs } from '../report/constructs.js';
import { groupBy } from '../report/group-by.js';
import { fitList, table } from '../report/terminal/layout.js';
import { safeText } from '../report/terminal/safe-text.js';
import { section } from '../report/terminal/sections.js';
import { placeOf } from '../report/wording.js';
import { caveatSections, type Caveats, type Page } from './page.js';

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

export function polyfillsText(answer: PolyfillsAnswer, page: Page): string[][] {
  const { paint, width } = page;
  const { imports, unfixable, unneeded, titles } = answer;
  const lines = imports.map(({ specifier, features }) => [
    `import '${specifier}';`,
    paint.faint(
      `// ${fitList(
        features.map((key) => safeText(titles[key]!)),
        width / 2,
      )}`,
    ),
  ]);
  const packages = [...new Set(imports.map((polyfill) => polyfill.package))];
  return [
    imports.length === 0
      ? ['No polyfill is missing.']
      : section(page, 'Add these at the top of your entry file', table(lines)),
    section(page, 'Install', packages.length > 0 ? [`npm install ${packages.join(' ')}`] : []),
    section(
      page,
      'No polyfill can fix these: rewrite, guard or compile them',
      table(
        unfixable.map((uses) => [
          safeText(titles[uses.feature]!),
          counted(uses.count, 'use'),
          paint.place(safeText(placeOf(uses))),
        ]),
      ),
    ),
    section(
      page,
      'No longer needed for these targets',
      table(
        unneeded.map(({ source, file, line, features }) => [
          safeText(source ?? `your own ${features[0]}`),
          paint.place(safeText(`${file}:${line}`)),
        ]),
      ),
    ),
    ...caveatSections(page, answer),
  ];
}
