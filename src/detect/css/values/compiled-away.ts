// Which functions a preprocessor works out itself, so that no browser meets them.
import { MATH_FUNCTIONS } from './function-forms.js';
import { callOf, isDivider, splitAt, unitOf, wordOf, type FunctionNode, type Node } from './nodes.js';

export type Preprocessor = 'sass' | 'less';

const OWN_FUNCTIONS = new Set(['random', 'alpha', 'type']);
const LEGACY_COLORS = new Set(['rgb', 'rgba', 'hsl', 'hsla', 'hwb']);
/** Filters when they are given an amount, and colour functions when they are given a colour. */
const FILTER_NAMES = new Set(['invert', 'grayscale', 'saturate', 'opacity', 'contrast']);
/** Names that projects often give to helpers of their own, with the fewest arguments that CSS's take. */
const COMMON_HELPERS = new Map([
  ['color', 2],
  ['progress', 3],
  ['linear', 2],
  ['shape', 3],
]);
const RUN_TIME_FUNCTIONS = new Set(['var', 'env', 'attr']);
const RELATIVE_UNIT = /^(?:%|[sld]?v(?:[whib]|min|max)|cq\w+)$/;

export function isVariable(word: string): boolean {
  return /^-?(?:[\w-]+\.)?[$@]/.test(word);
}

/** CSS's `rem()` takes two arguments. With one it turns pixels into rems, in Sass or in a plugin of PostCSS. */
export function isRemHelper(name: string, call: FunctionNode): boolean {
  return name === 'rem' && isSpaced(call);
}

export function compilesAway(name: string, call: FunctionNode): boolean {
  const operands = operandsOf(call.nodes);
  const first = operands[0];
  if (OWN_FUNCTIONS.has(name)) return wordOf(first) !== 'from';
  if (name === 'if') return !call.nodes.some((node) => isDivider(node, ':')) || !isCssTest(first);
  if (FILTER_NAMES.has(name)) return first !== undefined && unitOf(first) === undefined && !callOf(first);
  if (name === 'contrast-color') return isVariable(wordOf(first));
  const count = name === 'color' ? operands.length : splitAt(call.nodes, ',').length;
  if (count < (COMMON_HELPERS.get(name) ?? 0) || (name === 'color' && !isSpaced(call))) return true;
  if (operands.some((node) => RUN_TIME_FUNCTIONS.has(callOf(node) ?? ''))) return false;
  if (LEGACY_COLORS.has(name)) return wordOf(first) !== 'from';
  return MATH_FUNCTIONS.has(name) && name !== 'calc' && name !== 'calc-size' && folds(name, operands);
}

function isCssTest(node: Node | undefined): boolean {
  return ['style', 'media', 'supports'].includes(callOf(node) ?? '');
}

function isSpaced(call: FunctionNode): boolean {
  return splitAt(call.nodes, ',').length === 1;
}

/** Arithmetic is left to the browser when it compares units that only the browser can convert. */
function folds(name: string, operands: Node[]): boolean {
  const units = new Set(operands.map(unitOf).filter((unit): unit is string => Boolean(unit)));
  if (units.size > 1) return false;
  const compares = name === 'min' || name === 'max' || name === 'clamp';
  const hasUnknown = operands.some((node) => isVariable(wordOf(node)) || callOf(node) === '_');
  return !(compares && hasUnknown && [...units].some((unit) => RELATIVE_UNIT.test(unit)));
}

/** The words and calls in an expression, looking through `calc()` and parentheses a few levels down. */
function operandsOf(nodes: readonly Node[], depth = 0): Node[] {
  return nodes.flatMap((node) => {
    if (node.type !== 'function') return node.type === 'word' || node.type === 'string' ? [node] : [];
    const isGroup = node.value === '' || MATH_FUNCTIONS.has(callOf(node)!);
    return isGroup && depth < 4 ? operandsOf(node.nodes, depth + 1) : [node];
  });
}
