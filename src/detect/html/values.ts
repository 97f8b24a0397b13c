import type { CompatData } from '../../data/compat-data.js';
import { FATAL, type Loss } from '../../data/impact/loss.js';
import { anyOf, not, type Condition } from '../../model/condition.js';
import type { Scan } from '../scan.js';
import { hasPlaceholder, keywordOf, tokenAt, tokensOf, type Token } from './attribute-value.js';
import { fallbackOfToken } from './fallbacks.js';
import { childKey, keysBelow } from './keys.js';
import type { AttributeValue, MarkupAttribute, Owner } from './markup.js';
import { visitValueForms } from './value-forms.js';

type ValueVisitor = (value: AttributeValue, owner: Owner, scan: Scan) => void;

const NO_TRANSFORM = /^\s*(?:translate\([0\s,]*\)|scale\(\s*1(?:[\s,]+1)?\s*\))\s*$/;
const INPUT = 'html.elements.input';
const PRELOAD = 'html.elements.link.rel.preload';
const VIEWPORT = 'html.elements.meta.name.viewport';

/** Attributes whose keys BCD files elsewhere than directly below their own, as `element attribute`. */
const IRREGULAR = new Map<string, ValueVisitor>([
  ['input type', visitInputType],
  ['input value', visitInputValue],
  ['link as', visitDestination],
  ['meta content', visitViewport],
]);

/** Keywords that are addressed to some browsers only. iOS takes its icon from `apple-touch-icon`. */
const AUDIENCES = new Map<string, (data: CompatData) => Condition>([
  [VIEWPORT, isMobile],
  ['html.elements.link.rel.icon', () => not(anyOf({ browser: 'safari_ios' }, { browser: 'webview_ios' }))],
]);

/** Records the keys that an attribute's value stands for. */
export function visitValue(
  attribute: MarkupAttribute,
  key: string | undefined,
  owner: Owner,
  scan: Scan,
): void {
  const { element } = owner;
  const name = attribute.name.toLowerCase();
  if (owner.key === INPUT && name === 'list') visitSuggestions(attribute, owner, scan);
  if (
    element.namespace === 'svg' &&
    name === 'transform' &&
    isSvgRoot(owner) &&
    !NO_TRANSFORM.test(attribute.value?.text ?? '')
  ) {
    scan.use('svg.global_attributes.transform.svg_root', attribute.start, attribute.end);
  }

  const { value } = attribute;
  if (!value) return;
  IRREGULAR.get(`${element.name.toLowerCase()} ${name}`)?.(value, owner, scan);
  if (key === undefined) return;
  if (keysBelow(scan.data, key).size > 0) visitKeywords(value, key, owner, scan);
  visitValueForms(name, value, key, owner, scan);
}

function visitKeywords(value: AttributeValue, key: string, owner: Owner, scan: Scan): void {
  const tokens = tokensOf(value, /[^\s,;]+/g);
  const words = new Set(tokens.map((token) => token.text));
  for (const { text, start, end } of tokens) {
    const feature = keyOfKeyword(key, text, scan.data);
    if (feature === undefined) continue;
    const audience = AUDIENCES.get(feature)?.(scan.data);
    const context = audience ? { audience } : fallbackOfToken(key, text, words, owner);
    scan.use(feature, start, end, feature === PRELOAD ? { ...context, ...lossOfPreload(owner) } : context);
  }
}

/** `onload="this.rel = 'stylesheet'"` waits for a load that only a browser with preloading starts. */
function lossOfPreload({ byName }: Owner): Loss | undefined {
  return keywordOf(byName.get('onload'))?.includes('stylesheet') ? FATAL : undefined;
}

function keyOfKeyword(parent: string, word: string, data: CompatData): string | undefined {
  // BCD drops the underscore of `_unfencedTop`, and keeps others for keys that are not keywords.
  const name = word.replace(/^_/, '');
  if (name.includes('_')) return undefined;
  const keys = keysBelow(data, parent);
  return (keys.get(name) ?? keys.get(`${name}_value`) ?? keys.get(`behavior_${name}`))?.feature;
}

function visitInputType(value: AttributeValue, _owner: Owner, scan: Scan): void {
  for (const { text, start, end } of tokensOf(value)) scan.use(`${INPUT}.type_${text}`, start, end);
}

function visitInputValue({ text, start, end }: AttributeValue, { byName }: Owner, scan: Scan): void {
  if (keywordOf(byName.get('type')) !== 'color' || hasPlaceholder(text)) return;
  if (!/^(?:#[\da-f]{6})?$/i.test(text.trim()))
    scan.use(`${INPUT}.type_color.accepts_css_colors`, start, end);
}

function visitSuggestions({ start, end }: MarkupAttribute, { byName }: Owner, scan: Scan): void {
  const type = byName.has('type') ? keywordOf(byName.get('type')) : 'text';
  scan.use(`${INPUT}.type_${type}.list`, start, end);
  scan.use(`${INPUT}.type_${type}.tick_marks`, start, end);
  scan.use(`html.elements.datalist.input_type_${type}`, start, end);
}

function visitDestination(value: AttributeValue, owner: Owner, scan: Scan): void {
  const rel = 'html.elements.link.rel';
  const relations = new Set(tokensOf(owner.byName.get('rel')?.value).map((token) => token.text));
  const [destination] = tokensOf(value);
  if (!destination) return;
  for (const relation of relations) {
    const fallback = fallbackOfToken(rel, relation, relations, owner);
    scan.use(`${rel}.${relation}.as-${destination.text}`, destination.start, destination.end, fallback);
  }
}

function visitViewport(value: AttributeValue, { byName }: Owner, outer: Scan): void {
  if (keywordOf(byName.get('name')) !== 'viewport') return;
  const scan = outer.within({ audience: isMobile(outer.data) });
  const record = (parent: string, { text, start, end }: Token): string | undefined => {
    const key = childKey(scan.data, parent, text);
    if (key) scan.use(key, start, end);
    return key;
  };
  for (const match of value.text.matchAll(/([\w-]+)(?:\s*=\s*([\w.-]+))?/g)) {
    const [whole, name = '', setting] = match;
    const key = record(VIEWPORT, tokenAt(value, match.index, name));
    if (key && setting) record(key, tokenAt(value, match.index + whole.length - setting.length, setting));
  }
}

/** The viewport is addressed to phones and tablets. Desktop browsers are meant to pass it over. */
function isMobile(data: CompatData): Condition {
  return anyOf(
    ...data.browsers.filter(({ id }) => /_(?:android|ios)$/.test(id)).map(({ id }) => ({ browser: id })),
  );
}

function isSvgRoot({ key, element }: Owner): boolean {
  return key === 'svg.elements.svg' && element.parent?.namespace !== 'svg';
}
