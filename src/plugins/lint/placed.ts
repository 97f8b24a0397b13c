import { Lines, type Position } from '../../model/lines.js';
import type { LintMessage, Remark } from './protocol.js';

/** Fits remarks to the text that they are about. */
export function placed(remarks: readonly Remark[], text: string): LintMessage[] {
  if (remarks.length === 0) return [];
  const lines = new Lines(text);
  const at = ({ line, column }: Position): LintMessage['start'] => {
    const offset = Math.min(lines.startOf(line) + column - 1, lines.endOf(line));
    return { ...lines.positionOf(offset), offset };
  };
  return remarks.map((remark) => ({ ...remark, start: at(remark.start), end: at(remark.end) }));
}
