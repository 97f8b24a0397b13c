// How much of what lies behind a background shows through it.
import { callOf, parseValue, splitAt, unitOf, wordOf, type Node } from '../values/nodes.js';

const COLOR = /^(?:rgba?|hsla?|hwb|(?:ok)?l(?:ab|ch)|color)$/;

/** The opacity of a value's strongest layer, from 0 to 1. A gradient has that of its faintest stop. 1 if it is not known. */
export function opacityOf(value: string): number {
  if (!/transparent|\//i.test(value)) return 1;
  const layers = splitAt(parseValue(value), ',');
  return layers.reduce((most, layer) => Math.max(most, layer.length === 1 ? faintestOf(layer) : 1), 0);
}

function faintestOf(nodes: readonly Node[]): number {
  return nodes.map(opacityOfPaint).reduce((least, opacity) => (opacity < least ? opacity : least), 1);
}

function opacityOfPaint(node: Node): number {
  if (node.type !== 'function') return wordOf(node) === 'transparent' ? 0 : 1;
  const name = callOf(node)!;
  if (name.endsWith('-gradient')) return faintestOf(node.nodes);
  if (name === 'light-dark') return Math.max(...splitAt(node.nodes, ',').slice(0, 2).map(faintestOf));
  if (name === 'color-mix') return opacityOfMix(splitAt(node.nodes, ',').slice(-2));
  return COLOR.test(name) ? amountOf(splitAt(node.nodes, '/')[1]?.[0]) : 1;
}

function opacityOfMix(colors: Node[][]): number {
  const clear = colors.find((color) => color.some((node) => wordOf(node) === 'transparent'));
  const paint = colors.find((color) => color !== clear);
  if (!clear || !paint) return 1;
  const shareOf = (color: Node[]): number => amountOf(color.find((node) => unitOf(node) === '%'));
  return paint.length > 1 ? shareOf(paint) : clear.length > 1 ? (100 - 100 * shareOf(clear)) / 100 : 0.5;
}

/** NaN for an amount that is not written out. */
function amountOf(node: Node | undefined): number {
  return parseFloat(wordOf(node)) / (unitOf(node) === '%' ? 100 : 1);
}
