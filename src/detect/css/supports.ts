// Turns a feature query into a condition, which the resolver evaluates for each release.
import type { CompatData } from '../../data/compat-data.js';
import { allOf, anyOf, not, type Condition } from '../../model/condition.js';
import { formatKey, techKey } from './at-rules/font-sources.js';
import { readProperty, readValue } from './declaration.js';
import { Memo } from './memo.js';
import { childNamed, hasPlaceholder, normalName } from './names.js';
import { readSelectors } from './selectors/selector.js';
import {
  callOf,
  isDivider,
  parseValue,
  significant,
  wordOf,
  type FunctionNode,
  type Node,
} from './values/nodes.js';
import { engineOf } from './vendors.js';

/** A longer chain of `and` or `or` is unknown, since its condition would be stored with every use inside. */
const MAX_TESTS = 64;

const conditions = new Memo<Condition>();

/** Where an `@supports` prelude, or the argument of `CSS.supports()`, is true. */
export function conditionOfSupports(text: string, data: CompatData): Condition {
  return conditions.get(data, text, () => new Query(text, data).condition(parseValue(text), text.length));
}

class Query {
  constructor(
    private readonly text: string,
    private readonly data: CompatData,
  ) {}

  /** The nodes are a declaration, or tests joined by operators. They end at `end`. */
  condition(nodes: Node[], end: number): Condition {
    const parts = significant(nodes);
    const [first, second] = parts;
    if (first && second && isDivider(second, ':')) {
      return this.declaration(first, this.text.slice(second.sourceEndIndex, end));
    }
    if (wordOf(first) === 'not') return parts.length === 2 ? not(this.test(second!)) : null;

    const tests = parts.filter((_, index) => index % 2 === 0);
    const operators = new Set(parts.filter((_, index) => index % 2 === 1).map(wordOf));
    if (parts.length % 2 === 0 || operators.size > 1 || tests.length > MAX_TESTS) return null;
    const results = tests.map((node) => this.test(node));
    if (operators.has('or')) return anyOf(...results);
    return operators.size === 0 || operators.has('and') ? allOf(...results) : null;
  }

  private test(node: Node): Condition {
    if (node.type !== 'function') return null;
    const name = callOf(node)!;
    const end = node.sourceEndIndex - (node.unclosed ? 0 : 1);
    if (name === '') return this.condition(node.nodes, end);
    if (name === 'not') return not(this.condition(node.nodes, end));
    const test = childNamed(this.data, 'css.at-rules.supports', name);
    const argument = this.text.slice(node.sourceIndex + node.value.length + 1, end).trim();
    return test ? allOf(test, this.subject(name, argument, node)) : null;
  }

  private subject(test: string, argument: string, node: FunctionNode): Condition {
    const { data } = this;
    const name = normalName(significant(node.nodes)[0]?.value ?? '');
    if (test === 'selector') return readSelectors(argument, data)?.understood ?? null;
    if (test === 'at-rule') return childNamed(data, 'css.at-rules', name.slice(1)) ?? null;
    if (test === 'font-format') return formatKey(name) ?? null;
    if (test === 'font-tech') return techKey(name) ?? null;
    return childNamed(data, `css.at-rules.supports.${test}`, name) ?? null;
  }

  private declaration(name: Node, text: string): Condition {
    const { data } = this;
    const property = readProperty(name.value, data);
    if (property.kind === 'custom') return property.key!;
    if (!property.key) return allOf(property.vendor ? engineOf(data, property.vendor) : true, null);
    const value = readValue(text.replace(/!\s*important\s*$/i, '').trim(), property, data);
    // With var() in it, any value passes.
    if (value.isDeferred !== false) return allOf(property.key, value.isDeferred);
    const isUnknown = hasPlaceholder(text) || /[$@]|_\(/.test(text);
    return allOf(property.key, value.understood, isUnknown ? null : true);
  }
}
