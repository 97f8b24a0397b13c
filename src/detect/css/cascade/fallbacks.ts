// What serves a browser that drops a declaration.
import type { CompatData } from '../../../data/compat-data.js';
import { allOf, anyOf, not, type Condition } from '../../../model/condition.js';
import type { UseContext } from '../../../model/use.js';
import type { Declaration } from '../outline.js';
import { anyAlternative, combine, fallbackOf } from '../traits.js';
import { shorthandsOf } from '../values/grammar.js';
import { engineOf } from '../vendors.js';
import type { Cascade } from './cascade.js';
import { isOlderName, physicalOf, standInsOf } from './stand-ins.js';

export interface Fallbacks {
  /** For a browser that lacks the property. */
  property?: UseContext;
  /** For one that lacks something in the value. */
  value?: UseContext;
}

const STANDARD_TWIN: UseContext = { fallback: true, fallbackReason: 'the standard form stands beside it' };

export function fallbacksOf(declaration: Declaration, cascade: Cascade, data: CompatData): Fallbacks {
  const { property, value, order } = declaration;
  if (property.kind !== 'known') return {};
  const rivalsOf = (name: string): Declaration[] => cascade.rivalsOf(declaration, name);
  const anyOfThem = (rivals: Declaration[]): Condition =>
    anyAlternative(rivals.map((rival) => whereApplied(rival, declaration, data)));

  // Hiding an element is no way of showing it.
  const rivals = rivalsOf(property.name).filter(
    (rival) => !(property.name === 'display' && rival.value.words[0] === 'none'),
  );
  if (isLegacy(declaration) && rivals.some((rival) => !isLegacy(rival)))
    return { property: STANDARD_TWIN, value: STANDARD_TWIN };

  const earlier = anyOfThem(rivals.filter((rival) => rival.order < order));
  const later = anyOfThem(rivals.filter((rival) => rival.order > order));
  const standIns = anyOf(
    ...standInsOf(property.name).map((names) => allOf(...names.map((name) => anyOfThem(rivalsOf(name))))),
  );
  const shorthands = shorthandsFor(property.name).flatMap(rivalsOf);
  const repeats = anyOfThem(
    shorthands.filter((shorthand) => physicalOf(property.name) && repeatsValue(shorthand, declaration)),
  );

  const overridden = fallbackOf(
    later,
    rivals.some(isLegacy) ? 'its prefixed twin applies' : 'a later declaration overrides it',
  );
  const reason = rivals.some(isLegacy) ? 'its prefixed twin applies' : 'an earlier declaration applies';
  const isDropped = not(allOf(value.isDeferred, property.key));
  return {
    property: combine(overridden, fallbackOf(anyOf(earlier, standIns, repeats), reason)),
    value: combine(
      overridden,
      fallbackOf(
        allOf(
          isDropped,
          anyOf(earlier, standIns, anyOfThem(shorthands.filter((shorthand) => shorthand.order < order))),
        ),
        reason,
      ),
    ),
  };
}

function isLegacy({ property, value }: Declaration): boolean {
  return property.isLegacy || (value.isLegacy && !property.name.startsWith('font'));
}

function shorthandsFor(property: string): readonly string[] {
  return shorthandsOf(physicalOf(property)?.[0] ?? property);
}

/** `margin: 0 auto` stands in for `margin-inline: auto`, where `margin: 0` is only overridden by it. */
function repeatsValue(shorthand: Declaration, { text }: Declaration): boolean {
  return ` ${shorthand.text} `.includes(` ${text} `);
}

/** Where a browser takes a declaration that could serve instead of `original`. */
function whereApplied(rival: Declaration, original: Declaration, data: CompatData): Condition {
  const { property, value, block, hack } = rival;
  const supports = block.supports === original.block.supports ? true : block.supports;
  // The data lists every prefix that a standard property has had, but not the names of its drafts.
  const isDraft =
    property.vendor && (isOlderName(original.property.name, property.name) || isFlexDraft(rival));
  const known = property.key ?? (isDraft ? engineOf(data, property.vendor!) : false);
  return allOf(supports, hack, known, value.understood);
}

function isFlexDraft({ property }: Declaration): boolean {
  return property.vendor === 'ms' && property.name.startsWith('flex');
}
