// What the preludes of `@container`, `@import`, `@scope` and `@page` rely on.
import type { CompatData } from '../../../data/compat-data.js';
import { childNamed, normalName } from '../names.js';
import { readSelectors } from '../selectors/selector.js';
import { shifted, Traits, type Trait } from '../traits.js';
import { isRangeTest } from '../values/function-forms.js';
import { callOf, descendants, nameRange, parseValue, rangeOf, significant, wordOf } from '../values/nodes.js';
import type { FunctionNode } from '../values/nodes.js';
import { ValueWalker } from '../values/value.js';
import { parseQuery, readMediaQueries } from './media.js';

const CONTAINER = 'css.at-rules.container';
const CONTAINER_QUERIES = new Map([
  ['style', `${CONTAINER}.style_queries_for_custom_properties`],
  ['scroll-state', `${CONTAINER}.scroll-state_queries`],
  ['anchored', `${CONTAINER}.anchor_position_queries`],
]);

type PreludeReader = (text: string, data: CompatData) => Trait[];

export const PRELUDES: ReadonlyMap<string, PreludeReader> = new Map([
  ['container', readContainerQuery],
  ['import', readImport],
  ['scope', readScope],
  ['page', readPageSelectors],
]);

function readContainerQuery(text: string, data: CompatData): Trait[] {
  const traits = new Traits(data);
  const nodes = parseValue(text);
  const [name, more] = significant(nodes);
  if (!more && /^[a-z-]/.test(wordOf(name)))
    traits.add(`${CONTAINER}.container-query_optional`, rangeOf(name!));
  for (const node of descendants(nodes)) {
    const key = CONTAINER_QUERIES.get(callOf(node) ?? '');
    if (key) addContainerTest(key, node as FunctionNode, traits);
  }
  new ValueWalker(traits).walk(
    descendants(parseQuery(text)).filter((node) => node.type === 'word' && /^[\d.]/.test(node.value)),
  );
  return traits.list;
}

function addContainerTest(key: string, node: FunctionNode, traits: Traits): void {
  const details = { audience: { feature: key } };
  traits.add(key, nameRange(node));
  if (isRangeTest(node)) traits.add(`${key}.range_syntax`, rangeOf(node), details);
  const [name, , value] = significant(node.nodes);
  if (!name || callOf(node) === 'style') return;
  traits.add(childNamed(traits.data, key, wordOf(name)), nameRange(name), details);
  if (wordOf(value) === 'any') traits.add(`${key}.${wordOf(name)}.any_value`, nameRange(value!), details);
}

function readImport(text: string, data: CompatData): Trait[] {
  const traits = new Traits(data);
  const conditions = significant(parseValue(text)).slice(1);
  for (const node of conditions) {
    const name = callOf(node) ?? wordOf(node);
    if (name === 'layer' || name === 'supports') {
      traits.add(`css.at-rules.import.${name}`, nameRange(node));
      continue;
    }
    const start = node.sourceIndex;
    return [...traits.list, ...shifted(readMediaQueries(text.slice(start), data).traits, start)];
  }
  return traits.list;
}

function readScope(text: string, data: CompatData): Trait[] {
  return parseValue(text).flatMap((node) => {
    if (node.type !== 'function') return [];
    const start = node.sourceIndex + node.value.length + 1;
    const traits = readSelectors(text.slice(start, node.sourceEndIndex - 1), data)?.traits ?? [];
    return shifted(traits, start).filter((trait) => trait.feature !== 'css.selectors.nesting');
  });
}

function readPageSelectors(text: string, data: CompatData): Trait[] {
  const traits = new Traits(data);
  for (const { 0: pseudo, index } of text.matchAll(/:(?:first|left|right)\b/gi)) {
    traits.add(`css.selectors.${normalName(pseudo.slice(1))}`, { start: index, end: index + pseudo.length });
  }
  return traits.list;
}
