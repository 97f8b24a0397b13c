import type { Condition } from '../model/condition.js';
import type { CompatData } from './compat-data.js';
import type { ReleaseSet } from './releases.js';

/** Where a condition is known to hold, and where to fail. In the other releases it is unknown. */
export interface Truth {
  holds: ReleaseSet;
  fails: ReleaseSet;
}

const known = new WeakMap<CompatData, WeakMap<object, Truth>>();

export function evaluate(condition: Condition, data: CompatData): Truth {
  const { all } = data.releases;
  if (condition === null) return { holds: 0n, fails: 0n };
  if (typeof condition === 'boolean') return { holds: condition ? all : 0n, fails: condition ? 0n : all };

  // Every use in a guarded block shares one condition, and nested guards share their outer parts.
  let truths = known.get(data);
  if (!truths) known.set(data, (truths = new WeakMap()));
  let truth = truths.get(condition);
  if (!truth) truths.set(condition, (truth = evaluateOnce(condition, data)));
  return truth;
}

function evaluateOnce(condition: Extract<Condition, object>, data: CompatData): Truth {
  const { all } = data.releases;
  if ('feature' in condition) {
    const { full, partial, missing } = data.support(condition.feature, condition.spelling);
    return { holds: full | partial, fails: missing };
  }
  if ('browser' in condition) {
    const holds = data.releases.range(condition.browser, condition.from, condition.below);
    return { holds, fails: all & ~holds };
  }
  if ('not' in condition) {
    const { holds, fails } = evaluate(condition.not, data);
    return { holds: fails, fails: holds };
  }
  if ('all' in condition) {
    return condition.all
      .map((part) => evaluate(part, data))
      .reduce((a, b) => ({ holds: a.holds & b.holds, fails: a.fails | b.fails }), { holds: all, fails: 0n });
  }
  return condition.any
    .map((part) => evaluate(part, data))
    .reduce((a, b) => ({ holds: a.holds | b.holds, fails: a.fails & b.fails }), { holds: 0n, fails: all });
}
