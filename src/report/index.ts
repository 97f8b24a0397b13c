import type { Report } from '../model/report.js';
import { UserError } from '../model/user-error.js';
import type { FormatOptions, Reporter } from './options.js';

export type { FormatOptions };

export const FORMATS = ['text', 'compact', 'json', 'sarif', 'github', 'gitlab', 'markdown', 'html'] as const;

export type Format = (typeof FORMATS)[number];

const REPORTERS: Record<Format, () => Promise<{ render: Reporter }>> = {
  text: () => import('./text/index.js'),
  compact: () => import('./compact.js'),
  json: () => import('./json.js'),
  sarif: () => import('./sarif.js'),
  github: () => import('./github.js'),
  gitlab: () => import('./gitlab.js'),
  markdown: () => import('./markdown/index.js'),
  html: () => import('./html/index.js'),
};

/** Renders a report. The `html` format needs a report that was made with `details: true`. */
export async function formatReport(
  report: Report,
  format: Format,
  options: FormatOptions = {},
): Promise<string> {
  if (!FORMATS.includes(format)) {
    throw new UserError(`Unknown format "${format}". Use one of: ${FORMATS.join(', ')}.`);
  }
  const { render } = await REPORTERS[format]();
  return render(report, options);
}
