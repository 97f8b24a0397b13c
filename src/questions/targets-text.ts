import { targetCaveats } from '../report/targets.js';
import { table, wrap } from '../report/terminal/layout.js';
import { section } from '../report/terminal/sections.js';
import type { Page } from './page.js';
import type { TargetsAnswer } from './targets.js';

export function targetsText(answer: TargetsAnswer, page: Page): string[][] {
  const rows = Object.entries(answer.ranges).map(([id, range]) => [answer.browserNames[id]!, range]);
  return [
    section(page, `Targets from ${answer.source}`, table(rows)),
    targetCaveats({ targets: [answer] }).flatMap((caveat) => wrap(caveat, page.width)),
    [page.paint.faint(`Data: browser-compat-data ${answer.data.bcd}, of ${answer.data.published}.`)],
  ];
}
