// The keys of pseudo-classes and pseudo-elements, and of the ways to write their arguments.
import type { Pseudo, Selector } from 'postcss-selector-parser';
import type { CompatData } from '../../../data/compat-data.js';
import type { FeatureCondition } from '../../../model/condition.js';
import type { Range } from '../../../model/use.js';
import { childNamed, hasPlaceholder } from '../names.js';
import type { Traits } from '../traits.js';
import { vendorOf } from '../vendors.js';

/** `first`, `left` and `right` select pages, and only in `@page`. */
const PAGE_PSEUDOS = new Set(['first', 'left', 'right']);

/** BCD's partial support for these is another syntax, or parsing without effect. */
export const ALL_OR_NOTHING: ReadonlySet<string> = new Set(['css.selectors.state', 'css.selectors.open']);

export function pseudoKey(node: Pseudo, name: string, data: CompatData): FeatureCondition | undefined {
  const isCall = node.nodes.length > 0;
  const key =
    (isCall ? childNamed(data, 'css.selectors', `${name}function`) : undefined) ??
    childNamed(data, 'css.selectors', name);
  if (!key || PAGE_PSEUDOS.has(name)) return undefined;
  const colons = node.value.startsWith('::') ? '::' : ':';
  if (vendorOf(name)) return vendorPseudoKey(key, colons, name, data);

  // BCD files `:has()`, `::marker` and the child combinator side by side; its descriptions tell them apart.
  const described = /(?:^|\()(::?)/.exec(data.feature(key.feature)?.description ?? colons)?.[1];
  if (described === colons || key.spelling) return key;
  const spelling = `${colons}${name}`;
  const isOldForm = data.spellings.get(key.feature)?.some(({ text }) => text === spelling);
  return isOldForm ? { ...key, spelling } : undefined;
}

/** `::-moz-placeholder` is the pseudo-element, and `:-moz-placeholder` the pseudo-class. */
function vendorPseudoKey(
  key: FeatureCondition,
  colons: string,
  name: string,
  data: CompatData,
): FeatureCondition {
  if (!name.endsWith('-placeholder')) return key;
  const feature = colons === '::' ? 'css.selectors.placeholder' : 'css.selectors.placeholder-shown';
  const spelling = colons === '::' ? name.replace(/placeholder$/, '') : `:${name}`;
  return data.spellings.get(feature)?.some(({ text }) => text === spelling) ? { feature, spelling } : key;
}

type Form = (node: Pseudo) => boolean;

const follows =
  (name: string): Form =>
  (node) =>
    node.next()?.value?.toLowerCase() === name;
const isOn =
  (pattern: RegExp): Form =>
  (node) => {
    for (let part = node.prev(); part && part.type !== 'combinator'; part = part.prev()) {
      if (pattern.test(String(part).trim())) return true;
      if (part.type === 'pseudo') break;
    }
    return false;
  };

/** Selectors Level 3 allowed one simple selector in `:not()`, and no `:not()` among them. */
function isBeyondSimple({ nodes }: Selector): boolean {
  const known = nodes.filter((node) => !hasPlaceholder(node.value ?? '') && node.type !== 'nesting');
  return (
    known.filter((node) => node.type !== 'combinator').length > 1 || known[0]?.value?.toLowerCase() === ':not'
  );
}

/** By the last segment of the key, which sits below the pseudo's own. */
const FORMS = new Map<string, Form>(
  Object.entries<Form>({
    selector_list: ({ nodes }) => nodes.length > 1 || nodes.some(isBeyondSimple),
    of_syntax: ({ nodes }) =>
      nodes[0]?.some((part) => part.type === 'tag' && /^of$/i.test(part.value)) ?? false,
    argument_list: ({ nodes }) => nodes.length > 1,
    wildcards: ({ nodes }) => nodes.some((argument) => String(argument).includes('*')),
    selector_argument: ({ nodes }) => nodes.length > 0,
    nested_marker: follows('::marker'),
    'nested_scroll-marker': follows('::scroll-marker'),
    star: ({ nodes }) => String(nodes[0]).trim() === '*',
    fullscreen: isOn(/^:fullscreen$/i),
    form: isOn(/^form$/i),
    progress: isOn(/^progress$/i),
    checkbox: isOn(/^\[type=["']?checkbox/i),
    radio: isOn(/^\[type=["']?radio/i),
  }),
);

export function addPseudoForms(key: string, node: Pseudo, range: Range, traits: Traits): void {
  const argument = node.nodes.length === 1 && key.endsWith('.scroll-button') && String(node.nodes[0]).trim();
  for (const name of traits.data.children(key)) {
    if (FORMS.get(name)?.(node) ?? name === argument)
      traits.add(`${key}.${name}`, range, { audience: { feature: key } });
  }
}
