import type { Declaration } from '../outline.js';
import type { Trait } from '../traits.js';
import { initialKeywordOf } from './grammar.js';

const ZERO = /^(?:0[a-z%]*(?: |$))+$/;
/** Zero on every screen without a notch, and the browsers of the others know it. */
const SAFE_AREA = /^env\(\s*safe-area-inset-\w+\s*\)$/;

/** Beside initial keywords, the values that ask for what an element does without the declaration. */
const IDLE_VALUES = new Map([
  ['zoom', /^(?:1|100%|normal)$/],
  ['scale', /^1$/],
  ['rotate', ZERO],
  ['translate', ZERO],
  ['gap', ZERO],
  ['row-gap', ZERO],
  ['column-gap', ZERO],
  ['user-modify', /^read-only$/],
  ['justify-content', /^start$/],
  ['align-content', /^stretch$/],
  // An image masks by its alpha anyway.
  ['mask-mode', /^alpha$/],
]);

/** Whether a browser that drops a declaration for this trait ends up with the same result. */
export function changesNothing({ property, text }: Declaration, trait: Trait): boolean {
  const { name, key } = property;
  if (/^(?:padding|margin)-/.test(name) && SAFE_AREA.test(text)) return true;
  // Form controls start with another `appearance` than the initial one.
  if (name === 'appearance') return false;
  // A list for several layers may repeat one value.
  const word = [...new Set(text.toLowerCase().split(/\s*,\s*/))].join();
  if (IDLE_VALUES.get(name)?.test(word)) return true;
  const initial = initialKeywordOf(name);
  // Where the property is known, `initial` undoes some other declaration of it.
  const isReset = trait.feature === key?.feature && /^(?:initial|unset|revert)$/.test(word);
  return initial !== undefined && (word === initial || isReset);
}
