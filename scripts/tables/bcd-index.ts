import { features } from 'web-features';
import type { BaselineStatus } from '../../src/data/index-format.js';
import { indexInstalledBcd, SHIPPED_INDEX } from '../../src/node/load-data.js';
import { writeAtomically } from '../../src/node/write-atomically.js';

interface KeyStatus {
  baseline: 'high' | 'low' | false;
  baseline_low_date?: string;
}

/** The package's own types do not resolve under NodeNext. A feature that has moved or was split has no status. */
type Features = Record<string, { status?: { by_compat_key?: Record<string, KeyStatus> } }>;

const NAMES = { high: 'widely', low: 'newly' } as const;
const statuses = new Map<string, BaselineStatus>();

for (const { status } of Object.values<Features[string]>(features)) {
  // A key's status often differs from its feature's.
  const byKey = status?.by_compat_key ?? {};
  for (const [key, { baseline, baseline_low_date: date }] of Object.entries(byKey)) {
    statuses.set(key, {
      status: baseline ? NAMES[baseline] : 'limited',
      since: date?.replace('≤', '') ?? null,
    });
  }
}

writeAtomically(
  SHIPPED_INDEX,
  indexInstalledBcd((key) => statuses.get(key)),
);
