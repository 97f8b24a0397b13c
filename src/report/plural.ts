/** `1 file`, `1,200 files`. */
export function plural(count: number, one: string, many = `${one}s`): string {
  // Not toLocaleString: loading the locale data takes longer than rendering a small report.
  const digits = String(count).replace(/\B(?=(\d{3})+$)/g, ',');
  return `${digits} ${count === 1 ? one : many}`;
}
