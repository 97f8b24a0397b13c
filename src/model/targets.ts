/** One browser version that the code must run in. */
export interface Target {
  /** A BCD browser id; `qq_android` or `uc_android` for the two that are judged by their engine. */
  browser: string;
  version: string;
  /** The last version of a range such as `15.2-15.3`, which counts from its lowest. */
  through?: string;
  /** The bit of the BCD release that speaks for it. */
  release: bigint;
  /** No version lies between this one and the target before it. */
  follows: boolean;
  /** No later version has been released. */
  newest: boolean;
  /** The other browser's release that stands in for this one, as in `Chrome Android 109`. */
  standIn?: string;
}

export interface Targets {
  /** A flag, a file, or `defaults`. */
  source: string;
  /** By browser id, each list oldest first. */
  browsers: Map<string, Target[]>;
  /** Targets without any data, as browserslist spells them. */
  unchecked: string[];
  /** The releases of all targets, and of those that have data of their own. */
  releases: bigint;
  exactReleases: bigint;
}

/** Some of one browser's targets, short enough to print: `15–15.3, 16.4`. */
export function describeVersions(
  chosen: readonly Target[],
  all: readonly Target[],
  openEnded = false,
): string {
  const runs: Target[][] = [];
  const isChosen = new Set(chosen);
  all.forEach((target, position) => {
    if (!isChosen.has(target)) return;
    if (target.follows && isChosen.has(all[position - 1]!)) runs.at(-1)!.push(target);
    else runs.push([target]);
  });
  return runs
    .map((run) => {
      const last = run.at(-1)!;
      const [start, end] = [run[0]!.version, last.through ?? last.version].map(withoutZeros);
      if (openEnded && last.newest && run.length > 2) return `${start} and later`;
      return end === start ? end : `${start}–${end}`;
    })
    .join(', ');
}

/** BCD writes `30.0` where browserslist writes `31`. */
function withoutZeros(version: string): string {
  return version.replace(/(?:\.0)+$/, '');
}
