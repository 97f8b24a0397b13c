import type { CompatData } from '../data/compat-data.js';
import type { ReleaseSet } from '../data/releases.js';
import { browserIdOf } from '../targets/browser-ids.js';
import { Unreadable } from './step.js';

/** What a tool builds for. It rewrites a feature, for every browser, when any of this lacks it. */
export interface BuildTarget {
  /** As the config has it. */
  label: string;
  releases: ReleaseSet;
  /** The year of the newest ECMAScript syntax that may stay. */
  edition?: number;
  /** The releases that stand in for UC and QQ, which only Autoprefixer builds for. */
  standIns?: ReleaseSet;
  /** Only postcss-preset-env builds for Opera Mini, and takes it to lack everything. `defaults` has it. */
  hasOperaMini?: boolean;
}

export const ES5: BuildTarget = { label: 'ES5', releases: 0n, edition: 2009 };
export const ESNEXT: BuildTarget = { label: 'esnext', releases: 0n };

/** Whether a string is a target as esbuild, Oxc, SWC and TypeScript write them: `es2018`, `esnext`, `safari14`. */
export function isEngineTarget(text: string, data: CompatData): boolean {
  const [name] = partsOf(text);
  return name === 'es' || name === 'esnext' || browserIdOf(name, data) !== undefined;
}

export function targetOfEngines(engines: readonly string[], data: CompatData): BuildTarget {
  const target: BuildTarget = { label: engines.join(', '), releases: 0n };
  for (const text of engines) {
    if (!isEngineTarget(text, data)) throw new Unreadable(`its target "${text}" is not known`);
    const [name, version] = partsOf(text);
    if (name === 'es') target.edition = Math.min(target.edition ?? Infinity, yearOf(Number(version)));
    else if (name !== 'esnext') target.releases |= data.releases.at(browserIdOf(name, data)!, version);
  }
  return target;
}

/** What is left of browserslist's browsers for esbuild, which knows no others. */
export function forEsbuild(target: BuildTarget, data: CompatData): BuildTarget {
  const known = ['chrome', 'edge', 'firefox', 'ie', 'ios', 'node', 'opera', 'safari'];
  const releases = data.releases.ofBrowsers(known.map((name) => browserIdOf(name, data)!));
  return { ...target, releases: target.releases & releases };
}

/** Whether some release that is built for has no support for a key, or with `inFull`, not all of it. */
export function lacks(target: BuildTarget, key: string, data: CompatData, inFull = true): boolean {
  const { missing, partial } = data.support(key);
  return ((inFull ? missing | partial : missing) & target.releases) !== 0n;
}

function partsOf(text: string): [name: string, version: string] {
  const [, name = '', version = ''] =
    /^(esnext$|[a-z]+(?=\d))([\d.]*)$/.exec(text.trim().toLowerCase()) ?? [];
  return [name, version];
}

function yearOf(edition: number): number {
  return edition > 2000 ? edition : edition <= 5 ? 2009 : 2009 + edition;
}
