// Records every declaration of a sheet, with what guards it and what stands in for it.
import type { CompatData } from '../../../data/compat-data.js';
import type { UseContext } from '../../../model/use.js';
import type { Declaration, Outline } from '../outline.js';
import type { Toolchain } from '../toolchain.js';
import { combine, fallbackOf, featureOf, record, type Trait } from '../traits.js';
import { meantForOthers } from '../vendors.js';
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
  const cascade = new Cascade(outline.blocks);
  const variables = new Variables(outline, cascade, data);

  for (const declaration of outline.declarations) {
    const { property, value, block, hack, nameRange, valueStart } = declaration;
    if (property.kind === 'unknown') continue;
    const scan =
      hack === undefined
        ? block.scan
        : block.scan.within({ guard: hack, guardReason: 'it is a hack for old IE' });
    let fallbacks: Fallbacks | undefined;
    const contextOf =
      (part: keyof Fallbacks) =>
      (trait: Trait): UseContext | undefined => {
        fallbacks ??=
          property.kind === 'custom'
            ? variables.contextsOf(property.name)
            : fallbacksOf(declaration, cascade, data);
        const answer = alternatives.fallbackFor(trait.feature, block, block.selectors);
        return combine(combine(excuseOf(declaration, trait, data), answer), fallbacks[part]);
      };

    if (property.key) record(scan, [{ ...property.key, ...nameRange }], 0, contextOf('property'));
    record(scan, value.traits, valueStart, contextOf('value'));
    if (property.kind === 'custom')
      record(scan, variables.keywordsOf(property.name, declaration.text), valueStart, contextOf('value'));
    record(scan, layoutTraits(declaration, cascade, data), 0, (trait) =>
      // Another `gap` in a flex container fails in the same way.
      trait.feature.endsWith('flex_context')
        ? alternatives.fallbackFor(trait.feature, block, block.selectors)
        : contextOf('property')(trait),
    );
  }
  if (toolchain.preprocessor) variables.recordDefinitions(toolchain.preprocessor);
}

/** A prefixed declaration or value is no concern of the browsers that it is not meant for. */
function excuseOf({ property }: Declaration, trait: Trait, data: CompatData): UseContext | undefined {
  const reason = 'it is meant for other browsers';
  const own = fallbackOf(meantForOthers(data, featureOf(trait)), reason);
  if (!property.vendor || !property.key || property.key.feature === trait.feature) return own;
  return combine(own, { guard: property.key, guardReason: reason });
}
