import { Lines } from '../../model/lines.js';
import { oncePer } from '../../model/objects.js';
import type { Report } from '../../model/report.js';
import { annotatedRange } from '../../report/dependencies.js';
import { groupBy } from '../../report/group-by.js';
import { markedFindings } from '../../report/marked.js';
import { findingText, problemLevel } from '../../report/wording.js';
import type { LintMessage } from './protocol.js';

const findingsByFile = oncePer(({ findings }: Report) =>
  groupBy(findings, (finding) => annotatedRange(finding).file),
);

/** What a report has to say about the file that it calls `name`. */
export function messagesOf(report: Report, name: string, text: string): LintMessage[] {
  const findings = markedFindings(findingsByFile(report).get(name) ?? []);
  const problems = report.problems.filter(({ file }) => file === name);
  if (findings.length + problems.length === 0) return [];

  const lines = new Lines(text);
  const at = (line: number, column: number): LintMessage['start'] => {
    const offset = Math.min(lines.startOf(line) + column - 1, lines.endOf(line));
    return { ...lines.positionOf(offset), offset };
  };
  return [
    ...findings.map((finding): LintMessage => {
      const { line, column, endLine, endColumn } = annotatedRange(finding);
      return {
        severity: finding.severity === 'error' ? 'error' : 'warning',
        // The key is what a comment, `allow` and `compat-check explain` take.
        text: `${findingText(finding)} [${finding.feature}]`,
        start: at(line, column),
        // A finding in a package takes up the line that imports it.
        end: at(endLine, finding.dependency ? Infinity : endColumn),
      };
    }),
    ...problems.map((problem) => ({
      severity: problemLevel(problem),
      text: problem.message,
      start: at(problem.line, problem.column),
      end: at(problem.line, problem.column + 1),
    })),
  ];
}
