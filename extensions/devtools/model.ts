// The plain data that passes between the inspected page, the panel and the worker.
import type { Language } from '../../src/model/language.js';
import type { Problem } from '../../src/model/report.js';

export interface FileName {
  /** A URL. Code without one is named after its page, as in `https://example.com/(inline-script-1)`. */
  name: string;
  language: Language;
}

/** A frame, a stylesheet or a script, as the page has it. Without `text`, it is read from `url`. */
export interface PageFile extends FileName {
  url?: string;
  text?: string;
  /** A stylesheet's rules as they are now, which scripts may have added to. */
  rules?: string[];
}

export interface Snapshot {
  /** The top frame comes first. */
  files: PageFile[];
  /** The URLs of frames that the page may not look into. */
  closedFrames: string[];
  /** The browser has stopped recording what the page loads. */
  isLogFull: boolean;
}

/** What became of a request. A file is missing if the server says so, and not if the browser refuses to show it. */
export type Download = { text: string } | { failure: string; isMissing?: boolean };

export interface ScannedFile extends FileName {
  url?: string;
  text: string;
}

/** All that was read of a page. */
export interface Scan {
  files: ScannedFile[];
  problems: Problem[];
  assumptions: string[];
  notices: string[];
}

export interface BrowserRelease {
  browser: string;
  version: string;
}

export interface CheckRequest {
  scan: Scan;
  /** A browserslist query, or one release. */
  targets: string | BrowserRelease;
  /** The names of the files to leave out. */
  switchedOff: ReadonlySet<string>;
}
