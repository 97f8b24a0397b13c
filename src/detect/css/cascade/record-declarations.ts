// Records every declaration of a sheet, with what guards it and what stands in for it.
import type { CompatData } from '../../../data/compat-data.js';
import { cosmetic } from '../../../data/impact/loss.js';
import type { Reader } from '../../../model/analysis.js';
import type { FeatureCondition } from '../../../model/condition.js';
import type { UseContext } from '../../../model/use.js';
import type { Scan } from '../../scan.js';
import type { Losses } from '../impact/losses.js';
import type { Declaration, Outline } from '../outline.js';
import { combine, fallbackOf, record, type Trait } from '../traits.js';
import { weightOf } from '../values/adjustments.js';
import { changesNothing } from '../values/idle-values.js';
import { engineOf, FOR_OTHERS, meantForOthers } from '../vendors.js';
import type { Alternatives } from './alternatives.js';
import type { Cascade } from './cascade.js';
import { fallbacksOf, type Fallbacks } from './fallbacks.js';
import { layoutTraits } from './layout.js';
import type { Variables } from './variables.js';

/** What is known of the whole sheet. */
export interface SheetFacts {
  alternatives: Alternatives;
  cascade: Cascade;
  variables: Variables;
  losses: Losses;
}

const IDLE: UseContext = { fallback: true, fallbackReason: 'it asks for what these browsers do anyway' };
const IS_SET = 'the variable is set, so var() does not turn to its second argument';
const UNREAD = cosmetic('it does nothing until var() reads it, as none does here');

export function recordDeclarations(
  outline: Outline,
  { alternatives, cascade, variables, losses }: SheetFacts,
  data: CompatData,
): void {
  const recordOne = (declaration: Declaration): void => {
    const { property, value, text, valueStart } = declaration;
    const scan = scanFor(declaration);
    let fallbacks: Fallbacks | undefined;
    const contextOf = (trait: Trait, part: keyof Fallbacks): UseContext | undefined => {
      const isUnread = property.kind === 'custom' && part === 'property' && !variables.isRead(property.name);
      const loss = isUnread ? UNREAD : losses.ofDeclaration(declaration);
      if (changesNothing(declaration, trait)) return combine(loss, IDLE);
      const unneeded = trait.defaultOf ? fallbackOf(variables.whereSet(trait.defaultOf), IS_SET) : undefined;
      const answer = combine(
        combine(loss, unneeded),
        alternatives.forDeclaration(trait.feature, declaration),
      );
      // Another `gap` in a flex container fails in the same way.
      if (trait.feature.endsWith('flex_context')) return answer;
      fallbacks ??=
        property.kind === 'custom'
          ? variables.contextsOf(property.name)
          : fallbacksOf(declaration, cascade, data);
      return combine(combine(excuseOf(declaration, trait, data), answer), fallbacks[part]);
    };

    const ofProperty = (trait: Trait): UseContext | undefined => contextOf(trait, 'property');
    const ofValue = (trait: Trait): UseContext | undefined => {
      const context = contextOf(trait, 'value');
      return property.kind !== 'custom' || context?.harmless
        ? context
        : { ...context, variable: property.name };
    };
    if (property.key) record(scan, [nameTrait(declaration, property.key)], 0, ofProperty);
    if (property.kind === 'known') record(scan, layoutTraits(declaration, cascade, data), 0, ofProperty);
    record(scan, value.traits, valueStart, ofValue);
    if (property.kind === 'custom')
      record(scan, variables.keywordsOf(property.name, text), valueStart, ofValue);
  };

  for (const declaration of outline.declarations) {
    if (declaration.property.kind !== 'unknown') recordOne(declaration);
    recordReads(declaration, losses);
  }
}

function recordReads(declaration: Declaration, losses: Losses): void {
  const { property, value, block } = declaration;
  for (const name of value.variables.filter((each) => each.startsWith('--')))
    block.scan.variableRead(
      name,
      property.kind === 'custom' ? (property.name as Reader) : losses.ofDeclaration(declaration).impact,
    );
}

/** Records what is passed to mixins. One that is not in this file, or that has a feature query, may guard it. */
export function recordMixinCalls({ calls, blocks }: Outline): void {
  if (calls.length === 0) return;
  const mixinsOf = (some: Outline['blocks']): Set<string | undefined> =>
    new Set(some.map(({ selectors }) => selectors[0]));
  const [known, guarding] = [mixinsOf(blocks), mixinsOf(blocks.filter(({ supports }) => supports !== true))];
  for (const { scan, mixin, traits, offset } of calls) {
    const doubt = guarding.has(mixin)
      ? 'the mixin that takes it has a feature query'
      : !known.has(mixin) && 'the mixin that takes it is in another file, and may write a fallback';
    record(scan, traits, offset, () => (mixin && doubt ? { doubt } : undefined));
  }
}

function nameTrait(
  { property, nameRange, text }: Declaration,
  { feature, spelling }: FeatureCondition,
): Trait {
  const trait: Trait = { feature, start: nameRange.start, end: nameRange.end };
  if (spelling) trait.spelling = spelling;
  return Object.assign(trait, weightOf(property.name, text));
}

function scanFor({ block: { scan }, hack, property, value }: Declaration): Scan {
  if (hack !== undefined) return scan.within({ guard: hack, guardReason: 'it is a hack for old IE' });
  if (!value.vendor || property.kind === 'custom') return scan;
  return scan.within({ guard: engineOf(scan.data, value.vendor), guardReason: FOR_OTHERS });
}

/** A prefixed declaration or value is no concern of the browsers that it is not meant for. */
function excuseOf({ property }: Declaration, trait: Trait, data: CompatData): UseContext | undefined {
  const own = fallbackOf(meantForOthers(data, trait), FOR_OTHERS);
  if (!property.vendor || !property.key || property.key.feature === trait.feature) return own;
  return combine(own, { guard: property.key, guardReason: FOR_OTHERS });
}
