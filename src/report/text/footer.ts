import { groupBy } from '../group-by.js';
import { minimumRows, targetCaveats, targetRanges } from '../targets.js';
import { crop, fill, fillList, fitList, indent, paragraphs, table, wrap } from '../terminal/layout.js';
import { safeText } from '../terminal/safe-text.js';
import { bullets, section } from '../terminal/sections.js';
import { widthOf } from '../terminal/width.js';
import { outcomeOf, problemLevel, featureTitle, totals } from '../wording.js';
import { clickable, type View } from './view.js';

/** What went wrong in many places is said once. */
function problems(view: View): string[] {
  const alike = groupBy(view.report.problems, ({ fatal, message }) => `${fatal} ${message}`);
  return [...alike.values()].flatMap((group) => {
    const first = group[0]!;
    const label = view.paint[problemLevel(first)](first.fatal ? 'Not checked in full:' : 'Warning:');
    const places = fillList(
      group.map((problem) => clickable(view, problem)),
      view.width - 2,
    );
    return [...places, ...indent(fill([label, ...safeText(first.message).split(' ')], view.width - 4))];
  });
}

function minimumTable({ report, paint, width }: View, withTargets: boolean): string[] {
  const rows = minimumRows(report);
  if (rows.length === 0) return [];
  const header = ['Browser', ...(withTargets ? ['Targets'] : []), 'Minimum'].map((name) => paint.faint(name));
  const cells = rows.map(({ name, targets, minimum, missed }) => [
    name,
    ...(withTargets ? [targets] : []),
    missed ? paint.error(`✖ ${minimum}`) : `${paint.good('✔')} ${minimum}`,
  ]);
  const room = width - 4 - Math.max(...table([header, ...cells]).map(widthOf));
  const title = (key: string): string =>
    crop(safeText(featureTitle(report, key)), Math.max(room - 12, 30), 'end');
  const causes = rows.map((row) => fitList(row.causes.map(title), room));
  if (causes.some(Boolean)) header.push(paint.faint('Because of'));
  return table([header, ...cells.map((row, i) => [...row, causes[i]!])]);
}

/** One set of targets shares a table with the minimum versions. Several are listed above it. */
function targets(view: View): string[] {
  const { report } = view;
  const room = view.width - 2;
  const caveats = targetCaveats(report).flatMap((caveat) => wrap(safeText(caveat), room));
  const [only, ...others] = report.targets;
  if (only && others.length === 0) {
    return section(view, `Targets from ${only.source}`, [...minimumTable(view, true), ...caveats]);
  }
  return paragraphs([
    report.targets.flatMap((set) =>
      section(view, `Targets from ${set.source}`, fillList(targetRanges(report, set), room, ';')),
    ),
    section(view, 'Minimum versions', [...minimumTable(view, false), ...caveats]),
  ]);
}

function verdict({ report, paint }: View, errorEntries: number): string {
  const text = totals(report, errorEntries);
  return outcomeOf(report) === 'passed' ? paint.good(`✔ ${text}`) : paint.error(`✖ ${text}`);
}

/** All that follows the findings, down to the totals. */
export function footer(view: View, errorEntries: number): string[] {
  const { report } = view;
  return paragraphs([
    section(view, 'Problems', problems(view)),
    section(view, 'Assumed', bullets(view, report.assumptions)),
    section(view, 'Notes', bullets(view, report.notices)),
    targets(view),
    [verdict(view, errorEntries)],
  ]);
}
