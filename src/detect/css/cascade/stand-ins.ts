// Other properties that do a property's work in browsers that lack it.
import { remember } from '../../../model/objects.js';
import type { Declaration } from '../outline.js';
import { partsOf, shorthandsOf } from '../values/grammar.js';

/** Any one of these will do. Names are without their prefixes. */
const OLDER_PROPERTIES = new Map<string, string[]>(
  Object.entries({
    'align-content': ['flex-line-pack'],
    'align-items': ['flex-align', 'box-align'],
    'align-self': ['flex-item-align', 'grid-row-align'],
    'break-after': ['page-break-after', 'column-break-after'],
    'break-before': ['page-break-before', 'column-break-before'],
    'break-inside': ['page-break-inside', 'column-break-inside'],
    'clip-path': ['clip'],
    flex: ['box-flex'],
    'flex-basis': ['flex-preferred-size'],
    'flex-direction': ['box-orient'],
    'flex-flow': ['box-orient'],
    'flex-grow': ['box-flex'],
    'flex-shrink': ['flex-negative'],
    'font-variant-ligatures': ['font-feature-settings'],
    'font-variant-numeric': ['font-feature-settings'],
    'grid-area': ['grid-row', 'grid-column'],
    'grid-column-end': ['grid-column-span'],
    'grid-column-start': ['grid-column'],
    'grid-row-end': ['grid-row-span'],
    'grid-row-start': ['grid-row'],
    'justify-content': ['flex-pack', 'box-pack'],
    'justify-self': ['grid-column-align'],
    opacity: ['ie-filter'],
    order: ['flex-order', 'box-ordinal-group'],
    'overflow-wrap': ['word-break'],
    'text-wrap': ['white-space'],
    'text-wrap-mode': ['white-space'],
    'word-break': ['overflow-wrap'],
  }),
);

const PHYSICAL_SIDES = new Map([
  ['inline', ['left', 'right']],
  ['block', ['top', 'bottom']],
  ['inline-start', ['left']],
  ['inline-end', ['right']],
  ['block-start', ['top']],
  ['block-end', ['bottom']],
]);

const mirrored = (name: string): string =>
  name.replace(/left|right/, (side) => (side === 'left' ? 'right' : 'left'));

interface Relatives {
  /** Sets of properties that, all together, do this one's work. */
  standIns: string[][];
  /** Those that set this property or, if it is a logical one, its physical counterpart. */
  shorthands: readonly string[];
  isLogical: boolean;
  /** Every name above. */
  all: Set<string>;
}

const relatives = new Map<string, Relatives>();

/** For a property that the data has. */
export function relativesOf(property: string): Relatives {
  return remember(relatives, property, () => {
    const physical = physicalOf(property)?.[0];
    const standIns = standInsOf(property);
    const shorthands = shorthandsOf(physical ?? property);
    return {
      standIns,
      shorthands,
      isLogical: physical !== undefined,
      all: new Set([...standIns.flat(), ...shorthands]),
    };
  });
}

function standInsOf(property: string): string[][] {
  const older = OLDER_PROPERTIES.get(property)?.map((name) => [name]) ?? [];
  const physical = physicalOf(property);
  // The start of a line is on the right in some languages.
  if (physical) return physical.length === 1 ? [physical, physical.map(mirrored)] : [physical];
  if (property === 'background') return [['background-color'], ['background-image']];
  const parts = partsOf(property);
  return parts.length > 0 ? [...older, [...parts]] : older;
}

/** Whether a relative's value says anything like the original's, rather than being there for its own sake. */
export function hasLikeValue(relative: Declaration, original: Declaration): boolean {
  const [name, wanted] = [relative.property.name, original.property.name];
  if (name === 'word-break') return relative.text.startsWith('break-');
  if (name === 'overflow-wrap') return original.text === 'break-word';
  if (name === 'background-image') return hasImage(original);
  if (name === 'white-space' && original.text === 'nowrap') return /^(?:nowrap|pre)$/.test(relative.text);
  // The gradient that was to fill the letters fills the whole box.
  if (wanted === 'background-clip' && original.text === 'text') return false;
  const isOppositeSide =
    name.includes('right') === wanted.includes('inline-start') && /left|right/.test(name);
  return !(isOppositeSide && /inline-(?:start|end)/.test(wanted)) || relative.text === original.text;
}

export function hasImage({ text }: Declaration): boolean {
  return /(?:gradient|url|image-set)\(/i.test(text);
}

/** Whether a name, less its prefix, is what a draft called the property. */
export function isDraftName(name: string, property: string): boolean {
  return /^(?:flex|grid)/.test(name) || (OLDER_PROPERTIES.get(property)?.includes(name) ?? false);
}

/** The physical properties that a logical one sets in horizontal, left-to-right text. */
function physicalOf(property: string): string[] | undefined {
  const size = /^(.*)(inline|block)-size$/.exec(property);
  if (size) return [size[1]! + (size[2] === 'inline' ? 'width' : 'height')];
  const corner = /^border-(start|end)-(start|end)-radius$/.exec(property);
  if (corner)
    return [
      `border-${corner[1] === 'start' ? 'top' : 'bottom'}-${corner[2] === 'start' ? 'left' : 'right'}-radius`,
    ];
  const [, box, axis, rest] = /^(.+?)-((?:inline|block)(?:-start|-end)?)(-.+)?$/.exec(property) ?? [];
  if (box === 'overflow' || box === 'overscroll-behavior') return [`${box}-${axis === 'inline' ? 'x' : 'y'}`];
  return PHYSICAL_SIDES.get(axis ?? '')?.map((side) =>
    box === 'inset' ? side : `${box}-${side}${rest ?? ''}`,
  );
}
