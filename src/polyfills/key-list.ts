import type { CompatData } from '../data/compat-data.js';
import { keysNamed } from '../data/names.js';
import { oncePer, remember } from '../model/objects.js';
import { keysBelow, membersShippedWith } from '../data/shipped-with.js';

/**
 * What a polyfill provides: BCD keys or everyday names, apart by white space.
 *
 * - `ResizeObserver`: the key, and the members that shipped with it.
 * - `ResizeObserver@84`: the key, and what Chrome 84 had below it. `@0` is the key alone, `@all` everything.
 * - `!Response.body`: but not this, nor what is below it.
 * - `Math.{sign,trunc}`: each of them.
 */
export type KeyList = string;

const expansions = oncePer(() => new Map<KeyList, string[]>());

export function keysOf(list: KeyList, data: CompatData): string[] {
  return remember(expansions(data), list, () => expand(list, data));
}

function expand(list: KeyList, data: CompatData): string[] {
  const keys = new Set<string>();
  for (const { name, release, isExcluded } of termsOf(list)) {
    const key = keyNamed(name, data);
    if (key === undefined) continue;
    if (isExcluded) for (const gone of familyOf(key, 'all', data)) keys.delete(gone);
    else for (const provided of familyOf(key, release, data)) keys.add(provided);
  }
  return [...keys];
}

export function keyNamed(name: string, data: CompatData): string | undefined {
  if (!name.includes('@@')) return keysNamed(name, data)[0];
  const path = name.replace('.prototype', '');
  return [`javascript.builtins.${path}`, `api.${path}`].find((key) => data.has(key));
}

export function termsOf(list: KeyList): { name: string; release?: string; isExcluded: boolean }[] {
  return (list.match(/\S+/g) ?? []).flatMap(withoutBraces).map((term) => {
    const parts = /^(!?)(.*?)(?:@(\d+|all))?$/.exec(term)!;
    return { name: parts[2]!, release: parts[3], isExcluded: parts[1] === '!' };
  });
}

function withoutBraces(term: string): string[] {
  if (!term.includes('{')) return [term];
  const [, before, choices, after] = /^(.*?)\{(.*?)\}(.*)$/.exec(term) ?? [];
  return choices?.split(',').flatMap((choice) => withoutBraces(`${before}${choice}${after}`)) ?? [term];
}

function familyOf(key: string, release: string | undefined, data: CompatData): string[] {
  if (release === undefined) return [key, ...membersShippedWith(key, data)];
  if (release === '0') return [key];
  const below = keysBelow(key, data);
  if (release === 'all') return [key, ...below];
  const soFar = data.releases.range('chrome', undefined, release) | data.releases.at('chrome', release);
  const isInChrome = (child: string): boolean => {
    const { full, partial } = data.support(child);
    return ((full | partial) & soFar) !== 0n;
  };
  return [key, ...below.filter(isInChrome)];
}
