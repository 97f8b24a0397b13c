// What one declaration relies on, wherever it stands.
import type { CompatData } from '../../data/compat-data.js';
import { allOf, type Condition, type FeatureCondition } from '../../model/condition.js';
import { Memo, perData } from './memo.js';
import { childNamed, hasPlaceholder, normalName, otherNamesOf } from './names.js';
import { Traits, whereUnderstood, type Reading, type Trait } from './traits.js';
import type { Preprocessor } from './values/compiled-away.js';
import { inFontList } from './values/font-family.js';
import { parseValue, significant, wordOf } from './values/nodes.js';
import { addPropertyForms } from './values/property-forms.js';
import { ValueWalker } from './values/value.js';
import { vendorOf, withoutPrefix } from './vendors.js';

export interface Property {
  /** The standard name, whatever the spelling. A custom property keeps its case. */
  name: string;
  kind: 'known' | 'unknown' | 'custom' | 'computed';
  key?: FeatureCondition;
  /** Whether it is written with a vendor's prefix or an old name. */
  isLegacy: boolean;
  vendor?: string;
}

export interface ValueReading extends Reading {
  /** Where the value is checked only after the cascade, so that an earlier declaration cannot step in. */
  isDeferred: Condition;
  variables: string[];
  /** The top-level words, in normal form. */
  words: string[];
  isLegacy: boolean;
}

const CUSTOM_PROPERTY: FeatureCondition = { feature: 'css.properties.custom-property' };

/** Other names of properties. BCD files some below a layout context, as it does `grid-gap`. */
const aliases = perData((data) => {
  const names = new Map<string, FeatureCondition>();
  for (const feature of data.spellings.keys()) {
    if (!/^css\.properties\.[^.]+(?:\.grid_context)?$/.test(feature)) continue;
    for (const [name, key] of otherNamesOf(data, feature)) names.set(name, key);
  }
  return names;
});

const properties = new Memo<Property>();

export function readProperty(text: string, data: CompatData): Property {
  if (text.startsWith('--')) return { name: text, kind: 'custom', key: CUSTOM_PROPERTY, isLegacy: false };
  return properties.get(data, text, () => {
    const written = normalName(text);
    if (hasPlaceholder(written)) return { name: written, kind: 'computed', isLegacy: false };
    const vendor = vendorOf(written);
    const own = written === 'custom-property' ? undefined : childNamed(data, 'css.properties', written);
    const alias = own && !own.spelling && !vendor ? undefined : aliases(data).get(written);
    const key = own ?? alias;
    const name = alias?.feature.split('.')[2] ?? withoutPrefix(written);
    return { name, kind: key ? 'known' : 'unknown', key, isLegacy: Boolean(vendor ?? alias), vendor };
  });
}

const values = new Memo<ValueReading>();

/** Reads a property's value or, without a property, one that could end up in any. */
export function readValue(
  text: string,
  property: Property | undefined,
  data: CompatData,
  preprocessor?: Preprocessor,
): ValueReading {
  // A prefixed property with a key of its own has a grammar of its own.
  const name = property?.key?.feature.split('.')[2];
  const grammar = property?.kind === 'known' ? name : undefined;
  return values.get(data, `${preprocessor} ${grammar}:${text}`, () =>
    parse(text, grammar, data, preprocessor),
  );
}

function parse(
  text: string,
  property: string | undefined,
  data: CompatData,
  preprocessor?: Preprocessor,
): ValueReading {
  const nodes = parseValue(text);
  const collected = new Traits(data);
  const walker = new ValueWalker(collected, property, preprocessor);
  walker.walk(nodes);
  const isExpression = preprocessor && /[$@]|_\(| [-+*] /.test(text);
  if (property && !isExpression) {
    addPropertyForms(property, nodes, collected, { audience: { feature: `css.properties.${property}` } });
  }
  let { traits, understood } = collected.reading();
  if (property === 'font' || property === 'font-family') {
    traits = inFontList(traits, nodes, property);
    understood = whereUnderstood(
      traits.filter((trait: Trait) => !trait.harmless),
      data,
    );
  }
  return {
    traits,
    understood,
    isDeferred: walker.substitutions.size > 0 && allOf(...walker.substitutions.values()),
    variables: walker.variables,
    words: significant(nodes).map(wordOf),
    isLegacy: walker.isLegacy,
  };
}
