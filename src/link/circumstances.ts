import { allOf, anyOf, not, type Condition } from '../model/condition.js';
import { isPolyfillFor, type Cover, type Polyfill } from '../model/cover.js';
import { keyMatcher } from '../model/key-pattern.js';
import { remember } from '../model/objects.js';
import type { Use } from '../model/use.js';
import { BitSets, union } from './bit-sets.js';

/** One way in which code comes to run. Both fields are sets that `Circumstances` numbers. */
export interface Arrival {
  /** The conditions that a browser meets if it comes this way. */
  audience: bigint;
  /** The polyfills that have run by then. */
  polyfills: bigint;
}

/** A polyfill, as it is loaded for one audience. Copies of it in several files count as one. */
interface Supply {
  key: string;
  source: string | undefined;
  files: Set<string>;
  provides: (feature: string) => boolean;
  audience: bigint;
}

/** Keeps audiences and polyfills as small sets, and turns those back into conditions and covers. */
export class Circumstances {
  private readonly conditions = new BitSets<Condition>();
  private readonly supplies = new BitSets<Supply>();
  private readonly byKey = new Map<string, Supply>();
  private readonly sharedCovers = new Map<string, Cover[]>();

  audienceOf(condition: Condition | undefined): bigint {
    return condition === undefined || condition === true
      ? 0n
      : this.conditions.of(JSON.stringify(condition), condition);
  }

  setOf({ source, features, file }: Polyfill): bigint {
    const key = `${source} ${features.join()}`;
    const supply = remember(this.byKey, key, () => ({
      key,
      source,
      files: new Set<string>(),
      provides: keyMatcher(features),
      audience: 0n,
    }));
    supply.files.add(file);
    return this.supplies.of(key, supply);
  }

  /** The same polyfills, when only this audience loads them. */
  limitedTo(audience: bigint, polyfills: bigint): bigint {
    if (audience === 0n) return polyfills;
    const limit = (supply: Supply): bigint =>
      this.supplies.of(`${supply.key} ${audience}`, { ...supply, audience });
    return union(this.supplies.itemsIn(polyfills).map(limit));
  }

  /** Holds where at least one of the arrivals happens. */
  conditionOf(arrivals: readonly Arrival[]): Condition {
    const audiences = new Set(arrivals.map((arrival) => arrival.audience));
    return anyOf(...[...audiences].map((audience) => this.meets(audience)));
  }

  /** Covers for a file that needs a polyfill on each of its arrivals. Files that arrive alike share them. */
  coversFor(arrivals: readonly Arrival[]): Cover[] {
    const key = arrivals
      .map(({ audience, polyfills }) => `${audience.toString(32)}:${polyfills.toString(32)}`)
      .join();
    const all = union(arrivals.map((arrival) => arrival.polyfills));
    return remember(this.sharedCovers, key, () => this.coversBy(all, () => arrivals));
  }

  /** A cover for each of these polyfills, where what has run depends on the place of the use. */
  coversBy(polyfills: bigint, arrivalsAt: (use: Use) => readonly Arrival[]): Cover[] {
    return this.supplies.itemsIn(polyfills).map((supply) => ({
      by: 'polyfill',
      reason: reasonFor(supply),
      serves: (use) =>
        isPolyfillFor(use, supply.provides) &&
        allOf(...arrivalsAt(use).map((arrival) => this.served(use, arrival))),
    }));
  }

  /** Holds where a polyfill for the use has run on this arrival, or where the arrival never happens. */
  private served(use: Use, { audience, polyfills }: Arrival): Condition {
    const suitable = this.supplies.itemsIn(polyfills).filter((supply) => isPolyfillFor(use, supply.provides));
    return anyOf(
      not(this.meets(audience)),
      ...suitable.map((supply) => this.meets(supply.audience & ~audience)),
    );
  }

  private meets(audience: bigint): Condition {
    return allOf(...this.conditions.itemsIn(audience));
  }
}

function reasonFor({ source, files }: Supply): string {
  const [first] = files;
  const place = files.size > 1 ? `${first} and elsewhere` : first;
  return source === undefined ? `polyfilled in ${place}` : `polyfilled by ${source} (${place})`;
}
