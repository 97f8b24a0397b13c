import type { Finding, Report } from '../model/report.js';
import { listedFindings, type FormatOptions } from './options.js';
import { safeLines, safeText } from './terminal/safe-text.js';
import { describeShortfall, effectOf, originOf, placeOf, problemLevel, featureTitle } from './wording.js';

function findingLines(report: Report, finding: Finding): string[] {
  const { severity, handledBy, feature, doubt } = finding;
  const start = `${placeOf(finding)}: ${severity}${handledBy ? ` (${handledBy})` : ''}: ${featureTitle(report, feature)}`;
  const origin = originOf(finding);
  const impact = effectOf(finding) && `(impact: ${finding.impact}${doubt ? `; doubt: ${doubt}` : ''})`;
  const end = [impact, `[${feature}]`, origin && `from ${origin}`].filter(Boolean).join(' ');
  return finding.browsers.map((shortfall) => `${start}: ${describeShortfall(report, shortfall)} ${end}`);
}

/** One line for each finding and browser, in the `file:line:column: level: text` form that editors read. */
export function render(report: Report, options: FormatOptions): string {
  const lines = [
    ...listedFindings(report, options).flatMap((finding) => findingLines(report, finding)),
    ...report.problems.map(
      (problem) => `${placeOf(problem)}: ${problemLevel(problem)}: ${problem.message} [problem]`,
    ),
  ];
  return safeLines(lines.map(safeText));
}
