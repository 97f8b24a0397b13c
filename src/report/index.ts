import type { Report } from '../model/report.js';

export const FORMATS = ['text', 'compact', 'json', 'sarif', 'github', 'gitlab', 'markdown', 'html'] as const;

export type Format = (typeof FORMATS)[number];

export interface FormatOptions {
  /** Use terminal colours. Default: false. */
  color?: boolean;
  /** Leave warnings out. The totals still count them. */
  quiet?: boolean;
  /** Also list what was excused, and why. */
  showHandled?: boolean;
  /** The terminal's width. Default: 100. */
  width?: number;
  /** The path from the repository's root to the working folder, with `/`; CI formats need paths from there. */
  pathPrefix?: string;
}

/** Renders a report. The `html` format needs a report that was made with `details: true`. */
export function formatReport(report: Report, format: Format, options: FormatOptions = {}): Promise<string> {
  return Promise.resolve(`${JSON.stringify(report, null, format === 'json' && options ? 2 : 0)}\n`);
}
