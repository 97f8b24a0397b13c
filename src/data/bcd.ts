// The one module that knows BCD's shape. It turns the 20 MB tree into an index that is read lazily:
// a header in JSON, followed by one JSON row for each key.
import type {
  CompatData as Bcd,
  CompatStatement,
  Identifier,
  SimpleSupportStatement,
} from '@mdn/browser-compat-data/types';
import { remember } from '../model/objects.js';
import { compareVersions, PREVIEW } from '../model/versions.js';
import { LENGTH_DIGITS, packSupport, shelfOf } from './index-format.js';
import type {
  BaselineStatus,
  Browser,
  IndexHeader,
  NameTable,
  Row,
  Spelling,
  Statement,
} from './index-format.js';

const NAMESPACES = ['api', 'css', 'html', 'javascript', 'manifests', 'mathml', 'svg', 'webassembly'] as const;

/** The oldest releases that browserslist can name, where BCD goes back further. */
const OLDEST_TARGETABLE: Record<string, string> = {
  chrome: '4',
  firefox: '2',
  ie: '5.5',
  opera: '9',
  safari: '3.1',
  safari_ios: '3.2',
  webview_ios: '3.2',
};

export type BaselineLookup = (key: string) => BaselineStatus | undefined;

export function buildIndex(bcd: Bcd, baselineOf: BaselineLookup): Uint8Array {
  const browsers = browsersOf(bcd);
  const header: IndexHeader = {
    ...bcd.__meta,
    browsers,
    families: [],
    spellings: {},
    rowBytes: 0,
    nameBytes: 0,
  };
  const encoder = new TextEncoder();
  const rows: string[] = [];
  const familiesByName = new Map<string, number[]>();

  const addRow = (key: string, name: string, compat: CompatStatement): string => {
    const raw = browsers.map(({ id }) => rawStatements(compat, id));
    const support = raw.map((list, i) => list?.map((item) => statementOf(item, browsers[i]!.id)));
    // BCD has Samsung Internet's `-webkit-fill-available` for `fit-content`, but it means `stretch`.
    const spellings = spellingsOf(raw.flatMap((list) => list ?? [])).filter(
      ({ text }) => !(key.endsWith('.fit-content') && text === '-webkit-fill-available'),
    );
    if (spellings.length > 0) header.spellings[key] = spellings;
    const row = JSON.stringify({ ...rowOf(compat, support), baseline: baselineOf(key) });
    const bytes = encoder.encode(row).length;
    rows.push(row);
    remember(familiesByName, name, (): number[] => []).push(header.families.length);
    header.rowBytes += bytes;
    return name + (browsers.every((browser, i) => alwaysHad(browser, support[i])) ? '!' : ':') + bytes;
  };
  const addFamilies = (parent: string, node: Identifier | undefined): void => {
    const children = Object.entries(node ?? {}).filter(([name]) => name !== '__compat') as [
      string,
      Identifier,
    ][];
    if (children.length === 0) return;
    const start = header.rowBytes;
    const members = children.flatMap(([name, { __compat }]) =>
      __compat ? addRow(`${parent}.${name}`, name, __compat) : [],
    );
    if (members.length > 0) header.families.push([parent, start, members.join(' ')]);
    for (const [name, child] of children) addFamilies(`${parent}.${name}`, child);
  };

  for (const namespace of NAMESPACES) addFamilies(namespace, bcd[namespace]);
  const shelves: NameTable = {};
  for (const [name, positions] of familiesByName)
    shelves[shelfOf(name)] = `${shelves[shelfOf(name)] ?? ''} ${name}:${positions.join()}`;
  const names = JSON.stringify(shelves);
  header.nameBytes = encoder.encode(names).length;
  const head = JSON.stringify(header);
  return encoder.encode(
    String(encoder.encode(head).length).padEnd(LENGTH_DIGITS) + head + rows.join('') + names,
  );
}

