// What serves a browser that drops a declaration.
import type { CompatData } from '../../../data/compat-data.js';
import { allOf, anyOf, not, type Condition } from '../../../model/condition.js';
import type { UseContext } from '../../../model/use.js';
import type { Declaration } from '../outline.js';
import { anyAlternative, combine, fallbackOf } from '../traits.js';
import { engineOf } from '../vendors.js';
import type { Cascade } from './cascade.js';
import { hasImage, hasLikeValue, isDraftName, relativesOf } from './stand-ins.js';

export interface Fallbacks {
  /** For a browser that lacks the property. */
  property?: UseContext;
  /** For one that lacks something in the value. */
  value?: UseContext;
}

const NONE: Fallbacks = {};
const STANDARD_COUNTERPART: UseContext = {
  fallback: true,
  fallbackReason: 'the standard form stands beside it',
};

export function fallbacksOf(declaration: Declaration, cascade: Cascade, data: CompatData): Fallbacks {
  const { property, value, order } = declaration;
  if (property.kind !== 'known') return NONE;
  const relatives = relativesOf(property.name);
  if (!cascade.hasRivals(declaration, relatives.all)) return NONE;

  const rivalsOf = (name: string): Declaration[] =>
    cascade.rivalsOf(declaration, name).filter((rival) => hasLikeValue(rival, declaration));
  const anyOfThem = (rivals: Declaration[]): Condition =>
    anyAlternative(rivals.map((rival) => whereApplied(rival, declaration, data)));
  const isEarlier = (rival: Declaration): boolean => rival.order < order;

  const rivals = cascade.rivalsOf(declaration, property.name).filter((rival) => !hides(rival, declaration));
  if (isLegacy(declaration) && !rivals.every(isLegacy))
    return { property: STANDARD_COUNTERPART, value: STANDARD_COUNTERPART };

  const standIns = relatives.standIns.map((names) =>
    allOf(...names.map((name) => anyOfThem(rivalsOf(name)))),
  );
  const served = anyOf(anyOfThem(rivals.filter(isEarlier)), ...standIns);
  const shorthands = relatives.shorthands.flatMap(rivalsOf);
  const repeated =
    relatives.isLogical && anyOfThem(shorthands.filter((rival) => repeatsValue(rival, declaration)));
  // With var() in it the declaration is kept, and the earlier ones are forgotten before it fails.
  const isDropped = not(allOf(value.isDeferred, property.key));

  const counterpart = rivals.some(isLegacy) ? 'its prefixed counterpart applies' : undefined;
  const later = anyOfThem(rivals.filter((rival) => !isEarlier(rival)));
  const overridden = fallbackOf(later, counterpart ?? 'a later declaration overrides it');
  const contextOf = (fallback: Condition): UseContext | undefined =>
    combine(overridden, fallbackOf(fallback, counterpart ?? 'an earlier declaration applies'));
  return {
    property: contextOf(anyOf(served, repeated)),
    value: contextOf(
      allOf(
        isDropped,
        anyOf(served, anyOfThem(shorthands.filter((rival) => isEarlier(rival) && !isReset(rival)))),
      ),
    ),
  };
}

/** Hiding an element is no other way of showing it, nor is `none` another way to give it a plain colour. */
function hides({ property, text }: Declaration, original: Declaration): boolean {
  if (property.name === 'display') return /^none\b/i.test(text);
  return property.name === 'background' && /^(?:none|0 0)$/.test(text) && !hasImage(original);
}

/** After `inset: auto`, a `top` that is dropped leaves the element where it would be with neither. */
function isReset({ text }: Declaration): boolean {
  return /^(?:none|auto|initial|unset|0(?: 0)?)$/.test(text);
}

function isLegacy({ property, value }: Declaration): boolean {
  // A font list names `-apple-system` beside the standard fonts.
  return property.isLegacy || (value.isLegacy && !property.name.startsWith('font'));
}

/** `margin: 0 auto` stands in for `margin-inline: auto`, where `margin: 0` is only overridden by it. */
function repeatsValue(shorthand: Declaration, { text }: Declaration): boolean {
  return ` ${shorthand.text} `.includes(` ${text} `);
}

/** Where a browser takes a declaration that could serve instead of `original`. */
function whereApplied(rival: Declaration, original: Declaration, data: CompatData): Condition {
  const { property, value, block, hack } = rival;
  const supports = block.supports === original.block.supports ? true : block.supports;
  // The data lists every prefix that a standard property has had, but not the names in its drafts.
  const isDraft = property.vendor !== undefined && isDraftName(property.name, original.property.name);
  const known = property.key ?? (isDraft && engineOf(data, property.vendor!));
  return allOf(supports, hack, known, value.understood);
}
