import { reportTargets } from '../engine/assemble-report.js';
import type { CompatData } from '../data/compat-data.js';
import { titleOf } from '../data/titles.js';
import { familyMatcher } from '../model/key-pattern.js';
import { areaOfFeature, AREAS } from '../model/language.js';
import type { BrowserShortfall, ReportTargets } from '../model/report.js';
import { didYouMean } from '../model/suggest.js';
import type { Targets } from '../model/targets.js';
import { UserError } from '../model/user-error.js';
import { offerPolyfill } from '../polyfills/offer.js';
import { shortfallsOf } from '../judge/shortfalls.js';
import { browserNamesOf } from './targets.js';

export interface MissingFilter {
  /** `html`, `css`, `js`, or the start of keys, such as `css.selectors`. */
  areas?: string[];
  /** Only features that have a polyfill, or only those that have none. */
  polyfill?: boolean;
}

export interface MissingAnswer {
  schemaVersion: 1;
  targets: ReportTargets;
  browserNames: Record<string, string>;
  /** Every key that some target lacks, parents before their children. */
  features: MissingFeature[];
}

export interface MissingFeature {
  feature: string;
  title: string;
  polyfill: string | null;
  browsers: BrowserShortfall[];
}

export function missingAnswer(targets: Targets, filter: MissingFilter, data: CompatData): MissingAnswer {
  const areas = filter.areas?.map((area) => areaMatcher(area, data));
  const features = data.keys.flatMap((feature): MissingFeature[] => {
    if (data.isUniversal(feature) || areas?.every((matches) => !matches(feature))) return [];
    const support = data.support(feature);
    const lacking = support.missing & targets.releases;
    if (lacking === 0n) return [];
    const polyfill = offerPolyfill(feature, data, lacking)?.specifier ?? null;
    if (filter.polyfill !== undefined && filter.polyfill !== (polyfill !== null)) return [];
    return [
      {
        feature,
        title: titleOf(feature, data),
        polyfill,
        browsers: shortfallsOf(lacking, support, targets, data),
      },
    ];
  });
  const browserNames = browserNamesOf(targets, data);
  return { schemaVersion: 1, targets: reportTargets(targets), browserNames, features };
}

function areaMatcher(area: string, data: CompatData): (key: string) => boolean {
  if (AREAS.some((known) => known === area)) return (key) => areaOfFeature(key) === area;
  const matches = familyMatcher([area]);
  if (data.keys.some(matches)) return matches;
  const known = new Set([
    ...AREAS,
    ...data.keys.flatMap((key) => [key.split('.', 1)[0]!, key.split('.', 2).join('.')]),
  ]);
  throw new UserError(`No feature is in the area "${area}". ${didYouMean(area, [...known])}`);
}
