import { anyOf, not, type Condition } from './condition.js';
import type { Use } from './use.js';

/** Something outside a use's own surroundings that makes up for a missing feature. */
export interface Cover {
  by: 'polyfill' | 'build' | 'suppression';
  /** Completes "handled: …", as in "polyfilled by core-js/stable (src/main.js)". */
  reason: string;
  /** The releases in which this use is made up for: `true` for all, `false` for none. */
  serves(use: Use): Condition;
}

/** A polyfill that the project loads or defines. */
export interface Polyfill {
  /** The import specifier or URL that loads it; absent for the project's own code. */
  source?: string;
  /** The file that loads or defines it, and the offset there. */
  file: string;
  offset: number;
  /** BCD keys; `*` matches any run of characters. */
  features: string[];
  /** For some of `features`, a key that the polyfill tests for: it installs them only in browsers that lack that. */
  onlyWithout?: Record<string, string>;
  /** Where this fails, it is not installed. */
  audience?: Condition;
}

/** Whether a polyfill that provides some keys is one for a use. None can make syntax parse. */
export function isPolyfillFor(use: Use, provides: (key: string) => boolean): boolean {
  return !use.syntax && (provides(use.feature) || (use.alternatives?.some(provides) ?? false));
}

/** The releases in which a polyfill that has run makes up for a use. */
export function servedBy(
  use: Use,
  provides: (key: string) => boolean,
  onlyWithout: Polyfill['onlyWithout'],
): Condition {
  const keys = use.syntax ? [] : [use.feature, ...(use.alternatives ?? [])].filter(provides);
  return anyOf(...keys.map((key) => (onlyWithout?.[key] ? not({ feature: onlyWithout[key] }) : true)));
}
