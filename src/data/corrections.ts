import type { Statement } from './index-format.js';

/** A place where BCD is wrong, or says something other than what source code needs to know. */
export interface Correction {
  features: string[];
  /** Take the support of this key instead. */
  sameAs?: string;
  /** Replace the statements of these browsers. */
  support?: Record<string, Statement[]>;
  evidence: string;
}

export const CORRECTIONS: Correction[] = [];
