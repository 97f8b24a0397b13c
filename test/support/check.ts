import { tmpdir } from 'node:os';
import { check, checkText } from '../../src/index.js';
import { makeProject } from './project.js';

export { makeProject, runCli, writeFiles } from './project.js';

/** The report on one piece of text, with no project around it. */
export function reportOn(text, language, targets, options = {}) {
  return checkText(text, { language, targets, cwd: tmpdir(), build: 'none', ...options });
}

/** The report on a temporary project that holds these files. */
export function reportOnProject(files, options = {}) {
  return check({ cwd: makeProject(files), ...options });
}

/** The keys of a report's findings of one severity, sorted and each once. */
export function keysWith(severity, report) {
  return [...new Set(report.findings.filter((f) => f.severity === severity).map((f) => f.feature))].sort();
}

/** The keys that are errors in the text. Fails if the text could not be read. */
export async function errorsIn(text, language, targets) {
  const report = await reportOn(text, language, targets);
  const fatal = report.problems.find((problem) => problem.fatal);
  if (fatal) throw new Error(fatal.message);
  return keysWith('error', report);
}
