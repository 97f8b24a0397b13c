import type { CompatData } from '../data/compat-data.js';
import type { ReleaseSet } from '../data/releases.js';
import { remember } from '../model/objects.js';
import type { MinimumVersion } from '../model/report.js';
import { areAlike, countOf, withRepeats, type Use } from '../model/use.js';
import { judge, type Surroundings, type Verdict } from './verdict.js';

/** Uses of one key that break in the same releases. */
export interface Demand {
  feature: string;
  broken: ReleaseSet;
  count: number;
  /** The first of them. */
  file: string;
  offset: number;
}

/** What is known of one key. */
interface Tally {
  count: number;
  demands: Demand[];
  /** The last use that nothing covered, with what became of it. */
  last?: { use: Use; audience: Surroundings['audience']; demand: Demand | undefined };
}

/** Adds up what all the code asks of browsers. */
export class Demands {
  /** The releases in which the code would get a warning or an error. */
  troubled: ReleaseSet = 0n;
  private readonly tallies = new Map<string, Tally>();

  /** Returns the demand that the use belongs to, if it breaks anywhere. */
  add({ use, open, broken }: Verdict, file: string): Demand | undefined {
    const { feature } = use;
    this.troubled |= open;
    const tally = remember(this.tallies, feature, (): Tally => ({ count: 0, demands: [], last: undefined }));
    let demand = tally.demands.find((known) => known.broken === broken);
    if (!demand && broken !== 0n)
      tally.demands.push((demand = { feature, broken, count: 0, file, offset: use.start }));
    count(use, tally, demand);
    return demand;
  }

  /** Adds a use that needs no finding. */
  addQuietly(use: Use, file: string, surroundings: Surroundings, data: CompatData): void {
    if (surroundings.covers.length === 0 && !surroundings.doubtOf)
      return this.addUncovered(use, file, surroundings, data);
    // A cover may go by the use's place.
    for (const single of withRepeats(use)) {
      const isCovered =
        surroundings.doubtOf?.(single) !== undefined ||
        surroundings.covers.some((cover) => cover.serves(single) !== false);
      if (isCovered) this.add(judge(single, surroundings, data), file);
      else this.addUncovered(single, file, surroundings, data);
    }
  }

  /** Most uses are like the last one of their key, and are not judged again. */
  private addUncovered(use: Use, file: string, surroundings: Surroundings, data: CompatData): void {
    const { audience } = surroundings;
    const tally = this.tallies.get(use.feature);
    const last = tally?.last;
    if (last && last.audience === audience && areAlike(last.use, use)) return count(use, tally, last.demand);
    const demand = this.add(judge(use, surroundings, data), file);
    this.tallies.get(use.feature)!.last = { use, audience, demand };
  }

  /** Every key that is used, sorted, with the number of its uses. */
  features(): [key: string, count: number][] {
    return [...this.tallies.keys()].sort().map((key) => [key, this.tallies.get(key)!.count]);
  }

  /** Sorted by key. */
  list(): Demand[] {
    return [...this.tallies.keys()].sort().flatMap((key) => this.tallies.get(key)!.demands);
  }
}

function count(use: Use, tally: Tally, demand: Demand | undefined): void {
  const places = countOf(use);
  tally.count += places;
  if (demand) demand.count += places;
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
