import type * as t from '@babel/types';
import { FragmentBuilder, type Fragment } from '../../fragment.js';
import { literalFragment } from '../embedded/literal.js';
import { asFeatureTest } from '../embedded/test-elements.js';
import { isInstance } from '../infer/values.js';
import { cssName, styleFeature } from '../platform/style.js';
import type { Located, NodeContext } from '../walk/facts.js';
import { globalName } from '../walk/names.js';
import { dottedName, isMember, nameOf, textOf, unwrap } from '../walk/nodes.js';
import type { Inference } from './inference.js';

const STAND_IN = { fallback: true, fallbackReason: 'another branch sets the standard property' };

/** One CSS property that a script sets on an element's `style`. */
interface Declaration {
  style: Located;
  /** The CSS name, and the node that writes it. */
  property: string;
  key: t.Node;
  value?: t.Node;
}

function* declarationsIn(inference: Inference): Generator<Declaration> {
  const { facts } = inference.script;
  const { data } = inference.platform;
  for (const { target, name, source, context } of facts.memberWrites) {
    if (name === undefined || target.object.type === 'ThisExpression' || !styleFeature(name, data)) continue;
    let value = source.kind === 'expression' ? source.node : undefined;
    while (value?.type === 'AssignmentExpression' && value.operator === '=') value = value.right;
    yield { style: { node: target.object, context }, property: cssName(name), key: target.property, value };
  }
  for (const { node, context, name: method } of facts.calls) {
    if (method !== 'setProperty' && method !== 'assign') continue;
    const callee = unwrap(node.callee);
    const [first, second] = node.arguments;
    if (!isMember(callee) || !first || !second) continue;
    const property = method === 'setProperty' ? textOf(first) : undefined;
    if (property) yield { style: { node: callee.object, context }, property, key: first, value: second };
    if (
      method !== 'assign' ||
      second.type !== 'ObjectExpression' ||
      globalName(callee, context) !== 'Object.assign'
    )
      continue;
    for (const entry of second.properties) {
      const name = entry.type === 'ObjectProperty' ? nameOf(entry.key, entry.computed) : undefined;
      if (name && entry.type === 'ObjectProperty')
        yield {
          style: { node: first, context },
          property: cssName(name),
          key: entry.key,
          value: entry.value,
        };
    }
  }
}

/** Writes declarations as CSS whose names and values lead back to the script. */
function fragmentOf(declarations: readonly Declaration[], text: string): Fragment {
  const builder = new FragmentBuilder();
  for (const { property, key, value } of declarations) {
    // The CSS name is longer than the member's, so only its two ends are placed.
    builder
      .copy(property.slice(0, -1), key.start!)
      .copy(property.slice(-1), key.end! - 1)
      .insert(':');
    const literal = value && literalFragment(unwrap(value), text);
    if (value?.type === 'NumericLiteral') builder.insert(String(value.value));
    else if (!literal || /[;{}]/.test(literal.text) || literal.text.trim() === '') builder.insert('inherit');
    else
      for (const [index, character] of literal.text.split('').entries())
        copyAt(builder, character, literal.locate(index));
    builder.insert(';');
  }
  return builder.build();
}

function copyAt(builder: FragmentBuilder, character: string, offset: number | undefined): void {
  if (offset === undefined) builder.insert(character);
  else builder.copy(character, offset);
}

/** Hands what is set on each `style` in each branch to the CSS visitor as one block, so that fallbacks count. */
export function recordStyles(inference: Inference): void {
  const blocks = new Map<object, Map<string, Declaration[]>>();
  const branchOf = ({ path, fn }: NodeContext): object => path ?? fn;
  const declarations = [...declarationsIn(inference)];
  const properties = new Set(declarations.map(({ property }) => property));
  for (const declaration of declarations) {
    const { style, value } = declaration;
    // Clearing a property relies on nothing.
    if (textOf(value) === '' || value?.type === 'NullLiteral') continue;
    if (!isInstance(inference.valueOf(style), 'CSSStyleProperties', 'CSSStyleDeclaration')) continue;
    const byStyle = blocks.get(branchOf(style.context)) ?? new Map<string, Declaration[]>();
    const name = dottedName(style.node) ?? '';
    if (!byStyle.has(name)) byStyle.set(name, []);
    byStyle.get(name)!.push(declaration);
    blocks.set(branchOf(style.context), byStyle);
  }
  for (const byStyle of blocks.values()) {
    for (const block of byStyle.values()) {
      const isStandIn = block.every(
        ({ property }) => /^-[a-z]/.test(property) && properties.has(property.replace(/^-\w+-/, '')),
      );
      const { style } = block[0]!;
      const excuse = isStandIn ? STAND_IN : asFeatureTest(style, inference.script.facts);
      const scan = inference.scanAt(style.context, {
        verbatim: true,
        ...inference.doubtOnSetting(style.context),
        ...excuse,
      });
      scan.embed('css-declarations', fragmentOf(block, inference.text), { onSyntaxError: 'ignore' });
    }
  }
}
