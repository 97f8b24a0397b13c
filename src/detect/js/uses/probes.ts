// Ways in which scripts find out what a browser can do, that show only in the syntax.
import type * as t from '@babel/types';
import { globalName } from '../lower/calls.js';
import { OBSERVED_OPTIONS } from '../lower/reach.js';
import type { Call, Located, Place } from '../walk/facts.js';
import { originOf } from '../walk/holders.js';
import { dottedName, isMember, memberName, nameOf, textOf, unwrap } from '../walk/nodes.js';

const MAX_STEPS = 3;

/** Whether a call is given options with a getter, to see whether the browser reads that. */
export function probesOptions({ node, place }: Located<Call>): boolean {
  const last = node.arguments.at(-1);
  if (!last) return false;
  const options = originOf({ node: last, place });
  if (options.node.type === 'CallExpression')
    return definesObservedOption({ ...options, node: options.node });
  if (options.node.type !== 'ObjectExpression') return false;
  const hasGetter = options.node.properties.some(
    (property) =>
      property.type === 'ObjectMethod' &&
      property.kind === 'get' &&
      OBSERVED_OPTIONS.has(nameOf(property.key, property.computed) ?? ''),
  );
  const readers = last.type === 'Identifier' ? place.scope.lookUp(last.name)?.references : undefined;
  return (
    hasGetter ||
    (readers
      ?.slice(0, MAX_STEPS)
      .some(({ role }) => role.kind === 'passed' && definesObservedOption(role.call)) ??
      false)
  );
}

function definesObservedOption({ node, place }: Located<Call>): boolean {
  return (
    OBSERVED_OPTIONS.has(textOf(node.arguments[1]) ?? '') &&
    globalName(node.callee, place) === 'Object.defineProperty'
  );
}

/** The member of the same object that was just found wanting, as `target` is in `event.target || event.srcElement`. */
export function preferredMember(place: Place, object: t.Node | undefined): string | undefined {
  for (let { path } = place, left = MAX_STEPS; path && object && left > 0; path = path.parent, left--) {
    if (path.step?.kind !== 'falsy') continue;
    const [holder, name] = askedIn(unwrap(path.step.test.node)) ?? [];
    const written = holder && dottedName(holder);
    if (written !== undefined && written === dottedName(object)) return name;
  }
  return undefined;
}

function askedIn(test: t.Node): [holder: t.Node, name: string | undefined] | undefined {
  if (isMember(test)) return [test.object, memberName(test)];
  return test.type === 'BinaryExpression' && test.operator === 'in'
    ? [test.right, textOf(test.left)]
    : undefined;
}
