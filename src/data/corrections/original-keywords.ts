const SIDES = 'border-top border-right border-bottom border-left';
const LINE_STYLES = 'dashed dotted double groove inset none outset ridge solid';
const LINE_WIDTHS = 'medium thick thin';
const EASINGS = 'ease ease-in ease-in-out ease-out linear step-end step-start';
const BOXES = 'border-box content-box padding-box';
const POSITIONS = 'bottom center left right top';
const REPEATS = 'no-repeat repeat repeat-x repeat-y';
const each = (suffix: string): string => SIDES.replace(/\S+/g, `$&-${suffix}`);

/** Properties, each with keywords that its first grammar had, and that BCD dates later in some browser. */
const ROWS: [properties: string, keywords: string][] = [
  ['align-content', 'center flex-end flex-start space-around space-between stretch'],
  ['align-items', 'baseline center flex-end flex-start stretch'],
  ['align-self', 'auto baseline center flex-end flex-start stretch'],
  [
    'animation',
    `alternate alternate-reverse backwards both forwards infinite none normal paused reverse running`,
  ],
  ['animation animation-timing-function transition transition-timing-function', EASINGS],
  ['backface-visibility', 'hidden visible'],
  ['background', `${POSITIONS} ${REPEATS} fixed none scroll transparent`],
  ['background-position', POSITIONS],
  [`background-color border-color color column-rule-color outline-color ${each('color')}`, 'transparent'],
  [`border column-rule outline ${SIDES}`, `${LINE_STYLES} ${LINE_WIDTHS} transparent`],
  [`border column-rule column-rule-style ${SIDES} ${each('style')}`, 'hidden'],
  [`column-rule-style ${each('style')}`, LINE_STYLES],
  [`border-width column-rule-width outline-width ${each('width')}`, LINE_WIDTHS],
  ['border-collapse', 'collapse separate'],
  ['border-image', 'none repeat round stretch'],
  ['border-image-source box-shadow clear flex max-height text-shadow transform', 'none'],
  ['break-after break-before', 'auto left page right'],
  ['break-inside', 'auto avoid'],
  ['caption-side', 'bottom top'],
  ['clip column-count column-width columns flex', 'auto'],
  ['column-span transition', 'all none'],
  ['content', 'close-quote no-close-quote no-open-quote open-quote'],
  ['flex-flow', 'column column-reverse nowrap row row-reverse wrap wrap-reverse'],
  ['flood-color lighting-color stop-color', 'currentColor transparent'],
  ['font-family', 'cursive fantasy monospace sans-serif serif'],
  ['font-stretch', 'condensed expanded extra-condensed extra-expanded normal'],
  ['font-stretch', 'semi-condensed semi-expanded ultra-condensed ultra-expanded'],
  ['font-style', 'oblique'],
  ['font-variant', 'small-caps'],
  ['grid-auto-flow', 'column dense row'],
  ['grid-template grid-template-areas mask mask-image', 'none'],
  ['grid-template-columns grid-template-rows', 'auto max-content min-content none'],
  ['hyphens', 'manual none'],
  ['justify-content', 'center flex-end flex-start space-around space-between'],
  ['line-break', 'auto normal strict'],
  ['list-style', 'inside none outside'],
  ['mask mask-position', POSITIONS],
  ['mask mask-repeat', REPEATS],
  ['mask-size', 'auto contain cover'],
  ['object-fit', 'contain cover fill none scale-down'],
  ['overscroll-behavior', 'auto contain'],
  ['pointer-events', 'all auto fill none painted stroke visible visibleFill visiblePainted visibleStroke'],
  ['text-align', 'center left right'],
  ['text-align-last', 'center justify left right'],
  ['text-decoration', 'line-through none overline underline'],
  ['text-rendering', 'optimizeLegibility optimizeSpeed'],
  // SVG 1.1
  ['clip-rule fill-rule', 'evenodd nonzero'],
  ['fill marker marker-end marker-mid marker-start stroke stroke-dasharray', 'none'],
  ['shape-rendering', 'auto crispEdges geometricPrecision optimizeSpeed'],
  ['stroke-linecap', 'butt round square'],
  ['stroke-linejoin', 'bevel miter round'],
  ['text-anchor', 'end middle start'],
];

const keysOf = (rows: [string, string][]): string[] =>
  rows.flatMap(([properties, keywords]) =>
    properties
      .split(' ')
      .flatMap((name) => keywords.split(' ').map((word) => `css.properties.${name}.${word}`)),
  );

export const ORIGINAL_KEYWORDS: string[] = keysOf(ROWS);

export const BACKGROUND_BOXES: string[] = keysOf([['background', BOXES]]);
