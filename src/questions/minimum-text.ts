import { counted } from '../model/words.js';
import { outermost } from '../report/targets.js';
import { fitList, indent, table, wrap } from '../report/terminal/layout.js';
import { safeText } from '../report/terminal/safe-text.js';
import { section } from '../report/terminal/sections.js';
import { BASELINE_NAMES, placeOf } from '../report/wording.js';
import { totalOf, type MinimumAnswer, type Rung } from './minimum.js';
import { caveatSections, type Page } from './page.js';

/** One browser for each engine. The others mostly follow them, and the JSON has them all. */
const LADDER_BROWSERS = ['chrome', 'firefox', 'safari'];
/** Enough to see the next steps, and the JSON has them all. */
const RUNGS_SHOWN = 3;
const USES_SHOWN = 4;

export function minimumText(answer: MinimumAnswer, page: Page): string[][] {
  const { browserNames, baseline, usage } = answer;
  const titles = (keys: string[], width: number): string =>
    fitList(
      outermost(keys).map((key) => safeText(answer.titles[key] ?? key)),
      width,
    );

  const rows = Object.entries(answer.minimumVersions).map(([browser, { version, because }]) => [
    browserNames[browser] ?? browser,
    version === null ? page.paint.error('none') : because.length === 0 ? 'any' : page.paint.strong(version),
    page.paint.faint(titles(because, page.width - 34)),
  ]);
  const status = `${baseline.year ?? 'No'}: ${BASELINE_NAMES[baseline.status]}`;
  const causes =
    baseline.because.length > 0 ? `, because of ${titles(baseline.because, page.width - 44)}` : '';
  const unknown = Number(Math.max(0, 100 - usage.reached - usage.excluded).toFixed(1));
  const reach = `${usage.reached}% can run it, ${usage.excluded}% cannot, and ${unknown}% use a browser without data.`;

  return [
    section(page, `Oldest browsers that run this code (${counted(answer.files, 'file')})`, table(rows)),
    section(page, 'Baseline', [status + causes]),
    section(page, `Users (${usage.source})`, wrap(reach, page.width - 2)),
    ...LADDER_BROWSERS.map((browser) => {
      const name = browserNames[browser] ?? browser;
      const rungs = answer.ladder[browser]?.slice(0, RUNGS_SHOWN) ?? [];
      return section(
        page,
        `To reach an older ${name}`,
        rungs.flatMap((rung, step) => rungLines(rung, step, name, answer, page)),
      );
    }),
    ...caveatSections(page, answer),
  ];
}

function rungLines(
  { handle, from, to }: Rung,
  step: number,
  browser: string,
  { titles }: MinimumAnswer,
  { paint }: Page,
): string[] {
  const count = totalOf(handle);
  const these = count === 1 ? 'this use' : `these ${counted(count, 'use')}`;
  const gain =
    from === null
      ? `${browser} runs it from ${paint.good(to)}`
      : `${browser} goes from ${from} to ${paint.good(to)}`;
  const rows = handle
    .slice(0, USES_SHOWN)
    .map((uses) => [
      safeText(titles[uses.feature]!),
      paint.place(safeText(placeOf(uses))) + (uses.count > 1 ? ` and ${uses.count - 1} more` : ''),
    ]);
  const rest =
    handle.length > USES_SHOWN ? [`and ${counted(handle.length - USES_SHOWN, 'more feature')}`] : [];
  return [
    `${step === 0 ? 'Handle' : 'Then handle'} ${these}, and ${gain}:`,
    ...indent([...table(rows), ...rest]),
  ];
}
