import type { CompatData } from '../data/compat-data.js';
import type { ReleaseSet } from '../data/releases.js';
import type { MinimumVersion } from '../model/report.js';
import type { Verdict } from './verdict.js';

/** Uses of one key that break in the same releases. */
export interface Demand {
  feature: string;
  broken: ReleaseSet;
  count: number;
  /** The first of them. */
  file: string;
  offset: number;
}

/** Adds up what all the code asks of browsers. */
export class Demands {
  /** The releases in which the code would get a warning or an error. */
  troubled: ReleaseSet = 0n;
  private readonly counts = new Map<string, number>();
  private readonly byFeature = new Map<string, Demand[]>();

  add({ use, open, broken }: Verdict, file: string): void {
    const { feature, count = 1 } = use;
    this.counts.set(feature, (this.counts.get(feature) ?? 0) + count);
    this.troubled |= open;
    if (broken === 0n) return;
    const demands = this.byFeature.get(feature) ?? [];
    const same = demands.find((demand) => demand.broken === broken);
    if (same) same.count += count;
    else this.byFeature.set(feature, [...demands, { feature, broken, count, file, offset: use.start }]);
  }

  /** Every key that is used, sorted, with the number of its uses. */
  features(): [key: string, count: number][] {
    return [...this.counts.keys()].sort().map((key) => [key, this.counts.get(key)!]);
  }

  /** Sorted by key. */
  list(): Demand[] {
    return [...this.byFeature.keys()].sort().flatMap((key) => this.byFeature.get(key)!);
  }
}

export function brokenReleases(demands: readonly Demand[]): ReleaseSet {
  return demands.reduce((all, { broken }) => all | broken, 0n);
}

/** For each browser, the oldest release from which on nothing breaks, and what breaks just before it. */
export function minimumVersions(
  demands: readonly Demand[],
  browsers: readonly string[],
  data: CompatData,
): Record<string, MinimumVersion> {
  const broken = brokenReleases(demands);
  return Object.fromEntries(
    browsers.map((browser) => {
      const lastBroken = data.releases.versionsIn(broken, browser).at(-1);
      const release = lastBroken === undefined ? 0n : data.releases.at(browser, lastBroken);
      const because = demands.filter((demand) => demand.broken & release).map(({ feature }) => feature);
      return [
        browser,
        { version: data.releases.firstAfter(broken, browser), because: [...new Set(because)] },
      ];
    }),
  );
}
