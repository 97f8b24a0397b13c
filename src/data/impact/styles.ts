import { cosmetic, LAYOUT, lossFinder, type Loss, type LossRow } from './loss.js';
import { lossOfProperty } from './properties.js';

/** Below `css.`: the keys whose loss is known without a look at the rules that they hold. */
export const STYLE_ROWS: LossRow[] = [
  [
    `at-rules.font-face.*-override at-rules.font-face.size-adjust at-rules.font-face.font-*
     at-rules.font-feature-values at-rules.font-palette-values`,
    cosmetic('the text is shown without this refinement'),
  ],
  ['properties.font-family', cosmetic('an unknown font name is skipped, and the next one applies')],
  [
    'at-rules.view-transition at-rules.starting-style at-rules.keyframes selectors.*view-transition*',
    cosmetic('the change happens at once, without its animation'),
  ],
  ['at-rules.container.scroll-state_queries', cosmetic('it keeps one look, however far it is scrolled')],
  ['at-rules.position-try', cosmetic('it only offers another place, for a box that would overflow')],
  ['at-rules.page', cosmetic('pages are printed with the default size and margins')],
  ['at-rules.counter-style', cosmetic('list items get plain numbers')],
  [
    `at-rules.media.prefers-* at-rules.media.*-colors at-rules.media.color-gamut at-rules.media.*dynamic-range
     at-rules.media.display-mode at-rules.media.resolution at-rules.media.scripting`,
    cosmetic('the query does not match, so the default styles stay'),
  ],
];

const findRow = lossFinder(STYLE_ROWS);

export function lossOfStyleKey(key: string): Loss {
  const [, kind, name = '', value] = key.split('.');
  return findRow(key.slice('css.'.length)) ?? (kind === 'properties' ? lossOfProperty(name, value) : LAYOUT);
}
