import type { CompatData } from '../../../data/compat-data.js';
import { not, type Condition } from '../../../model/condition.js';
import type { Feature } from '../platform/platform.js';

/** Conditions share their parts, but are written out in full in a summary's JSON. A part past this size is forgotten. */
const MAX_SIZE = 60;
/** From this size on, a condition is put in a form from which the least is lost if a part is forgotten. */
const LARGE_SIZE = 20;

function sizeOf(condition: Condition): number {
  if (!isAboutPlatform(condition)) return 0;
  if ('not' in condition) return sizeOf(condition.not);
  const parts = 'all' in condition ? condition.all : 'any' in condition ? condition.any : undefined;
  let size = 1;
  for (let position = 0; parts && position < parts.length; position++) size += sizeOf(parts[position]!);
  return size;
}

/** Whether a condition tells browsers apart, rather than being a constant or unknown. */
export function isAboutPlatform(condition: Condition | undefined): condition is Extract<Condition, object> {
  return typeof condition === 'object' && condition !== null;
}

/** A condition taken apart as far as one operator goes: "not (a or b)" is "not a" and "not b". */
function partsOf(condition: Condition, operator: 'all' | 'any'): readonly Condition[] {
  if (!isAboutPlatform(condition)) return [condition];
  if ('not' in condition) {
    const parts = partsOf(condition.not, operator === 'all' ? 'any' : 'all');
    return parts.length > 1 ? parts.map(not) : [condition];
  }
  const parts = (condition as Partial<Record<typeof operator, Condition[]>>)[operator];
  return parts?.flatMap((part) => partsOf(part, operator)) ?? [condition];
}

function isSame(a: Condition, b: Condition): boolean {
  return a === b || (isAboutPlatform(a) && isAboutPlatform(b) && 'not' in a && 'not' in b && a.not === b.not);
}

function combine(operator: 'all' | 'any', given: readonly (Condition | undefined)[]): Condition {
  // Nearly always no part, or only one, is about the platform.
  const neutral = operator === 'all';
  let result: Condition = neutral;
  for (let position = 0; position < given.length; position++) {
    const part = given[position];
    if (part === undefined || part === neutral || part === result) continue;
    if (part === !neutral) return part;
    if (result !== neutral) return combineSeveral(operator, given);
    result = part;
  }
  return result;
}

function combineSeveral(operator: 'all' | 'any', given: readonly (Condition | undefined)[]): Condition {
  const neutral = operator === 'all';
  const open: Condition[] = [];
  let size = 0;
  const total = given.reduce((sum: number, part) => sum + sizeOf(part ?? null), 0);
  const isTooBig = total > MAX_SIZE;
  const factored = total > LARGE_SIZE && operator === 'any' ? withSharedPartsFirst(given) : undefined;
  if (factored !== undefined) return factored;
  // The small parts are the direct tests, so they are the ones to keep.
  const parts = isTooBig
    ? given
        .flatMap((part) => (part === undefined ? [] : partsOf(part, operator)))
        .sort((a, b) => sizeOf(a) - sizeOf(b))
    : given;
  for (let part of parts) {
    if (part === undefined || part === neutral) continue;
    if (part === !neutral) return part;
    if (isTooBig ? open.some((known) => isSame(known, part!)) : open.includes(part)) continue;
    if (isTooBig && size + sizeOf(part) > MAX_SIZE) part = null;
    if (isTooBig) size += sizeOf(part);
    if (part !== null || !open.includes(null)) open.push(part);
  }
  if (open.length < 2) return open.length === 0 ? neutral : open[0]!;
  return operator === 'all' ? { all: open } : { any: open };
}

/** "(a and b) or (a and c)" as "a and (b or c)": paths share their starts, and those must not be what is forgotten. */
function withSharedPartsFirst(alternatives: readonly (Condition | undefined)[]): Condition | undefined {
  const open = alternatives.filter((part): part is Condition => part !== undefined && part !== false);
  const lists = open.map((alternative) => partsOf(alternative, 'all'));
  const isShared = (part: Condition): boolean =>
    isAboutPlatform(part) && lists.every((list) => list.some((other) => isSame(other, part)));
  const shared = lists.length > 1 ? lists[0]!.filter(isShared) : [];
  if (shared.length === 0) return undefined;
  const rests = lists.map((list) =>
    combine(
      'all',
      list.filter((part) => !isShared(part)),
    ),
  );
  return combine('all', [...shared, combine('any', rests)]);
}

export function every(...parts: (Condition | undefined)[]): Condition {
  return combine('all', parts);
}

export function some(...parts: (Condition | undefined)[]): Condition {
  return combine('any', parts);
}

/** Fails where the condition fails, and is unknown elsewhere. */
export function atMost(condition: Condition): Condition {
  return isAboutPlatform(condition) && 'all' in condition && condition.all.includes(null)
    ? condition
    : every(condition, null);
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
  return combine('all' in condition ? 'all' : 'any', parts);
}

/** The truth of a value that is one of several, each of which is only given `when` its condition holds. */
export function oneOf(cases: readonly (readonly [when: Condition, truth: Condition])[]): Condition {
  if (!cases.some(([when, truth]) => isAboutPlatform(when) || isAboutPlatform(truth))) return null;
  const always = combine(
    'all',
    cases.map(([when, truth]) => some(not(when), truth)),
  );
  const perhaps = combine(
    'any',
    cases.map(([when, truth]) => every(when, truth)),
  );
  const isLarge = sizeOf(always) + sizeOf(perhaps) > LARGE_SIZE;
  // The two forms say the same, but the first can be taken apart.
  const either = isLarge ? every(perhaps, some(always, null)) : some(always, atMost(perhaps));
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

function leavesOf(condition: Condition): Condition[] {
  if (!isAboutPlatform(condition)) return [condition];
  if ('not' in condition) return leavesOf(condition.not);
  const parts = 'all' in condition ? condition.all : 'any' in condition ? condition.any : undefined;
  return parts?.flatMap(leavesOf) ?? [condition];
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
