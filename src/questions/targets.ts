import { reportTargets } from '../check/assemble-report.js';
import { oldDataWarning } from '../data/age.js';
import type { CompatData } from '../data/compat-data.js';
import type { ReportTargets } from '../model/report.js';
import type { Targets } from '../model/targets.js';
import { targetCaveats } from '../report/targets.js';
import { table, wrap } from '../report/terminal/layout.js';
import { section } from '../report/terminal/sections.js';
import { browserNameOf } from '../targets/browser-ids.js';
import { type Page } from './page.js';

export interface TargetsAnswer extends ReportTargets {
  schemaVersion: 1;
  browserNames: Record<string, string>;
  data: { bcd: string; published: string; outdated: boolean };
}

export function targetsAnswer(targets: Targets, data: CompatData, now: Date): TargetsAnswer {
  return {
    schemaVersion: 1,
    ...reportTargets(targets),
    browserNames: Object.fromEntries([...targets.browsers.keys()].map((id) => [id, browserNameOf(id, data)])),
    data: {
      bcd: data.version,
      published: data.timestamp.slice(0, 10),
      outdated: oldDataWarning(data.timestamp, now) !== undefined,
    },
  };
}

export function targetsText(answer: TargetsAnswer, page: Page): string[][] {
  const rows = Object.entries(answer.ranges).map(([id, range]) => [answer.browserNames[id]!, range]);
  return [
    section(page, `Targets from ${answer.source}`, table(rows)),
    targetCaveats({ targets: [answer] }).flatMap((caveat) => wrap(caveat, page.width)),
    [page.paint.faint(`Data: browser-compat-data ${answer.data.bcd}, of ${answer.data.published}.`)],
  ];
}
