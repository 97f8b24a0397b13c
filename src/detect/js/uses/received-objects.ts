import { inAnySpelling } from '../../../data/any-spelling.js';
import type { CompatData } from '../../../data/compat-data.js';
import { cosmetic } from '../../../data/impact/loss.js';
import { allOf } from '../../../model/condition.js';
import type { MemberMatch } from '../infer/members.js';
import { isCommon } from '../platform/guesses.js';
import { isHandedOut, keyOfType, lineageOf } from '../platform/types.js';
import type { Candidate } from './site.js';

// Some objects come only from another feature. Where a script is merely handed one, the fault lies where it is made.

/** The interface of such an object, if a member's receiver is one or comes from one, and nothing shows its making. */
export function unseenInterfaceOf({
  member,
  receiver,
  declaredAs,
  confidence,
}: MemberMatch): string | undefined {
  // A guess at a method of an everyday type is a guess that the object exists. `utils.startOfDay()` is no Temporal.
  const isRare = member.calls ? !isCommon(receiver.name) : isHandedOut(receiver.name);
  return declaredAs ?? (confidence && isRare ? receiver.name : undefined);
}

/** Takes the browsers that lack an interface off a use of what comes from it. If no others are left, a warning stays. */
export function limitToInterface(candidate: Candidate, unseen: string | undefined, data: CompatData): void {
  if (unseen === undefined) return;
  const { missing } = data.support(candidate.feature, candidate.spelling);
  // Such objects may be older than their interface's name, as a style is older than `CSSStyleProperties`.
  const feature = keyOfType(lineageOf(unseen).findLast((type) => type !== 'EventTarget') ?? unseen);
  const source = data.support(feature);
  const lacking = source.missing & ~source.otherSpelling;
  if ((missing & lacking) === 0n) return;
  if ((missing & ~lacking) === 0n)
    Object.assign(candidate, cosmetic('a browser without it never makes this object'));
  else candidate.guard = allOf(candidate.guard, inAnySpelling(feature, data));
}
