import type { Condition } from '../../../model/condition.js';
import type { UseContext } from '../../../model/use.js';
import { THROWS } from '../impact/rules.js';
import { every, isAboutPlatform } from '../infer/conditions.js';
import type { Evaluator } from '../infer/evaluator.js';
import type { Frame } from '../infer/frame.js';
import { keyOfType, lineageOf } from '../platform/types.js';
import { judgeCall } from './calls.js';
import { candidateOf, judgeMember } from './members.js';
import type { Candidate, Site } from './site.js';

/** What a site uses, whatever guards it. */
export function judge(site: Site, frame: Frame, evaluator: Evaluator): Candidate[] {
  if (site.kind === 'member') return judgeMember(site, frame, evaluator);
  return 'args' in site ? judgeCall(site, frame, evaluator) : judgeIteration(site, frame, evaluator);
}

function judgeIteration(site: Site, frame: Frame, evaluator: Evaluator): Candidate[] {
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

/** The context of code that is only reached where `reach` holds, or whose failure is excused. */
export function guardContext(reach: Condition, excuse: string | undefined): UseContext | undefined {
  if (excuse) return { guard: false, guardReason: excuse };
  return isAboutPlatform(reach) ? { guard: reach } : undefined;
}

export function guarded(candidate: Candidate, context: UseContext | undefined): Candidate {
  return context ? { ...candidate, ...context, guard: every(candidate.guard, context.guard) } : candidate;
}
