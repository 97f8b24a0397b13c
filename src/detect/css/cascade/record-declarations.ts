// Records every declaration of a sheet, with what guards it and what stands in for it.
import type { CompatData } from '../../../data/compat-data.js';
import type { FeatureCondition } from '../../../model/condition.js';
import type { UseContext } from '../../../model/use.js';
import type { Scan } from '../../scan.js';
import type { Declaration, Outline } from '../outline.js';
import type { Toolchain } from '../toolchain.js';
import { combine, fallbackOf, record, type Trait } from '../traits.js';
import { weightOf } from '../values/adjustments.js';
import { engineOf, FOR_OTHERS, meantForOthers } from '../vendors.js';
import type { Alternatives } from './alternatives.js';
import { Cascade } from './cascade.js';
import { fallbacksOf, type Fallbacks } from './fallbacks.js';
import { layoutTraits } from './layout.js';
import { Variables } from './variables.js';

export function recordDeclarations(
  outline: Outline,
  alternatives: Alternatives,
  toolchain: Toolchain,
  data: CompatData,
): void {
  const cascade = new Cascade(outline);
  const variables = new Variables(outline, cascade, data);

  const recordOne = (declaration: Declaration): void => {
    const { property, value, text, valueStart } = declaration;
    const scan = scanFor(declaration);
    let fallbacks: Fallbacks | undefined;
    const contextOf = (trait: Trait, part: keyof Fallbacks): UseContext | undefined => {
      const answer = alternatives.forDeclaration(trait.feature, declaration);
      // Another `gap` in a flex container fails in the same way.
      if (trait.feature.endsWith('flex_context')) return answer;
      fallbacks ??=
        property.kind === 'custom'
          ? variables.contextsOf(property.name)
          : fallbacksOf(declaration, cascade, data);
      return combine(combine(excuseOf(declaration, trait, data), answer), fallbacks[part]);
    };

    const ofProperty = (trait: Trait): UseContext | undefined => contextOf(trait, 'property');
    const ofValue = (trait: Trait): UseContext | undefined => contextOf(trait, 'value');
    if (property.key) record(scan, [nameTrait(declaration, property.key, variables)], 0, ofProperty);
    if (property.kind === 'known') record(scan, layoutTraits(declaration, cascade, data), 0, ofProperty);
    record(scan, value.traits, valueStart, ofValue);
    if (property.kind === 'custom')
      record(scan, variables.keywordsOf(property.name, text), valueStart, ofValue);
  };

  for (const declaration of outline.declarations) {
    if (declaration.property.kind !== 'unknown') recordOne(declaration);
  }
  if (toolchain.preprocessor) variables.recordDefinitions(toolchain.preprocessor);
}

function nameTrait(
  { property, nameRange, text }: Declaration,
  { feature, spelling }: FeatureCondition,
  variables: Variables,
): Trait {
  const trait: Trait = { feature, start: nameRange.start, end: nameRange.end };
  if (spelling) trait.spelling = spelling;
  if (property.kind !== 'custom') return Object.assign(trait, weightOf(property.name, text));
  if (!variables.isRead(property.name))
    trait.harmless = 'it does nothing until var() reads it, as none does here';
  return trait;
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
