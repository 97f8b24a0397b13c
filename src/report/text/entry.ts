import { counted } from '../../model/words.js';
import type { Entry } from '../entries.js';
import { groupBy } from '../group-by.js';
import { crop, fill, fillList, fitList, hang, indent, padEnd, wrap } from '../terminal/layout.js';
import { safeText } from '../terminal/safe-text.js';
import { widthOf } from '../terminal/width.js';
import {
  describeShortfall,
  failingRange,
  excuseOf,
  sourceOf,
  supportNote,
  featureTitle,
} from '../wording.js';
import { frame } from './frame.js';
import { otherPlaces } from './places.js';
import { clickable, type View } from './view.js';

const LABEL_WIDTH = 10;
const BRIEF_MARGIN = 'warning  '.length;
/** An import statement stays on one line, ready to copy. */
const WORD_OR_IMPORT = /import '[^']*';|\S+/g;
/** MDN's notes can run to a page. */
const MAX_REMARK = 170;

function heading({ report, paint }: View, { lead, uses }: Entry): string {
  const title = safeText(featureTitle(report, lead.feature));
  const count = uses.length > 1 ? ` (${counted(uses.length, 'use')})` : '';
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
  const included = entry.includes.map((key) => safeText(featureTitle(report, key)));
  const rows: [string, string[]][] = [
    ['Source', lead.original ? [clickable(view, lead.original)] : []],
    ['Fails in', fillList(failing, room, ';')],
    ['Includes', included.length > 0 ? [fitList(included, room)] : []],
    ['Also at', otherPlaces(view, entry, room)],
    ['Fix', lead.remedy ? fill(safeText(lead.remedy).match(WORD_OR_IMPORT) ?? [], room) : []],
    ['Docs', link ? [safeText(link)] : []],
  ];
  const details = rows.flatMap(([label, lines]) => hang(padEnd(paint.faint(label), LABEL_WIDTH), lines));
  return [heading(view, entry), ...indent([...frame(view, lead), ...details])];
}

/** The failing browsers on one line. The versions that mend them go first when room is short. */
function failingInShort({ report }: View, { browsers }: Entry, room: number): string {
  const full = browsers.map((shortfall) => describeShortfall(report, shortfall)).join('; ');
  if (widthOf(full) <= room) return full;
  return fitList(
    browsers.map((shortfall) => failingRange(report, shortfall)),
    room,
    ';',
  );
}

/** For partial support, the remedy says which limit is meant. */
function remark({ lead }: Entry): string | null {
  const isPartial = lead.browsers.every(({ status }) => status === 'partial');
  return (isPartial ? lead.remedy : null) ?? excuseOf(lead);
}

/** An entry without a frame: what, where, in which browsers, and why it is no error. */
export function briefEntry(view: View, entry: Entry): string[] {
  const { lead } = entry;
  const room = view.width - BRIEF_MARGIN;
  const place = clickable(view, sourceOf(lead));
  const failing = failingInShort(view, entry, room);
  const lines = widthOf(place + failing) + 2 <= room ? [`${place}  ${failing}`] : [place, failing];
  const why = remark(entry);
  if (why)
    lines.push(...wrap(crop(safeText(why), MAX_REMARK, 'end'), room).map((line) => view.paint.faint(line)));
  return [heading(view, entry), ...indent(lines, BRIEF_MARGIN)];
}

/** An entry on one line: what and where. */
export function entryLine(view: View, entry: Entry): string {
  return `${heading(view, entry)}  ${clickable(view, sourceOf(entry.lead))}`;
}

/** Entries on one line each, in blocks that name their failing browsers once. */
export function byFailingBrowsers(view: View, entries: Entry[]): string[][] {
  const intro = 'Also failing in ';
  const groups = groupBy(entries, (entry) => failingInShort(view, entry, view.width - intro.length - 1));
  return [...groups].map(([failing, alike]) => [
    view.paint.strong(`${intro}${failing}:`),
    ...indent(alike.map((entry) => entryLine(view, entry))),
  ]);
}
