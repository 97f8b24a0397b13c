// What the run could not read, assumed or left out.
import { groupBy } from '../group-by.js';
import { fill, hang, paragraphs, wrap } from '../terminal/layout.js';
import { safeText } from '../terminal/safe-text.js';
import { section } from '../terminal/sections.js';
import { problemLevel } from '../wording.js';
import { everyBlock } from './shorten.js';
import { clickable, type View } from './view.js';

/** The lines for each list, and for all three. Notes get the most, since they say what was not checked. */
const LINES = { problems: 5, assumptions: 6, notices: 8, all: 17 };

/** What went wrong in many places is said once. What makes the run fail comes first. */
function problems(view: View): string[][] {
  const alike = groupBy(view.report.problems, ({ fatal, message }) => `${fatal} ${message}`);
  const groups = [...alike.values()].sort(([a], [b]) => Number(b!.fatal) - Number(a!.fatal));
  return groups.map((group) => {
    const first = group[0]!;
    const shown = view.verbose ? group : [first];
    const places = shown.map((problem) => clickable(view, problem));
    if (shown.length < group.length) {
      view.isShortened = true;
      places.push(`and ${group.length - 1} more`);
    }
    const label = view.paint[problemLevel(first)](first.fatal ? 'Not checked in full:' : 'Warning:');
    return hang('- ', fill([...places, label, ...safeText(first.message).split(' ')], view.width - 6));
  });
}

function sentences({ width }: View, items: string[]): string[][] {
  return [...new Set(items)].map((item) => hang('- ', wrap(safeText(item), width - 6)));
}

export function remarks(view: View): string[] {
  const { assumptions, notices } = view.report;
  const unread = everyBlock(view, problems(view), LINES.problems, 'problem');
  const notes = everyBlock(view, sentences(view, notices), LINES.notices, 'note');
  const room = Math.min(LINES.assumptions, LINES.all - unread.length - notes.length);
  return paragraphs([
    section(view, 'Problems', unread),
    section(view, 'Assumed', everyBlock(view, sentences(view, assumptions), room, 'assumption')),
    section(view, 'Notes', notes),
  ]);
}
