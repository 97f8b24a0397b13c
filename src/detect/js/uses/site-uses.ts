import { allOf, isAboutPlatform, type Condition } from '../../../model/condition.js';
import type { UseContext } from '../../../model/use.js';
import { THROWS } from '../impact/rules.js';
import type { Evaluator } from '../infer/evaluator.js';
import type { Frame } from '../infer/frame.js';
import { keyOfType, lineageOf } from '../platform/types.js';
import type { Catch } from './call-paths.js';
import { usesOfCall } from './calls.js';
import { needsOwnTry } from './catch-all.js';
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

export const CAUGHT: UseContext = { guard: false, guardReason: 'inside try/catch' };

/** A use that is only reached where `reachability` holds, and whose failure may be caught. */
export function guarded(candidate: Candidate, reachability: Condition, caught?: Catch): Candidate {
  if (caught === 'caught' || (caught && !needsOwnTry(candidate.feature))) return { ...candidate, ...CAUGHT };
  return isAboutPlatform(reachability)
    ? { ...candidate, guard: allOf(candidate.guard, reachability) }
    : candidate;
}
