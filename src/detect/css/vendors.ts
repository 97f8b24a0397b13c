// Which releases a prefixed name is addressed to.
import type { CompatData } from '../../data/compat-data.js';
import { allOf, anyOf, not, type Condition, type FeatureCondition } from '../../model/condition.js';
import { lastSegment } from '../../model/key-parts.js';
import { Memo } from './memo.js';

const ENGINES = new Map([
  ['webkit', ['WebKit', 'Blink']],
  ['apple', ['WebKit']],
  ['khtml', ['WebKit']],
  ['moz', ['Gecko']],
  ['ms', ['Trident', 'EdgeHTML']],
  ['o', ['Presto']],
]);

export const FOR_OTHERS = 'it is meant for other browsers';

const PREFIX = new RegExp(`^:*-(${[...ENGINES.keys()].join('|')})-`);

/** Authors set these for one engine on purpose, to undo something that only that engine does. */
const ENGINE_TUNING =
  /\.(?:appearance|text-size-adjust|font-smooth|print-color-adjust|stretch|backface-visibility)$/;

export function vendorOf(name: string): string | undefined {
  return PREFIX.exec(name)?.[1];
}

export function withoutPrefix(name: string): string {
  return name.replace(PREFIX, '');
}

export function vendorOfFeature({ feature, spelling }: FeatureCondition): string | undefined {
  if (spelling !== undefined) return vendorOf(spelling);
  return feature.includes('.-') ? vendorOf(lastSegment(feature)) : undefined;
}

const engines = new Memo<Condition>();

/** Holds in the releases whose engine uses a vendor's prefix. */
export function engineOf(data: CompatData, vendor: string): Condition {
  return engines.get(data, vendor, () => {
    const periods = data.browsers.flatMap(({ id, releases }) => {
      // The data names no engine for the oldest releases: they count with the first one that it names.
      const first = releases.find((release) => release.engine)?.engine;
      const runsOnIt = releases.map(({ engine = first }) => ENGINES.get(vendor)!.includes(engine ?? ''));
      const start = runsOnIt.indexOf(true);
      if (start < 0) return [];
      const from = start > 0 ? { from: releases[start]!.version } : {};
      const below = releases[runsOnIt.lastIndexOf(true) + 1]?.version;
      return [{ browser: id, ...from, ...(below && { below }) }];
    });
    return anyOf(...periods);
  });
}

const bystanders = new Memo<Condition>();

/**
 * Holds where a prefixed feature is meant for other browsers. It is meant for those of its engine that have
 * had it. A lone `-webkit-` name is also the usual slip of testing in one browser, so it counts wherever the
 * prefix came later or the standard name would have worked.
 */
export function meantForOthers(data: CompatData, named: FeatureCondition): Condition {
  const { feature, spelling } = named;
  const vendor = vendorOfFeature(named);
  if (!vendor) return false;
  return bystanders.get(data, `${feature} ${spelling}`, () => {
    const { full, partial } = data.support(feature, spelling);
    const adopters = data.browsers.filter(({ id }) => data.releases.range(id) & (full | partial));
    const hasHadIt = anyOf(...adopters.map(({ id }) => ({ browser: id })));
    const standsForStandard =
      vendor === 'webkit' &&
      spelling &&
      !feature.startsWith('css.selectors.') &&
      !ENGINE_TUNING.test(feature);
    return not(standsForStandard ? anyOf(hasHadIt, { feature }) : allOf(engineOf(data, vendor), hasHadIt));
  });
}
