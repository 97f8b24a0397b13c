import type { Analysis, Reader } from '../model/analysis.js';

/** As in `getPropertyValue('--a')` and `bg-(--a)`, but not the key in `{ '--a': 1 }`. */
const MENTION = /(?<=[(['"`]\s*)--[\w-]+(?![\w-]|['"`]?\s*:)/g;
/** As in `var(--#{$prefix}color)` and `'var(--color-' + name`. */
const COMPUTED = /(?<=var\(\s*)--(?=[\w-]*(?:[$#@]?\{|['"`]))(?:[\w-]|[$#@]?\{[^{}]*\}+)*['"`]?/g;
const COMPUTED_PART = /[$#@]?\{[^{}]*\}+|['"`]/g;

export function addRead(analysis: Analysis, name: string, reader: Reader): void {
  const reads = (analysis.variableReads ??= new Map<string, Reader[]>());
  const readers = reads.get(name);
  if (!readers) reads.set(name, [reader]);
  else if (!readers.includes(reader)) readers.push(reader);
}

/** A custom property that a text names outside the CSS that was read may be used for anything. */
export function addOtherReads(text: string, analysis: Analysis, isDependency = false): void {
  if (!text.includes('--')) return;
  for (const name of text.match(MENTION) ?? [])
    if (!analysis.variableReads?.has(name)) addRead(analysis, name, 'layout');
  for (const written of text.match(COMPUTED) ?? []) {
    const name = written.replace(COMPUTED_PART, '*');
    // A package that can read any variable does so for a caller, which names it.
    if (!isDependency || /\w/.test(name)) addRead(analysis, name, 'layout');
  }
}
