import type { CompatData } from '../data/compat-data.js';
import type { ReleaseSet } from '../data/releases.js';
import type { Support } from '../data/support.js';
import { remember } from '../model/objects.js';
import type { BrowserShortfall, Shortfall } from '../model/report.js';
import { describeVersions, type Target, type Targets } from '../model/targets.js';

/** How a release falls short. Another spelling is the most useful thing to know, so it comes first. */
export function shortfallAt(release: ReleaseSet, support: Support): Shortfall {
  if (release & support.otherSpelling) return 'prefixed';
  if (release & support.removed) return 'removed';
  if (release & support.flagged) return 'flagged';
  return release & support.missing ? 'unsupported' : 'partial';
}

/** The targets among `releases`, by browser and by how they fall short. */
export function shortfallsOf(
  releases: ReleaseSet,
  support: Support,
  targets: Targets,
  data: CompatData,
): BrowserShortfall[] {
  return [...targets.browsers].flatMap(([browser, all]) => {
    const byStatus = new Map<Shortfall, Target[]>();
    for (const target of all) {
      if (target.release & releases) {
        remember(byStatus, shortfallAt(target.release, support), (): Target[] => []).push(target);
      }
    }
    return [...byStatus].map(([status, failing]) => {
      const enough = status === 'partial' ? support.full : support.full | support.partial;
      // Within a browser, a higher bit is a later release.
      const later = enough & -(failing.at(-1)!.release << 1n);
      return {
        browser,
        versions: failing.map(({ version }) => version),
        range: describeVersions(failing, all, true),
        status,
        minVersion: data.releases.versionsIn(later, browser)[0] ?? null,
      };
    });
  });
}
