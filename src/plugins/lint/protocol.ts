// What a lint rule asks and is told. All of it is plain data, since it crosses threads.
import type { Language } from '../../model/language.js';
import type { Position } from '../../model/lines.js';

export interface LintRequest {
  /** The linter's working folder. */
  cwd: string;
  /** Absent for text that has no file name. */
  path?: string;
  /** As the linter has it, which may be unsaved. */
  text: string;
  /** The language to assume where no file name tells one. */
  language: Language;
  settings: LintSettings;
}

/** From the linter's config, not yet validated. */
export interface LintSettings {
  /** Names these settings in messages. */
  source: string;
  options: unknown;
  /** eslint-plugin-compat's, which add to those of the browserslist config. */
  browsers?: unknown;
  polyfills?: unknown;
  /** stylelint-no-unsupported-browser-features's `ignore`. */
  allow?: unknown;
}

export interface LintMessage {
  severity: 'error' | 'warning';
  text: string;
  start: Position & { offset: number };
  /** Exclusive. */
  end: Position & { offset: number };
}

/** By name: whether code may assign to it. */
export type Globals = Record<string, boolean>;
