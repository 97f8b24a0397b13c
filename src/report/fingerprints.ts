import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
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
    return bytesToHex(sha256(utf8ToBytes(`${identity}${occurrence}`))).slice(0, 32);
  };
}

/**
 * What tells a finding from others of its feature and file: its code, without the spacing. A package's code, paths
 * and version all change with an upgrade, so there it is the package's name.
 */
export function identityOf(finding: Finding): string {
  if (finding.dependency) return `${finding.severity} in ${finding.dependency.name}`;
  const { before, marked, after } = splitExcerpt(finding);
  return (before + marked + after).replace(/\s+/g, '');
}
