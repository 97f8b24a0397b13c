import type { CompatData } from '../data/compat-data.js';
import type { Baseline, MinimumVersion, Report, Requirement } from '../model/report.js';
import { compareVersions, PREVIEW } from '../model/versions.js';
import { groupBy } from '../report/group-by.js';
import { CORE_BROWSERS } from '../report/targets.js';
import type { Caveats } from './page.js';
import { reachOf, type Reach, type UsageSource } from './usage-share.js';

/** Edge, the last of the core browsers, appeared then. */
const FIRST_BASELINE_YEAR = 2015;
const SUPPRESSED =
  'Errors that you have allowed or suppressed do not count, so the code may need newer browsers than these.';

export interface MinimumAnswer extends Caveats {
  schemaVersion: 1;
  files: number;
  browserNames: Record<string, string>;
  minimumVersions: Record<string, MinimumVersion>;
  /** `year` is that of the newest feature; null while some feature has limited availability. */
  baseline: { status: Baseline; year: number | null; because: string[] };
  usage: Reach;
  /** By browser: the steps down from its minimum. Each takes those before it for granted. */
  ladder: Record<string, Rung[]>;
  /** The everyday name of each key above. */
  titles: Record<string, string>;
}

export interface Rung {
  handle: Omit<Requirement, 'minimum'>[];
  /** The number of uses to handle, those of the earlier steps included. */
  uses: number;
  from: string | null;
  to: string;
}

/** How old a browser runs the code. The report must have details. */
export function minimumAnswer(report: Report, usage: UsageSource, data: CompatData): MinimumAnswer {
  const { requirements, releases } = report.details!;
  const { browserNames, minimumVersions, assumptions, notices, problems } = report;
  const ladders = Object.entries(releases).map(
    ([id, [oldest]]) => [id, ladderOf(requirements, id, oldest!.version)] as const,
  );
  const isLowered = report.findings.some(({ handledBy }) => handledBy === 'suppression');
  return {
    schemaVersion: 1,
    files: report.summary.files,
    browserNames,
    minimumVersions,
    baseline: baselineOfCode(requirements, data),
    usage: reachOf(releases, usage),
    ladder: Object.fromEntries(ladders),
    titles: Object.fromEntries(requirements.map(({ feature }) => [feature, report.features[feature]!.title])),
    assumptions,
    notices: isLowered ? [...notices, SUPPRESSED] : notices,
    problems,
  };
}

function ladderOf(requirements: readonly Requirement[], browser: string, oldest: string): Rung[] {
  const levels = [...new Set(requirements.map(({ minimum }) => minimum[browser]))]
    .filter((level) => level !== undefined)
    .sort((a, b) => compareVersions(b ?? PREVIEW, a ?? PREVIEW));
  let uses = 0;
  return levels.map((from, step) => {
    const level = requirements.filter(({ minimum }) => minimum[browser] === from);
    const handle = [...groupBy(level, ({ feature }) => feature)].map(([feature, same]) => {
      const { file, line, column } = same[0]!;
      return { feature, count: totalOf(same), file, line, column };
    });
    uses += totalOf(level);
    return { handle, uses, from, to: levels[step + 1] ?? oldest };
  });
}

export function totalOf(uses: readonly { count: number }[]): number {
  return uses.reduce((sum, { count }) => sum + count, 0);
}

/** The status of the least available feature that the code cannot do without. */
function baselineOfCode(requirements: readonly Requirement[], data: CompatData): MinimumAnswer['baseline'] {
  const keysOf = (list: { feature: string }[]): string[] => [...new Set(list.map(({ feature }) => feature))];
  // web-features also calls what is merely discouraged "limited", though it runs everywhere.
  const limited = requirements.filter(({ minimum }) =>
    CORE_BROWSERS.some((browser) => minimum[browser] === null),
  );
  if (limited.length > 0) return { status: 'limited', year: null, because: keysOf(limited) };

  const dated = requirements
    .filter(({ minimum }) => CORE_BROWSERS.some((browser) => browser in minimum))
    .flatMap(({ feature }) => {
      const { status, since } = data.feature(feature)?.baseline ?? {};
      return since ? [{ feature, status, year: Number(since.slice(0, 4)) }] : [];
    });
  const year = Math.max(FIRST_BASELINE_YEAR, ...dated.map((feature) => feature.year));
  const status = dated.some((feature) => feature.status === 'newly') ? 'newly' : 'widely';
  return { status, year, because: keysOf(dated.filter((feature) => feature.year === year)) };
}
