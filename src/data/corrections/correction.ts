import type { Statement } from '../index-format.js';

/** A place where BCD is wrong, or says something other than what source code needs to know. */
export interface Correction {
  features: string[];
  /** Take the support of this key instead; `..` stands for the key above each one. */
  sameAs?: string;
  /** Replace the statements of these browsers. */
  support?: Record<string, Statement[]>;
  /** Add to the statements of these browsers. */
  more?: Record<string, Statement[]>;
  /** Holds in every browser that runs on Blink. */
  blink?: BlinkSupport;
  /** Only what says how an engine behaves was run. The rest is read from specifications and from BCD itself. */
  evidence: string;
}

export interface BlinkSupport {
  /** The engine's version; its first by default. */
  since?: number;
  spelling?: string;
}

export const since = (added: string): Statement[] => [{ added }];
export const atTheLatest = (added: string): Statement[] => [{ added, orEarlier: true }];
