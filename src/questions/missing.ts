import { reportTargets } from '../check/assemble-report.js';
import type { CompatData } from '../data/compat-data.js';
import { titleOf } from '../data/titles.js';
import { parentOf } from '../model/key-parts.js';
import { familyMatcher } from '../model/key-pattern.js';
import { areaOfFeature, AREAS } from '../model/language.js';
import type { BrowserShortfall, ReportTargets } from '../model/report.js';
import { didYouMean } from '../model/suggest.js';
import type { Targets } from '../model/targets.js';
import { UserError } from '../model/user-error.js';
import { counted } from '../model/words.js';
import { offerPolyfill } from '../project/polyfills/index.js';
import { groupBy } from '../report/group-by.js';
import { safeText } from '../report/terminal/safe-text.js';
import { section } from '../report/terminal/sections.js';
import { supportNote } from '../report/wording.js';
import { shortfallsOf } from '../resolve/shortfalls.js';
import { browserNameOf } from '../targets/browser-ids.js';
import { type Page } from './page.js';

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

interface MissingFeature {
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
    const polyfill = offerPolyfill(feature, data)?.specifier ?? null;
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
  const browserNames = Object.fromEntries(
    [...targets.browsers.keys()].map((id) => [id, browserNameOf(id, data)]),
  );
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

export function missingText({ targets, browserNames, features }: MissingAnswer, page: Page): string[][] {
  const { paint } = page;
  const lacksOf = ({ browsers }: MissingFeature): string =>
    browsers
      .map((shortfall) => `${browserNames[shortfall.browser]} ${shortfall.range} (${supportNote(shortfall)})`)
      .join(', ');
  const lacks = new Map(features.map((missing) => [missing.feature, lacksOf(missing)]));
  // A member that is missing just where its interface is would say nothing new.
  const listed = features.filter(({ feature }) => lacks.get(parentOf(feature)) !== lacks.get(feature));
  const lineOf = ({ feature, title, polyfill }: MissingFeature): string =>
    [
      paint.faint(feature),
      paint.strong(safeText(title)),
      lacks.get(feature),
      polyfill && `polyfill: ${polyfill}`,
    ]
      .filter(Boolean)
      .join('  ');

  const folded = features.length - listed.length;
  const total = `${counted(features.length, 'feature')} missing in some of ${Object.entries(targets.ranges)
    .map(([id, range]) => `${browserNames[id]} ${range}`)
    .join(', ')}.`;
  return [
    ...[...groupBy(listed, ({ feature }) => feature.split('.', 1)[0]!)].map(([area, list]) =>
      section(page, area, list.map(lineOf)),
    ),
    [
      total,
      ...(folded > 0 ? [`Of these, ${folded} are parts of a listed feature; --format json has each.`] : []),
      ...(targets.unchecked.length > 0 ? [`No data for ${targets.unchecked.join(', ')}.`] : []),
    ],
  ];
}
