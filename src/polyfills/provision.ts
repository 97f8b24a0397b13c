import type { CompatData } from '../data/compat-data.js';
import { keysNamed } from '../data/names.js';
import { oncePer, remember } from '../model/objects.js';

/**
 * What a polyfill provides: BCD keys or everyday names, apart by white space.
 *
 * - `ResizeObserver`: the key, and what was below it when Chrome first shipped it. A polyfill is written
 *   against the standard of its day, so members and options that came later are not taken for granted.
 * - `ResizeObserver@84`: the key, and what Chrome 84 had below it. `@0` is the key alone, `@all` everything.
 * - `!Response.body`: but not this, nor what is below it.
 * - `Math.{sign,trunc}`: each of them.
 */
export type Provision = string;

const expansions = oncePer(() => new Map<Provision, string[]>());

export function keysOf(provision: Provision, data: CompatData): string[] {
  return remember(expansions(data), provision, () => expand(provision, data));
}

function expand(provision: Provision, data: CompatData): string[] {
  const keys = new Set<string>();
  for (const { name, release, isExcluded } of termsOf(provision)) {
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

export function termsOf(provision: Provision): { name: string; release?: string; isExcluded: boolean }[] {
  return (provision.match(/\S+/g) ?? []).flatMap(withoutBraces).map((term) => {
    const parts = /^(!?)(.*?)(?:@(\d+|all))?$/.exec(term)!;
    return { name: parts[2]!, release: parts[3], isExcluded: parts[1] === '!' };
  });
}

function withoutBraces(term: string): string[] {
  if (!term.includes('{')) return [term];
  const [, before, choices, after] = /^(.*?)\{(.*?)\}(.*)$/.exec(term) ?? [];
  return choices?.split(',').flatMap((choice) => withoutBraces(`${before}${choice}${after}`)) ?? [term];
}

export function keysBelow(key: string, data: CompatData): string[] {
  return data.children(key).flatMap((name) => [`${key}.${name}`, ...keysBelow(`${key}.${name}`, data)]);
}

function familyOf(key: string, release: string | undefined, data: CompatData): string[] {
  if (release === '0') return [key];
  const below = keysBelow(key, data);
  if (below.length === 0 || release === 'all') return [key, ...below];

  const inChrome = (feature: string): bigint => data.support(feature).full | data.support(feature).partial;
  const version = release ?? data.releases.versionsIn(inChrome(key), 'chrome')[0];
  if (version === undefined) return [key, ...below];
  const soFar = data.releases.range('chrome', undefined, version) | data.releases.at('chrome', version);
  return [key, ...below.filter((child) => (inChrome(child) & soFar) !== 0n)];
}
