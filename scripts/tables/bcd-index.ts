import { features } from 'web-features';
import type { BaselineStatus } from '../../src/data/index-format.js';
import { indexInstalledBcd, SHIPPED_INDEX } from '../../src/data/load.js';
import { writeAtomically } from '../../src/write-atomically.js';

interface KeyStatus {
  baseline: 'high' | 'low' | false;
  baseline_low_date?: string;
}

const NAMES = { high: 'widely', low: 'newly' } as const;
const statuses = new Map<string, BaselineStatus>();

for (const feature of Object.values(features)) {
  if (feature.kind !== 'feature') continue;
  // A key's status often differs from its feature's.
  const byKey = (feature.status.by_compat_key ?? {}) as Record<string, KeyStatus>;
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
