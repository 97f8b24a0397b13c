import { oldDataWarning } from '../data/age.js';
import { notify } from './output.js';

/** Goes to stderr and not into the report, which must be the same on any day. */
export async function warnOfOldData(): Promise<void> {
  if (process.env.BROWSERSLIST_IGNORE_OLD_DATA) return;
  const { loadCompatData } = await import('../node/load-data.js');
  const warning = oldDataWarning(loadCompatData().timestamp, new Date());
  if (warning) notify(`note: ${warning}`);
}
