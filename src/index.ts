import type { CheckOptions, CheckTextOptions } from './settings/options.js';
import { readOptions } from './settings/read-options.js';
import { UserError } from './model/user-error.js';
import type { Report } from './model/report.js';

export type { CheckOptions, CheckTextOptions, CommonOptions, Scope } from './settings/options.js';
export type { Area, Language } from './model/language.js';
export type * from './model/report.js';
export { UserError };
export { formatReport, type Format, type FormatOptions } from './report/index.js';

/**
 * Checks files, folders, globs and URLs. Rejects with a `UserError` for bad options or config;
 * a file that cannot be read is one of the report's `problems`.
 *
 * @example
 * const report = await check({ paths: ['src'], targets: 'safari >= 15' });
 */
export function check(options: CheckOptions = {}): Promise<Report> {
  return run(options);
}

/**
 * Checks source code that is held in a string.
 *
 * @example
 * const report = await checkText('[1, 2].at(-1)', { language: 'js', targets: 'safari 15' });
 */
export async function checkText(text: string, options: CheckTextOptions): Promise<Report> {
  if (typeof text !== 'string')
    throw new UserError('checkText takes the source code as a string, then the options.');
  return run(options, text);
}

async function run(given: unknown, text?: string): Promise<Report> {
  const { options, notices } = readOptions(given);
  const { filename, language } = options;
  const { runCheck } = await import('./node/check.js');
  const report = await runCheck(
    text === undefined ? options : { ...options, texts: [{ text, filename, language }] },
  );
  report.notices.unshift(...notices);
  return report;
}
