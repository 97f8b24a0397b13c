import { remember } from '../model/objects.js';
import { compareVersions, PREVIEW } from '../model/versions.js';
import type { Browser } from './index-format.js';

/** A set of browser releases, one bit each, so that a use is judged in all of them at once. */
export type ReleaseSet = bigint;

interface Lane {
  firstBit: number;
  /** Oldest first, ending with `preview`. */
  versions: string[];
  positions: Map<string, number>;
  /** The releases from each position on, kept because nearly every statement is such a range. */
  tails: ReleaseSet[];
}

/** Gives every release of every browser its bit in a `ReleaseSet`. */
export class Releases {
  readonly all: ReleaseSet;
  /** The last numbered release of each browser that is still developed. */
  readonly newest: ReleaseSet;
  private readonly lanes = new Map<string, Lane>();
  private readonly wholes = new Map<string, ReleaseSet>();

  constructor(browsers: readonly Browser[]) {
    let firstBit = 0;
    for (const { id, releases } of browsers) {
      const versions = [...releases.map((release) => release.version), PREVIEW];
      this.lanes.set(id, {
        firstBit,
        versions,
        positions: new Map(versions.map((version, i) => [version, i])),
        tails: [],
      });
      firstBit += versions.length;
    }
    this.all = (1n << BigInt(firstBit)) - 1n;
    this.newest = browsers
      .filter(({ id }) => id !== 'ie')
      .reduce((all, { id, releases }) => all | this.at(id, releases.at(-1)!.version), 0n);
  }

  /** A browser's releases at `from` or later and before `below`. */
  range(browser: string, from?: string, below?: string): ReleaseSet {
    const lane = this.lanes.get(browser);
    if (!lane) return 0n;
    const start = from === undefined ? 0 : firstAtOrAfter(lane, from);
    if (below === undefined) return tailOf(lane, start);
    return tailOf(lane, start) & ~tailOf(lane, firstAtOrAfter(lane, below));
  }

  /** Every release of some browsers. The data describes nearly all keys for the same few lists of them. */
  ofBrowsers(browsers: readonly string[]): ReleaseSet {
    return remember(this.wholes, browsers.join(), () =>
      browsers.reduce((all, id) => all | this.range(id), 0n),
    );
  }

  /** The release that speaks for a version: itself, else the nearest older one, else the browser's first. */
  at(browser: string, version: string): ReleaseSet {
    const lane = this.lanes.get(browser);
    if (!lane) return 0n;
    const next = firstAtOrAfter(lane, version);
    const position = compareVersions(lane.versions[next]!, version) === 0 ? next : Math.max(next - 1, 0);
    return 1n << BigInt(lane.firstBit + position);
  }

  /** The numbered releases of a browser that are in a set, oldest first. */
  versionsIn(set: ReleaseSet, browser: string): string[] {
    const lane = this.lanes.get(browser);
    if (!lane) return [];
    const bits = numberedBits(set, lane).toString(2);
    return lane.versions.filter((_, position) => bits[bits.length - 1 - position] === '1');
  }

  /** The oldest numbered release that is newer than all of a browser's releases in a set, if there is one. */
  firstAfter(set: ReleaseSet, browser: string): string | null {
    const lane = this.lanes.get(browser);
    if (!lane) return null;
    const bits = numberedBits(set, lane);
    const version = lane.versions[bits === 0n ? 0 : bits.toString(2).length]!;
    return version === PREVIEW ? null : version;
  }
}

function tailOf({ tails, versions, firstBit }: Lane, start: number): ReleaseSet {
  return (tails[start] ??= ((1n << BigInt(versions.length - start)) - 1n) << BigInt(firstBit + start));
}

function numberedBits(set: ReleaseSet, lane: Lane): bigint {
  return BigInt.asUintN(lane.versions.length - 1, set >> BigInt(lane.firstBit));
}

function firstAtOrAfter(lane: Lane, version: string): number {
  let position = lane.positions.get(version);
  if (position === undefined) {
    position = lane.versions.findIndex((listed) => compareVersions(listed, version) >= 0);
    lane.positions.set(version, position);
  }
  return position;
}
