import type { Impact } from './impact.js';

export type { Impact };
export type Severity = 'error' | 'warning' | 'handled';
export type Confidence = 'certain' | 'likely' | 'possible';
export type HandledBy = 'guard' | 'fallback' | 'polyfill' | 'build' | 'suppression';
/** How a release falls short. `prefixed`: it has the feature only under a spelling that the code does not use. */
export type Shortfall = 'unsupported' | 'removed' | 'flagged' | 'prefixed' | 'partial';
export type Baseline = 'widely' | 'newly' | 'limited';

/** The result of a check. Its JSON form is described by schema/report.schema.json. */
export interface Report {
  schemaVersion: 1;
  tool: { name: 'compat-check'; version: string; bcd: string };
  /** One entry for each set of targets that some file was held against. */
  targets: ReportTargets[];
  /** Everyday names, by browser id, for every browser that the report mentions. */
  browserNames: Record<string, string>;
  /** In words: what the build was credited with, and from which file. */
  assumptions: string[];
  /** In words: what was left out or could not be judged, apart from `problems`. */
  notices: string[];
  /** `files` counts the project's own files, and `dependencyFiles` those of installed packages. */
  summary: { files: number; dependencyFiles?: number; errors: number; warnings: number; handled: number };
  /** Sorted by file, line and column. */
  findings: Finding[];
  /** Every BCD key detected, the supported ones too. */
  features: Record<string, FeatureSummary>;
  /** By BCD browser id. Node.js, Deno and Bun appear only when they are targets. */
  minimumVersions: Record<string, MinimumVersion>;
  problems: Problem[];
  /** Present when the check was asked for details. */
  details?: ReportDetails;
}

export interface ReportTargets {
  /** A flag, a file, or `defaults`. */
  source: string;
  /** Versions in rising order, by BCD browser id. */
  browsers: Record<string, string[]>;
  /** The same, short enough to print: `"15–16.3, 17"`, or `"15 and later"`. */
  ranges: Record<string, string>;
  /** Targets without data of their own, each with the release that stands in. These never give errors. */
  approximated: Record<string, string>;
  /** Targets without any data, as browserslist spells them. */
  unchecked: string[];
}

export interface Finding {
  /** The BCD key. */
  feature: string;
  severity: Severity;
  /** What a visitor in one of `browsers` gets. */
  impact: Impact;
  /** Why the use may be safe; null if nothing suggests so. A doubted use is never an error. */
  doubt: string | null;
  confidence: Confidence;
  handledBy: HandledBy | null;
  /** Why the finding is handled, or why it is only a warning; null for an error. */
  reason: string | null;
  file: string;
  line: number;
  column: number;
  endLine: number;
  /** Exclusive. */
  endColumn: number;
  message: string;
  /** What to do about it; null when it is handled. */
  remedy: string | null;
  /** The module whose import would make up for the feature; null if there is none, or it is handled. */
  polyfill: string | null;
  browsers: BrowserShortfall[];
  /** The finding's first line, cropped around it. `column` is where `text` starts in that line. */
  excerpt: { text: string; column: number; croppedEnd: boolean };
  /** The place in the original source, when a source map gives one. */
  original?: { file: string; line: number; column: number; package?: string };
  /** For a member of a missing interface: the key of the finding for that interface, or for the way to it. */
  cause?: string;
  /** Only for a use inside an installed package. */
  dependency?: Dependency;
}

export interface Dependency {
  name: string;
  version: string;
  /** The shortest chain of imports, from the project's own file on. */
  via: { file: string; line: number }[];
}

export interface BrowserShortfall {
  browser: string;
  /** The target versions that fall short, in rising order. */
  versions: string[];
  /** The same, short enough to print: `"15–15.3"`. */
  range: string;
  status: Shortfall;
  /** The first later release with support; null if there is none. */
  minVersion: string | null;
}

export interface FeatureSummary {
  /** The everyday name, such as `Array.prototype.at()`. */
  title: string;
  count: number;
  mdnUrl: string | null;
  specUrl: string | null;
  baseline: Baseline | null;
}

export interface MinimumVersion {
  /** The oldest release from which on there is no error; null where no release will do. */
  version: string | null;
  /** The keys that rule out the release before it. */
  because: string[];
}

export interface Problem {
  file: string;
  line: number;
  column: number;
  /** The file could not be checked in full, so the run exits with 2. */
  fatal: boolean;
  message: string;
}

/** What the HTML report and the questions need, and a CI gate does not. */
export interface ReportDetails {
  /** For each browser in `minimumVersions`: every release, oldest first, with this code's verdict there. */
  releases: Record<string, { version: string; verdict: 'ok' | 'warning' | 'error'; target: boolean }[]>;
  /** By key, then by target browser: the worst support among that browser's targets. */
  support: Record<string, Record<string, SupportCell>>;
  /** The uses that are errors in some release, grouped by key and by what they ask of each browser. */
  requirements: Requirement[];
  /** The polyfills that the code loads or defines. */
  polyfills: { source: string | null; file: string; line: number; features: string[] }[];
}

export interface SupportCell {
  status: 'supported' | 'unknown' | Shortfall;
  /** The release from which on the feature is supported; null if the newest lacks it. */
  since: string | null;
  /** BCD's notes, as plain text. */
  notes: string[];
}

export interface Requirement {
  feature: string;
  count: number;
  /** The first of these uses. */
  file: string;
  line: number;
  column: number;
  /** The oldest release that these uses allow, null for none. A browser that they do not limit is absent. */
  minimum: Record<string, string | null>;
}
