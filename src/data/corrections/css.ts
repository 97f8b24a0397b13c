import { atTheLatest, since, type Correction } from './correction.js';
import { BACKGROUND_BOXES, ORIGINAL_KEYWORDS } from './original-keywords.js';

const properties = (names: string): string[] => names.split(' ').map((name) => `css.properties.${name}`);

/** Keys that BCD denies Opera on one platform, with the version of Blink that gave them to Chrome. */
const NOT_MIRRORED_TO_OPERA = {
  'css.at-rules.font-face.size-adjust': 92,
  'css.at-rules.media.prefers-contrast': 96,
  'css.at-rules.supports.selector': 83,
  'css.properties.align-self.end': 93,
  'css.properties.align-self.start': 93,
  'css.properties.justify-content.left': 93,
  'css.properties.justify-content.right': 93,
  'css.selectors.not.selector_list': 88,
  'css.types.overflow.clip': 90,
};

const webkitInFirefox = (added: string): Correction['more'] => ({
  firefox: [{ added, spelling: '-webkit-' }],
  firefox_android: [{ added, spelling: '-webkit-' }],
});

const WEBKIT_MASK_IN_FIREFOX = {
  more: webkitInFirefox('53'),
  evidence:
    "Gecko's source gives the mask properties their -webkit- aliases under the switch that turned them on, " +
    'and the Compatibility Standard asks for them.',
};

export const CSS_CORRECTIONS: Correction[] = [
  {
    features: properties('columns'),
    support: { firefox_android: [{ added: '52' }, { added: '22', removed: '79', spelling: '-moz-' }] },
    evidence:
      'BCD has the prefix removed in Firefox 74, and Firefox for Android has had that engine since 79.',
  },
  {
    features: ORIGINAL_KEYWORDS,
    sameAs: '..',
    evidence:
      'Each keyword is in the first grammar of its property. By BCD, Internet Explorer has `border` but no ' +
      '`solid`, and `justify-content: space-between` is years younger than flexbox.',
  },
  {
    features: BACKGROUND_BOXES,
    sameAs: 'css.properties.background.background-origin',
    evidence: 'These keywords are what that key describes, and BCD dates the two differently.',
  },
  {
    features: properties('background.local'),
    sameAs: 'css.properties.background-attachment.local',
    evidence: 'The shorthand takes what its longhand takes, yet BCD denies it to Internet Explorer.',
  },
  {
    features: properties('background.round background.space'),
    sameAs: 'css.properties.background-repeat.round',
    evidence: 'The shorthand takes what its longhand takes, yet BCD denies it to Internet Explorer.',
  },
  {
    features: properties('display.table-caption'),
    sameAs: 'css.properties.display.table-cell',
    evidence: 'The table values of CSS 2.1 came together; BCD has all the others in Internet Explorer 8.',
  },
  {
    features: properties('transition.allow-discrete'),
    sameAs: 'css.properties.transition.transition-behavior',
    evidence: 'Chromium 80, 92 and 110 reject `transition: a 1s allow-discrete`; BCD has it in Chrome 37.',
  },
  {
    features: properties('gap'),
    sameAs: 'css.properties.gap.grid_context',
    evidence: 'The key gives the dates of `grid-gap`, as the statements of its own grid context show.',
  },
  {
    features: properties('row-gap'),
    sameAs: 'css.properties.row-gap.grid_context',
    evidence: 'The key gives the dates of `grid-row-gap`, as the statements of its own grid context show.',
  },
  {
    features: ['css.types.color.hsla'],
    support: { ie: since('9') },
    evidence: 'It came with hsl() and rgba() in CSS Color 3, and BCD has hsl() in Internet Explorer 9.',
  },
  {
    features: properties(
      'height.fit-content max-height.max-content max-height.min-content min-height.max-content ' +
        'min-height.min-content shape-margin unicode-bidi.isolate-override unicode-bidi.plaintext ' +
        'align-self box-shadow box-sizing flex flex-flow font-feature-settings justify-content ' +
        'max-height.fit-content max-width.fit-content max-width.max-content max-width.min-content ' +
        'min-height.fit-content order text-size-adjust width.max-content',
    ),
    blink: { spelling: '-webkit-' },
    evidence: 'Chromium 80, 92 and 110 accept the prefixed form.',
  },
  {
    features: properties('border-image border-radius display.flex display.inline-flex flex-grow flex-wrap'),
    blink: { spelling: '-webkit-' },
    more: webkitInFirefox('49'),
    evidence:
      'Chromium 80, 92 and 110 accept the prefixed form, and so do Firefox 91, 115 and 128. ' +
      'BCD has the other -webkit- names of flexbox in Firefox 49.',
  },
  {
    features: properties('clip-path'),
    blink: { spelling: '-webkit-' },
    more: webkitInFirefox('110'),
    evidence: 'Chromium 80, 92 and 110 accept the prefixed form. Firefox 110 does, and 107 does not.',
  },
  {
    features: [
      'css.at-rules.keyframes',
      'css.types.calc',
      'css.types.gradient',
      ...'linear radial repeating-linear repeating-radial'
        .split(' ')
        .map((shape) => `css.types.gradient.${shape}-gradient`),
    ],
    blink: { spelling: '-webkit-' },
    evidence: 'BCD has the prefixed form in Chrome, and denies it to some other browsers on the same engine.',
  },
  {
    features: properties(
      'inline-size.fit-content max-block-size.fit-content max-inline-size.fit-content ' +
        'min-block-size.fit-content min-inline-size.fit-content',
    ),
    support: { samsunginternet_android: since('7.0') },
    evidence:
      'BCD gives Samsung Internet only `-webkit-fill-available`, which means `stretch`. It has the plain keyword in ' +
      "Chrome 57, and mdn-bcd-results found it in Samsung Internet 18; 7 is Samsung's first on that Blink.",
  },
  {
    features: properties('line-clamp.none'),
    sameAs: '..',
    evidence: 'The row is about the unprefixed property, but is also asked about `-webkit-line-clamp: none`.',
  },
  {
    features: ['css.selectors.selection'],
    support: { safari_ios: since('1'), webview_ios: since('1') },
    evidence:
      "iOS paints its own selection, but shares Safari's parser, so it keeps a rule that has this in its list.",
  },
  {
    features: ['css.selectors.-webkit-slider-thumb', 'css.selectors.-webkit-slider-runnable-track'],
    support: { safari: atTheLatest('18'), safari_ios: atTheLatest('18'), webview_ios: atTheLatest('18') },
    evidence: 'BCD has the track in Chrome 26, which ran on WebKit, so Safari 18 can only be an upper bound.',
  },
  {
    features: properties('mask mask-clip mask-origin mask-position mask-repeat mask-size'),
    ...WEBKIT_MASK_IN_FIREFOX,
  },
  {
    features: properties('mask mask-clip mask-origin').flatMap((key) =>
      ['border', 'content', 'padding'].map((box) => `${key}.${box}-box`),
    ),
    sameAs: '..',
    evidence: 'WPE WebKit 2.38 parses these. BCD denies them to Safari together with the boxes of SVG.',
  },
  // BCD also denies this one to Opera, like those below.
  { features: properties('mask-image'), ...WEBKIT_MASK_IN_FIREFOX, blink: { since: 120 } },
  ...Object.entries(NOT_MIRRORED_TO_OPERA).map(([key, version]) => ({
    features: [key],
    blink: { since: version },
    evidence: 'The engine parses CSS, and BCD has this in Chrome and Samsung Internet on the same Blink.',
  })),
];
