import { readJsonFile } from '../files/read-json.js';
import { isRecord } from '../model/objects.js';
import type { ReportDetails } from '../model/report.js';
import { UserError } from '../model/user-error.js';
import { comparable, compareVersions } from '../model/versions.js';
import { nodeHost } from '../node/host.js';
import { BROWSER_IDS } from '../targets/browser-ids.js';
import { withBrowserslist } from '../targets/browserslist.js';

/** Shares of users, in percent. The rest use browsers that have no compatibility data, or that are not counted. */
export interface Reach {
  /** `global`, a region's code, or the file of statistics. */
  source: string;
  reached: number;
  excluded: number;
}

export interface UsageSource {
  region?: string;
  /** The path of a browserslist statistics file. */
  stats?: string;
}

type Stats = Record<string, Record<string, number>>;

/** The share of users whose browser runs the code without an error, from caniuse-lite or the project's own counts. */
export function reachOf(releases: ReportDetails['releases'], { region, stats }: UsageSource): Reach {
  const source = stats ?? region ?? 'global';
  const usage = stats === undefined ? region : readStats(stats);
  return withBrowserslist(source, (browserslist) => {
    const [reached, excluded]: [string[], string[]] = [[], []];
    for (const [id, browser] of BROWSER_IDS) {
      for (const range of browserslist.data[id]?.versions ?? []) {
        const version = comparable(range.split('-')[0]!);
        const release = releases[browser]?.findLast(
          (listed) => compareVersions(listed.version, version) <= 0,
        );
        if (release) (release.verdict === 'error' ? excluded : reached).push(`${id} ${range}`);
      }
    }
    const share = (browsers: string[]): number =>
      Math.round(browserslist.coverage(browsers, usage) * 10) / 10;
    try {
      return { source, reached: share(reached), excluded: share(excluded) };
    } catch {
      throw new UserError(
        `Unknown region "${source}". Give a country code such as DE, or a continent such as alt-eu.`,
      );
    }
  });
}

function readStats(path: string): Stats {
  const json = readJsonFile(path, nodeHost());
  const stats = isRecord(json) ? (json.dataByBrowser ?? json) : undefined;
  if (!isRecord(stats) || !Object.values(stats).every(isRecord)) {
    throw new UserError(
      `${path} must give percentages by browser and version, as in { "chrome": { "120": 4.5 } }.`,
    );
  }
  return stats as Stats;
}
