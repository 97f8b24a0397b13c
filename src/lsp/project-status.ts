import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Report } from '../model/report.js';
import { CORE_BROWSERS, minimumRows, targetBrowsers } from '../report/targets.js';
import { featureTitle, totals } from '../report/wording.js';
import type { BrowserStatus, ProjectStatus } from './status.js';

/** The report must have details. */
export function projectStatusOf(report: Report, cwd: string): ProjectStatus {
  const causeOf = (browser: string, [feature]: string[]): BrowserStatus['cause'] => {
    const use = report.details!.requirements.find(
      (requirement) =>
        requirement.feature === feature &&
        requirement.minimum[browser] === report.minimumVersions[browser]!.version,
    );
    if (!use) return undefined;
    const start = { line: use.line - 1, character: use.column - 1 };
    const location = { uri: pathToFileURL(resolve(cwd, use.file)).href, range: { start, end: start } };
    return { title: featureTitle(report, use.feature), location };
  };
  const rows = minimumRows(report, [...new Set([...CORE_BROWSERS, ...targetBrowsers(report)])]);
  return {
    state: 'checked',
    totals: totals(report),
    browsers: rows.map(({ causes, ...row }) => ({ ...row, cause: causeOf(row.browser, causes) })),
  };
}
