import { hang, indent, wrap } from './layout.js';
import type { Palette } from './palette.js';
import { safeText } from './safe-text.js';

/** A heading with its lines below it; nothing if there are none. */
export function section({ paint }: { paint: Palette }, title: string, lines: string[]): string[] {
  return lines.length > 0 ? [paint.strong(safeText(title)), ...indent(lines)] : [];
}

/** Each item once. */
export function bullets({ width }: { width: number }, items: string[]): string[] {
  return [...new Set(items)].flatMap((item) => hang('- ', wrap(safeText(item), width - 4)));
}
