import { reportTargets } from '../engine/assemble-report.js';
import { oldDataWarning } from '../data/age.js';
import type { CompatData } from '../data/compat-data.js';
import type { ReportTargets } from '../model/report.js';
import type { Targets } from '../model/targets.js';
import { browserNameOf } from '../targets/browser-ids.js';

export interface TargetsAnswer extends ReportTargets {
  schemaVersion: 1;
  browserNames: Record<string, string>;
  data: { bcd: string; published: string; outdated: boolean };
}

export function targetsAnswer(targets: Targets, data: CompatData, now: Date): TargetsAnswer {
  return {
    schemaVersion: 1,
    ...reportTargets(targets),
    browserNames: browserNamesOf(targets, data),
    data: {
      bcd: data.version,
      published: data.timestamp.slice(0, 10),
      outdated: oldDataWarning(data.timestamp, now) !== undefined,
    },
  };
}

export function browserNamesOf({ browsers }: Targets, data: CompatData): Record<string, string> {
  return Object.fromEntries([...browsers.keys()].map((id) => [id, browserNameOf(id, data)]));
}
