import type { CompatData } from '../data/compat-data.js';
import type { BaselineStatus, Statement } from '../data/index-format.js';
import { mdnUrlOf, titleOf } from '../data/titles.js';
import { FindingBuilder } from '../judge/findings.js';
import { judge } from '../judge/verdict.js';
import { vocabularyOf } from '../judge/vocabulary.js';
import { Lines } from '../model/lines.js';
import type { BrowserShortfall, Severity } from '../model/report.js';
import { offerPolyfill, type PolyfillOffer } from '../polyfills/offer.js';
import type { FileSettings } from '../settings/project.js';

export interface Explanation {
  schemaVersion: 1;
  feature: string;
  title: string;
  deprecated: boolean;
  experimental: boolean;
  standard: boolean;
  baseline: BaselineStatus | null;
  mdnUrl: string | null;
  specUrl: string | null;
  polyfill: PolyfillOffer | null;
  /** By browser id. A browser without data is absent. */
  support: Record<string, BrowserSupport>;
  /** What an unguarded use would get. */
  verdict: {
    source: string;
    severity: Severity | 'supported' | 'unknown';
    message: string;
    reason: string | null;
    browsers: BrowserShortfall[];
  };
  /** Other keys that the name may stand for. */
  others: string[];
}

interface BrowserSupport {
  name: string;
  /** The release from which on it is supported as the standard spells it; null if the newest lacks it. */
  since: string | null;
  periods: Period[];
}

export interface Period {
  /** A version, `≤` and a version, or `preview`; null for no support. */
  added: string | null;
  removed: string | null;
  spelling: string | null;
  flagged: boolean;
  partial: boolean;
  notes: string[];
}

export function explain(
  [feature, ...others]: [string, ...string[]],
  settings: FileSettings,
  data: CompatData,
): Explanation {
  const record = data.feature(feature)!;
  const { full, partial } = data.support(feature);
  const support = Object.entries(record.support).map(([browser, statements]): [string, BrowserSupport] => [
    browser,
    {
      name: data.browser(browser)!.name,
      since: data.releases.firstAfter(~(full | partial), browser),
      periods: statements.map(periodOf),
    },
  ]);
  return {
    schemaVersion: 1,
    feature,
    title: titleOf(feature, data),
    deprecated: record.deprecated ?? false,
    experimental: record.experimental ?? false,
    standard: !record.nonStandard,
    baseline: record.baseline ?? null,
    mdnUrl: mdnUrlOf(feature, data),
    specUrl: record.specUrl ?? null,
    polyfill: offerPolyfill(feature, data, settings.targets.releases) ?? null,
    support: Object.fromEntries(support),
    verdict: verdictOn(feature, settings, data),
    others,
  };
}

function periodOf(statement: Statement): Period {
  const bounded = (version?: string, orEarlier?: true): string | null =>
    version ? (orEarlier ? '≤' : '') + version : null;
  return {
    added: bounded(statement.added, statement.orEarlier),
    removed: bounded(statement.removed, statement.removedOrEarlier),
    spelling: statement.spelling ?? null,
    flagged: statement.flagged ?? false,
    partial: statement.partial ?? false,
    notes: statement.notes ?? [],
  };
}

function verdictOn(
  feature: string,
  { targets, polyfills, allowed, failOn }: FileSettings,
  data: CompatData,
): Explanation['verdict'] {
  const { source } = targets;
  const verdict = judge({ feature, start: 0, end: 0 }, { covers: [...polyfills, ...allowed], failOn }, data);
  const builder = new FindingBuilder(targets, data, vocabularyOf(data));
  const finding = builder.findingOf(verdict, { name: '', text: '' }, () => new Lines(''));
  if (finding) {
    const { severity, message, reason, browsers } = finding;
    return { source, severity, message, reason, browsers };
  }
  const isKnown = (data.support(feature).full & targets.releases) !== 0n;
  const message = isKnown ? 'No target is known to lack it' : 'There is no data on it for these targets';
  return { source, severity: isKnown ? 'supported' : 'unknown', message, reason: null, browsers: [] };
}
