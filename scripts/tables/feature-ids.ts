import { features } from 'web-features';
import { writeTable } from '../write-table.js';

/** The package's own types do not resolve under NodeNext. */
interface Feature {
  compat_features?: string[];
  caniuse?: string[];
  redirect_target?: string;
  redirect_targets?: string[];
  status?: { baseline_low_date?: string; by_compat_key?: Record<string, { baseline_low_date?: string }> };
}

const all = new Map(Object.entries<Feature>(features));

/** The first key stands for the feature: the most general of those that became Baseline with it. */
function keysOf({
  compat_features: keys = [],
  redirect_target: moved,
  redirect_targets: split,
  status,
}: Feature): string[] {
  const targets = moved ? [moved] : split;
  if (targets) return targets.flatMap((id) => keysOf(all.get(id)!));
  const isOfOtherDate = (key: string): number =>
    Number(status?.by_compat_key?.[key]?.baseline_low_date !== status?.baseline_low_date);
  return keys.toSorted(
    (a, b) => isOfOtherDate(a) - isOfOtherDate(b) || a.split('.').length - b.split('.').length,
  );
}

const byId = new Map<string, string[]>();
for (const feature of all.values())
  for (const id of feature.caniuse ?? []) byId.set(id, [...(byId.get(id) ?? []), ...keysOf(feature)]);
// Where both have an id, that of web-features counts.
for (const [id, feature] of all) if (keysOf(feature).length > 0) byId.set(id, keysOf(feature));

writeTable(
  'feature-ids',
  { name: 'FeatureIds', from: 'settings/feature-list.js', isLate: true },
  Object.fromEntries([...byId].map(([id, keys]) => [id, keys.join(' ')])),
);
