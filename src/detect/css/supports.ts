import type { CompatData } from '../../data/compat-data.js';
import type { Condition } from '../../model/condition.js';

/** Where an `@supports` prelude, or the argument of `CSS.supports()`, is true. */
export function conditionOfSupports(text: string, data: CompatData): Condition {
  return data.has(text) ? { feature: text } : null;
}
