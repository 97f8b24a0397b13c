/** `a`, `a and b`, `a, b and c`. */
export function listOf(items: readonly string[], last = 'and'): string {
  return items.length > 1 ? `${items.slice(0, -1).join(', ')} ${last} ${items.at(-1)}` : items.join('');
}

export function counted(count: number, noun: string): string {
  // Not toLocaleString: loading the locale data takes longer than rendering a small report.
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ',')} ${noun}${count === 1 ? '' : 's'}`;
}

/** Orders by UTF-16 units, so that output does not depend on the locale. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}
