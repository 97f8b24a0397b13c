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
  /** Given by a linter that takes answers ahead: the files that it has used them for since its last request, and when. */
  usedAhead?: { paths: string[]; time: number };
}

export interface LintAnswer {
  messages: Remark[];
  /** For other files, under the same settings. Each holds once, and only in this pass. */
  ahead?: AnswerAhead[];
  /** Counts the passes over the project. */
  pass: number;
  time: number;
}

export interface AnswerAhead {
  path: string;
  /** Ends with the digest of the bytes that were checked. */
  digest: string;
  messages: Remark[];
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

export interface LintMessage<Place = Position & { offset: number }> {
  severity: 'error' | 'warning';
  text: string;
  start: Place;
  /** Exclusive. */
  end: Place;
}

/** A message that has not yet been fitted to the text. A column may lie past the end of its line. */
export type Remark = LintMessage<Position>;

/** By name: whether code may assign to it. */
export type Globals = Record<string, boolean>;
