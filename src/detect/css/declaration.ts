// What one declaration relies on, wherever it stands.
import type { CompatData } from '../../data/compat-data.js';
import { allOf, type Condition, type FeatureCondition } from '../../model/condition.js';
import { oncePer } from '../../model/objects.js';
import { Memo } from './memo.js';
import { childNamed, hasPlaceholder, normalName } from './names.js';
import { Traits, type Reading } from './traits.js';
import { adjusted } from './values/adjustments.js';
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
  /** Whether it has a vendor's prefix or an old name in it. */
  isLegacy: boolean;
  /** The vendor of a keyword or function in it that no standard has, which no other engine will parse. */
  vendor?: string;
}

/** Old IE's own `filter`, which has nothing but its name in common with the standard one. */
export const IE_FILTER: Property = { name: 'ie-filter', kind: 'unknown', isLegacy: true, vendor: 'ms' };

const CUSTOM_PROPERTY: FeatureCondition = { feature: 'css.properties.custom-property' };

/** Other names of properties. BCD files some below the one use that they were good for, as `grid-gap`. */
const aliases = oncePer((data: CompatData) => {
  const names = new Map<string, FeatureCondition>();
  for (const [feature, spellings] of data.spellings) {
    const [, property, use] =
      /^css\.properties\.([^.]+)(\.(?:grid_context|multicol_context|includes_.+))?$/.exec(feature) ?? [];
    for (const { kind, text } of property ? spellings : []) {
      const name = kind === 'prefix' ? text + property : text;
      if (!use || !names.has(name)) names.set(name, { feature, spelling: text });
    }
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

const values = {
  css: new Memo<ValueReading>(),
  sass: new Memo<ValueReading>(),
  less: new Memo<ValueReading>(),
};

/** Reads a property's value or, without a property, one that could end up in any. */
export function readValue(
  text: string,
  property: Property | undefined,
  data: CompatData,
  preprocessor?: Preprocessor,
): ValueReading {
  // A property without a grammar takes anything, and all of those read a value alike.
  const reader = property?.kind === 'known' ? property : undefined;
  return values[preprocessor ?? 'css'].get(
    data,
    text,
    () => walkValue(text, reader, data, preprocessor),
    reader,
  );
}

function walkValue(
  text: string,
  property: Property | undefined,
  data: CompatData,
  preprocessor?: Preprocessor,
): ValueReading {
  // A prefixed property with a key of its own has a grammar of its own. One that is filed below a use has none.
  const [, , name, use] = property?.key?.feature.split('.') ?? [];
  const grammar = use ? undefined : name;
  const isPrefixed = property?.vendor !== undefined;
  const nodes = parseValue(text);
  const collected = new Traits(data);
  const walker = new ValueWalker(collected, grammar, preprocessor);
  walker.walk(nodes);
  // The shape of a preprocessor's expression says nothing of its result's.
  if (grammar && !(preprocessor && /[$@]|_\(| [-+*] /.test(text)))
    addPropertyForms(grammar, nodes, collected);

  let traits = grammar ? adjusted(collected.list, text, grammar, isPrefixed, data) : collected.list;
  if (grammar === 'font' || grammar === 'font-family') traits = inFontList(traits, nodes, grammar);
  return Object.assign(collected.reading(traits), {
    isDeferred: walker.substitutions.size > 0 && allOf(...walker.substitutions.values()),
    variables: walker.variables,
    words: significant(nodes).map(wordOf),
    isLegacy: walker.isLegacy,
    vendor: walker.vendor,
  });
}
