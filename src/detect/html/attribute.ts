import type { CompatData } from '../../data/compat-data.js';
import { anyOf, HAS_MODULES, not } from '../../model/condition.js';
import type { UseContext } from '../../model/use.js';
import type { Scan } from '../scan.js';
import { visitAttributeCode } from './attribute-code.js';
import { keywordOf } from './attribute-value.js';
import { visitUnknownAttribute } from './classes.js';
import { visitHandler } from './events.js';
import { fallbackOfAttribute } from './fallbacks.js';
import { keysBelow, type SpelledKey } from './keys.js';
import type { MarkupAttribute, Owner } from './markup.js';
import { visitValue } from './values.js';

const ANNOTATION: UseContext = { fallback: true, fallbackReason: 'the attribute only annotates its element' };

/** Attributes that do their job also in a browser that does not know them. */
const CONTEXTS = new Map<string, UseContext>([
  [
    'html.elements.script.nomodule',
    {
      fallback: not(HAS_MODULES),
      fallbackReason: 'a browser without modules is meant to run the script',
      harmless: 'the script runs as well as the modules',
    },
  ],
  ['html.global_attributes.data_attributes', ANNOTATION],
  ['svg.global_attributes.data_attributes', ANNOTATION],
  ['svg.elements.svg.version', ANNOTATION],
  ['svg.elements.svg.baseProfile', ANNOTATION],
  ['svg.global_attributes.xml_space', ANNOTATION],
]);

export function visitAttribute(attribute: MarkupAttribute, owner: Owner, outer: Scan): void {
  const name = attribute.name.toLowerCase();
  if (name.startsWith('on') && visitHandler(attribute, owner.element, outer)) return;

  const key = keyOfAttribute(name, owner, outer.data);
  if (!key) visitUnknownAttribute(attribute, outer);
  if (key && isLookalike(name, attribute, owner)) return;
  const context = key && (CONTEXTS.get(key.feature) ?? fallbackOfSpelling(key, owner, outer.data));
  let scan = context ? outer.within(context) : outer;
  const fallback = fallbackOfAttribute(name, owner);
  if (fallback) scan = scan.within(fallback);

  if (key) {
    const details = key.spelling === undefined ? undefined : { spelling: key.spelling };
    scan.use(key.feature, attribute.start, attribute.end, details);
  }
  visitValue(attribute, key?.feature, owner, scan);
  if (key && attribute.value) visitAttributeCode(name, attribute.value, owner.element, scan);
}

function keyOfAttribute(name: string, { element, key }: Owner, data: CompatData): SpelledKey | undefined {
  // Keys with an underscore describe behaviour, or stand for a name with a colon.
  const segment = name.startsWith('data-')
    ? 'data_attributes'
    : name.includes('_')
      ? ''
      : name.replace(':', '_');
  const own = key === undefined ? undefined : keysBelow(data, key).get(segment);
  return own ?? keysBelow(data, `${element.namespace}.global_attributes`).get(segment);
}

/** Libraries took these names before the platform did. */
function isLookalike(name: string, attribute: MarkupAttribute, owner: Owner): boolean {
  if (name === 'popover') return !/^(?:auto|manual|hint|popover|true|_*|.)$/.test(keywordOf(attribute) ?? '');
  if (name === 'is') return /^(?:vue:|$)/.test(keywordOf(attribute) ?? 'computed');
  return name === 'anchor' && owner.key === undefined;
}

/** `allowfullscreen` and `webkitallowfullscreen` stand in for each other. */
function fallbackOfSpelling(
  own: SpelledKey,
  { key, byName }: Owner,
  data: CompatData,
): UseContext | undefined {
  if (key === undefined || !data.spellings.has(own.feature)) return undefined;
  const counterparts = [...keysBelow(data, key)]
    .filter(([name, other]) => other.feature === own.feature && other !== own && byName.has(name))
    .map(([, other]) => other);
  if (counterparts.length === 0) return undefined;
  // Next to the standard name, an old one is only meant for old browsers: the standard one is judged.
  const hasStandardCounterpart = counterparts.some((counterpart) => counterpart.spelling === undefined);
  return {
    fallback: hasStandardCounterpart || anyOf(...counterparts),
    fallbackReason: 'the attribute is also written under another name',
  };
}
