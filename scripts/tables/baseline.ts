import { features } from 'web-features';
import type { BaselineTable } from '../../src/data/baseline.js';
import { remember } from '../../src/model/objects.js';
import { writeTable } from '../write-table.js';

interface KeyStatus {
  baseline: 'high' | 'low' | false;
  baseline_low_date?: string;
}

const NAMES = { high: 'widely', low: 'newly' } as const;
const groups = new Map<string, BaselineTable[number]>();

for (const feature of Object.values(features)) {
  if (feature.kind !== 'feature') continue;
  const byKey = (feature.status.by_compat_key ?? {}) as Record<string, KeyStatus>;
  // A key's status often differs from its feature's.
  for (const [key, { baseline, baseline_low_date: date }] of Object.entries(byKey)) {
    const status = baseline ? NAMES[baseline] : 'limited';
    const since = date?.replace('≤', '') ?? null;
    remember(groups, `${status} ${since}`, () => ({ status, since, keys: '' })).keys += ` ${key}`;
  }
}

writeTable('baseline', { name: 'BaselineTable', from: 'data/baseline.js' }, [...groups.values()]);
