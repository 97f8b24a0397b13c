import { createHash } from 'node:crypto';
import type { Finding } from '../model/report.js';
import { splitExcerpt } from './excerpt.js';

/**
 * Returns a function that names an issue by what it is, not by its line, so that the name survives edits
 * elsewhere in the file. Equal issues are told apart by their order.
 */
export function createFingerprinter(): (path: string, rule: string, text: string) => string {
  const seen = new Map<string, number>();
  return (...parts) => {
    const identity = JSON.stringify(parts);
    const occurrence = (seen.get(identity) ?? 0) + 1;
    seen.set(identity, occurrence);
    return createHash('sha256').update(`${identity}${occurrence}`).digest('hex').slice(0, 32);
  };
}

/** The code of a finding, as a fingerprint takes it: blind to changes of spacing. */
export function codeOf(finding: Finding): string {
  const { before, marked, after } = splitExcerpt(finding);
  return (before + marked + after).replace(/\s+/g, '');
}
