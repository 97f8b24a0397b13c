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

interface Operands {
  all?: Condition[];
  any?: Condition[];
  not?: Condition;
}

/** Conditions share their parts, but are written out in full in a summary's JSON. A part past this size is forgotten. */
const MAX_SIZE = 60;
/** From this size on, a condition is put in a form from which the least is lost if a part is forgotten. */
export const LARGE_SIZE = 20;

export function sizeOf(condition: Condition): number {
  return isAboutPlatform(condition) ? Combination.sizeOf(condition) : 0;
}

/** An `all` or an `any` that knows its size. The field is private, so it is left out of JSON and of a clone. */
class Combination {
  declare all?: Condition[];
  declare any?: Condition[];
  readonly #size: number;

  constructor(operator: 'all' | 'any', parts: Condition[]) {
    this[operator] = parts;
    this.#size = sizeOfParts(parts);
  }

  static sizeOf(condition: object): number {
    if (#size in condition) return condition.#size;
    const { all, any, not: negated } = condition as Operands;
    return negated === undefined ? sizeOfParts(all ?? any ?? []) : sizeOf(negated);
  }
}

function sizeOfParts(parts: readonly Condition[]): number {
  let size = 1;
  for (const part of parts) size += sizeOf(part);
  return size;
}

/** Whether a condition tells browsers apart, rather than being a constant or unknown. */
export function isAboutPlatform(condition: Condition | undefined): condition is Extract<Condition, object> {
  return typeof condition === 'object' && condition !== null;
}

/** A condition taken apart as far as one operator goes: "not (a or b)" is "not a" and "not b". */
function partsOf(condition: Condition, operator: 'all' | 'any', found: Condition[] = []): Condition[] {
  const { not: negated, [operator]: parts } = operandsOf(condition);
  const opposites = negated === undefined ? [] : partsOf(negated, operator === 'all' ? 'any' : 'all');
  if (parts) for (const part of parts) partsOf(part, operator, found);
  else if (opposites.length > 1) found.push(...opposites.map(not));
  else found.push(condition);
  return found;
}

export function operandsOf(condition: Condition): Operands {
  return isAboutPlatform(condition) ? (condition as object) : {};
}

/** Builds a test for being the same as a condition. Each negation of one is an object of its own. */
function sameAs(condition: Condition): (other: Condition) => boolean {
  const negated = operandsOf(condition).not;
  return (other) => other === condition || (negated !== undefined && operandsOf(other).not === negated);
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
  const total = given.reduce((sum: number, part) => sum + sizeOf(part ?? null), 0);
  const factored = total > LARGE_SIZE && operator === 'any' ? withSharedPartsFirst(given) : undefined;
  if (factored !== undefined) return factored;
  const open: Condition[] = [];
  for (const part of total > MAX_SIZE ? smallestParts(operator, given) : given) {
    if (part === !neutral) return part;
    if (part !== undefined && part !== neutral && !open.includes(part)) open.push(part);
  }
  if (open.length < 2) return open.length === 0 ? neutral : open[0]!;
  return new Combination(operator, open) as Condition;
}

/** The parts that fit into `MAX_SIZE`, and `null` for the rest. The small ones are the direct tests. */
function smallestParts(operator: 'all' | 'any', given: readonly (Condition | undefined)[]): Condition[] {
  const parts: Condition[] = [];
  for (const part of given) if (part !== undefined) partsOf(part, operator, parts);
  const sized = parts.map((part) => ({ part, size: sizeOf(part) })).sort((a, b) => a.size - b.size);
  const kept: Condition[] = [];
  let room = MAX_SIZE;
  for (const { part, size } of sized) {
    if (kept.some(sameAs(part))) continue;
    if (size > room) return [...kept, null];
    kept.push(part);
    room -= size;
  }
  return kept;
}

/** "(a and b) or (a and c)" as "a and (b or c)": paths share their starts, and those must not be what is forgotten. */
function withSharedPartsFirst(alternatives: readonly (Condition | undefined)[]): Condition | undefined {
  const open = alternatives.filter((part): part is Condition => part !== undefined && part !== false);
  const lists = open.map((alternative) => partsOf(alternative, 'all'));
  const isShared = (part: Condition): boolean =>
    isAboutPlatform(part) && lists.every((list) => list.some(sameAs(part)));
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

/** Fails in every release: a development build reaches no visitor. Unlike `false`, it counts as a guard. */
export const IN_DEVELOPMENT: Condition = { any: [] };

const MOBILE =
  'safari_ios webview_ios chrome_android firefox_android opera_android samsunginternet_android webview_android';

/** Fails in the browsers of phones, to which BCD denies much of what only a mouse needs. */
export const HAS_MOUSE: Condition = { not: { any: MOBILE.split(' ').map((browser) => ({ browser })) } };
