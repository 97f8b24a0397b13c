import type { Finding, Report } from '../model/report.js';

export interface FormatOptions {
  /** Use terminal colours. Default: false. */
  color?: boolean;
  /** Leave warnings out. The totals still count them. */
  quiet?: boolean;
  /** Show every finding in full, in a format that would shorten a long report. */
  verbose?: boolean;
  /** Also list what was excused, and why. */
  showHandled?: boolean;
  /** The terminal's width. Default: 100. */
  width?: number;
  /** The path from the repository's root to the working folder, with `/`; CI formats need paths from there. */
  pathPrefix?: string;
}

export type Reporter = (report: Report, options: FormatOptions) => string;

/** The findings that the options ask to see. */
export function listedFindings(report: Report, { quiet, showHandled }: FormatOptions): Finding[] {
  const listed = { error: true, warning: !quiet, handled: showHandled };
  return report.findings.filter((finding) => listed[finding.severity]);
}
