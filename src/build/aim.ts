import type { CompatData } from '../data/compat-data.js';
import type { ReleaseSet } from '../data/releases.js';
import { Unreadable } from './step.js';

/** What a tool builds for. It rewrites a feature, for every browser, when any of this lacks it. */
export interface Aim {
  /** As the config has it. */
  label: string;
  releases: ReleaseSet;
  /** The year of the newest ECMAScript syntax that may stay. */
  edition?: number;
}

export const ES5: Aim = { label: 'ES5', releases: 0n, edition: 2009 };

const ENGINES = new Map([
  ...['chrome', 'edge', 'firefox', 'ie', 'opera', 'safari', 'deno'].map((name) => [name, name] as const),
  ['ios', 'safari_ios'],
  ['node', 'nodejs'],
  ['samsung', 'samsunginternet_android'],
]);

/** Whether a string is a target as esbuild, Oxc, SWC and TypeScript write them: `es2018`, `esnext`, `safari14`. */
export function isEngineTarget(target: string): boolean {
  const [name] = partsOf(target);
  return name === 'es' || name === 'esnext' || ENGINES.has(name);
}

export function aimOfEngines(targets: readonly string[], data: CompatData): Aim {
  const aim: Aim = { label: targets.join(', '), releases: 0n };
  for (const target of targets) {
    if (!isEngineTarget(target)) throw new Unreadable(`its target "${target}" is not known`);
    const [name, version] = partsOf(target);
    if (name === 'es') aim.edition = Math.min(aim.edition ?? Infinity, yearOf(Number(version)));
    else if (name !== 'esnext') aim.releases |= data.releases.at(ENGINES.get(name)!, version);
  }
  return aim;
}

/** Whether some release that is aimed at has no support for a key, or with `inFull`, not all of it. */
export function lacks(aim: Aim, key: string, data: CompatData, inFull = true): boolean {
  const { missing, partial } = data.support(key);
  return ((inFull ? missing | partial : missing) & aim.releases) !== 0n;
}

function partsOf(target: string): [name: string, version: string] {
  const [, name = '', version = ''] =
    /^(esnext$|[a-z]+(?=\d))([\d.]*)$/.exec(target.trim().toLowerCase()) ?? [];
  return [name, version];
}

function yearOf(edition: number): number {
  return edition > 2000 ? edition : edition <= 5 ? 2009 : 2009 + edition;
}
