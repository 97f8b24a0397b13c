// Properties whose support depends on the layout that they act in, such as `gap` in a flex container.
import type { CompatData } from '../../../data/compat-data.js';
import type { Block, Declaration } from '../outline.js';
import { Traits, type Trait } from '../traits.js';
import { HAS_GRID, isDatedForFlex } from '../values/adjustments.js';
import { callOf, parseValue, unitOf } from '../values/nodes.js';
import type { Cascade } from './cascade.js';

type Layout = 'flex' | 'grid' | 'block' | 'multicol';

/** Adds a key below the property's. */
type AddBelow = (path: string) => void;

const OF_CONTAINER = /^(?:(?:row-|column-)?gap|(?:align|justify|place)-(?:content|items))$/;
const OF_ITEM = /^(?:align|justify|place)-self$/;
const FLEX_ONLY = ['flex-direction', 'flex-flow', 'flex-wrap'];
/** A state or modifier at the end of a selector: `.bar.dense`, `.bar--dense` and `.bar:hover` are still `.bar`. */
const MODIFIER = /(?<=[^\s>+~:(])(?:\.[\w-]+|--[a-z\d-]+|:(?!before|after)[\w-]+(?:\([^()]*\))?|\[[^\]]*\])$/;

/** These bound the search for a block's layout. */
const MAX_SELECTORS = 16;
const MAX_MODIFIERS = 4;
const MAX_SELECTOR_LENGTH = 500;

/** The keys of a declaration's layout context. Their ranges are offsets into the sheet. */
export function layoutTraits(declaration: Declaration, cascade: Cascade, data: CompatData): Trait[] {
  const { property, nameRange, value } = declaration;
  const { name } = property;
  if (property.vendor || !(OF_CONTAINER.test(name) || OF_ITEM.test(name))) return [];
  const traits = new Traits(data);
  const key = `css.properties.${name}`;
  const add = (path: string): boolean => traits.add(`${key}.${path}`, nameRange, { audience: property.key });
  // These ask for what a browser without the feature does anyway.
  if (/^(?:0[a-z]*|normal|auto|initial|unset|inherit)$/.test(value.words.join(' '))) return [];

  if (OF_ITEM.test(name) && isBetweenInsets(declaration)) add('context_position_absolute');
  for (const layout of OF_CONTAINER.test(name) ? layoutsOf(declaration.block, cascade) : []) {
    if (!name.endsWith('gap')) addAlignment(declaration, layout, add, traits);
    else if (layout === 'flex' || !property.isLegacy) addGap(declaration, layout, add, traits);
  }
  return traits.list;
}

/** The declarations that a block's first selector gets: from the block, and from the rules for it without its modifier. */
export function declarationsAround(block: Block, cascade: Cascade): Declaration[] {
  const [selector = ''] = block.selectors;
  const bases = selector.length < MAX_SELECTOR_LENGTH ? [selector, selector.replace(MODIFIER, '')] : [];
  const blocks = [block, ...bases.flatMap((base) => cascade.blocksOf(base))];
  return blocks.flatMap(({ declarations }) => [...declarations.values()].flat());
}

function addAlignment(
  { value, valueStart }: Declaration,
  layout: Layout,
  add: AddBelow,
  traits: Traits,
): void {
  add(`context_${layout}`);
  if (layout !== 'flex') return;
  add(`context_flex.${value.words.at(-1)}_in_flex`);
  for (const { feature, start, end } of value.traits.filter((trait) => isDatedForFlex(trait.feature))) {
    traits.add(feature, { start: valueStart + start, end: valueStart + end }, { audience: HAS_GRID });
  }
}

function addGap(
  { property, nameRange, text }: Declaration,
  layout: Layout,
  add: AddBelow,
  traits: Traits,
): void {
  traits.add(`css.properties.${property.name}.${layout}_context`, nameRange);
  const nodes = parseValue(text);
  if (nodes.some((node) => callOf(node) === 'calc')) add(`${layout}_context.calc_values`);
  if (nodes.some((node) => unitOf(node) === '%')) add(`${layout}_context.percentage_values`);
}

/** Without both insets of the axis, a positioned element is aligned as it always was, by its parent's layout. */
function isBetweenInsets({ block: { declarations }, property }: Declaration): boolean {
  const position = declarations.get('position')?.at(-1)?.value.words[0];
  if (position !== 'absolute' && position !== 'fixed') return false;
  const has = (name: string): boolean => declarations.has(name);
  const inBlock = has('inset-block') || (has('top') && has('bottom'));
  const inInline = has('inset-inline') || (has('left') && has('right'));
  return (
    has('inset') ||
    (inBlock && property.name !== 'justify-self') ||
    (inInline && property.name !== 'align-self')
  );
}

/** The layouts that a block's elements are given: by the block itself, or else by rules for its selectors. */
function layoutsOf(block: Block, cascade: Cascade): Set<Layout> {
  const own = layoutOf(block);
  if (own) return new Set([own]);
  const layouts = new Set<Layout>();
  for (const selector of block.selectors.slice(0, MAX_SELECTORS)) {
    const blocks = layoutBlocksOf(selector, cascade);
    // Under a media query, a `display` in the same query decides.
    const inScope = block.scope === 0 ? [] : blocks.filter((other) => other.scope === block.scope);
    const byScope = new Map(
      (inScope.length > 0 ? inScope : blocks).map((other) => [other.scope, layoutOf(other)!]),
    );
    for (const layout of byScope.values()) layouts.add(layout);
  }
  // An element that is a flex or grid container at some widths has its alignment for those.
  if (layouts.size > 1) layouts.delete('block');
  return layouts;
}

/** The blocks that give a selector a layout, or else give one to what is left of it without its modifiers. */
function layoutBlocksOf(selector: string, cascade: Cascade, stripped = 0): Block[] {
  const blocks = cascade.displayBlocksOf(selector).filter(layoutOf);
  if (blocks.length > 0 || stripped === MAX_MODIFIERS || selector.length >= MAX_SELECTOR_LENGTH)
    return blocks;
  return MODIFIER.test(selector)
    ? layoutBlocksOf(selector.replace(MODIFIER, ''), cascade, stripped + 1)
    : blocks;
}

function layoutOf({ declarations }: Block): Layout | undefined {
  const words = declarations.get('display')?.at(-1)?.value.words ?? [];
  if (words.some((word) => /flex(?:box)?$/.test(word))) return 'flex';
  if (words.some((word) => word.endsWith('grid'))) return 'grid';
  if (words.length === 0 && FLEX_ONLY.some((name) => declarations.has(name))) return 'flex';
  if (['columns', 'column-count', 'column-width'].some((name) => declarations.has(name))) return 'multicol';
  return words.some((word) => /^(?:block|inline-block|flow-root|list-item)$/.test(word))
    ? 'block'
    : undefined;
}
