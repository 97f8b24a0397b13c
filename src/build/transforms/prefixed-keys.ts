import type { Condition } from '../../model/condition.js';

export type Prefixer = 'autoprefixer' | 'lightningcss' | 'esbuild' | 'stylis';

const properties = (names: string): string[] => names.split(/\s+/).map((name) => `css.properties.${name}`);
const selectors = (names: string): string[] => names.split(/\s+/).map((name) => `css.selectors.${name}`);

/** What every one of them prefixes. */
const COMMON =
  properties(`appearance background-clip background-clip.text box-decoration-break clip-path hyphens
  mask mask-clip mask-composite mask-image mask-origin mask-position mask-repeat mask-size position.sticky
  print-color-adjust tab-size text-size-adjust user-select user-select.* *width.stretch *height.stretch`);
const NEWER =
  properties(`backdrop-filter font-kerning initial-letter text-decoration-color text-decoration-line
  text-emphasis-* text-orientation`);
const OLDER = [
  ...properties(`animation animation-* backface-visibility column-* columns cursor.grab cursor.grabbing filter
    display.flex display.inline-flex flex flex-* order align-content align-items align-self justify-content
    margin-inline-* padding-inline-* transform transition writing-mode *.fit-content *.max-content *.min-content`),
  ...selectors('placeholder read-only read-write'),
  'css.at-rules.keyframes',
  'css.types.image.image-set',
];
/** Lightning CSS takes its data from Autoprefixer, and acts on nearly all of it. */
const AUTOPREFIXER = [
  ...COMMON,
  ...NEWER,
  ...OLDER,
  ...properties(`background-origin background-size border-image border-*radius border-inline-* box-shadow box-sizing
    break-* cursor.zoom-in cursor.zoom-out font-feature-settings font-language-override font-variant-ligatures
    image-rendering.* mask-border* object-fit object-position perspective perspective-origin scroll-snap-type shape-*
    text-align-last text-emphasis text-decoration  text-decoration.* text-decoration-s* text-overflow touch-action transform-origin
    transform-style transition-* unicode-bidi.* *-size.stretch`),
  ...selectors('any-link autofill backdrop file-selector-button fullscreen placeholder-shown selection'),
  'css.at-rules.media.resolution',
  'css.types.calc',
  'css.types.gradient*',
  'css.types.image.cross-fade',
  'css.types.image.element',
];

/** The keys that each tool writes again with a vendor's spelling. `*` matches any run of characters. */
export const PREFIXED_KEYS: Record<Prefixer, readonly string[]> = {
  autoprefixer: AUTOPREFIXER,
  lightningcss: [
    ...AUTOPREFIXER.filter((key) => !/initial-letter|text-orientation|cursor\.grab/.test(key)),
    'css.selectors.is',
  ],
  esbuild: [...COMMON, ...NEWER],
  stylis: [...COMMON, ...OLDER],
};

/** Autoprefixer adds these only when its `grid` option is set. */
export const OLD_GRID_KEYS: readonly string[] = properties('display.grid display.inline-grid grid-*');

/** Added forms that BCD files under a key of their own, that have no prefix, or that it does not know. */
export const OTHER_SPELLINGS: readonly { keys: RegExp; by: Prefixer[]; form: Condition }[] = [
  {
    keys: /\.mask-composite\b/,
    by: ['autoprefixer', 'lightningcss', 'esbuild'],
    form: { feature: 'css.properties.-webkit-mask-composite' },
  },
  {
    keys: /\.(?:media|types)\.resolution/,
    by: ['autoprefixer', 'lightningcss'],
    form: { feature: 'css.at-rules.media.-webkit-device-pixel-ratio' },
  },
  {
    keys: /\.print-color-adjust$/,
    by: ['autoprefixer'],
    form: { feature: 'css.properties.print-color-adjust', spelling: 'color-adjust' },
  },
  {
    keys: /\.background-clip\.text$/,
    by: ['autoprefixer', 'lightningcss', 'esbuild', 'stylis'],
    form: { any: [{ feature: 'css.properties.background-clip.text' }] },
  },
  // `:-ms-input-placeholder`, and `tb-rl` for `vertical-rl`
  {
    keys: /selectors\.placeholder$|\.writing-mode\./,
    by: ['autoprefixer'],
    form: { browser: 'ie', from: '10' },
  },
  // `-moz-available`
  {
    keys: /width\.stretch$/,
    by: ['autoprefixer', 'lightningcss'],
    form: { any: [{ browser: 'firefox', from: '3' }, { browser: 'firefox_android' }] },
  },
];
