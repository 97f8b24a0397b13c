import type { Finding, Report } from '../model/report.js';
import { annotatedRange } from './dependencies.js';
import { rankedEntries } from './entries.js';
import { listedFindings, type FormatOptions } from './options.js';
import { repositoryPath } from './repository-path.js';
import { targetCaveats } from './targets.js';
import { safeText } from './terminal/safe-text.js';
import { findingText, placeOf, problemLevel, featureTitle, totals } from './wording.js';

const COMMANDS = { error: 'error', warning: 'warning', handled: 'notice' };

function escapeMessage(line: string): string {
  return safeText(line).replaceAll('%', '%25');
}

/** The runner decodes line breaks, so a file with one in its name is still found. */
function escapeProperty(value: string): string {
  return safeText(value.replace(/[%\r\n:,]/g, encodeURIComponent));
}

function command(name: string, properties: Record<string, string | number>, lines: string[]): string {
  const list = Object.entries(properties).map(([key, value]) => `${key}=${escapeProperty(String(value))}`);
  return `::${name} ${list.join(',')}::${lines.map(escapeMessage).join('%0A')}`;
}

function annotation(report: Report, finding: Finding, options: FormatOptions): string {
  const { feature, dependency } = finding;
  const range = annotatedRange(finding);
  const { file, line, endLine, column, endColumn } = range;
  const link = report.features[feature]?.mdnUrl;
  const properties = {
    title: `${featureTitle(report, feature)} (${feature})`,
    file: repositoryPath(file, options),
    line,
    endLine,
    // GitHub refuses columns on a range of several lines.
    ...(line === endLine && !dependency && { col: column, endColumn }),
  };
  // The job's log shows only the message, so that has the place too.
  const message = `${placeOf(range)}: ${findingText(finding)}`;
  return command(COMMANDS[finding.severity], properties, link ? [message, link] : [message]);
}

/** GitHub shows ten annotations of a level for each step, so each feature comes once, the worst first, before any repeats. */
function variedFirst(findings: Finding[]): Finding[] {
  return [...new Set([...rankedEntries(findings).map((entry) => entry.lead), ...findings])];
}

/** Workflow commands, which GitHub Actions turns into annotations on the changed lines. */
export function render(report: Report, options: FormatOptions): string {
  const title = 'compat-check';
  const problems = report.problems.map((problem) => {
    const place = { file: repositoryPath(problem.file, options), line: problem.line, col: problem.column };
    return command(problemLevel(problem), { title, ...place }, [`${placeOf(problem)}: ${problem.message}`]);
  });
  const notes = [...report.assumptions, ...report.notices, ...targetCaveats(report)];
  return [
    ...problems,
    ...variedFirst(listedFindings(report, options)).map((finding) => annotation(report, finding, options)),
    ...(notes.length > 0 ? [command('notice', { title }, notes)] : []),
    `${totals(report)}\n`,
  ].join('\n');
}
