// What a selector list relies on.
import selectorParser, { type Node, type Pseudo, type Selector } from 'postcss-selector-parser';
import type { CompatData } from '../../../data/compat-data.js';
import { allOf, type Condition } from '../../../model/condition.js';
import { MAX_NESTING } from '../../../model/limits.js';
import type { Range } from '../../../model/use.js';
import { Memo } from '../memo.js';
import { hasPlaceholder, normalName } from '../names.js';
import { anyAlternative, combine, Traits, whereUnderstood, type Reading } from '../traits.js';
import { engineOf, vendorOf } from '../vendors.js';
import { COMBINATORS, readPlainSelectors } from './plain-selectors.js';
import { addPseudoForms, ALL_OR_NOTHING, pseudoKey } from './pseudos.js';

export interface SelectorReading extends Reading {
  /** Each selector of the list, with its spaces evened out. */
  selectors: string[];
  /** The same, with each pseudo that has several spellings replaced by its key. Empty if there is none. */
  counterpartNames: string[];
  /** The vendor whose prefix every selector of the list has. */
  vendor?: string;
  /** Whether a selector matches nothing on purpose, to keep other engines from the rule: `_:-ms-lang(x)`. */
  isHack: boolean;
  /** Whether a pseudo in it has a prefix or an old name. */
  isLegacy: boolean;
}

const SIMPLE_SELECTORS = new Map([
  ['class', 'class'],
  ['id', 'id'],
  ['tag', 'type'],
  ['universal', 'universal'],
  ['attribute', 'attribute'],
  ['nesting', 'nesting'],
]);
/** Their arguments are selectors. The last five are those of CSS Modules, Vue and Svelte. */
const TAKES_SELECTORS =
  /^(?:is|where|not|has|matches|-\w+-any|host|host-context|cue|nth-(?:last-)?child|slotted|global|local|deep|v-\w+)$/;

