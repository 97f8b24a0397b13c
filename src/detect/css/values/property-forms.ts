// Ways to write a property's value that have a key of their own, but no name in the source.
import type { CompatData } from '../../../data/compat-data.js';
import { Memo } from '../memo.js';
import type { Traits } from '../traits.js';
import { vocabularyOfProperty } from './grammar.js';
import { callOf, isDivider, rangeOf, significant, splitAt, unitOf, wordOf, type Node } from './nodes.js';

interface Value {
  property: string;
  /** The significant nodes. */
  parts: Node[];
  /** The same, grouped at commas. */
  layers: Node[][];
}

type Form = (value: Value) => boolean;

const word =
  (pattern: RegExp): Form =>
  ({ parts }) =>
    parts.some((node) => pattern.test(wordOf(node)));
const call =
  (pattern: RegExp): Form =>
  ({ parts }) =>
    parts.some((node) => pattern.test(callOf(node) ?? ''));
const unit =
  (pattern: RegExp): Form =>
  ({ parts }) =>
    parts.some((node) => pattern.test(unitOf(node) ?? ' '));
const both =
  (first: Form, second: Form): Form =>
  (value) =>
    first(value) && second(value);
const either =
  (first: Form, second: Form): Form =>
  (value) =>
    first(value) || second(value);

/** Has a keyword of another property, other than those that its own first grammar had. */
const keywordOf =
  (property: string, except = /^$/): Form =>
  ({ parts }) =>
    parts.some(
      (node) => vocabularyOfProperty(property)?.keywords.has(wordOf(node)) && !except.test(wordOf(node)),
    );

const hasLayers: Form = ({ layers }) => layers.length > 1;
const hasSlash: Form = ({ parts }) => parts.some((node) => isDivider(node, '/'));
const hasPercentage = unit(/^%$/);
const hasLength = unit(/^[a-z]+$/);
const address =
  (pattern: RegExp): Form =>
  ({ parts }) =>
    parts.some((node) => node.type === 'function' && pattern.test(node.nodes[0]?.value ?? ''));
