export type StyleCompiler = 'postcss-preset-env' | 'lightningcss' | 'esbuild';

export interface StyleLowering {
  /** The feature's id in postcss-preset-env, where it has one. */
  name: string;
  /** Below `css.`; `*` matches any run of characters. */
  keys: string[];
  by: readonly StyleCompiler[];
  /** postcss-preset-env runs what is at its `stage` or later. Default: 2, as that option has. */
  stage?: number;
  /** Whether the tool leaves this one as it is, given the text of its function or media feature. */
  unless?: (text: string) => boolean;
  /** The key that it is rewritten to, where some browsers lack that too. */
  becomes?: string;
  /** The tool does this for any browsers: Lightning CSS as it reads the value, and esbuild when it minifies. */
  always?: true;
}

const ALL: StyleCompiler[] = ['postcss-preset-env', 'lightningcss', 'esbuild'];
const NOT_ESBUILD: StyleCompiler[] = ['postcss-preset-env', 'lightningcss'];
const PRESET_ENV: StyleCompiler[] = ['postcss-preset-env'];
const LIGHTNING: StyleCompiler[] = ['lightningcss'];

/** Colours and maths are worked out at build time, which fails on what only the browser knows. */
const isLive = (text: string): boolean => /\b(?:var|env|attr|v-bind|sibling-\w+)\(|currentcolor/i.test(text);
const mixesUnits = (text: string): boolean =>
  new Set(text.toLowerCase().match(/(?<=\d)(?:[a-z]+|%)/g)).size > 1;
const COMPUTED = { unless: isLive };
const MATHS = { unless: (text: string) => isLive(text) || mixesUnits(text) };

/** Any other colour space stays, in a function that is itself new. */
const isLiveOrWide = (text: string): boolean =>
  isLive(text) || /lab|lch|xyz|color\(|-linear|p3|rec2020|-rgb/i.test(text);

const INSET = 'properties.inset properties.inset.auto';
const LOGICAL =
  'properties.inset-* properties.margin-block* properties.margin-inline* properties.padding-block* properties.padding-inline* properties.border-block* properties.border-inline* properties.border-start-* properties.border-end-* properties.block-size properties.inline-size properties.m*-block-size properties.m*-inline-size';
/** A variable may hold several values, so a shorthand with one cannot be split into its sides. */
const SPLIT = {
  unless: (text: string) =>
    /^(?:inset|(?:inset|margin|padding)-(?:inline|block))\s*:/.test(text) && isLive(text),
};

const row = (
  name: string,
  by: StyleCompiler[],
  keys: string,
  more?: Partial<StyleLowering>,
): StyleLowering => ({
  name,
  by,
  keys: keys.split(/\s+/),
  ...more,
});
const colors = (...names: string[]): string =>
  names.map((name) => `types.color.${name} types.color.${name}.mixed_type_parameters`).join(' ');

const EXPONENTIAL = 'types.pow types.sqrt types.hypot types.log types.exp';
const SIGN = 'types.abs types.sign';
const STEPPED = 'types.round types.mod types.rem';
const TRIGONOMETRIC = 'types.sin types.cos types.tan types.asin types.acos types.atan types.atan2';

/** What needs a script in the page, such as `:has()` and `:focus-visible`, has no row. */
export const STYLE_LOWERINGS: readonly StyleLowering[] = [
  // What these tools keep only in its plain form
  row('hwb-function', ['lightningcss', 'esbuild'], colors('hwb'), { ...COMPUTED, always: true }),
  row('color-mix', LIGHTNING, 'types.color.color-mix', { unless: isLiveOrWide, always: true }),
  row('relative-color-syntax', LIGHTNING, 'types.color.*.relative_syntax', {
    unless: isLiveOrWide,
    always: true,
  }),
  row('opacity-percentage', LIGHTNING, 'properties.opacity.percentages', { always: true }),
  row('display-two-values', LIGHTNING, 'properties.display.multi-keyword_values', { always: true }),
  row('maths', LIGHTNING, [EXPONENTIAL, SIGN, STEPPED, TRIGONOMETRIC].join(' '), { ...MATHS, always: true }),

  // Rules and selectors
  row('nesting-rules', ALL, 'selectors.nesting'),
  row('media-query-ranges', PRESET_ENV, 'at-rules.media.range_syntax', { stage: 3 }),
  // They write `(width < 1px)` as `not (min-width: 1px)`, which came to browsers together with ranges.
  row('media-query-ranges', ['lightningcss', 'esbuild'], 'at-rules.media.range_syntax', {
    unless: (text) => /[<>](?!=)/.test(text),
  }),
  row('custom-media-queries', PRESET_ENV, 'at-rules.custom-media'),
  row('cascade-layers', PRESET_ENV, 'at-rules.layer'),
  row('is-pseudo-class', PRESET_ENV, 'selectors.is'),
  row('not-pseudo-class', PRESET_ENV, 'selectors.not.selector_list'),
  row('not-pseudo-class', LIGHTNING, 'selectors.not.selector_list', { becomes: 'selectors.is' }),
  row('dir-pseudo-class', PRESET_ENV, 'selectors.dir'),
  row('dir-pseudo-class', LIGHTNING, 'selectors.dir', { becomes: 'selectors.is' }),
  row('lang-pseudo-class', LIGHTNING, 'selectors.lang.argument_list', { becomes: 'selectors.is' }),
  row('any-link-pseudo-class', PRESET_ENV, 'selectors.any-link'),
  row('case-insensitive-attributes', PRESET_ENV, 'selectors.attribute.case_insensitive_modifier'),

  // Colours
  row('hexadecimal-alpha-notation', ALL, 'types.color.rgb_hexadecimal_notation.alpha_hexadecimal_notation'),
  row('rebeccapurple-color', ALL, 'types.color.named-color.rebeccapurple'),
  row(
    'color-functional-notation',
    ALL,
    'types.color.*.space_separated_parameters types.color.*.alpha_parameter types.color.rgb.float_values',
    COMPUTED,
  ),
  row('hwb-function', ALL, colors('hwb'), COMPUTED),
  row('lab-function', ALL, colors('lab', 'lch'), COMPUTED),
  row('oklab-function', ALL, colors('oklab', 'oklch'), COMPUTED),
  row('color-function', ALL, colors('color'), COMPUTED),
  row('color-mix', NOT_ESBUILD, 'types.color.color-mix', COMPUTED),
  row(
    'color-mix-variadic-function-arguments',
    PRESET_ENV,
    'types.color.color-mix.variadic_color_arguments',
    COMPUTED,
  ),
  row('relative-color-syntax', NOT_ESBUILD, 'types.color.*.relative_syntax', COMPUTED),
  row('contrast-color-function', PRESET_ENV, 'types.color.contrast-color', COMPUTED),
  row('alpha-function', PRESET_ENV, 'types.color.alpha', COMPUTED),
  row('light-dark-function', NOT_ESBUILD, 'types.color.light-dark', { becomes: 'types.var' }),
  row('double-position-gradients', ALL, 'types.gradient.*.doubleposition'),
  row(
    'gradients-interpolation-method',
    ['esbuild'],
    'types.gradient.*.interpolation_color_space types.gradient.*.hue_interpolation_method',
    COMPUTED,
  ),

  // Other values
  row('clamp', NOT_ESBUILD, 'types.clamp', { becomes: 'types.max' }),
  row('exponential-functions', PRESET_ENV, EXPONENTIAL, MATHS),
  row('sign-functions', PRESET_ENV, SIGN, MATHS),
  row('stepped-value-functions', PRESET_ENV, STEPPED, MATHS),
  row('trigonometric-functions', PRESET_ENV, TRIGONOMETRIC, MATHS),
  row('image-set-function', PRESET_ENV, 'types.image.image-set'),
  row('nested-calc', NOT_ESBUILD, 'types.calc.nested'),
  row('custom-properties', PRESET_ENV, 'types.var properties.custom-property', { stage: 3 }),
  row('unset-value', PRESET_ENV, 'types.global_keywords.unset', { stage: 3 }),
  row('ic-unit', PRESET_ENV, 'types.length.ic'),
  row('logical-viewport-units', PRESET_ENV, 'types.length.vi types.length.vb'),
  row('opacity-percentage', PRESET_ENV, 'properties.opacity.percentages'),
  row('system-ui-font-family', NOT_ESBUILD, 'properties.font-family.system-ui'),
  row('content-alt-text', PRESET_ENV, 'properties.content.alt_text'),
  row('display-two-values', PRESET_ENV, 'properties.display.multi-keyword_values'),

  // Properties
  row('logical-properties-and-values', PRESET_ENV, `${INSET} ${LOGICAL}`),
  row('logical-properties-and-values', LIGHTNING, `${INSET} ${LOGICAL}`, SPLIT),
  row('logical-properties-and-values', ['esbuild'], INSET, SPLIT),
  row('float-clear-logical-values', PRESET_ENV, 'properties.float.inline-* properties.clear.inline-*'),
  row('logical-overflow', PRESET_ENV, 'properties.overflow-block* properties.overflow-inline*'),
  row(
    'logical-overscroll-behavior',
    PRESET_ENV,
    'properties.overscroll-behavior-block* properties.overscroll-behavior-inline*',
    { becomes: 'properties.overscroll-behavior-x' },
  ),
  row('logical-resize', PRESET_ENV, 'properties.resize.block properties.resize.inline'),
  row('overflow-property', NOT_ESBUILD, 'properties.overflow.multiple_keywords'),
  row('overflow-wrap-property', PRESET_ENV, 'properties.overflow-wrap'),
  row(
    'place-properties',
    PRESET_ENV,
    'properties.place-content properties.place-items properties.place-self',
  ),
  row('break-properties', PRESET_ENV, 'properties.break-*', { stage: 3 }),
  row('gap-properties', PRESET_ENV, 'properties.*gap.grid_context', {
    stage: 3,
    becomes: 'properties.display.grid',
  }),
  row('text-decoration-shorthand', PRESET_ENV, 'properties.text-decoration.*'),
  row('text-decoration-thickness', LIGHTNING, 'properties.text-decoration.includes_thickness', {
    becomes: 'properties.text-decoration-thickness',
  }),
];

/** Values that stay what they are, whichever property a lowering moves them to. */
export const NEVER_LOWERED =
  /\.(?:anchor|anchor-size|stretch|(?:min|max|fit)-content.*|grammar-error|spelling-error)$/;
