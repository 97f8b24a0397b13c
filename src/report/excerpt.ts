import type { Finding } from '../model/report.js';

export interface SplitExcerpt {
  before: string;
  marked: string;
  after: string;
}

/** A finding's line without its indentation, split at the finding. An ellipsis shows where it was cropped. */
export function splitExcerpt({ excerpt, line, column, endLine, endColumn }: Finding): SplitExcerpt {
  const { text } = excerpt;
  const start = column - excerpt.column;
  const end = endLine === line ? endColumn - excerpt.column : text.length;
  return {
    before: (excerpt.column > 1 ? '…' : '') + text.slice(0, start).trimStart(),
    marked: text.slice(start, end),
    after: text.slice(end).trimEnd() + (excerpt.croppedEnd ? '…' : ''),
  };
}
