import { basename } from 'node:path';
import { readOptional } from '../files/host.js';
import { parseJsonObject } from '../files/read-json.js';
import { nodeHost } from '../node/host.js';
import { loadCompatData } from '../node/load-data.js';
import { browserIdOf } from '../targets/browser-ids.js';

const OTHER_KEYS = ['browsers', 'esmodules', 'electron'];

/**
 * Whether a JSON file among the paths names the targets. Among a commit's files, it must be a scope file in every
 * key. Elsewhere a broken or misspelt one counts too, so that the user is told what is wrong with it.
 */
export function isScopeFile(path: string, isAmongAnyFiles: boolean): boolean {
  if (basename(path) === 'package.json') return false;
  const json = parseJsonObject(readOptional(path, nodeHost())) ?? {};
  const entries = Object.entries(json).filter(([key]) => key !== '$schema');
  const isVersion = (value: unknown): boolean =>
    typeof value !== 'object' && /^[>=v\s]*\d/.test(`${value as string}`);
  const isKnown = (key: string): boolean =>
    OTHER_KEYS.includes(key) || browserIdOf(key, loadCompatData()) !== undefined;
  if (entries.length === 0) return !isAmongAnyFiles;
  return isAmongAnyFiles
    ? entries.every(([key, value]) => isKnown(key) && (isVersion(value) || OTHER_KEYS.includes(key)))
    : entries.some(([key, value]) => isKnown(key) || isVersion(value));
}
