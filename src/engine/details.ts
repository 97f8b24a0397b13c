import type { CompatData } from '../data/compat-data.js';
import { Lines, type Position } from '../model/lines.js';
import { remember } from '../model/objects.js';
import type { ReportDetails } from '../model/report.js';
import type { Target } from '../model/targets.js';
import { compareVersions } from '../model/versions.js';
import { brokenReleases } from '../judge/demands.js';
import { supportCell } from '../judge/support-cell.js';
import type { Judgement } from './judge-files.js';

export function detailsOf(
  judgement: Judgement,
  browsers: readonly string[],
  data: CompatData,
): ReportDetails {
  const { demands } = judgement;
  const list = demands.list();
  const broken = brokenReleases(list);
  const positionOf = positionFinder(judgement);
  const targets = new Map<string, Target[]>();
  for (const [browser, versions] of judgement.targets.flatMap((set) => [...set.browsers])) {
    remember(targets, browser, (): Target[] => []).push(...versions);
  }

  const releasesOf = (browser: string): ReportDetails['releases'][string] =>
    data.browser(browser)!.releases.map(({ version }) => {
      const release = data.releases.at(browser, version);
      const verdict = release & broken ? 'error' : release & demands.troubled ? 'warning' : 'ok';
      return {
        version,
        verdict,
        target: targets.get(browser)?.some((target) => holds(target, release, version)) ?? false,
      };
    });
  const cellsOf = (key: string): ReportDetails['support'][string] =>
    Object.fromEntries(
      [...targets].map(([browser, versions]) => [browser, supportCell(key, browser, versions, data)]),
    );

  return {
    releases: Object.fromEntries(browsers.map((browser) => [browser, releasesOf(browser)])),
    support: Object.fromEntries(demands.features().map(([key]) => [key, cellsOf(key)])),
    requirements: list.map(({ feature, count, file, offset, broken }) => ({
      feature,
      count,
      file,
      ...positionOf(file, offset),
      minimum: Object.fromEntries(
        browsers
          .filter((browser) => broken & data.releases.range(browser))
          .map((browser) => [browser, data.releases.firstAfter(broken, browser)]),
      ),
    })),
    polyfills: judgement.polyfills.map(({ source = null, file, offset, features }) => ({
      source,
      file,
      line: positionOf(file, offset).line,
      features,
    })),
  };
}

/** A range such as `15.2-15.3` is judged by its lowest version, but all of it is targeted. */
function holds(target: Target, release: bigint, version: string): boolean {
  const isInRange =
    target.through !== undefined && release > target.release && compareVersions(version, target.through) <= 0;
  return release === target.release || isInRange;
}

function positionFinder({ files, floorDocuments }: Judgement): (file: string, offset: number) => Position {
  const all = floorDocuments.concat(files.map(({ document }) => document));
  const documents = new Map(all.map((document) => [document.name, document]));
  const lines = new Map<string, Lines>();
  return (file, offset) =>
    remember(lines, file, () => new Lines(documents.get(file)!.text)).positionOf(offset);
}
