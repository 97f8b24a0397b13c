import type { CompatData } from '../data/compat-data.js';
import type { ReleaseSet } from '../data/releases.js';
import { titleOf } from '../data/titles.js';
import type { Condition } from '../model/condition.js';
import type { BrowserShortfall, Shortfall } from '../model/report.js';
import type { Use } from '../model/use.js';
import { listOf } from '../model/words.js';
import type { Handling } from './verdict.js';

/** What the wording needs to know beyond the data. */
export interface Vocabulary {
  browserName(id: string): string;
}

const PHRASES: Record<Shortfall, { verb: string; later: string }> = {
  unsupported: { verb: 'is not supported in', later: 'added in' },
  removed: { verb: 'is no longer supported in', later: 'back in' },
  prefixed: { verb: 'needs another spelling in', later: 'as written from' },
  flagged: { verb: 'is behind a flag in', later: 'on from' },
  partial: { verb: 'is only partly supported in', later: 'fully from' },
};

export function findingMessage(
  use: Use,
  shortfalls: BrowserShortfall[],
  data: CompatData,
  words: Vocabulary,
): string {
  const clauses = Object.entries(PHRASES).flatMap(([status, { verb, later }]) => {
    const browsers = shortfalls
      .filter((shortfall) => shortfall.status === status)
      .map(({ browser, range, minVersion }) => {
        const since = minVersion === null ? '' : ` (${later} ${minVersion})`;
        return `${words.browserName(browser)} ${range}${since}`;
      });
    return browsers.length > 0 ? [`${verb} ${listOf(browsers)}`] : [];
  });
  const spelled = use.spelling === undefined ? '' : `, spelled with ${use.spelling},`;
  const origin = use.generated ? ` in code from ${use.generated.by}` : '';
  return `${titleOf(use.feature, data)}${origin}${spelled} ${clauses.join('; it ')}`;
}

export function reasonOf(
  { by, cover, releases }: Handling,
  use: Use,
  targets: ReleaseSet,
  data: CompatData,
): string {
  if (cover) return cover.reason;
  if (by === 'fallback') return use.fallbackReason ?? 'a fallback serves these browsers';
  if (use.guardReason) return use.guardReason;
  const tested = [...featuresIn(use.guard)]
    .filter((key) => data.support(key).missing & releases & targets)
    .slice(-3)
    .map((key) => titleOf(key, data));
  return tested.length > 0 ? `guarded by a test for ${listOf(tested)}` : 'not reached in these browsers';
}

/** Conditions share their parts, so each is visited once. */
function featuresIn(
  condition: Condition | undefined,
  found = new Set<string>(),
  seen = new Set<Condition>(),
): Set<string> {
  if (!condition || condition === true || 'browser' in condition || seen.has(condition)) return found;
  seen.add(condition);
  if ('feature' in condition) return found.add(condition.feature);
  const parts = 'not' in condition ? [condition.not] : 'all' in condition ? condition.all : condition.any;
  for (const part of parts) featuresIn(part, found, seen);
  return found;
}
