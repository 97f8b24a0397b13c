import type { Report } from '../model/report.js';
import { annotatedRange } from './dependencies.js';
import { createFingerprinter, identityOf } from './fingerprints.js';
import { listedFindings, type FormatOptions } from './options.js';
import { repositoryPath } from './repository-path.js';
import { safeJson, safeText } from './terminal/safe-text.js';
import { findingText, type Location } from './wording.js';

const SEVERITIES = { error: 'major', warning: 'minor', handled: 'info' };

interface Issue {
  check_name: string;
  description: string;
  severity: string;
  fingerprint: string;
  location: { path: string; lines: { begin: number } };
}

/** A GitLab Code Quality report. */
export function render(report: Report, options: FormatOptions): string {
  const fingerprint = createFingerprinter();
  const issue = (
    place: Location,
    check: string,
    severity: string,
    description: string,
    identity: string,
  ): Issue => {
    const path = repositoryPath(place.file, options);
    return {
      check_name: check,
      description: safeText(description),
      severity,
      fingerprint: fingerprint(path, check, identity),
      location: { path, lines: { begin: place.line } },
    };
  };
  return safeJson([
    ...report.problems.map((problem) =>
      issue(problem, 'problem', problem.fatal ? 'critical' : 'minor', problem.message, problem.message),
    ),
    ...listedFindings(report, options).map((finding) =>
      issue(
        annotatedRange(finding),
        finding.feature,
        SEVERITIES[finding.severity],
        findingText(finding),
        identityOf(finding),
      ),
    ),
  ]);
}
