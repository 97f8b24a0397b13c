import { allOf, isAboutPlatform, type Condition } from '../../../model/condition.js';
import type { UseContext } from '../../../model/use.js';
import { THROWS } from '../impact/rules.js';
import type { Evaluator } from '../infer/evaluator.js';
import type { Frame } from '../infer/frame.js';
import { keyOfType, lineageOf } from '../platform/types.js';
import { usesOfCall } from './calls.js';
import { candidateOf, usesOfMember } from './members.js';
import type { Candidate, UseSite } from './site.js';

/** What a site uses, whatever guards it. */
export function usesAt(site: UseSite, frame: Frame, evaluator: Evaluator): Candidate[] {
  if (site.kind === 'member') return usesOfMember(site, frame, evaluator);
  return 'args' in site ? usesOfCall(site, frame, evaluator) : usesOfIteration(site, frame, evaluator);
}

function usesOfIteration(site: UseSite, frame: Frame, evaluator: Evaluator): Candidate[] {
  const name = site.kind === 'items' ? '@@iterator' : '@@asyncIterator';
  for (const type of evaluator.evaluate(site.subject, frame).types) {
    // The syntax is reported itself, and where a build lowers it, lists and strings are read by index.
    if (type.kind !== 'instance' || /Array$|^String$/.test(type.name)) continue;
    const key = lineageOf(type.name)
      .map((owner) => `${keyOfType(owner)}.${name}`)
      .find((derived) => evaluator.platform.data.has(derived));
    if (key) return [{ ...candidateOf({ ...type, member: { name, key }, receiver: type }, site), ...THROWS }];
  }
  return [];
}

/** The context of code that is only reached where `reachability` holds, or whose failure is caught. */
export function guardContext(
  reachability: Condition,
  caughtReason: string | undefined,
): UseContext | undefined {
  if (caughtReason) return { guard: false, guardReason: caughtReason };
  return isAboutPlatform(reachability) ? { guard: reachability } : undefined;
}

export function guarded(candidate: Candidate, context: UseContext | undefined): Candidate {
  return context ? { ...candidate, ...context, guard: allOf(candidate.guard, context.guard) } : candidate;
}
