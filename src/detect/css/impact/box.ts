// What an element's other properties say about its box.
import type { Cascade } from '../cascade/cascade.js';
import { propertiesAround } from '../cascade/layout.js';
import type { Block } from '../outline.js';

const SIZES_BOX = /^(?:height|block-size|aspect-ratio)$/;
const HOLDS_CONTENT = /^(?:color$|font|padding|(?:align|place)-items$)/;

/** With one of these, content can be taller than its box, or a line longer. */
export const LIMITS_CONTENT =
  /^(?:(?:max-)?(?:height|block-size)|aspect-ratio|inset|text-overflow|white-space|line-clamp)$/;

/** Whether a block styles a box with a size of its own and nothing to hold, such as a heatmap's cell or a bar. */
export function isEmptyBox(block: Block, cascade: Cascade): boolean {
  const names = propertiesAround(block, cascade);
  return names.some((name) => SIZES_BOX.test(name)) && !names.some((name) => HOLDS_CONTENT.test(name));
}

/** Whether the box is too small for its content on purpose, which then runs over its neighbours unless it is clipped. */
export function cutsContent(block: Block, cascade: Cascade): boolean {
  return propertiesAround(block, cascade).some((name) => LIMITS_CONTENT.test(name));
}
