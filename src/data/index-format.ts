import { remember } from '../model/objects.js';
import type { Baseline } from '../model/report.js';

/** An index starts with the length of its header in bytes, padded to this width. The header and the rows follow. */
export const LENGTH_DIGITS = 10;

/** One BCD support statement. */
export interface Statement {
  /** The first release with support, or `preview`; absent when no release has it. */
  added?: string;
  /** `added` is only a bound: nothing is known of earlier releases. */
  orEarlier?: true;
  /** The first release without support. */
  removed?: string;
  /** `removed` is only a bound: support ended at some unknown release up to it. */
  removedOrEarlier?: true;
  /** The prefix or alternative name that the statement is about. */
  spelling?: string;
  flagged?: true;
  partial?: true;
  /** Plain text. */
  notes?: string[];
}

/** What is known of one BCD key. */
export interface FeatureRecord {
  /** Plain text. */
  description?: string;
  mdnUrl?: string;
  specUrl?: string;
  baseline?: BaselineStatus;
  deprecated?: true;
  experimental?: true;
  nonStandard?: true;
  /** By browser id. A browser that is absent is unknown. */
  support: Record<string, Statement[]>;
}

/** From web-features, which has none for some keys. */
export interface BaselineStatus {
  status: Baseline;
  /** The day on which the last core browser shipped it; null while availability is limited. */
  since: string | null;
}

export interface Browser {
  id: string;
  name: string;
  isServer: boolean;
  /** Oldest first. */
  releases: BrowserRelease[];
}

export interface BrowserRelease {
  version: string;
  date?: string;
  engine?: string;
  engineVersion?: string;
}

/** Another way to write a feature. */
export interface Spelling {
  kind: 'prefix' | 'name';
  text: string;
}

/**
 * The keys directly below one parent, whose rows lie together from byte `start`. `members` has, a space apart,
 * each one's last segment and the bytes of its row, with a `!` between them if every targetable release has it, else a `:`.
 */
export type Family = [parent: string, start: number, members: string];

/**
 * For each last segment, the positions of the families that have it, as in ` at:12,40`. They are joined by `shelfOf`,
 * since an object with a property for each takes long to parse.
 */
export type NameTable = Record<string, string>;

export function shelfOf(name: string): string {
  return name.charAt(0) + name.length;
}

/** The part of the index that is parsed at start-up. */
export interface IndexHeader {
  version: string;
  timestamp: string;
  browsers: Browser[];
  /** Parents before their children. */
  families: Family[];
  spellings: Record<string, Spelling[]>;
  rowBytes: number;
  /** The bytes of a `NameTable`, which follows the rows. */
  nameBytes: number;
}

/** A browser's statements in a row: a bare version for the usual single one, `0` for no support. */
type PackedSupport = string | 0 | null | Statement[];

export type Row = Omit<FeatureRecord, 'support'> & { support: PackedSupport[] };

export function packSupport(statements: Statement[] | undefined): PackedSupport {
  if (!statements) return null;
  const fields = statements.length === 1 ? Object.keys(statements[0]!) : undefined;
  if (fields?.length === 0) return 0;
  return fields?.length === 1 && statements[0]!.added ? statements[0]!.added : statements;
}

/** Most statements are a bare version, and rows share those. */
const plainSupport = new Map<string | 0, Statement[]>([[0, [{}]]]);

export function unpackRow(row: Row, browsers: readonly Browser[]): FeatureRecord {
  const support: FeatureRecord['support'] = {};
  for (let position = 0; position < browsers.length; position++) {
    const packed = row.support[position];
    if (packed === null || packed === undefined) continue;
    support[browsers[position]!.id] = Array.isArray(packed)
      ? packed
      : remember(plainSupport, packed, () => [{ added: String(packed) }]);
  }
  return Object.assign(row, { support });
}