function browsersOf(bcd: Bcd): Browser[] {
  return Object.entries(bcd.browsers).map(([id, browser]) => ({
    id,
    name: browser.name,
    isServer: browser.type === 'server',
    releases: Object.entries(browser.releases)
      .map(([version, release]) => ({
        version,
        date: release.release_date,
        engine: release.engine,
        engineVersion: release.engine_version,
      }))
      .sort((a, b) => compareVersions(a.version, b.version)),
  }));
}

function rawStatements(compat: CompatStatement, browser: string): SimpleSupportStatement[] | undefined {
  const entry = compat.support[browser as keyof typeof compat.support];
  // A name on another object, as `Array.prototype.groupToMap` for `Object.groupBy`, is no spelling of the feature.
  const statements =
    entry && [entry].flat().filter(({ alternative_name: name }) => !name?.includes('.prototype.'));
  return statements?.length === 0 ? [{ version_added: false }] : statements;
}

function rowOf(compat: CompatStatement, support: (Statement[] | undefined)[]): Row {
  return {
    description: compat.description && plainText(compat.description),
    mdnUrl: compat.mdn_url,
    specUrl: [compat.spec_url].flat()[0],
    deprecated: compat.status?.deprecated || undefined,
    experimental: compat.status?.experimental || undefined,
    nonStandard: compat.status?.standard_track === false || undefined,
    support: support.map(packSupport),
  };
}

function statementOf(raw: SimpleSupportStatement, browser: string): Statement {
  const statement: Statement = {};
  if (raw.version_added) {
    statement.added = raw.version_added.replace('≤', '');
    // WebView data is mirrored from Chrome, which it has been only since 4.4: even `+` is "added" there.
    const mirrored = browser === 'webview_android' && raw.version_added === '4.4';
    if (raw.version_added.startsWith('≤') || mirrored) statement.orEarlier = true;
  }
  if (raw.version_removed) {
    statement.removed = raw.version_removed.replace('≤', '');
    if (raw.version_removed.startsWith('≤')) statement.removedOrEarlier = true;
  }
  const spelling = raw.prefix ?? raw.alternative_name;
  if (spelling) statement.spelling = spelling;
  if (raw.flags) statement.flagged = true;
  if (raw.partial_implementation) statement.partial = true;
  if (raw.notes) statement.notes = [raw.notes].flat().map(plainText);
  return statement;
}

function spellingsOf(statements: SimpleSupportStatement[]): Spelling[] {
  const byText = new Map<string, Spelling>();
  for (const { prefix, alternative_name: name } of statements) {
    if (prefix) byText.set(prefix, { kind: 'prefix', text: prefix });
    if (name) byText.set(name, { kind: 'name', text: name });
  }
  return [...byText.values()];
}

function alwaysHad(browser: Browser, statements: Statement[] | undefined): boolean {
  const oldest = OLDEST_TARGETABLE[browser.id] ?? browser.releases[0]!.version;
  return (
    !statements ||
    statements.some(
      ({ added, orEarlier, removed, spelling, flagged, partial }) =>
        added !== undefined &&
        added !== PREVIEW &&
        !(removed || spelling || flagged || partial) &&
        (orEarlier ? statements.length === 1 : compareVersions(added, oldest) <= 0),
    )
  );
}

const ENTITIES: Record<string, string> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'", nbsp: ' ' };

/** Tags go first, or a decoded `&lt;input&gt;` would be taken for one. */
function plainText(html: string): string {
  return html
    .replace(/<\/?(?:code|a|em|strong|kbd|br|p)\b[^>]*>/g, '')
    .replace(/&(?:#x([\da-f]+)|#(\d+)|(\w+));/gi, (entity, hex?: string, decimal?: string, name?: string) =>
      name ? (ENTITIES[name] ?? entity) : String.fromCodePoint(hex ? parseInt(hex, 16) : Number(decimal)),
    );
}
