import type * as t from '@babel/types';
import type { NodeContext } from '../walk/facts.js';
import { dottedName, isMember, memberName, textOf, unwrap } from '../walk/nodes.js';

/** The test and the use stand together, as in `a.b || a.c` or in an `else`. */
const MAX_STEPS = 3;

/** The member of the same object that was just found wanting, as `target` is in `event.target || event.srcElement`. */
export function preferredMember(context: NodeContext, object: t.Node | undefined): string | undefined {
  for (let { path } = context, left = MAX_STEPS; path && object && left > 0; path = path.parent, left--) {
    if (path.step?.kind !== 'falsy') continue;
    const [receiver, name] = askedIn(unwrap(path.step.test.node)) ?? [];
    const written = receiver && dottedName(receiver);
    if (written !== undefined && written === dottedName(object)) return name;
  }
  return undefined;
}

function askedIn(test: t.Node): [receiver: t.Node, name: string | undefined] | undefined {
  // In `a.hidden || a.msHidden || a.mozHidden`, the first is the one that the others stand in for.
  while (test.type === 'LogicalExpression' && test.operator === '||') test = unwrap(test.left);
  if (isMember(test)) return [test.object, memberName(test)];
  return test.type === 'BinaryExpression' && test.operator === 'in'
    ? [test.right, textOf(test.left)]
    : undefined;
}
