import { parentOf } from '../model/key-parts.js';
import type { BlinkSupport, Correction } from './corrections/correction.js';
import { meansAbsent } from './corrections/partial-notes.js';
import { unpackRow } from './index-format.js';
import type { Browser, FeatureRecord, Spelling, Statement } from './index-format.js';
import { KeyIndex, type IndexBytes } from './key-index.js';
import { Releases } from './releases.js';
import { supportOf, type Support } from './support.js';

/** The compatibility data, over the index that `buildIndex` writes. Rows are parsed when first asked for. */
export class CompatData {
  /** BCD's version, and when it was published. */
  readonly version: string;
  readonly timestamp: string;
  readonly browsers: readonly Browser[];
  readonly releases: Releases;
  /** The keys that have prefixes or alternative names in some browser. */
  readonly spellings: ReadonlyMap<string, readonly Spelling[]>;

  private readonly index: KeyIndex;
  private readonly corrections = new Map<string, Correction>();
  private readonly records = new Map<string, FeatureRecord>();
  private readonly supports = new Map<string, Support>();
  private allKeys: string[] | undefined;

  constructor(bytes: IndexBytes, corrections: readonly Correction[]) {
    this.index = new KeyIndex(bytes);
    const { header } = this.index;
    this.version = header.version;
    this.timestamp = header.timestamp;
    this.browsers = header.browsers;
    this.releases = new Releases(header.browsers);
    this.spellings = new Map(Object.entries(header.spellings));
    for (const correction of corrections) {
      for (const key of correction.features) this.corrections.set(key, correction);
    }
  }

  /** Every key, parents before their children. Listing them takes several milliseconds. */
  get keys(): readonly string[] {
    return (this.allKeys ??= this.index.allKeys());
  }

  has(key: string): boolean {
    return this.index.entry(key) !== undefined;
  }

  /** Whether every release that browserslist can name has the key, as they all have `+` and `color`. */
  isUniversal(key: string): boolean {
    const correction = this.corrections.get(key);
    if (correction) return correction.sameAs === '..' && this.isUniversal(parentOf(key));
    return this.index.entry(key)?.isUniversal ?? false;
  }

  /** The last segments of the keys directly below a key or a container such as `css.properties`. */
  children(parent: string): readonly string[] {
    return this.index.children(parent);
  }

  /** The keys whose last segment is this name. */
  endingIn(name: string): string[] {
    return this.index.endingIn(name);
  }

  browser(id: string): Browser | undefined {
    return this.browsers.find((browser) => browser.id === id);
  }

  feature(key: string): FeatureRecord | undefined {
    let record = this.records.get(key);
    if (!record) {
      const row = this.index.row(key);
      if (!row) return undefined;
      record = unpackRow(row, this.browsers);
      const correction = this.corrections.get(key);
      if (correction) record.support = this.corrected(key, record, correction);
      const isAbsent = (statement: Statement): boolean => meansAbsent(key, statement);
      for (const browser in record.support) {
        const statements = record.support[browser]!;
        if (!statements.some(isAbsent)) continue;
        // The note stays, to say why.
        record.support[browser] = statements.map((one) => (isAbsent(one) ? { notes: one.notes } : one));
      }
      this.records.set(key, record);
    }
    return record;
  }

  /** Where a key works under a spelling, the plain one by default. An unknown key is unknown everywhere. */
  support(key: string, spelling?: string): Support {
    const id = spelling === undefined ? key : `${key} ${spelling}`;
    let support = this.supports.get(id);
    if (!support) {
      support = supportOf(this.feature(key) ?? { support: {} }, spelling, this.releases);
      this.supports.set(id, support);
    }
    return support;
  }

  private corrected(key: string, record: FeatureRecord, correction: Correction): FeatureRecord['support'] {
    const { sameAs, blink } = correction;
    const model = sameAs === undefined ? undefined : this.feature(sameAs === '..' ? parentOf(key) : sameAs);
    const support = { ...(model ?? record).support, ...correction.support };
    for (const browser of this.browsers) {
      const statements = support[browser.id];
      if (!statements) continue;
      // A keyword keeps its own other names, such as `-webkit-center`.
      const ownNames = sameAs === '..' ? record.support[browser.id]?.filter(({ spelling }) => spelling) : [];
      const more = [
        ...(ownNames ?? []),
        ...(correction.more?.[browser.id] ?? []),
        ...(blink ? fromBlink(blink, browser, statements) : []),
      ];
      if (more.length > 0) support[browser.id] = [...statements.filter(({ added }) => added), ...more];
    }
    return support;
  }
}

/** What a fact about Blink says of one browser, if its own statements do not say it already. */
function fromBlink(
  { since = 0, spelling }: BlinkSupport,
  browser: Browser,
  statements: Statement[],
): Statement[] {
  if (
    statements.some((statement) => statement.added && !statement.removed && statement.spelling === spelling)
  )
    return [];
  const first = browser.releases.find(
    ({ engine, engineVersion }) => engine === 'Blink' && Number(engineVersion) >= since,
  );
  return first ? [{ added: first.version, ...(spelling && { spelling }) }] : [];
}
