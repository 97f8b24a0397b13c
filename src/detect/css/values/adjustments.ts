// Keys that mean less, or more, than their names say.
import { inAnySpelling } from '../../../data/any-spelling.js';
import type { CompatData } from '../../../data/compat-data.js';
import { allOf, anyOf, HAS_MOUSE, not, type Condition } from '../../../model/condition.js';
import { lastSegment } from '../../../model/key-parts.js';
import type { UseDetails } from '../../../model/use.js';
import { Memo } from '../memo.js';
import { featureOf, type Trait } from '../traits.js';
import { engineOf } from '../vendors.js';
import { isFormName } from './property-forms.js';

/** Browsers have parsed these since they have had grids; BCD dates their effect in flex layout. */
const FLEX_DATED =
  /^css\.properties\.(?:align|justify|place)-\w+\.(?:(?:self-)?(?:start|end)|left|right|(?:un)?safe)$/;
/** Functions, and the keys that say only that a property takes their family. */
const FUNCTION_FAMILY = /^css\.types\.(?:gradient|basic-shape)\./;
const TAKES_FAMILY = /\.(?:gradients?|basic_shape)$/;

/** Safari on the desktop has no touch screen to act on. */
const HAS_TOUCH = not({ browser: 'safari' });

export const HAS_GRID = { feature: 'css.properties.display.grid' };

export function isDatedForFlex(feature: string): boolean {
  return FLEX_DATED.test(feature);
}

/** The traits of a property's value, put right. `isPrefixed` says whether the property has a prefix. */
export function adjusted(
  traits: Trait[],
  text: string,
  property: string,
  isPrefixed: boolean,
  data: CompatData,
): Trait[] {
  const key = `css.properties.${property}`;
  const isOwn = ({ feature }: Trait): boolean => feature.startsWith(`${key}.`);
  const forms = traits.filter((trait) => isOwn(trait) && isFormName(lastSegment(trait.feature)));
  const firstFunction = traits.find(({ feature }) => FUNCTION_FAMILY.test(feature));

  return traits.map((trait) => {
    const { feature } = trait;
    const within = (audience: Condition): Trait => ({ ...trait, audience: allOf(trait.audience, audience) });
    if (property === 'cursor') return within(HAS_MOUSE);
    if (property === 'touch-action' && isOwn(trait)) return within(allOf(HAS_TOUCH, { feature: key }));
    // IE's support is partial because it may want the keyword last.
    if (feature.endsWith('box-shadow.inset') && /^\s*(?:,|$)/.test(text.slice(trait.end, trait.end + 8)))
      return within(not({ feature }));
    if (isDatedForFlex(feature)) return within(not(HAS_GRID));
    if (feature.endsWith('background-clip.text') && !isPrefixed) {
      // In WebKit and Blink, partial support is support through `-webkit-background-clip` alone.
      return { ...within(anyOf(engineOf(data, 'webkit'), not({ feature }))), needsFull: true };
    }
    if (/basic-shape\.(?:rect|xywh)$/.test(feature) && property !== 'offset-path') {
      // Their partial support is support in `offset-path` alone.
      return { ...within({ feature: key }), needsFull: true };
    }
    // From here on, one mistake is reported once. A browser that lacks the property never reads its value.
    if (!isOwn(trait)) return isPrefixed || data.isUniversal(key) ? trait : within(whereRead(key, data));
    if (forms.includes(trait))
      return firstFunction && TAKES_FAMILY.test(feature) ? within(featureOf(firstFunction)) : trait;
    const form = forms.find((other) => saysAll(other, trait, data));
    return form ? within(featureOf(form)) : trait;
  });
}

const readers = new Memo<Condition>();

/** Where a property's value can be read: a build may add a prefix to the name, or write it as physical sides. */
function whereRead(feature: string, data: CompatData): Condition {
  if (/[.-](?:inset|inline|block)\b/.test(feature)) return true;
  return readers.get(data, feature, () => inAnySpelling(feature, data));
}

/** Whether the form is missing wherever the keyword is, as "a style in the shorthand" is with `dotted`. */
function saysAll(form: Trait, keyword: Trait, data: CompatData): boolean {
  const { missing } = data.support(keyword.feature, keyword.spelling);
  return missing !== 0n && (missing & ~data.support(form.feature).missing) === 0n;
}

const SVG_MASK = /^(?:none|inherit|initial|unset|url\([^)]*#[\w-]+["']?\))$/i;

/** What a declaration's value says about where its property is missed. */
export function weightOf(property: string, value: string): UseDetails | undefined {
  // Browsers took `mask` long before it could do more than name an SVG mask, and BCD calls that partial.
  if (property === 'mask' && !SVG_MASK.test(value)) return { needsFull: true };
  if (property === 'cursor') return { audience: HAS_MOUSE };
  return property === 'touch-action' ? { audience: HAS_TOUCH } : undefined;
}
