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

export function allOf(...parts: (Condition | undefined)[]): Condition {
  const open = parts.filter((part): part is Condition => part !== undefined && part !== true);
  if (open.includes(false)) return false;
  return open.length > 1 ? { all: open } : open.length === 1 ? (open[0] as Condition) : true;
}

export function anyOf(...parts: (Condition | undefined)[]): Condition {
  const open = parts.filter((part): part is Condition => part !== undefined && part !== false);
  if (open.includes(true)) return true;
  return open.length > 1 ? { any: open } : open.length === 1 ? (open[0] as Condition) : false;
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
