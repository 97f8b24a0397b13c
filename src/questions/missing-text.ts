import { parentOf } from '../model/key-parts.js';
import { counted } from '../model/words.js';
import { groupBy } from '../report/group-by.js';
import { safeText } from '../report/terminal/safe-text.js';
import { section } from '../report/terminal/sections.js';
import { supportNote } from '../report/wording.js';
import type { MissingAnswer, MissingFeature } from './missing.js';
import type { Page } from './page.js';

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
  const ranges = Object.entries(targets.ranges).map(([id, range]) => `${browserNames[id]} ${range}`);
  const total = `${counted(features.length, 'feature')} missing in some of ${ranges.join(', ')}.`;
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
