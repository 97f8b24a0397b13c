import type { Lines, Position } from '../model/lines.js';
import type { Finding } from '../model/report.js';

const WIDTH = 160;
const LEAD = 60;

/** The line at a position, cropped so that minified code does not fill the report. */
export function excerptAt(text: string, lines: Lines, { line, column }: Position): Finding['excerpt'] {
  const lineStart = lines.startOf(line);
  const lineEnd = lines.endOf(line);
  const fits = lineEnd - lineStart <= WIDTH;
  const start = fits ? lineStart : wholeCharacter(text, Math.max(lineStart, lineStart + column - 1 - LEAD));
  const end = Math.min(lineEnd, wholeCharacter(text, start + WIDTH));
  return { text: text.slice(start, end), column: start - lineStart + 1, croppedEnd: end < lineEnd };
}

/** Steps back from the middle of a surrogate pair. */
function wholeCharacter(text: string, offset: number): number {
  return offset > 0 && text.codePointAt(offset - 1)! > 0xffff ? offset - 1 : offset;
}
