// Paint that shows at least half of what lies behind it. No text can depend on it to be readable.
import { callOf, parseValue, splitAt, unitOf, wordOf, type Node } from '../values/nodes.js';

const MAX_OPACITY = 0.5;
const COLOR = /^(?:rgba?|hsla?|hwb|(?:ok)?l(?:ab|ch)|color)$/;

/** Whether each layer of a value is such a colour, or a gradient that fades to one. */
export function isSeeThrough(value: string): boolean {
  if (!/transparent|\//i.test(value)) return false;
  return splitAt(parseValue(value), ',').every((layer) => layer.length === 1 && isFaint(layer[0]!));
}

function isFaint(node: Node): boolean {
  if (node.type !== 'function') return wordOf(node) === 'transparent';
  const name = callOf(node)!;
  const args = splitAt(node.nodes, ',');
  if (name.endsWith('-gradient')) return args.some((stop) => stop.some(isFaint));
  if (name === 'light-dark') return args.every((color) => color.some(isFaint));
  if (name === 'color-mix') return opacityOfMix(args.slice(-2)) <= MAX_OPACITY;
  return COLOR.test(name) && amountOf(splitAt(node.nodes, '/')[1]?.[0]) <= MAX_OPACITY;
}

function opacityOfMix(colors: Node[][]): number {
  const clear = colors.find((color) => color.some((node) => wordOf(node) === 'transparent'));
  const paint = colors.find((color) => color !== clear);
  if (!clear || !paint) return 1;
  const shareOf = (color: Node[]): number => amountOf(color.find((node) => unitOf(node) === '%'));
  return paint.length > 1 ? shareOf(paint) : clear.length > 1 ? 1 - shareOf(clear) : 0.5;
}

/** NaN for an amount that is not written out. */
function amountOf(node: Node | undefined): number {
  return parseFloat(wordOf(node)) / (unitOf(node) === '%' ? 100 : 1);
}
