// Ways to call a function that have a key of their own, but no name in the source.
import { hasPlaceholder } from '../names.js';
import type { Traits } from '../traits.js';
import { callOf, isDivider, rangeOf, significant, splitAt, unitOf, wordOf } from './nodes.js';
import type { FunctionNode, Node } from './nodes.js';

export const MATH_FUNCTIONS: ReadonlySet<string> = new Set(
  'calc calc-size min max clamp round mod rem abs sign sin cos tan asin acos atan atan2 pow sqrt hypot log exp'.split(
    ' ',
  ),
);

interface Call {
  name: string;
  /** The significant nodes between the parentheses. */
  parts: Node[];
  /** The same, grouped at commas. */
  args: Node[][];
}

type Form = (call: Call) => boolean;

const isRelative: Form = ({ parts }) => wordOf(parts[0]) === 'from';
const hasWord = (nodes: Node[] | undefined, word: string): boolean =>
  nodes?.some((node) => wordOf(node) === word) ?? false;
const isAmount = (node: Node | undefined): boolean =>
  unitOf(node) !== undefined || MATH_FUNCTIONS.has(callOf(node) ?? '');
/** No colour's name is as short as the `x` that stands for a script's `${…}`. */
const isLiteralColor = (node: Node | undefined): boolean =>
  /^(?:#[\da-f]+|[a-z]{3,})$/.test(wordOf(node)) ||
  /^(?:rgba?|hsla?|hwb|(?:ok)?l(?:ab|ch))$/.test(callOf(node) ?? '');

/** A colour's three channels, if they are written out. */
function channelsOf(call: Call): Node[] {
  const channels = splitAt(call.parts, '/')[0]!.filter((node) => node.type !== 'div');
  // One var() can stand for several.
  return isRelative(call) || channels.length < 3 ? [] : channels.slice(0, 3);
}

function mixesTypes(call: Call): boolean {
  if (MATH_FUNCTIONS.has(call.name)) {
    const units = call.parts.map(unitOf);
    return units.includes('%') && units.some((unit) => unit !== undefined && unit !== '%');
  }
  if (call.args.length > 1) return false;
  if (call.name === 'color') {
    const units = call.parts.slice(1, 4).map(unitOf);
    return units.includes('%') && units.includes('');
  }
  const [first, ...rest] = channelsOf(call).map(unitOf);
  if (call.name.startsWith('rgb')) return [first, ...rest].includes('%') && [first, ...rest].includes('');
  // The first syntax of each had percentages for these channels in hsl() and hwb(), and numbers in the others.
  return rest.includes(call.name.startsWith('h') ? '' : '%');
}

function isSpaceSeparated(call: Call): boolean {
  const known = call.parts.filter((node) => !hasPlaceholder(node.value));
  return call.args.length === 1 && !isRelative(call) && known.length > 1;
}

/** The classic `rgba(r, g, b, a)` is far older than an optional alpha. */
function hasOptionalAlpha({ name, args }: Call): boolean {
  const isWritten = args.every((arg) => arg.length === 1 && isAmount(arg[0]));
  return name.endsWith('a') ? args.length === 3 && isWritten : args.length === 4;
}

function mixesOtherThanTwo({ args }: Call): boolean {
  // The first argument is the colour space, unless it is a colour.
  const colors = !hasWord(args[0], 'in') && isLiteralColor(args[0]![0]) ? args : args.slice(1);
  return (
    colors.length > 2 || (colors.length === 1 && hasWord(args[0], 'in') && isLiteralColor(colors[0]![0]))
  );
}

/** `color-mix(#eee, #333, 40%)` is Sass's mix() mistyped, and valid nowhere. */
export function isMistypedMix(node: FunctionNode): boolean {
  return (
    callOf(node) === 'color-mix' &&
    splitAt(node.nodes, ',').some((arg) => arg.length === 1 && isAmount(arg[0]))
  );
}

/** A gradient's arguments, without the first if that gives its geometry. */
function stopsOf({ args }: Call): Node[][] {
  const [first = []] = args;
  const geometry = /^(?:to|at|in|from|circle|ellipse|(?:closest|farthest)-\w+)$/;
  return first.every(isAmount) || first.some((node) => geometry.test(wordOf(node))) ? args.slice(1) : args;
}

function dividesByDimension({ parts }: Call): boolean {
  return parts.some((node, i) => node.value === '/' && /^[a-z]+$/.test(unitOf(parts[i + 1]) ?? ''));
}

/** By the last segment of the key, which sits below the function's own. */
const FORMS = new Map<string, Form>(
  Object.entries<Form>({
    relative_syntax: isRelative,
    space_separated_parameters: isSpaceSeparated,
    alpha_parameter: hasOptionalAlpha,
    mixed_type_parameters: mixesTypes,
    float_values: (call) => channelsOf(call).some((node) => /^\d*\.\d*[1-9]\d*$/.test(wordOf(node))),
    'colorSpace_parameter_accepts_display-p3-linear_value': ({ parts }) =>
      hasWord(parts, 'display-p3-linear'),
    variadic_color_arguments: mixesOtherThanTwo,
    image_value: ({ parts }) => parts.some((node) => /^url$|gradient$|image-set$/.test(callOf(node) ?? '')),

    interpolation_color_space: ({ args }) => hasWord(args[0], 'in'),
    hue_interpolation_method: ({ args }) => hasWord(args[0], 'in') && hasWord(args[0], 'hue'),
    doubleposition: (call) =>
      stopsOf(call).some((stop) => stop.length === 3 && (isAmount(stop[1]) || isAmount(stop[2]))),
    interpolation_hints: (call) => stopsOf(call).some((stop) => stop.length === 1 && isAmount(stop[0])),
    single_color_stop: (call) => {
      const [stop, second] = stopsOf(call);
      const isWritten = call.args[0]!.every((node) => callOf(node) !== 'var');
      return !second && stop !== undefined && stop.length < 3 && isWritten && isLiteralColor(stop[0]);
    },
    unitless_0_angle: ({ args }) => args[0]!.length === 1 && wordOf(args[0]![0]) === '0',

    nested: ({ parts }) => parts.some((node) => callOf(node) === 'calc'),
    number_values: ({ parts }) => parts.every((node) => unitOf(node) === '' || /^[-+*/]$/.test(node.value)),
    typed_division_produces_unitless_number: dividesByDimension,
    jump: ({ parts }) => parts.some((node) => wordOf(node).startsWith('jump-')),

    fallback: ({ args }) => args.length > 1,
    type_function: ({ args }) => args[0]!.length > 1 && wordOf(args[0]![1]) !== 'raw-string',
    'attr-name_accepts_namespaces': ({ parts }) => wordOf(parts[0]).includes('|'),
    style: ({ parts }) => parts.some((node) => callOf(node) === 'style'),
    'dashed-ident': ({ parts }) => wordOf(parts[0]).startsWith('--'),
    step: ({ args }) => args.filter((arg) => isAmount(arg[0])).length > 2,
    position: ({ parts }) => hasWord(parts, 'at'),
    size: ({ parts }) => parts.some((node) => /^(?:closest-|farthest-|sides$)/.test(wordOf(node))),
  }),
);

/** Keys that lack the forms of the function they are a variant of. */
const VARIANTS = new Map([
  ['css.types.color.hsla', 'css.types.color.hsl'],
  ['css.types.gradient.repeating-conic-gradient', 'css.types.gradient.conic-gradient'],
]);

export function addFunctionForms(key: string, node: FunctionNode, traits: Traits, property: string): void {
  const call: Call = { name: callOf(node)!, parts: significant(node.nodes), args: splitAt(node.nodes, ',') };
  if (call.parts.length === 0) return;
  const range = rangeOf(node);
  const seen = new Set<string>();
  for (const owner of [key, VARIANTS.get(key) ?? key]) {
    for (const name of traits.data.children(owner)) {
      if (!seen.has(name) && FORMS.get(name)?.(call)) traits.add(`${owner}.${name}`, range);
      seen.add(name);
    }
  }
  if (isRelative(call) && key.startsWith('css.types.color.')) addRelativeColorForms(key, call, traits);
  if (call.name === 'attr') addAttributeTypes(call, traits);
  if (call.name === 'attr' && property && property !== 'content')
    traits.add(`${key}.declaration-value`, range);
  if (call.name === 'anchor-size' && /^(?:inset|margin|top|right|bottom|left)/.test(property)) {
    traits.add(`${key}.inset_margin`, range, { audience: { feature: key } });
  }
  if (call.name === 'if' && call.parts.some(isRangeTest)) traits.add(`${key}.style.range_syntax`, range);
}

function addRelativeColorForms(key: string, { parts }: Call, traits: Traits): void {
  if (wordOf(parts[1]) === 'currentcolor')
    traits.add('css.types.color.from_currentcolor', rangeOf(parts[1]!));
  const calculation = parts.slice(2).find((node) => callOf(node) === 'calc');
  if (calculation) {
    traits.add('css.types.calc.color_component', rangeOf(calculation), {
      audience: { feature: `${key}.relative_syntax` },
    });
  }
}

function addAttributeTypes({ parts }: Call, traits: Traits): void {
  for (const node of parts) {
    if (node.type !== 'function' || callOf(node) !== 'type') continue;
    for (const type of node.nodes) {
      const name = /^<([a-z-]+)>/.exec(wordOf(type))?.[1];
      if (name) traits.add(`css.types.attr.type_function.${name}`, rangeOf(type));
    }
  }
}

/** Whether a `style()` query compares, rather than naming a property and its value. */
export function isRangeTest(node: Node): boolean {
  if (node.type !== 'function' || callOf(node) !== 'style') return false;
  return (
    !node.nodes.some((part) => isDivider(part, ':')) && node.nodes.some((part) => /[<>=]/.test(wordOf(part)))
  );
}
