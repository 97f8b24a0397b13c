import type { File } from '@babel/types';
import type { Scan } from '../../scan.js';

/** Records what needs no scope or types: syntax, regex literals, imports and comments. */
export function visitSyntax(file: File, text: string, scan: Scan): void {
  if (file.end === -1) scan.warn(text, 0);
}
