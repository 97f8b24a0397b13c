import type { RegExpLiteral } from '@babel/types';
import type { Range, UseDetails } from '../../../model/use.js';
import type { Scan } from '../../scan.js';
import { SYNTAX, type SyntaxReader } from './reader.js';
import { readPattern } from './regex-pattern.js';

type Argument = Range & { value: string };

const FLAGS = new Map(
  Object.entries({
    d: 'hasIndices',
    g: 'global',
    i: 'ignoreCase',
    m: 'multiline',
    s: 'dotAll',
    u: 'unicode',
    v: 'unicodeSets',
    y: 'sticky',
  }).map(([flag, name]) => [flag, `javascript.builtins.RegExp.${name}`]),
);

/** A pattern in a string fails only when the call runs, and no build rewrites it. */
const IN_STRING: UseDetails = { verbatim: true };

const ON_LOAD: UseDetails = { ...SYNTAX, runsOnLoad: true };

export function visitRegExpLiteral(node: RegExpLiteral, { scan, functions }: SyntaxReader): void {
  const { pattern, flags, start, end } = node;
  const details = functions.holds(node) ? SYNTAX : ON_LOAD;
  const patternStart = start! + 1;
  const { parts, error } = readPattern(pattern, flags);
  for (const part of parts)
    scan.use(part.feature, patternStart + part.start, patternStart + part.end, details);
  for (const part of flagParts(flags)) {
    scan.use(part.feature, end! - flags.length + part.start, end! - flags.length + part.end, details);
  }
  if (error) scan.warn(`Invalid regular expression: ${error}. The rest was checked.`, start!);
}

/** Records what `new RegExp(pattern, flags)` needs, at the ranges of its two arguments. Either may be unknown. */
export function visitRegExpCall(
  pattern: Argument | undefined,
  flags: Argument | undefined,
  scan: Scan,
): void {
  if (pattern) recordInArgument(readPattern(pattern.value, flags?.value ?? '').parts, pattern, scan);
  if (flags) recordInArgument(flagParts(flags.value), flags, scan);
}

/** The keys without which `new RegExp(pattern, flags)` throws. */
export function featuresOfRegExp(pattern: string, flags: string): string[] {
  return [...readPattern(pattern, flags).parts, ...flagParts(flags)].map(({ feature }) => feature);
}

function flagParts(flags: string): (Range & { feature: string })[] {
  return [...flags].flatMap((flag, start) => {
    const feature = FLAGS.get(flag);
    return feature ? [{ feature, start, end: start + 1 }] : [];
  });
}

/** Escapes and concatenation move the parts of a pattern, so each key is recorded once, at the whole argument. */
function recordInArgument(parts: readonly { feature: string }[], { start, end }: Argument, scan: Scan): void {
  for (const feature of new Set(parts.map((part) => part.feature))) scan.use(feature, start, end, IN_STRING);
}
