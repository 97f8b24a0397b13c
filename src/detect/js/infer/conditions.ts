import type { CompatData } from '../../../data/compat-data.js';
import {
  allOf,
  anyOf,
  isAboutPlatform,
  LARGE_SIZE,
  not,
  operandsOf,
  sizeOf,
  type Condition,
} from '../../../model/condition.js';
import type { Feature } from '../platform/platform.js';

/** Fails where the condition fails, and is unknown elsewhere. */
export function atMost(condition: Condition): Condition {
  return isAboutPlatform(condition) && 'all' in condition && condition.all.includes(null)
    ? condition
    : allOf(condition, null);
}

/** A test as a limit on where code runs. A constant is no limit: variables change in ways that are not followed. */
export function asLimit(condition: Condition | undefined): Condition {
  return isAboutPlatform(condition) ? condition : true;
}

/** A limit that holds wherever the condition may: its unknown parts, such as the one that `atMost` adds, are taken to allow it. */
export function platformPartOf(condition: Condition): Condition {
  return isAboutPlatform(condition) ? asLimit(assuming(true, condition)) : true;
}

function assuming(unknown: boolean, condition: Condition): Condition {
  if (!isAboutPlatform(condition)) return condition ?? unknown;
  if ('not' in condition) {
    const inner = assuming(!unknown, condition.not);
    return inner === condition.not ? condition : not(inner);
  }
  if (!('all' in condition || 'any' in condition)) return condition;
  const given = 'all' in condition ? condition.all : condition.any;
  const parts = given.map((part) => assuming(unknown, part));
  if (parts.every((part, position) => part === given[position])) return condition;
  return 'all' in condition ? allOf(...parts) : anyOf(...parts);
}

/** The truth of a value that is one of several, each of which is only given `when` its condition holds. */
export function oneOf(cases: readonly (readonly [when: Condition, truth: Condition])[]): Condition {
  if (!cases.some(([when, truth]) => isAboutPlatform(when) || isAboutPlatform(truth))) return null;
  const always = allOf(...cases.map(([when, truth]) => anyOf(not(when), truth)));
  const perhaps = anyOf(...cases.map(([when, truth]) => allOf(when, truth)));
  const isLarge = sizeOf(always) + sizeOf(perhaps) > LARGE_SIZE;
  // The two forms say the same, but the first can be taken apart.
  const either = isLarge ? allOf(perhaps, anyOf(always, null)) : anyOf(always, atMost(perhaps));
  const truth = always === perhaps ? always : either;
  return isAboutPlatform(truth) ? truth : null;
}

const presences = new WeakMap<Feature, Condition>();

/** Where a feature is there, as the code spells it. */
export function presenceOf(feature: Feature, data: CompatData): Condition {
  let presence = presences.get(feature);
  if (presence === undefined) {
    const { key, spelling } = feature;
    presence = spelling ? { feature: key, spelling } : data.isUniversal(key) || { feature: key };
    presences.set(feature, presence);
  }
  return presence;
}

function leavesOf(condition: Condition, found: Condition[] = []): Condition[] {
  const { all, any, not: negated } = operandsOf(condition);
  const parts = negated === undefined ? (all ?? any) : [negated];
  if (parts) for (const part of parts) leavesOf(part, found);
  else found.push(condition);
  return found;
}

/** Whether something other than the browser has a say in a condition. */
export function hasUnknownPart(condition: Condition): boolean {
  return !leavesOf(condition).every(isAboutPlatform);
}

export function featuresIn(condition: Condition): string[] {
  return leavesOf(condition).flatMap((leaf) =>
    isAboutPlatform(leaf) && 'feature' in leaf ? leaf.feature : [],
  );
}
