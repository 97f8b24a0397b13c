import { familyFinder } from '../model/key-pattern.js';
import { remember } from '../model/objects.js';
import { HARMLESS } from './harmless-table.js';

const findRow = familyFinder(HARMLESS.map(({ features }) => features));
const reasons = new Map<string, string | undefined>();

/** Why the absence of a key breaks nothing; undefined if it may. */
export function harmlessReason(key: string): string | undefined {
  return remember(reasons, key, () => HARMLESS[findRow(key)]?.reason);
}
