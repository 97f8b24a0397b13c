import { DiagnosticSeverity, type Diagnostic, type Range } from 'vscode-languageserver';
import type { Finding, Problem } from '../model/report.js';
import { annotatedRange, isPackageWarning, type FileRange } from '../report/dependencies.js';
import { toEntries } from '../report/entries.js';
import { groupBy } from '../report/group-by.js';
import { findingText } from '../report/wording.js';
import type { Outcome } from './workspace.js';

export const SOURCE = 'compat-check';

/** The protocol's largest column, which editors take for the end of the line. */
const LINE_END = 2 ** 31 - 1;

/** The protocol counts from 0, in the same UTF-16 units as reports. */
function toRange({ line, column, endLine, endColumn }: Omit<FileRange, 'file'>): Range {
  return {
    start: { line: line - 1, character: column - 1 },
    end: { line: endLine - 1, character: endColumn - 1 },
  };
}

/** A finding in a package takes up the line that imports it. */
export function rangeOf(finding: Finding): Range {
  return toRange({ ...annotatedRange(finding), ...(finding.dependency && { endColumn: LINE_END }) });
}

/** What an editor marks. An import line gets each failing feature of its package once, and none of its warnings. */
function markedFindings(findings: Finding[]): Finding[] {
  const open = findings.filter((finding) => finding.severity !== 'handled' && !isPackageWarning(finding));
  const byImport = groupBy(
    open.filter(({ dependency }) => dependency),
    (finding) => annotatedRange(finding).line,
  );
  return [
    ...open.filter(({ dependency }) => !dependency),
    ...[...byImport.values()].flatMap((imported) => toEntries(imported).map(({ lead }) => lead)),
  ];
}

export function diagnosticsOf(outcome: Outcome): Diagnostic[] {
  return [
    ...markedFindings(outcome.findings).map((finding) => diagnosticOf(finding, outcome)),
    ...outcome.problems.map(problemDiagnostic),
  ];
}

export function diagnosticOf(finding: Finding, { features }: Outcome): Diagnostic {
  const href = features[finding.feature]?.mdnUrl;
  return {
    range: rangeOf(finding),
    severity: finding.severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    code: finding.feature,
    codeDescription: href ? { href } : undefined,
    source: SOURCE,
    message: findingText(finding),
  };
}

export function problemDiagnostic({ line, column, fatal, message }: Omit<Problem, 'file'>): Diagnostic {
  return {
    range: toRange({ line, column, endLine: line, endColumn: column + 1 }),
    severity: fatal ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    source: SOURCE,
    message,
  };
}