/** `url(#a)` and `url(b.svg#a)` name a `<mask>`. Without a fragment, an SVG file is an ordinary image. */
const pointsToElement = address(/^(?:[^#]*\.svg)?#[\w-]+$/i);
const hasSvg = address(/^data:image\/svg|\.svg(?:$|[?#])/i);
const hasBasicShape = call(/^(?:circle|ellipse|inset|polygon|rect|xywh)$/);
const amountsIn = (nodes: Node[]): number => nodes.filter((node) => unitOf(node) !== undefined).length;
const hasSeveralKeywords: Form = ({ property, layers }) =>
  layers.some(
    (layer) => layer.filter((node) => vocabularyOfProperty(property)?.keywords.has(wordOf(node))).length > 1,
  );

function hasEdgeOffsets({ property, layers }: Value): boolean {
  const isEdge = (node: Node): boolean => /^(?:left|right|top|bottom)$/.test(wordOf(node));
  return layers.some((layer) => layer.length > (/-[xy]$/.test(property) ? 1 : 2) && layer.some(isEdge));
}

/** By the key's path below its property. */
const FORMS = new Map<string, Form>(
  Object.entries<Form>({
    multiple_backgrounds: hasLayers,
    multiple_colors: hasLayers,
    multiple_mask_images: hasLayers,
    multiple_shadows: hasLayers,
    percentage: hasPercentage,
    percentages: hasPercentage,
    length: hasLength,
    rem_values: unit(/^rem$/),
    number: ({ property, parts }) =>
      unitOf(parts[0]) === '' && !(property === 'font-weight' && /^[1-9]00$/.test(wordOf(parts[0]))),
    string: ({ parts }) => parts.some((node) => node.type === 'string'),
    negative_values: word(/^-\d/),

    multiple_keywords: hasSeveralKeywords,
    'multi-keyword_values': either(hasSeveralKeywords, word(/^flow$/)),
    '2-value': hasSeveralKeywords,
    'two-values': both(({ parts }) => parts.length === 2, word(/^(?:ex|cap|ch|ic)-/)),
    two_value_syntax: ({ parts }) =>
      parts.length === 2 && parts.every((node) => /^(?:clip|ellipsis|)$/.test(wordOf(node))),
    three_value_syntax: ({ parts }) => parts.length === 3 && unitOf(parts[2]) !== undefined,
    '4_values_for_4_corners': ({ parts }) => amountsIn(splitAt(parts, '/')[0]!) === 4,
    elliptical_borders: hasSlash,
    elliptical_corners: ({ parts }) => amountsIn(parts) === 2,
    spread_radius: ({ layers }) => layers.some((layer) => amountsIn(layer) === 4),
    'side-relative_values': hasEdgeOffsets,
    auto_none: both(word(/^auto$/), word(/^none$/)),
    first_baseline: both(word(/^first$/), word(/^baseline$/)),
    last_baseline: both(word(/^last$/), word(/^baseline$/)),
    'oblique-angle': both(word(/^oblique$/), hasLength),
    x_y_z_angle: word(/^[xyz]$/),
    jump: ({ parts }) =>
      parts.some(
        (node) => node.type === 'function' && node.nodes.some((arg) => wordOf(arg).startsWith('jump-')),
      ),
    url_positioning_syntax: both(call(/^url$/), unit(/^$/)),
    alt_text: hasSlash,

    gradients: call(/gradient$/),
    gradient: call(/gradient$/),
    image: call(/^url$/),
    svg_images: hasSvg,
    svg_masks: pointsToElement,
    SVG_image_as_background: hasSvg,
    basic_shape: hasBasicShape,
    '3d': call(/3d$|z$|^rotate[xy]$|^perspective$/),
    'fit-content_function': call(/^fit-content$/),
    'palette-mix_function': call(/^palette-mix$/),
    'dynamic-range-limit-mix_values': call(/^dynamic-range-limit-mix$/),
    character_variant: call(/^character-variant$/),

    'background-size': hasSlash,
    'background-origin': word(/^(?:border|padding|content)-box$/),
    'background-clip': word(/^(?:border|padding|content)-box$/),
    'column-height': hasSlash,
    'transition-behavior': word(/^allow-discrete$/),
    'animation-timeline_included': call(/^(?:scroll|view)$/),
    'font-width_keyword_values': ({ parts }) => {
      const beforeSize = parts.slice(0, parts.findIndex((node) => unitOf(node)) + 1);
      return beforeSize.some((node) => /(?:condensed|expanded)$/.test(wordOf(node)));
    },
    css_fonts_shorthand: keywordOf('font-variant', /^(?:normal|small-caps)$/),
    shorthand_values: either(keywordOf('white-space-collapse', /^break-spaces$/), word(/^wrap$/)),
    includes_thickness: either(word(/^(?:auto|from-font)$/), unit(/^[%a-z]*$/)),
    'includes_color-and-style': either(
      either(keywordOf('text-decoration-style'), keywordOf('color')),
      either(word(/^#/), call(/^(?:rgba?|hsla?|hwb|(?:ok)?l(?:ab|ch)|color(?:-mix)?)$/)),
    ),
  }),
);

const transitions = (name: RegExp): Form => both(word(name), word(/^allow-discrete$/));
const countsInAltText: Form = ({ parts }) =>
  splitAt(parts, '/')[1]?.some((node) => callOf(node)?.startsWith('counter')) ?? false;
const startsWithPosition: Form = ({ parts }) =>
  unitOf(parts[0]) !== undefined || /^(?:left|right|top|bottom|center)$/.test(wordOf(parts[0]));

/** Forms whose keys sit deeper, or below another property. */
const FORMS_FILED_ELSEWHERE: [properties: RegExp, key: string, form: Form][] = [
  [/^content$/, 'content.alt_text.counters', countsInAltText],
  [/^contain-intrinsic-(?!size)/, 'contain-intrinsic-size.auto_none', FORMS.get('auto_none')!],
  [/^font-variant$/, 'font-variant-alternates.character_variant', call(/^character-variant$/)],
  [/^offset$/, 'offset-position', startsWithPosition],
  [/^offset$/, 'offset-path.basic_shape', hasBasicShape],
  [/^transition$/, 'transition-behavior.transitionable_display', transitions(/^display$/)],
  [
    /^transition$/,
    'transition-behavior.transitionable_content-visibility',
    transitions(/^content-visibility$/),
  ],
];

export function isFormName(name: string): boolean {
  return FORMS.has(name);
}

const formsByProperty = new Memo<[key: string, form: Form][]>();

function formsOf(property: string, data: CompatData): [key: string, form: Form][] {
  const key = `css.properties.${property}`;
  return [
    ...data
      .children(key)
      .filter(isFormName)
      .map((name): [string, Form] => [`${key}.${name}`, FORMS.get(name)!]),
    ...FORMS_FILED_ELSEWHERE.filter(([properties]) => properties.test(property)).map(
      ([, other, form]): [string, Form] => [`css.properties.${other}`, form],
    ),
  ];
}

export function addPropertyForms(property: string, nodes: Node[], traits: Traits): void {
  const forms = formsByProperty.get(traits.data, property, () => formsOf(property, traits.data));
  const parts = forms.length > 0 ? significant(nodes) : [];
  if (parts.length === 0) return;
  const details = { audience: { feature: `css.properties.${property}` } };
  const value: Value = { property, parts, layers: splitAt(nodes, ',') };
  const range = rangeOf(parts[0]!, parts.at(-1));
  for (const [key, form] of forms) if (form(value)) traits.add(key, range, details);
}
