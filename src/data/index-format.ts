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
  deprecated?: true;
  experimental?: true;
  nonStandard?: true;
  /** By browser id. A browser that is absent is unknown. */
  support: Record<string, Statement[]>;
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

/** The part of the index that is parsed at start-up. */
export interface IndexHeader {
  version: string;
  timestamp: string;
  browsers: Browser[];
  keys: string[];
  /** The length in bytes of each key's row. */
  rowBytes: number[];
  /** Positions in `keys` of those that every targetable release has. */
  universal: number[];
  spellings: Record<string, Spelling[]>;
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

export function unpackRow(row: Row, browsers: readonly Browser[]): FeatureRecord {
  const support: FeatureRecord['support'] = {};
  row.support.forEach((packed, position) => {
    if (packed === null) return;
    support[browsers[position]!.id] =
      packed === 0 ? [{}] : Array.isArray(packed) ? packed : [{ added: packed }];
  });
  return { ...row, support };
}
