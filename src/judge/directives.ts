import type { CompatData } from '../data/compat-data.js';
import type { DirectiveComment, DocumentProblem } from '../model/analysis.js';
import type { Cover } from '../model/cover.js';
import type { Lines } from '../model/lines.js';
import { didYouMean } from '../model/suggest.js';
import type { Range } from '../model/use.js';
import { readFeatureEntry } from '../settings/feature-list.js';

export interface Directives {
  /** One for each comment and key, with the problem to report if nothing needs it. */
  covers: Map<Cover, DocumentProblem>;
  problems: DocumentProblem[];
}

const NAMES = ['disable', 'enable', 'disable-line', 'disable-next-line'].map(
  (name) => `compat-check-${name}`,
);

/** Stands for a comment that names no key. */
const EVERY_KEY = { entry: '', matches: (): boolean => true };

interface Subject {
  entry: string;
  matches: (key: string) => boolean;
}

/** Turns a file's `compat-check-…` comments into covers. */
export function readDirectives(
  comments: readonly DirectiveComment[],
  lines: Lines,
  data: CompatData,
): Directives {
  const result: Directives = { covers: new Map(), problems: [] };
  const enables: (Subject & { offset: number })[] = [];

  for (const comment of comments.toSorted((a, b) => a.start - b.start)) {
    const problem = (message: string): DocumentProblem => ({ offset: comment.start, message, fatal: false });
    const [, command = '', reason] = /^([^]*?)(?:\s--+(?:\s+([^]*))?)?$/.exec(comment.text)!;
    const [name = '', ...entries] = command
      .split(/[\s,]+/)
      .filter((word, i) => word && (i === 0 || word !== '*'));
    if (!NAMES.includes(name)) {
      result.problems.push(problem(`Unknown comment "${name}". ${didYouMean(name, NAMES)}`));
      continue;
    }
    const subjects = entries.flatMap((entry): Subject[] => {
      const read = readFeatureEntry(entry, data);
      if ('keys' in read) return [{ entry, matches: read.matches }];
      const hint = `Did you mean "${read.nearest}"? A reason goes after " -- ".`;
      result.problems.push(problem(`Unknown feature "${entry}" in this comment. ${hint}`));
      return [];
    });

    for (const subject of entries.length === 0 ? [EVERY_KEY] : subjects) {
      if (name === 'compat-check-enable') {
        enables.push({ ...subject, offset: comment.start });
        continue;
      }
      const { start, end } = reachOf(name, comment, lines);
      const firstEnable = name === 'compat-check-disable' ? enables.length : Infinity;
      const cover: Cover = {
        by: 'suppression',
        reason: reason ? `suppressed by a comment: ${reason.trim()}` : 'suppressed by a comment',
        serves: (use) =>
          use.start >= start &&
          use.start < end &&
          subject.matches(use.feature) &&
          !enables
            .slice(firstEnable)
            .some(({ offset, matches }) => offset <= use.start && matches(use.feature)),
      };
      const claim = subject.entry ? `${subject.entry} needs no` : 'nothing needs';
      result.covers.set(cover, problem(`Unused ${name}: ${claim} suppressing here. Remove it.`));
    }
  }
  return result;
}

function reachOf(name: string, comment: Range, lines: Lines): Range {
  if (name === 'compat-check-disable') return { start: comment.start, end: Infinity };
  const line =
    name === 'compat-check-disable-line'
      ? lines.positionOf(comment.start).line
      : lines.positionOf(comment.end - 1).line + 1;
  return { start: lines.startOf(line), end: lines.startOf(line + 1) };
}
