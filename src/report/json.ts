import type { Report } from '../model/report.js';
import type { FormatOptions } from './options.js';
import { safeJson } from './terminal/safe-text.js';

/** Handled findings are always there. Details are not, so the bytes do not depend on what else a run writes. */
export function render(report: Report, { quiet }: FormatOptions): string {
  const findings = report.findings.filter((finding) => !quiet || finding.severity !== 'warning');
  return safeJson({ ...report, findings, details: undefined });
}
