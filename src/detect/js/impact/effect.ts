import { globalName } from '../lower/calls.js';
import type { Located, Reference, Role } from '../walk/facts.js';
import type { Holders } from '../walk/holders.js';
import { dottedName, isMember, memberName } from '../walk/nodes.js';
import { isBehindOwnTest } from '../walk/paths.js';

/** What code does with `undefined` in place of a value, the worst first. */
const EFFECTS = ['throws', 'computed', 'returned', 'none'] as const;

export type Effect = (typeof EFFECTS)[number];

/** Methods that run their callback before they return. */
export const RUNS_CALLBACK =
  /^(?:forEach|map|flatMap|filter|find(?:Last)?(?:Index)?|some|every|reduce(?:Right)?|sort|toSorted)$/;

/** A value is followed through this many variables and parameters. Few go further before they are used. */
const MAX_COPIES = 3;
/** More readers than this would take long, and the first ones show how a value is used. */
const MAX_READERS = 40;

export function isCheck({ role: { kind } }: Reference): boolean {
  return kind === 'tested' || kind === 'probed' || kind === 'typeof' || kind === 'optional';
}

/** The readers that count on a value being there. */
export function relying(readers: readonly Reference[]): readonly Reference[] {
  return readers.some(isCheck)
    ? readers.filter((reader) => !isCheck(reader) && !isBehindOwnTest(reader))
    : readers;
}

/** What comes of a missing value that has this role, here or wherever it is copied to. */
export function effectOf(role: Role, holders: Holders, copies = 0): Effect {
  const worstOf = (readers: readonly Reference[] = []): Effect => {
    const followed = copies < MAX_COPIES ? relying(readers.slice(0, MAX_READERS)) : [];
    const effects = followed.map((reader) => effectOf(reader.role, holders, copies + 1));
    return EFFECTS.find((effect) => effects.includes(effect)) ?? 'none';
  };
  switch (role.kind) {
    case 'called':
    case 'chained':
    case 'dereferenced':
    case 'inspected':
      return 'throws';
    case 'copied':
    case 'ignored':
      return 'none';
    case 'handed-on':
      return 'returned';
    case 'stored':
      return worstOf(readersOfCopy(role.target, holders));
    case 'passed': {
      const { callee } = role.call.node;
      if (role.position === 0 && isMember(callee) && RUNS_CALLBACK.test(memberName(callee) ?? ''))
        return 'throws';
      const global = globalName(callee, role.call.place) ?? '';
      if (/^Math\.|^(?:Number|parseInt|parseFloat)$/.test(global)) return 'computed';
      return worstOf(holders.readersOfArgument(role));
    }
    default:
      return 'computed';
  }
}

/** Properties are told apart by name alone, so a namesake only counts if it is called, or read from the same object. */
function readersOfCopy(target: Located, holders: Holders): readonly Reference[] | undefined {
  const readers = holders.readersOf(target)?.slice(0, MAX_READERS);
  if (target.node.type === 'Identifier') return readers;
  const holder = isMember(target.node)
    ? dottedName(target.node.object)
    : target.node.type === 'ObjectProperty'
      ? undefined
      : 'this';
  return readers?.filter(
    ({ node, role, place }) =>
      role.kind === 'called' ||
      (holder === 'this' &&
        isMember(node) &&
        node.object.type === 'ThisExpression' &&
        place.routine.owner?.node === target.place.routine.owner?.node),
  );
}
