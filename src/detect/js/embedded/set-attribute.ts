import table from '../../../generated/element-events.js';
import { visitAttribute } from '../../html/attribute.js';
import { placeholder } from '../../html/attribute-value.js';
import { childKey } from '../../html/keys.js';
import type { AttributeValue, MarkupElement, Namespace } from '../../html/markup.js';
import type { Value } from '../infer/values.js';
import type { Inference } from '../uses/inference.js';
import type { Call, Located } from '../walk/facts.js';
import { constantText } from '../walk/names.js';
import { booleanOf, rangeOf } from '../walk/nodes.js';
import { originOf } from '../walk/references.js';
import { literalFragment } from './literal.js';
import { asFeatureTest } from './test-elements.js';

/** For each interface, an element that has it, as `namespace name`. Many have only the base interface. */
const ELEMENTS = new Map(
  table.interfaces
    .filter(([, [own]]) => /^(?:HTML|SVG)\w+Element$/.test(own!))
    .map(([element, [own]]) => [own!, element]),
);

/** Records `setAttribute('inert', '')` or `toggleAttribute('inert')` as the attribute in markup would be. */
export function visitSetAttribute(
  { node, context }: Located<Call>,
  receiver: Located,
  toggles: boolean,
  inference: Inference,
): void {
  const [first, second] = node.arguments;
  const name = constantText(first, context);
  // Only the parser reads `is`: set later, it is a mere label.
  if (!first || !name || name === 'is' || (toggles && second && booleanOf(second) === false)) return;
  const range = rangeOf(first);
  let value: AttributeValue | undefined = toggles
    ? { text: '', start: range.end, end: range.end }
    : undefined;
  const origin = toggles || !second ? undefined : originOf({ node: second, context }).node;
  const fragment = origin && literalFragment(origin, inference.text, placeholder(3));
  // A placeholder would pass for a keyword, but declarations can do with one.
  const isWhole = origin?.type !== 'TemplateLiteral' || origin.expressions.length === 0 || name === 'style';
  if (fragment && isWhole) value = { ...fragment, start: origin.start! + 1, end: origin.end! - 1 };

  const attribute = { name, ...range, value };
  const [namespace, tag] = elementOf(inference.valueOf(receiver)).split(' ') as [Namespace, string];
  // Its other attributes are set elsewhere, and may be this one's fallback.
  const element: MarkupElement = { name: tag, namespace, ...range, attributes: [attribute], hasSpread: true };
  const key = childKey(inference.scan.data, `${namespace}.elements`, tag);
  const test = asFeatureTest(receiver, inference.script.facts);
  visitAttribute(
    attribute,
    { element, key, byName: new Map([[name, attribute]]) },
    inference.scanAt(
      context,
      { verbatim: true, ...inference.doubtOnSetting(context), ...test },
      test !== undefined || inference.platform.isUnevenlySupported(name),
    ),
  );
}

/** Of an element whose kind is unknown, only the global attributes can be told. */
function elementOf({ types }: Value): string {
  const names = types.flatMap((type) => (type.kind === 'instance' ? type.name : []));
  return (names.length === 1 && ELEMENTS.get(names[0]!)) || 'html div';
}
