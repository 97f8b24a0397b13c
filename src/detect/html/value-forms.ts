import type { CompatData } from '../../data/compat-data.js';
import { oncePer } from '../../model/objects.js';
import type { Scan } from '../scan.js';
import { hasPlaceholder } from './attribute-value.js';
import { keysBelow } from './keys.js';
import type { AttributeValue, Owner } from './markup.js';

/** A form of value that has a key but no keyword. */
interface ValueForm {
  /** Matches the trimmed value. */
  pattern: RegExp;
  /** Where BCD files the key below the element: the attributes that take the form. */
  attributes?: RegExp;
  /** The form cannot be told while a part of the value is unknown. */
  needsWholeValue?: true;
  harmless?: string;
}

const HREF = /^(?:xlink:)?href$/;
const MATH_LENGTHS = /^(?:[lr]space|(?:row|column|frame)spacing|m(?:ax|in)size|width|height|depth|voffset)$/;
const NAMED_SPACE = /^(?:negative)?(?:very){0,2}(?:thin|medium|thick)mathspace$/i;
const UNITLESS = /^(?![+-]?[0.]*$)[+-]?[\d.]+$/;

/** By the last segment of the key, which lies below the attribute's key or the element's. */
const VALUE_FORMS = new Map<string, ValueForm>([
  ['href_sms', { pattern: /^sms:/i, harmless: 'the device, not the browser, opens such links' }],
  ['href_top', { pattern: /^#top$/i }],
  ['text_fragments', { pattern: /:~:text=/, attributes: HREF }],
  ['relative_url', { pattern: /^(?![a-z][a-z\d+.-]*:)./i, needsWholeValue: true }],
  ['wildcards', { pattern: /:\/\/\*\./ }],
  ['alternate_stylesheet', { pattern: /^(?:alternate\s+stylesheet|stylesheet\s+alternate)$/i }],
  ['ed25519_public_key', { pattern: /(?:^|\s)ed25519-/ }],
  ['rowspan_zero', { pattern: /^0+$/ }],
  ['line_breaks', { pattern: /[\r\n]/ }],
  ['multi-line_titles', { pattern: /[\r\n]/ }],
  ['data_uri', { pattern: /^data:/i, attributes: HREF }],
  ['external_uri', { pattern: /^(?!data:|_)[^#]/i, attributes: HREF }],
  ['omit_external_fragment', { pattern: /^(?!data:)[^#{]+$/i, attributes: HREF, needsWholeValue: true }],
  ['mathml', { pattern: /\/1998\/Math\/MathML/ }],
  ['named_spaces', { pattern: NAMED_SPACE, attributes: MATH_LENGTHS }],
  ['nonzero_unitless_values', { pattern: UNITLESS, attributes: MATH_LENGTHS }],
  ['thin_medium_thick', { pattern: /^(?:thin|medium|thick)$/i }],
  ['small_normal_big', { pattern: /^(?:small|normal|big)$/i }],
  ['pseudo_units', { pattern: /(?:width|height|depth)$/i, attributes: MATH_LENGTHS }],
  ['relative_values', { pattern: /^\+|^-[\d.]+\s*(?:%|width|height|depth)/i, attributes: MATH_LENGTHS }],
  ['scale_factor', { pattern: /%/, attributes: MATH_LENGTHS }],
]);

/** Keys for MathML lengths on the elements that have none of their own for that form. */
const MATH_FORMS = new Map([
  ['named_spaces', 'mathml.attribute_values.named_space'],
  ['nonzero_unitless_values', 'mathml.attribute_values.nonzero_unitless_values'],
]);

const SVG_VIEW = 'svg.elements.view.svgView';

export function visitValueForms(
  name: string,
  value: AttributeValue,
  key: string,
  owner: Owner,
  scan: Scan,
): void {
  for (const [feature, form] of formsOf(name, key, owner, scan.data)) {
    const text = value.text.trim();
    if (!form.pattern.test(text) || (form.needsWholeValue && hasPlaceholder(text))) continue;
    scan.use(feature, value.start, value.end, form.harmless ? { harmless: form.harmless } : undefined);
  }
  if (/^(?:src|data|(?:xlink:)?href)$/.test(name) && value.text.includes('#svgView(')) {
    scan.use(SVG_VIEW, value.start, value.end);
    for (const [, parameter] of value.text.matchAll(/[(;](\w+)(?=\()/g)) {
      scan.use(`${SVG_VIEW}.${parameter}_parameter`, value.start, value.end);
    }
  }
}

const known = oncePer(() => new Map<string, [string, ValueForm][]>());

/** The forms that have a key for this attribute. */
function formsOf(name: string, key: string, owner: Owner, data: CompatData): [string, ValueForm][] {
  const byAttribute = known(data);
  const id = `${owner.key} ${key}`;
  let forms = byAttribute.get(id);
  if (!forms) {
    forms = [...VALUE_FORMS].flatMap(([segment, form]): [string, ValueForm][] => {
      let feature = keysBelow(data, key).get(segment)?.feature;
      if (owner.key !== undefined && form.attributes?.test(name)) {
        feature ??= keysBelow(data, owner.key).get(segment)?.feature;
        if (owner.element.namespace === 'mathml') feature ??= MATH_FORMS.get(segment);
      }
      return feature === undefined ? [] : [[feature, form]];
    });
    byAttribute.set(id, forms);
  }
  return forms;
}
