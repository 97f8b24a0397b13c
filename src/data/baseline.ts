import table from '../generated/baseline.js';
import type { Baseline } from '../model/report.js';

export interface BaselineStatus {
  status: Baseline;
  /** The day on which the last core browser shipped it; null while availability is limited. */
  since: string | null;
}

/** Each status with its keys, a space before each. */
export type BaselineTable = (BaselineStatus & { keys: string })[];

let byKey: Map<string, BaselineStatus> | undefined;

/** A key's Baseline status, from web-features. Some keys have none. */
export function baselineOf(key: string): BaselineStatus | undefined {
  if (!byKey) {
    byKey = new Map();
    for (const { keys, ...status } of table) for (const listed of keys.split(' ')) byKey.set(listed, status);
  }
  return byKey.get(key);
}
