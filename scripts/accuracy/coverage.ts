/** BCD's keys, by whether a visitor finds each in a sample. */
export interface Coverage {
  found: string[];
  invisible: string[];
  missed: string[];
}

/** The cells of a table's row: all keys, the detected, the invisible and the missed. */
export function coverageCells({ found, invisible, missed }: Coverage): string {
  const total = found.length + invisible.length + missed.length;
  const share = ((100 * found.length) / total).toFixed(1);
  return `${total} | ${found.length} (${share}%) | ${invisible.length} | ${missed.join(', ') || 'none'}`;
}
