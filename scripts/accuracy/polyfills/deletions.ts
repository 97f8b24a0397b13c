// Loads a polyfill with features deleted as real releases lack them, and holds what comes back against our model.
import type { CompatData } from '../../../src/data/compat-data.js';
import type { Provided } from '../../../src/polyfills/row-keys.js';
import { OLD_CHROMIUM, type Session, type Sessions } from './browser.js';
import type { Entry } from './entries.js';
import { probeOf, SAMPLES, type Probe } from './probes.js';

export interface Comparison {
  /** Pairs of a deleted key and a release. */
  pairs: number;
  /** Credited, and not there: a false pass. */
  absent: number;
  /** There, and not credited: a false error. */
  uncredited: number;
  /** Each disagreement, with its release. */
  details: string[];
}

const BROWSERS = ['chrome', 'firefox', 'safari', 'edge', 'ie'];
/** Each is a run of the polyfill, and core-js would have hundreds. */
const MAX_RELEASES = 8;

/** By a release's name, which of the keys it lacks. One release stands for all that lack the same. */
function gapsOf(keys: string[], data: CompatData): [string, string[]][] {
  const distinct = new Map<string, [string, string[]]>();
  for (const browser of BROWSERS) {
    for (const version of data.releases.versionsIn(data.releases.all, browser)) {
      const release = data.releases.at(browser, version);
      const lacking = keys.filter((key) => (data.support(key).missing & release) !== 0n);
      if (lacking.length > 0 && lacking.length < keys.length)
        distinct.set(lacking.join(), [`${browser} ${version}`, lacking]);
    }
  }
  const gaps = [...distinct.values()].sort(([, a], [, b]) => a.length - b.length);
  const step = Math.ceil(gaps.length / MAX_RELEASES);
  return gaps.filter((_, i) => i % step === 0);
}

export async function compareDeletions(
  { current, old }: Sessions,
  { script, prepare, testsBehaviour, features, onlyWithout = {} }: Provided & Entry & { script: string },
  data: CompatData,
): Promise<Comparison> {
  const result: Comparison = { pairs: 0, absent: 0, uncredited: 0, details: [] };
  const keys = [...new Set([...features, ...Object.values(onlyWithout)])].filter(probeOf);
  if (keys.length === 0) return result;
  const oldRelease = data.releases.at('chrome', OLD_CHROMIUM);
  const runs: [Session, string, string[]][] = [
    [current, 'all deleted', keys],
    ...(testsBehaviour ? [] : gapsOf(keys, data)).map((gap): [Session, string, string[]] => [
      current,
      ...gap,
    ]),
    [old, `the real Chromium ${OLD_CHROMIUM}`, keys.filter((key) => data.support(key).missing & oldRelease)],
  ];
  for (const [session, release, lacking] of runs.filter(([, , lacking]) => lacking.length > 0)) {
    const probesOf = (list: string[]): Probe[] => list.flatMap((key) => probeOf(key) ?? []);
    // A member goes with its interface, but the browser makes elements and events whatever the globals are.
    const isGoneAnyway = (key: string): boolean =>
      !/^api\.(?:HTML\w+Element|SubmitEvent)\.[a-z]/.test(key) &&
      lacking.some((other) => key.startsWith(`${other}.`));
    const removed =
      session === old ? [] : lacking.filter((key) => !isGoneAnyway(key)).sort((a, b) => b.length - a.length);
    const asked = lacking.filter((key) => features.includes(key));
    const { stuck, back, error } = await session.call<{ stuck: string[]; back: string[]; error?: string }>(
      'probe',
      {
        script,
        prepare,
        removed: probesOf(removed),
        asked: probesOf(asked),
        samples: SAMPLES,
      },
    );
    const wrong: string[] = [];
    for (const key of asked.filter((candidate) => !stuck.includes(candidate))) {
      result.pairs++;
      const isCredited = !(key in onlyWithout) || lacking.includes(onlyWithout[key]!);
      if (isCredited === back.includes(key)) continue;
      result[isCredited ? 'absent' : 'uncredited']++;
      wrong.push((isCredited ? '-' : '+') + key.replace(/^(?:api|javascript\.builtins)\./, ''));
    }
    if (wrong.length > 0) result.details.push(`${release}: ${wrong.join(' ')}${error ? ` (${error})` : ''}`);
  }
  return result;
}
