import type { Entry } from '../entries.js';
import { plural } from '../plural.js';
import { fill, fillList, fitList, hang, indent, padEnd, wrap } from '../terminal/layout.js';
import { safeText } from '../terminal/safe-text.js';
import { describeShortfall, failingRange, sentence, supportNote, titleOf } from '../wording.js';
import { frame } from './frame.js';
import { otherPlaces } from './places.js';
import { clickable, type View } from './view.js';

const LABEL_WIDTH = 10;

function heading({ report, paint }: View, { lead, uses }: Entry): string {
  const title = safeText(titleOf(report, lead.feature));
  const count = uses.length > 1 ? ` (${plural(uses.length, 'use')})` : '';
  return `${paint[lead.severity](lead.severity)}  ${paint.strong(title)}${count}  ${paint.faint(lead.feature)}`;
}

/** An entry with its code frame, and all that a reader needs to mend it. */
export function fullEntry(view: View, entry: Entry): string[] {
  const { report, paint } = view;
  const { lead } = entry;
  const room = view.width - LABEL_WIDTH - 2;
  const link = report.features[lead.feature]?.mdnUrl;
  const failing = entry.browsers.map(
    (shortfall) => `${paint.strong(failingRange(report, shortfall))} (${supportNote(shortfall)})`,
  );
  const included = entry.includes.map((key) => safeText(titleOf(report, key)));
  const rows: [string, string[]][] = [
    ['Source', lead.original ? [clickable(view, lead.original)] : []],
    ['Fails in', fillList(failing, room)],
    ['Includes', included.length > 0 ? [fitList(included, room)] : []],
    ['Also at', fillList(otherPlaces(view, entry), room)],
    ['Fix', lead.remedy ? wrap(safeText(lead.remedy), room) : []],
    ['Docs', link ? [safeText(link)] : []],
  ];
  const details = rows.flatMap(([label, lines]) => hang(padEnd(paint.faint(label), LABEL_WIDTH), lines));
  return [heading(view, entry), ...indent([...frame(view, lead), ...details])];
}

/** An entry without frame or advice: what, where, in which browsers, and why it is no error. */
export function briefEntry(view: View, entry: Entry): string[] {
  const { lead, uses } = entry;
  const room = view.width - 2;
  const others = uses.length > 1 ? ` and ${uses.length - 1} more` : '';
  const place = clickable(view, lead.original ?? lead) + others;
  const failing = entry.browsers.map((shortfall) => describeShortfall(view.report, shortfall));
  const reason = lead.reason
    ? wrap(safeText(sentence(lead.reason)), room).map((line) => view.paint.faint(line))
    : [];
  return [
    heading(view, entry),
    ...indent([
      ...fill([`${place} `, fitList(failing, room)], room).map((line) => line.trimEnd()),
      ...reason,
    ]),
  ];
}
