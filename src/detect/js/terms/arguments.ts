import type { Call, NodeContext } from '../walk/facts.js';
import { globalName } from '../walk/names.js';
import { isComputed, isMember } from '../walk/nodes.js';
import type { TermTable } from './table.js';
import { UNKNOWN_REF, type Ref } from './term.js';

/** No signature of the platform's says anything of later arguments. */
const MAX_ARGUMENTS = 6;

export function argumentRefs(node: Call, context: NodeContext, table: TermTable): Ref[] {
  // For the join, what is computed for an instance's method is left out: it seldom shapes the result.
  const isBrief =
    table.isForJoin &&
    isMember(node.callee) &&
    !/^[A-Z]\w*$/.test(globalName(node.callee.object, context) ?? '');
  return node.arguments
    .slice(0, MAX_ARGUMENTS)
    .map((argument) => (isBrief && isComputed(argument) ? UNKNOWN_REF : table.expression(argument, context)));
}
