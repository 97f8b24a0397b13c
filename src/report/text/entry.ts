// One feature, at three lengths.
import { counted } from '../../model/words.js';
import { importChain, packageChain } from '../dependencies.js';
import type { Entry } from '../entries.js';
import { crop, fill, fillList, fitList, hang, indent, padEnd, wrap } from '../terminal/layout.js';
import { safeText } from '../terminal/safe-text.js';
import { widthOf } from '../terminal/width.js';
import { effectOf, excuseOf, failingRange, featureTitle, sourceOf, supportNote } from '../wording.js';
import { frame } from './frame.js';
import { otherPlaces } from './places.js';
import { everyBlock, shortList } from './shorten.js';
import { clickable, type View } from './view.js';

const LABEL_WIDTH = 'Fails in  '.length;
const IMPACT_WIDTH = 'cosmetic'.length;
/** The title of an option can be a whole sentence, and the key beside it says the same. */
const LINE_TITLE_WIDTH = 45;
/** An import statement stays on one line, ready to copy. */
const WORD_OR_IMPORT = /import '[^']*';|\S+/g;
/** The lines for a list of browsers or a remark. Wide targets and MDN's notes can each run to a page. */
const DETAIL_LINES = 2;

function name({ report, paint }: View, { lead, uses }: Entry, titleWidth = Infinity): string {
  const title = crop(safeText(featureTitle(report, lead.feature)), titleWidth, 'end');
  const count = uses.length > 1 ? ` (${counted(uses.length, 'use')})` : '';
  return `${paint.strong(title)}${count}  ${paint.faint(lead.feature)}`;
}

function label({ paint }: View, { lead }: Entry): string {
  return paint[lead.severity](lead.severity);
}

/** An entry with its code frame, and all that a reader needs to mend it. */
export function fullEntry(view: View, entry: Entry): string[] {
  const { report, paint } = view;
  const { lead, impact } = entry;
  const width = view.width - LABEL_WIDTH - 2;
  const link = report.features[lead.feature]?.mdnUrl;
  const failing = entry.browsers.map(
    (shortfall) => `${paint.strong(failingRange(report, shortfall))} (${supportNote(shortfall)})`,
  );
  const included = entry.includes.map((key) => safeText(featureTitle(report, key)));
  // The heading names the import. Only a longer way is worth a line, and only --verbose its every file.
  const steps = view.verbose ? importChain(lead) : packageChain(lead);
  const chain = view.verbose || steps.length > 2 ? steps.map((step) => paint.place(safeText(step))) : [];
  const excuses = new Set(
    entry.uses.flatMap((use) => (use.severity === lead.severity && excuseOf(use)) || []),
  );
  const effect = effectOf({ ...lead, impact });
  const rows: [string, string[]][] = [
    ['Source', lead.original ? [clickable(view, lead.original)] : []],
    ['Via', fillList(chain, width, ' →')],
    ['Impact', effect ? wrap(effect, width) : []],
    ['Fails in', shortList(view, failing, { width, room: DETAIL_LINES, separator: ';' })],
    ['Why', [...excuses].flatMap((excuse) => wrap(safeText(excuse), width))],
    ['Includes', shortList(view, included, { width, room: 1 })],
    ['Also at', otherPlaces(view, entry, width)],
    ['Fix', lead.remedy ? fill(safeText(lead.remedy).match(WORD_OR_IMPORT) ?? [], width) : []],
    ['Docs', link ? [safeText(link)] : []],
  ];
  const details = rows.flatMap(([title, lines]) => hang(padEnd(paint.faint(title), LABEL_WIDTH), lines));
  return [`${label(view, entry)}  ${name(view, entry)}`, ...indent([...frame(view, lead), ...details])];
}

function headline(view: View, entry: Entry): string {
  view.isShortened = true;
  const place = clickable(view, sourceOf(entry.lead));
  return [
    label(view, entry),
    entry.impact.padEnd(IMPACT_WIDTH),
    name(view, entry, LINE_TITLE_WIDTH),
    place,
  ].join('  ');
}

function failingIn({ report }: View, { browsers }: Entry, width: number): string {
  return fitList(
    browsers.map((shortfall) => failingRange(report, shortfall)),
    width,
    ';',
  );
}

/** An entry on one line: its impact, what and where, and the browsers if there is room. */
export function entryLine(view: View, entry: Entry): string {
  const line = headline(view, entry);
  const room = view.width - widthOf(line) - 2;
  const failing = failingIn(view, entry, room);
  return widthOf(failing) <= room ? `${line}  ${failing}` : line;
}

/** A warning or a handled use on one line, and below it why it is no error, unless "cosmetic" has said so. */
export function briefEntry(view: View, entry: Entry): string[] {
  const { lead, impact } = entry;
  if (lead.severity === 'warning' && impact === 'cosmetic' && !lead.doubt) return [entryLine(view, entry)];
  // For partial support, the remedy says which limit is meant.
  const isPartial = !lead.doubt && lead.browsers.every(({ status }) => status === 'partial');
  const why = (isPartial ? lead.remedy : null) ?? excuseOf(lead) ?? '';
  const margin = lead.severity.length + 2;
  const remark = wrap(safeText(`${failingIn(view, entry, view.width / 3)}. ${why}`), view.width - margin - 2);
  const lines = everyBlock(view, [remark], DETAIL_LINES, 'remark').map((line) => view.paint.faint(line));
  return [headline(view, entry), ...indent(lines, margin)];
}
