import type { Call, Located, Reference, Role } from '../walk/facts.js';
import { globalName } from '../walk/names.js';
import { dottedName, isMember, memberName } from '../walk/nodes.js';
import { isArrayTest, isBehindOwnTest } from '../walk/paths.js';
import type { ReferenceIndex } from '../walk/references.js';

/** What code does with `undefined` in place of a value, the worst first. */
const EFFECTS = ['throws', 'computed', 'returned', 'none'] as const;

export type Effect = (typeof EFFECTS)[number];

/** Methods that run their callback before they return. */
export const RUNS_CALLBACK =
  /^(?:forEach|map|flatMap|filter|find(?:Last)?(?:Index)?|some|every|reduce(?:Right)?|sort|toSorted)$/;

/** A value is followed through this many variables and parameters. Few go further before they are used. */
const MAX_COPIES = 3;
/** More reads than this would take long, and the first ones show how a value is used. */
const MAX_READS = 40;

export function isCheck({ role }: Reference): boolean {
  const { kind } = role;
  if (kind === 'passed') return role.result.kind === 'tested' && isArrayTest(role.call.node);
  return kind === 'tested' || kind === 'probed' || kind === 'typeof' || kind === 'optional';
}

/** Whether a call makes a number of its argument, and so `NaN` of a missing one. */
export function isConversion({ node, context }: Located<Call>): boolean {
  return /^Math\.|^(?:Number|parseInt|parseFloat)$/.test(globalName(node.callee, context) ?? '');
}

/** The reads that count on a value being there. */
export function relying(reads: readonly Reference[]): readonly Reference[] {
  // The left side of `instanceof` counts as copied.
  const mayBeTested = reads.some((read) => isCheck(read) || read.role.kind === 'copied');
  return mayBeTested ? reads.filter((read) => !isCheck(read) && !isBehindOwnTest(read)) : reads;
}

/** What comes of a missing value that has this role, here or wherever it is copied to. */
export function effectOf(role: Role, referenceIndex: ReferenceIndex, copies = 0): Effect {
  const worstOf = (reads: readonly Reference[] = []): Effect => {
    const followed = copies < MAX_COPIES ? relying(reads.slice(0, MAX_READS)) : [];
    const effects = followed.map((read) => effectOf(read.role, referenceIndex, copies + 1));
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
    case 'escapes':
      return 'returned';
    case 'stored':
      return worstOf(readsOfCopy(role.target, referenceIndex));
    case 'passed': {
      const { callee } = role.call.node;
      if (role.position === 0 && isMember(callee) && RUNS_CALLBACK.test(memberName(callee) ?? ''))
        return 'throws';
      return isConversion(role.call) ? 'computed' : worstOf(referenceIndex.readsOfArgument(role));
    }
    default:
      return 'computed';
  }
}

/** Properties are told apart by name alone, so a namesake only counts if it is called, or read from the same object. */
function readsOfCopy(target: Located, referenceIndex: ReferenceIndex): readonly Reference[] | undefined {
  const all = referenceIndex.readsOf(target);
  const reads = all?.slice(0, MAX_READS);
  if (target.node.type === 'Identifier') return reads;
  // In a bundle, some `value` or `current` is always called.
  const isRare = reads?.length === all?.length;
  const receiver = isMember(target.node)
    ? dottedName(target.node.object)
    : target.node.type === 'ObjectProperty'
      ? undefined
      : 'this';
  return reads?.filter(
    ({ node, role, context }) =>
      (role.kind === 'called' && isRare) ||
      (receiver === 'this' &&
        isMember(node) &&
        node.object.type === 'ThisExpression' &&
        context.fn.owner?.node === target.context.fn.owner?.node),
  );
}
