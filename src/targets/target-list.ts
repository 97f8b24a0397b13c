import type { CompatData } from '../data/compat-data.js';
import engines from '../generated/engines.js';
import { remember } from '../model/objects.js';
import type { Target, Targets } from '../model/targets.js';
import { UserError } from '../model/user-error.js';
import { comparable, compareVersions } from '../model/versions.js';
import { compareText } from '../model/words.js';
import { APPROXIMATED_NAMES, browserNameOf } from './browser-ids.js';

/** A target before it is matched with a BCD release. */
export type WantedVersion = Omit<Target, 'release' | 'standIn'>;

export interface Wanted {
  versions: WantedVersion[];
  unchecked: string[];
}

const ENGINE_STAND_IN = 'chrome_android';

/** Matches versions with BCD's releases. Refuses a list in which nothing can be checked. */
export function targetsOf(wanted: Wanted, source: string, data: CompatData): Targets {
  const browsers = new Map<string, Target[]>();
  const unchecked = new Set(wanted.unchecked);
  let [releases, exactReleases] = [0n, 0n];

  for (const version of wanted.versions.toSorted(byBrowserAndVersion)) {
    const target = APPROXIMATED_NAMES.has(version.browser)
      ? approximated(version, data)
      : exact(version, data);
    if (!target) {
      unchecked.add(`${version.browser} ${version.version}`);
      continue;
    }
    const siblings = remember(browsers, target.browser, (): Target[] => []);
    if (siblings.at(-1)?.version !== target.version) siblings.push(target);
    releases |= target.release;
    if (!target.standIn) exactReleases |= target.release;
  }

  if (browsers.size === 0) throw new UserError(nothingToCheck(source, [...unchecked]));
  return { source, browsers, unchecked: [...unchecked].sort(), releases, exactReleases };
}

function byBrowserAndVersion(a: WantedVersion, b: WantedVersion): number {
  return compareText(a.browser, b.browser) || compareVersions(comparable(a.version), comparable(b.version));
}

function exact(wanted: WantedVersion, data: CompatData): Target {
  const version = comparable(wanted.version);
  const release = data.releases.at(wanted.browser, version);
  const [listed] = data.releases.versionsIn(release, wanted.browser);
  const isListed = listed !== undefined && compareVersions(listed, version) === 0;
  return { ...wanted, version: isListed ? listed : wanted.version, release };
}

function approximated(wanted: WantedVersion, data: CompatData): Target | undefined {
  const [, blink] =
    engines[wanted.browser]
      ?.toSorted(([a], [b]) => compareVersions(a, b))
      .findLast(([version]) => compareVersions(version, wanted.version) <= 0) ?? [];
  if (blink === undefined) return undefined;
  const standIn = `${browserNameOf(ENGINE_STAND_IN, data)} ${blink}`;
  return { ...wanted, release: data.releases.at(ENGINE_STAND_IN, blink), standIn };
}

function nothingToCheck(source: string, unchecked: string[]): string {
  return unchecked.length === 0
    ? `The targets from ${source} select no browser. Name at least one, as in "safari >= 15".`
    : `There is no compatibility data for the targets from ${source} (${unchecked.join(', ')}). ` +
        'Add a browser that has some, as in "safari >= 15".';
}
