// A `catch` that is there for other failures, such as those of the network, is no fallback for a missing feature.
import type { TryBlock } from '../walk/facts.js';
import { dottedName } from '../walk/nodes.js';

/** A block that is about one feature makes no more calls than this. */
const MAX_CALLS = 6;
/** Nor does it hold a whole stylesheet, as the one does with which a bundle adds its CSS. */
const MAX_LENGTH = 2000;

/** These only compute a value, so nobody expects them to fail. A device, a permission or a codec may be refused anywhere. */
const UTILITY =
  /^javascript\.builtins\.(?!Intl\.|Temporal\.)\w+\.[a-z]|^api\.(?:(?:AbortSignal|URL)\.\w+_static|Crypto\.randomUUID|structuredClone)\b/;

export function isCatchAll({ calls, length, awaits }: TryBlock): boolean {
  return (
    awaits ||
    length > MAX_LENGTH ||
    calls.length > MAX_CALLS ||
    calls.some(({ node }) => dottedName(node.callee) === 'JSON.parse')
  );
}

/** Whether only a `try` of its own shows that the code can do without a feature. */
export function needsOwnTry(feature: string): boolean {
  return UTILITY.test(feature);
}
