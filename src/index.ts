import type { CheckOptions, CheckTextOptions } from './settings/options.js';
import { runCheck } from './node/check.js';
import type { Report } from './model/report.js';

export type { CheckOptions, CheckTextOptions, CommonOptions, Scope } from './settings/options.js';
export type { Area, Language } from './model/language.js';
export type * from './model/report.js';
export { UserError } from './model/user-error.js';
export { formatReport, type Format, type FormatOptions } from './report/index.js';

/**
 * Checks files, folders, globs and URLs. Rejects with a `UserError` for bad options or config;
 * a file that cannot be read is one of the report's `problems`.
 *
 * @example
 * const report = await check({ paths: ['src'], targets: 'safari >= 15' });
 */
export function check(options: CheckOptions = {}): Promise<Report> {
  return runCheck(options);
}

/**
 * Checks source code that is held in a string.
 *
 * @example
 * const report = await checkText('[1, 2].at(-1)', { language: 'js', targets: 'safari 15' });
 */
export function checkText(
  text: string,
  { filename, language, ...options }: CheckTextOptions,
): Promise<Report> {
  return runCheck({ ...options, texts: [{ text, filename, language }] });
}
