import type { Finding, Report } from '../model/report.js';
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

/** A stored report of version 0.1 has no impacts. Each finding gets the mildest that gives its severity. */
function withImpacts(report: Report): Report {
  if (report.findings.every((finding) => 'impact' in finding)) return report;
  const findings = report.findings.map((finding): Finding => {
    const brokenImpact = finding.feature.startsWith('css.') ? 'layout' : 'wrong';
    return { ...finding, impact: finding.severity === 'error' ? brokenImpact : 'cosmetic' };
  });
  const guess = 'This report was stored without impacts, so each is guessed from its severity.';
  return { ...report, findings, assumptions: [...report.assumptions, guess] };
}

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
  return render(format === 'json' ? report : withImpacts(report), options);
}
