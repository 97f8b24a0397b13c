import { oncePer } from '../../model/objects.js';
import type { Report } from '../../model/report.js';
import { annotatedRange } from '../../report/dependencies.js';
import { groupBy } from '../../report/group-by.js';
import { markedFindings } from '../../report/marked.js';
import { findingText, problemLevel } from '../../report/wording.js';
import type { Remark } from './protocol.js';

const findingsByFile = oncePer(({ findings }: Report) =>
  groupBy(findings, (finding) => annotatedRange(finding).file),
);

/** What a report has to say about the file that it calls `name`. */
export function messagesOf(report: Report, name: string): Remark[] {
  const findings = markedFindings(findingsByFile(report).get(name) ?? []);
  const problems = report.problems.filter(({ file }) => file === name);
  return [
    ...findings.map((finding): Remark => {
      const { line, column, endLine, endColumn } = annotatedRange(finding);
      return {
        severity: finding.severity === 'error' ? 'error' : 'warning',
        // The key is what a comment, `allow` and `compat-check explain` take.
        text: `${findingText(finding)} [${finding.feature}]`,
        start: { line, column },
        // A finding in a package takes up the line that imports it.
        end: { line: endLine, column: finding.dependency ? Infinity : endColumn },
      };
    }),
    ...problems.map((problem) => ({
      severity: problemLevel(problem),
      text: problem.message,
      start: { line: problem.line, column: problem.column },
      end: { line: problem.line, column: problem.column + 1 },
    })),
  ];
}
