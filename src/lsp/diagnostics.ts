import { DiagnosticSeverity, type Diagnostic, type Range } from 'vscode-languageserver';
import type { Finding, Problem } from '../model/report.js';
import { findingText } from '../report/wording.js';
import type { Outcome } from './workspace.js';

export const SOURCE = 'compat-check';

/** The protocol counts from 0, in the same UTF-16 units as reports. */
export function rangeOf({
  line,
  column,
  endLine,
  endColumn,
}: Pick<Finding, 'line' | 'column' | 'endLine' | 'endColumn'>): Range {
  return {
    start: { line: line - 1, character: column - 1 },
    end: { line: endLine - 1, character: endColumn - 1 },
  };
}

export function diagnosticsOf(outcome: Outcome): Diagnostic[] {
  return [
    ...outcome.findings
      .filter(({ severity }) => severity !== 'handled')
      .map((finding) => diagnosticOf(finding, outcome)),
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
    range: rangeOf({ line, column, endLine: line, endColumn: column + 1 }),
    severity: fatal ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    source: SOURCE,
    message,
  };
}
