import { isNarrow } from './corrections/partial-notes.js';
import type { FeatureRecord } from './index-format.js';
import type { Releases, ReleaseSet } from './releases.js';

/** Where one spelling of a feature works. A release in none of `full`, `partial` and `missing` is unknown. */
export interface Support {
  full: ReleaseSet;
  partial: ReleaseSet;
  /** The part of `partial` whose limit concerns only a rare way to use the feature. */
  narrow: ReleaseSet;
  missing: ReleaseSet;
  /** The parts of `missing` that have an explanation. They can overlap. */
  otherSpelling: ReleaseSet;
  flagged: ReleaseSet;
  removed: ReleaseSet;
}

/** Reads every statement of every browser: they come in no order, and support can have gaps. */
export function supportOf(record: FeatureRecord, spelling: string | undefined, releases: Releases): Support {
  let unknown = 0n,
    full = 0n,
    partial = 0n,
    narrow = 0n,
    otherSpelling = 0n,
    flagged = 0n,
    removed = 0n;

  for (const browser in record.support) {
    for (const statement of record.support[browser]!) {
      if (statement.added === undefined) continue;
      const period = releases.range(browser, statement.added, statement.removed);
      if (statement.spelling !== spelling) {
        if (!statement.flagged) otherSpelling |= period;
      } else if (statement.flagged) {
        flagged |= period;
      } else {
        if (statement.removedOrEarlier) unknown |= period;
        else if (statement.partial) partial |= period;
        else full |= period;
        if (isNarrow(statement)) narrow |= period;
        if (statement.orEarlier) unknown |= releases.range(browser, undefined, statement.added);
        if (statement.removed) removed |= releases.range(browser, statement.removed);
      }
    }
  }

  // Below a bound nothing is known, unless the data says that another spelling was needed there.
  const missing =
    releases.ofBrowsers(Object.keys(record.support)) & ~(full | partial | (unknown & ~otherSpelling));
  return {
    full,
    partial: partial & ~full,
    narrow: narrow & partial & ~full,
    missing,
    otherSpelling: otherSpelling & missing,
    flagged: flagged & missing,
    removed: removed & missing,
  };
}
