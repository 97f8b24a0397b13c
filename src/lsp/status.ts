// A request of our own, with which the VS Code extension fills its status bar. The extension may be older or newer
// than the server, so add to these types and change nothing.
import type { Location } from 'vscode-languageserver';

/** Its parameter is `{ uri }`. The answer is a `Status`, or null for a document in no language that is checked. */
export const STATUS_REQUEST = 'compat-check/status';

export type Status = { state: 'failed'; message: string } | { state: 'skipped' } | ProjectStatus;

/** The command line's result for the saved files of the document's project. */
export interface ProjectStatus {
  state: 'checked';
  /** `2 errors, 1 warning. Checked 3 files.` */
  totals: string;
  browsers: BrowserStatus[];
}

export interface BrowserStatus {
  /** BCD's id. */
  browser: string;
  name: string;
  /** The target versions, as short ranges. Empty for a browser that is no target. */
  targets: string;
  /** A version, `any` or `none`. */
  minimum: string;
  /** Some target version has an error. */
  missed: boolean;
  /** A use that sets the minimum. */
  cause?: { title: string; location: Location };
}
