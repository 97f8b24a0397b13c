import type { BlinkSupport, Correction } from './corrections/correction.js';
import { unpackRow } from './index-format.js';
import type { Browser, FeatureRecord, IndexHeader, Row, Spelling, Statement } from './index-format.js';
import { Releases } from './releases.js';
import { supportOf, type Support } from './support.js';

const NEWLINE = 0x0a;

/** The compatibility data, over the index that `buildIndex` writes. Rows are parsed when first asked for. */
export class CompatData {
  /** BCD's version, and when it was published. */
  readonly version: string;
  readonly timestamp: string;
  readonly browsers: readonly Browser[];
  readonly releases: Releases;
  /** Every key, parents before their children. */
  readonly keys: readonly string[];
  /** The keys that have prefixes or alternative names in some browser. */
  readonly spellings: ReadonlyMap<string, readonly Spelling[]>;

  private readonly positions = new Map<string, number>();
  private readonly rowStarts: number[];
  private readonly universal: Set<string>;
  private readonly corrections = new Map<string, Correction>();
  private readonly records = new Map<string, FeatureRecord>();
  private readonly supports = new Map<string, Support>();
  private childNames: Map<string, string[]> | undefined;

  constructor(
    private readonly index: Uint8Array,
    corrections: readonly Correction[],
  ) {
    let rowStart = index.indexOf(NEWLINE) + 1;
    const header = this.parse<IndexHeader>(0, rowStart);
    this.version = header.version;
    this.timestamp = header.timestamp;
    this.browsers = header.browsers;
    this.releases = new Releases(header.browsers);
    this.keys = header.keys;
    this.spellings = new Map(Object.entries(header.spellings));
    this.rowStarts = [rowStart, ...header.rowBytes.map((bytes) => (rowStart += bytes))];
    if (rowStart !== index.length) throw new Error('The index of compatibility data is cut short.');
    header.keys.forEach((key, position) => this.positions.set(key, position));
    this.universal = new Set(header.universal.map((position) => header.keys[position]!));
    for (const correction of corrections) {
      for (const key of correction.features) {
        this.corrections.set(key, correction);
        if (correction.sameAs === '..' && this.universal.has(parentOf(key))) this.universal.add(key);
        else this.universal.delete(key);
      }
    }
  }

  has(key: string): boolean {
    return this.positions.has(key);
  }

  /** Whether every release that browserslist can name has the key, as they all have `+` and `color`. */
  isUniversal(key: string): boolean {
    return this.universal.has(key);
  }

  /** The last segments of the keys directly below a key or a container such as `css.properties`. */
  children(parent: string): readonly string[] {
    if (!this.childNames) {
      this.childNames = new Map();
      for (const key of this.keys) {
        const dot = key.lastIndexOf('.');
        const siblings = this.childNames.get(key.slice(0, dot));
        if (siblings) siblings.push(key.slice(dot + 1));
        else this.childNames.set(key.slice(0, dot), [key.slice(dot + 1)]);
      }
    }
    return this.childNames.get(parent) ?? [];
  }

  browser(id: string): Browser | undefined {
    return this.browsers.find((browser) => browser.id === id);
  }

  feature(key: string): FeatureRecord | undefined {
    let record = this.records.get(key);
    if (!record) {
      record = this.uncorrected(key);
      if (!record) return undefined;
      const correction = this.corrections.get(key);
      if (correction) record.support = this.corrected(key, record, correction);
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
      const more = [...(ownNames ?? []), ...(blink ? fromBlink(blink, browser, statements) : [])];
      if (more.length > 0) support[browser.id] = [...statements.filter(({ added }) => added), ...more];
    }
    return support;
  }

  private uncorrected(key: string): FeatureRecord | undefined {
    const position = this.positions.get(key);
    if (position === undefined) return undefined;
    return unpackRow(
      this.parse<Row>(this.rowStarts[position]!, this.rowStarts[position + 1]!),
      this.browsers,
    );
  }

  private parse<T>(start: number, end: number): T {
    return JSON.parse(decoder.decode(this.index.subarray(start, end))) as T;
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

const parentOf = (key: string): string => key.slice(0, key.lastIndexOf('.'));
const decoder = new TextDecoder();
