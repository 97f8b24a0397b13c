// Keys that mean less, or more, than their names say.
import type { CompatData } from '../../../data/compat-data.js';
import { allOf, anyOf, not } from '../../../model/condition.js';
import type { UseDetails } from '../../../model/use.js';
import { lastSegment } from '../names.js';
import type { Trait } from '../traits.js';
import { engineOf } from '../vendors.js';
import { initialKeywordOf } from './grammar.js';
import { isFormName } from './property-forms.js';

/** Browsers have parsed these since they have had grids; BCD dates their effect in flex layout. */
const FLEX_DATED =
  /^css\.properties\.(?:align|justify|place)-\w+\.(?:(?:self-)?(?:start|end)|left|right|(?:un)?safe)$/;
export const HAS_GRID = { feature: 'css.properties.display.grid' };

export function isDatedForFlex(feature: string): boolean {
  return FLEX_DATED.test(feature);
}

/** `isPrefixed` says whether the property is written with a prefix. */
export function adjusted(traits: Trait[], property: string, isPrefixed: boolean, data: CompatData): Trait[] {
  const own = `css.properties.${property}.`;
  const forms = traits.filter(({ feature }) => feature.startsWith(own) && isFormName(lastSegment(feature)));
  return traits.map((trait) => {
    const { feature, audience } = trait;
    if (isDatedForFlex(feature)) return { ...trait, audience: allOf(audience, not(HAS_GRID)) };
    if (feature.endsWith('background-clip.text') && !isPrefixed) {
      // In WebKit and Blink, partial support is support through `-webkit-background-clip` alone.
      return { ...trait, needsFull: true, audience: anyOf(engineOf(data, 'webkit'), not({ feature })) };
    }
    // Their partial support is support in `offset-path` alone.
    if (/basic-shape\.(?:rect|xywh)$/.test(feature) && property !== 'offset-path')
      return { ...trait, needsFull: true };
    const form =
      feature.startsWith(own) && !forms.includes(trait) && forms.find((other) => saysAll(other, trait, data));
    return form ? { ...trait, audience: allOf(audience, { feature: form.feature }) } : trait;
  });
}

/** Whether the form is missing wherever the keyword is, as "a style in the shorthand" is with `dotted`. */
function saysAll(form: Trait, keyword: Trait, data: CompatData): boolean {
  const { missing } = data.support(keyword.feature, keyword.spelling);
  return missing !== 0n && (missing & ~data.support(form.feature).missing) === 0n;
}

const SVG_MASK = /^(?:none|inherit|initial|unset|url\([^)]*#[\w-]+["']?\))$/i;

/** Declarations that only refine, although other values of their properties matter. */
const REFINEMENTS = new Map([
  [
    'text-wrap',
    { values: /^(?:wrap|balance|pretty|stable| )+$/i, reason: 'lines break in the ordinary way' },
  ],
  ['touch-action', { values: /^manipulation$/i, reason: 'taps still work, after the usual delay' }],
  ['content-visibility', { values: /^auto$/i, reason: 'it is a hint for rendering' }],
]);

/** What a declaration's value says about how much its property is missed. */
export function weightOf(property: string, value: string): UseDetails | undefined {
  // Browsers took `mask` long before it could do more than name an SVG mask, and BCD calls that partial.
  if (property === 'mask' && !SVG_MASK.test(value)) return { needsFull: true };
  const refinement = REFINEMENTS.get(property);
  if (refinement?.values.test(value)) return { harmless: refinement.reason };
  // Form controls start with another `appearance` than the initial one.
  const initial = property === 'appearance' ? undefined : initialKeywordOf(property);
  const isReset = initial !== undefined && (value === initial || value === 'initial');
  return isReset ? { harmless: 'it asks for what a browser without the property does anyway' } : undefined;
}
