// A file that ships in several apps must work in the browsers of each, after the build of each.
import { allOf, anyOf, not, type Condition } from '../model/condition.js';
import type { Target, Targets } from '../model/targets.js';
import { compareVersions } from '../model/versions.js';
import { inSequence, type Credit } from './credit.js';

export function unionOf(list: readonly Targets[]): Targets {
  const browsers = new Map<string, Target[]>();
  for (const target of list.flatMap((targets) => [...targets.browsers.values()].flat())) {
    const known = browsers.get(target.browser) ?? [];
    const same = known.find(({ version }) => version === target.version);
    if (same) same.follows ||= target.follows;
    else browsers.set(target.browser, [...known, { ...target }]);
  }
  for (const targets of browsers.values()) targets.sort((a, b) => compareVersions(a.version, b.version));
  return {
    source: list.map(({ source }) => source).join(' and '),
    browsers,
    unchecked: [...new Set(list.flatMap(({ unchecked }) => unchecked))],
    releases: list.reduce((all, { releases }) => all | releases, 0n),
    exactReleases: list.reduce((all, { exactReleases }) => all | exactReleases, 0n),
  };
}

/** A use is made up for in a release if it is in each app that the release visits. */
export function inEveryApp(apps: readonly { credit: Credit; targets: Targets }[]): Credit {
  const all = inSequence(apps.map(({ credit }) => credit));
  if (apps.length === 1) return all;
  const audiences = apps.map(({ targets }) => audienceOf(targets));
  const visitsOthersOnly = audiences.map((audience) => allOf(not(audience), anyOf(...audiences)));
  return {
    ...all,
    covers: all.covers.map((cover) => ({
      ...cover,
      serves(use) {
        const served = cover.serves(use);
        if (served === false) return false;
        const inEach = apps.map(({ credit }, index) =>
          anyOf(visitsOthersOnly[index], ...credit.covers.map((each) => each.serves(use))),
        );
        return allOf(served, ...inEach);
      },
    })),
  };
}

function audienceOf({ browsers }: Targets): Condition {
  return anyOf(...[...browsers].map(([browser, [oldest]]) => ({ browser, from: oldest!.version })));
}
