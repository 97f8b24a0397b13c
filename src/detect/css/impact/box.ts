// What an element's other properties say about its box.
import type { Cascade } from '../cascade/cascade.js';
import { declarationsAround } from '../cascade/layout.js';
import type { Block, Declaration } from '../outline.js';

const SIZES_BOX = /^(?:height|block-size|aspect-ratio)$/;
const HOLDS_CONTENT = /^(?:color$|font|padding|(?:align|place)-items$)/;

/** With one of these, content can be taller than its box, or a line longer. */
export const LIMITS_CONTENT =
  /^(?:(?:max-)?(?:height|block-size)|aspect-ratio|inset|text-overflow|white-space|line-clamp)$/;
const LIMITS_LINES = /^(?:text-overflow|white-space)$/;
/** The box takes the size of its content, or of a parent that is laid out for it. */
const NO_LIMIT = /^(?:auto|none|100%|(?:fit|min|max)-content)$/;

const TALL = /vh\b|%|\d{3}px|\d\dr?em/;
/** Tailwind writes the amount into a variable of its own. */
const HALF_UP = /^0(?:px)? -50%$|^(?:-50%|calc\(calc\(1 ?\/ ?2 \* 100%\) \* -1\))$/;

/** Whether a `translate` only centres a box in its parent's height, like an icon in a field. A dialog is fixed, or moves sideways too. */
export function centresVertically({ text, block }: Declaration, cascade: Cascade): boolean {
  const [x, y] = ['x', 'y'].map((axis) => block.declarations.get(`--tw-translate-${axis}`)?.at(-1));
  const isSet = (name: RegExp, value: RegExp): boolean =>
    declarationsAround(block, cascade).some(
      (other) => name.test(other.property.name) && value.test(other.text),
    );
  return (
    !x &&
    HALF_UP.test(y?.text ?? (text.includes(' ') ? text : '')) &&
    isSet(/^position$/, /^absolute$/) &&
    !isSet(SIZES_BOX, TALL)
  );
}

/** Whether a block styles a box with a size of its own and nothing to hold, such as a heatmap's cell or a bar. */
export function isEmptyBox(block: Block, cascade: Cascade): boolean {
  const names = declarationsAround(block, cascade).map(({ property }) => property.name);
  return names.some((name) => SIZES_BOX.test(name)) && !names.some((name) => HOLDS_CONTENT.test(name));
}

/** Whether the box is too small for its content on purpose, which then runs over its neighbours unless it is clipped. */
export function cutsContent({ property, block }: Declaration, cascade: Cascade): boolean {
  const limits = /-(?:x|inline)$/.test(property.name) ? LIMITS_LINES : LIMITS_CONTENT;
  return declarationsAround(block, cascade).some(
    (other) => limits.test(other.property.name) && !NO_LIMIT.test(other.text),
  );
}
