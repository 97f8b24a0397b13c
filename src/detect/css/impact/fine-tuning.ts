// Rules that refine an element which other rules have laid out, and the declarations that only fine-tune it.
import { cosmetic } from '../../../data/impact/loss.js';
import type { Declaration } from '../outline.js';

export const UNADJUSTED = cosmetic(
  'the other rules still lay it out, with slightly different spacing or alignment',
);

/** These pick out a special case. Nesting, `@layer` and `:is()` are ways to write an element's only styles. */
const CONDITION = /^css\.(?:selectors\.(?:has|dir|fullscreen)|at-rules\.(?:container|media))(?:\.|$)/;

const SPACING = /^(?:margin|padding|(?:row-|column-)?gap$|text-indent$|font(?:-size)?$|line-height$)/;
const ALIGNMENT = /^(?:(?:align|justify|place)-|(?:vertical|text)-align$|rotate$)/;
const WHOLE_PAGE = /^(?:html|body|:root):has\(.*\)$/;
/** More room than two lines of text is made for something, which would overlap without it. */
const MAX_PIXELS = 32;
const PIXELS: Record<string, number> = { px: 1, pt: 4 / 3, ch: 8, ex: 8, em: 16, rem: 16, lh: 20 };

export function isCondition(feature: string): boolean {
  return CONDITION.test(feature);
}

/** A variable in spacing is nearly always a step of the design's scale, so it counts as small. */
export function isAdjustment({ property: { name }, text, block }: Declaration): boolean {
  // It keeps the page from scrolling behind a dialog.
  if (/^overflow(?:-y)?$/.test(name) && /^(?:hidden|clip)$/.test(text))
    return block.selectors.every((selector) => WHOLE_PAGE.test(selector));
  if (ALIGNMENT.test(name)) return true;
  if (name === 'transform') return /^(?:rotate\([^()]*\)|scaleX\(-1\)|scale\(-1, *1\))$/i.test(text);
  if (!SPACING.test(name) || (name === 'font-size' && text === '0')) return false;
  return [...text.matchAll(/(?<![\w-])-?(\d*\.?\d+)([a-z%]+)/gi)].every(
    ([, amount, unit]) => Number(amount) * (PIXELS[unit!] ?? MAX_PIXELS) <= MAX_PIXELS,
  );
}