/** CSS 2's way to write these, which every browser still takes. */
const SINGLE_COLON = /^:(?:before|after|first-letter|first-line)$/;
const ATTRIBUTE_FLAG = /(?:["']\s*|[\w-]\s+)([is])\s*\]\s*$/i;

const parser = selectorParser();
const readings = new Memo<SelectorReading | null>();

/** Null if the text is no selector. */
export function readSelectors(text: string, data: CompatData): SelectorReading | null {
  return readings.get(data, text, () => {
    const traits = new Traits(data);
    const selectors = readPlainSelectors(text, traits);
    if (selectors)
      return Object.assign(traits.reading(), {
        selectors,
        counterpartNames: [],
        isHack: false,
        isLegacy: false,
      });
    let list: Selector[];
    try {
      list = parser.astSync(text, { maxNestingDepth: MAX_NESTING }).nodes;
    } catch {
      return null;
    }
    return new SelectorWalker(data).read(list);
  });
}

class SelectorWalker {
  private readonly traits: Traits;
  private vendor: string | undefined;
  private respellings: [written: string, key: string][] = [];

  constructor(private readonly data: CompatData) {
    this.traits = new Traits(data);
  }

  read(list: Selector[]): SelectorReading {
    const selectors: string[] = [];
    const counterpartNames: string[] = [];
    const vendors = new Set<string | undefined>();
    for (const selector of list) {
      [this.vendor, this.respellings] = [undefined, []];
      this.selector(selector, list.length > 1);
      const text = String(selector)
        .replace(/\s+/g, ' ')
        .replace(/ ?([>+~]) ?/g, '$1')
        .trim();
      selectors.push(text);
      vendors.add(this.vendor);
      const respelled = [...new Map(this.respellings)].reduce(
        (name, [from, to]) => name.replaceAll(from, to),
        text,
      );
      if (this.respellings.length > 0) counterpartNames.push(respelled);
    }
    const second = list[1]?.first;
    if (second) this.traits.add('css.selectors.list', rangeOf(second));
    const vendor = vendors.size === 1 ? this.vendor : undefined;
    const isLegacy = this.traits.list.some(({ spelling }) => spelling && !SINGLE_COLON.test(spelling));
    const isHack = list.length > 1 && selectors.some((selector) => /^[_x]:/.test(selector));
    return Object.assign(this.traits.reading(), { selectors, counterpartNames, vendor, isHack, isLegacy });
  }

  private selector({ nodes }: Selector, hasSiblings: boolean): void {
    for (const node of nodes) {
      if (node.type === 'pseudo') this.pseudo(node, hasSiblings);
      else this.simple(node);
    }
  }

  private simple(node: Node): void {
    const { traits } = this;
    const name = node.type === 'combinator' ? COMBINATORS.get(node.value) : SIMPLE_SELECTORS.get(node.type);
    if (!name) return;
    const range = rangeOf(node);
    traits.add(`css.selectors.${name}`, range);
    if ('namespace' in node && node.namespace !== undefined) {
      if (!traits.add(`css.selectors.${name}.namespaces`, range))
        traits.add('css.selectors.namespace', range);
    }
    if (node.type !== 'attribute') return;
    const flag = ATTRIBUTE_FLAG.exec(String(node))?.[1]?.toLowerCase();
    if (flag === 'i') traits.add('css.selectors.attribute.case_insensitive_modifier', range);
    if (flag === 's') traits.add('css.selectors.attribute.case_sensitive_modifier', range);
  }

  private pseudo(node: Pseudo, hasSiblings: boolean): void {
    const { traits, data } = this;
    const name = normalName(node.value.replace(/^:+/, ''));
    const key = hasPlaceholder(name) ? undefined : pseudoKey(node, name, data);
    const vendor = vendorOf(name);
    const range = rangeOf(node);
    this.vendor ??= vendor;
    if (key) {
      traits.add(key, range, ALL_OR_NOTHING.has(key.feature) ? { needsFull: true } : undefined);
      // The prefixed placeholders of IE and old Firefox stand for the pseudo-element and the pseudo-class alike.
      if (data.spellings.has(key.feature))
        this.respellings.push([node.value, key.feature.replace(/-shown$/, '')]);
      addPseudoForms(key.feature, node, range, traits);
    } else if (vendor) {
      traits.demand(engineOf(data, vendor));
    } else {
      traits.demand(null);
    }
    if (!TAKES_SELECTORS.test(name)) return;
    if (name.startsWith('nth-') && !node.nodes[0]?.some((part) => part.value?.toLowerCase() === 'of')) return;
    if (name === 'is' || name === 'where') this.forgivingList(node, name, hasSiblings);
    else for (const selector of node.nodes) this.selector(selector, hasSiblings);
  }

  /** An argument that the browser does not know is dropped alone, and the rest of the rule stands. */
  private forgivingList(node: Pseudo, name: string, hasSiblings: boolean): void {
    const { list } = this.traits;
    const { vendor } = this;
    const first = list.length;
    const alternatives = node.nodes.map((selector): Condition => {
      const start = list.length;
      this.selector(selector, hasSiblings || node.nodes.length > 1);
      return whereUnderstood(list.slice(start), this.data);
    });
    if (node.nodes.length > 1) this.vendor = vendor;
    const survivor = hasSiblings || anyAlternative(alternatives);
    const forgives = { feature: `css.selectors.${name}.forgiving_selector_list` };
    const context = { fallback: allOf(forgives, survivor), fallbackReason: `:${name}() forgives it` };
    for (const trait of list.slice(first)) {
      if (trait.fallback === undefined)
        Object.assign(trait, combine(trait, survivor === false ? undefined : context));
    }
  }
}

function rangeOf(node: Node): Range {
  const start = node.sourceIndex;
  const isWhole = node.type === 'attribute' || node.type === 'class' || node.type === 'id';
  return { start, end: start + (isWhole ? String(node).trim() : (node.value ?? '')).length };
}
