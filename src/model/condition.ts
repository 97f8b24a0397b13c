/**
 * A statement about a browser release, as plain data. It holds, fails, or is unknown there.
 * `null` is always unknown: it stands for a test of something other than the platform.
 */
export type Condition =
  | boolean
  | null
  | FeatureCondition
  | BrowserCondition
  | { all: Condition[] }
  | { any: Condition[] }
  | { not: Condition };

/** The release has this BCD key, fully or in part, under this spelling (the plain one by default). */
export interface FeatureCondition {
  feature: string;
  spelling?: string;
}

/** The release belongs to this BCD browser, at `from` or later and before `below`. */
export interface BrowserCondition {
  browser: string;
  from?: string;
  below?: string;
}

/** Conditions share their parts, but are written out in full in a summary's JSON. A part past this size is forgotten. */
const MAX_SIZE = 60;
/** From this size on, a condition is put in a form from which the least is lost if a part is forgotten. */
export const LARGE_SIZE = 20;

export function sizeOf(condition: Condition): number {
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

export function allOf(...parts: (Condition | undefined)[]): Condition {
  return combine('all', parts);
}

export function anyOf(...parts: (Condition | undefined)[]): Condition {
  return combine('any', parts);
}

export function not(condition: Condition): Condition {
  if (condition === null) return null;
  if (typeof condition === 'boolean') return !condition;
  return 'not' in condition ? condition.not : { not: condition };
}

/** Holds in browsers that run `<script type="module">`. */
export const HAS_MODULES: Condition = { feature: 'html.elements.script.type.module' };

/** Holds in the runtimes that are not browsers. */
export const IS_SERVER: Condition = { any: [{ browser: 'nodejs' }, { browser: 'deno' }, { browser: 'bun' }] };

/** Fails on iOS, for which BCD denies most of what only a mouse needs. */
export const HAS_MOUSE: Condition = { not: { any: [{ browser: 'safari_ios' }, { browser: 'webview_ios' }] } };
