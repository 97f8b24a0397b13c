import type { Range } from '../../../model/use.js';
import type { Scan } from '../../scan.js';

/** Records what `new RegExp(pattern, flags)` needs, at the ranges of its two arguments. Either may be unknown. */
export function visitRegExpCall(
  pattern: (Range & { value: string }) | undefined,
  flags: (Range & { value: string }) | undefined,
  scan: Scan,
): void {
  if (pattern?.end === -1 && flags) scan.warn(flags.value, 0);
}
