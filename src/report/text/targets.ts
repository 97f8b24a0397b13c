// The targets, each with the oldest release that runs the code.
import { CORE_BROWSERS, minimumRows, targetCaveats, targetRanges, type MinimumRow } from '../targets.js';
import { crop, fitList, table, wrap } from '../terminal/layout.js';
import { safeText } from '../terminal/safe-text.js';
import { section } from '../terminal/sections.js';
import { widthOf } from '../terminal/width.js';
import { featureTitle } from '../wording.js';
import { everyBlock, shortList } from './shorten.js';
import type { View } from './view.js';

/** The table holds Baseline's browsers, and a query such as `defaults` has twice as many. */
const MAX_ROWS = CORE_BROWSERS.length;
/** A monorepo can have a set of targets for each package. */
const SET_LINES = 3;
/** Enough for what `defaults` has of targets without data. */
const CAVEAT_LINES = 3;
/** The cells for a feature's name, however narrow the terminal is. */
const MIN_TITLE = 30;

function standing({ paint }: View, { minimum, missed }: MinimumRow): string {
  return missed ? paint.error(`✖ ${minimum}`) : `${paint.good('✔')} ${minimum}`;
}

function minimumTable(view: View, rows: MinimumRow[], withTargets: boolean): string[] {
  const { report, paint, width } = view;
  if (rows.length === 0) return [];
  const header = ['Browser', ...(withTargets ? ['Targets'] : []), 'Minimum'].map((name) => paint.faint(name));
  const cells = rows.map((row) => [row.name, ...(withTargets ? [row.targets] : []), standing(view, row)]);
  const room = width - 4 - Math.max(...table([header, ...cells]).map(widthOf));
  const title = (key: string): string =>
    crop(safeText(featureTitle(report, key)), Math.max(room - ' and 99 more'.length, MIN_TITLE), 'end');
  const causes = rows.map((row) => fitList(row.causes.map(title), room));
  if (causes.some(Boolean)) header.push(paint.faint('Because of'));
  return table([header, ...cells.map((row, i) => [...row, causes[i]!])]);
}

/** Of many browsers, those that fail and then the most used get a row. The others share a line. */
function minimums(view: View, withTargets: boolean): string[] {
  const rows = minimumRows(view.report);
  if (view.verbose || rows.length <= MAX_ROWS) return minimumTable(view, rows, withTargets);
  view.isShortened = true;
  const weight = ({ browser, missed }: MinimumRow): number =>
    (missed ? 2 : 0) + Number(CORE_BROWSERS.includes(browser));
  const ranked = rows.toSorted((a, b) => weight(b) - weight(a));
  const others = ranked.slice(MAX_ROWS);
  const listed = others.map((row) => `${row.name} ${standing(view, row)}`);
  return [
    ...minimumTable(
      view,
      rows.filter((row) => !others.includes(row)),
      withTargets,
    ),
    `Also ${fitList(listed, view.width - '  Also '.length)}`,
  ];
}

/** One set of targets shares a table with the minimum versions. Several are listed above it. */
export function targets(view: View): string[] {
  const { report } = view;
  const width = view.width - 4;
  const caveats = targetCaveats(report).map((caveat) => wrap(safeText(caveat), width));
  const [only, ...others] = report.targets;
  const isSingle = only !== undefined && others.length === 0;
  const sets = (isSingle ? [] : report.targets).map((set) => {
    const [first = 'none', ...rest] = targetRanges(report, set);
    return shortList(view, [`From ${safeText(set.source)}: ${first}`, ...rest], {
      width,
      room: 1,
      separator: ';',
    });
  });
  return section(view, isSingle ? `Targets from ${only.source}` : 'Targets', [
    ...everyBlock(view, sets, SET_LINES, 'set'),
    ...minimums(view, isSingle),
    ...everyBlock(view, caveats, CAVEAT_LINES, 'caveat'),
  ]);
}
