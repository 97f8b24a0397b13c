// A guard such as `!(isSafari && inverts)` cannot be decided, but it shows which browsers its author thought of.
import type { CompatData } from '../data/compat-data.js';
import { evaluate } from '../data/evaluate.js';
import type { ReleaseSet } from '../data/releases.js';
import { allOf, anyOf, isAboutPlatform, not, type Condition } from '../model/condition.js';
import type { Use } from '../model/use.js';

export const BROWSER_TEST =
  'it depends on a test for these browsers, and on another condition that could not be followed';

/** The releases that a guard may keep from a use, if it singles out only browsers that lack the feature to this day. */
export function singledOut({ feature, spelling, guard }: Use, data: CompatData): ReleaseSet {
  if (guard === undefined || !namesBrowser(guard)) return 0n;
  const kept = evaluate(browserTestsOf(guard), data).fails & ~evaluate(guard, data).fails;
  return kept & data.releases.newest & data.support(feature, spelling).full ? 0n : kept;
}

function namesBrowser(condition: Condition): boolean {
  if (!isAboutPlatform(condition) || 'feature' in condition) return false;
  if ('browser' in condition) return true;
  if ('not' in condition) return namesBrowser(condition.not);
  return ('all' in condition ? condition.all : condition.any).some(namesBrowser);
}

/** A condition without its unknown parts. What it asks of features becomes unknown. */
function browserTestsOf(condition: Condition): Condition {
  if (!isAboutPlatform(condition) || 'browser' in condition) return condition;
  if ('feature' in condition) return null;
  if ('not' in condition) return not(browserTestsOf(condition.not));
  const [join, parts] = 'all' in condition ? [allOf, condition.all] : [anyOf, condition.any];
  return join(...parts.filter((part) => part !== null).map(browserTestsOf));
}
