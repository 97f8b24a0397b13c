import type { Dialect, Scan } from '../scan.js';

export function visitScript(_text: string, dialect: Dialect, scan: Scan): void {
  scan.problem(`Reading ${dialect} is not built yet.`, 0, true);
}
