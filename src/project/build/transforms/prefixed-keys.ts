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
  text-emphasis text-emphasis-* text-orientation`);
const OLDER = [
  ...properties(`animation animation-* backface-visibility column-* columns cursor.grab cursor.grabbing filter
    display.flex display.inline-flex flex flex-* order align-content align-items align-self justify-content
    margin-inline-* padding-inline-* transform transition writing-mode *.fit-content *.max-content *.min-content`),
  ...selectors('placeholder read-only read-write'),
  'css.at-rules.keyframes',
  'css.types.image.image-set',
];
/** Lightning CSS takes its data from Autoprefixer. */
const AUTOPREFIXER = [
  ...COMMON,
  ...NEWER,
  ...OLDER,
  ...properties(`background-origin background-size border-image border-*radius border-inline-* box-shadow box-sizing
    break-* cursor.zoom-in cursor.zoom-out font-feature-settings font-language-override font-variant-ligatures
    image-rendering.* mask-border* object-fit object-position perspective perspective-origin scroll-snap-type shape-*
    text-align-last text-decoration text-decoration.* text-decoration-s* text-overflow touch-action transform-origin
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
  lightningcss: [...AUTOPREFIXER, 'css.selectors.is'],
  esbuild: [...COMMON, ...NEWER],
  stylis: [...COMMON, ...OLDER],
};

/** Autoprefixer adds these only when its `grid` option is set. */
export const OLD_GRID_KEYS: readonly string[] = properties('display.grid display.inline-grid grid-*');

/** Prefixed twins that BCD files under a key of their own. */
export const SEPARATE_TWINS: readonly [pattern: RegExp, twin: string][] = [
  [/^css\.properties\.mask-composite\b/, 'css.properties.-webkit-mask-composite'],
  [
    /^css\.(?:at-rules\.media\.resolution|types\.resolution)/,
    'css.at-rules.media.-webkit-device-pixel-ratio',
  ],
];
