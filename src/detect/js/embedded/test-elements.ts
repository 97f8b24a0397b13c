import type { UseContext } from '../../../model/use.js';
import type { Facts, Located } from '../walk/facts.js';
import { isCall, isMember, memberName, unwrap } from '../walk/nodes.js';
import { originOf } from '../walk/references.js';

export const ONLY_A_TEST: UseContext = {
  guard: false,
  guardReason: 'the element is only made to test for the feature',
};

/**
 * Excuses what is set on an element, or on its `style`, if the script creates it and never hands it on.
 * Nobody sees such an element, so the value can only be read back.
 */
export function asFeatureTest({ node, context }: Located, { calls }: Facts): UseContext | undefined {
  let root = unwrap(node);
  if (isMember(root) && memberName(root) === 'style') root = unwrap(root.object);
  const binding = root.type === 'Identifier' ? context.scope.lookUp(root.name) : undefined;
  if (!binding || !context.fn.outer || binding.exported) return undefined;
  const made = originOf({ node: root, context }).node;
  if (!isCall(made) || !isMember(made.callee) || memberName(made.callee) !== 'createElement')
    return undefined;
  if (binding.writes[0]?.context.fn !== context.fn) return undefined;
  if (!binding.references.every(({ role }) => role.kind === 'dereferenced')) return undefined;
  // `link.click()` needs no page.
  const references = new Set<object>(binding.references.map((reference) => reference.node));
  const acts = calls.some(
    ({ node: { callee }, name = '' }) =>
      isMember(callee) && references.has(callee.object) && !name.endsWith('Attribute'),
  );
  return acts ? undefined : ONLY_A_TEST;
}
