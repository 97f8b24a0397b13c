import type { CompatData } from '../data/compat-data.js';

/** The key of a built-in whose name has lost its case and signs, as in `string.prototype.replace-all`. */
export function builtinKey(looseName: string, data: CompatData): string | undefined {
  let key = 'javascript.builtins';
  for (const part of looseName.split('.').filter((segment) => segment !== 'prototype')) {
    const wanted = squash(part);
    const child = data.children(key).find((name) => squash(name) === wanted);
    if (child === undefined) return undefined;
    key += `.${child}`;
  }
  return key;
}

const squashed = new Map<string, string>();

/** A name without its case and signs. The same few hundred are asked for again and again. */
export function squash(name: string): string {
  let plain = squashed.get(name);
  if (plain === undefined) squashed.set(name, (plain = name.replace(/[^a-z\d]/gi, '').toLowerCase()));
  return plain;
}
