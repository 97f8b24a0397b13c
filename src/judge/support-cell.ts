import type { CompatData } from '../data/compat-data.js';
import type { SupportCell } from '../model/report.js';
import type { Target } from '../model/targets.js';
import { shortfallAt } from './shortfalls.js';

/** The worst support for a key among some versions of one browser, with the notes that concern them. */
export function supportCell(
  key: string,
  browser: string,
  targets: readonly Target[],
  data: CompatData,
): SupportCell {
  const support = data.support(key);
  const { releases } = data;
  const chosen = targets.reduce((all, { release }) => all | release, 0n);
  const worst =
    targets.find(({ release }) => release & support.missing) ??
    targets.find(({ release }) => release & support.partial);
  const notes = (data.feature(key)?.support[browser] ?? [])
    .filter(({ added, removed }) => releases.range(browser, added, removed) & chosen)
    .flatMap((statement) => statement.notes ?? []);
  return {
    status: worst ? shortfallAt(worst.release, support) : chosen & support.full ? 'supported' : 'unknown',
    since: releases.firstAfter(~(support.full | support.partial), browser),
    notes: [...new Set(notes)],
  };
}
