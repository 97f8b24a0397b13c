import { not, type Condition } from '../../../model/condition.js';
import type { CompatData } from '../../../data/compat-data.js';
import type { Feature } from '../platform/platform.js';

/** Conditions share their parts, but are written out in full in a summary's JSON. A part past this size is forgotten. */
const MAX_SIZE = 60;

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
  const isTooBig = given.reduce((sum: number, part) => sum + sizeOf(part ?? null), 0) > MAX_SIZE;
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
    if (size + sizeOf(part) > MAX_SIZE) part = null;
    size += sizeOf(part);
    if (part !== null || !open.includes(null)) open.push(part);
  }
  if (open.length < 2) return open.length === 0 ? neutral : open[0]!;
  return operator === 'all' ? { all: open } : { any: open };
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

/** A limit without the unknown part that `atMost` adds. */
export function platformPartOf(condition: Condition): Condition {
  return isAboutPlatform(condition) && 'all' in condition
    ? combine('all', condition.all.map(asLimit))
    : asLimit(condition);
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
  const truth = always === perhaps ? always : some(always, atMost(perhaps));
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
