import type { CompatData } from '../data/compat-data.js';
import { evaluate } from '../data/evaluate.js';
import { lossOfKey } from '../data/impact/index.js';
import { cosmetic, FATAL, type Loss } from '../data/impact/loss.js';
import type { ReleaseSet } from '../data/releases.js';
import type { Support } from '../data/support.js';
import type { Condition } from '../model/condition.js';
import type { Cover } from '../model/cover.js';
import { DEFAULT_FAIL_ON, isAtLeast, type Impact } from '../model/impact.js';
import type { HandledBy } from '../model/report.js';
import type { Use, UseDetails } from '../model/use.js';
import { BROWSER_TEST, singledOut } from './browser-tests.js';
import { polyfilledGuard } from './polyfilled-guard.js';

/** Something that takes care of a use in some releases that fall short. */
export interface Handling {
  by: HandledBy;
  releases: ReleaseSet;
  cover?: Cover;
}

/** How one use fares in every release, whatever the targets are. Findings and minimum versions both read this. */
export interface Verdict {
  use: Use;
  /** The releases that lack the feature or have it in part, and that nothing takes care of. */
  open: ReleaseSet;
  /** The part of `open` that lacks what the use needs. */
  lacking: ReleaseSet;
  /** The part of `lacking` for which there is no reason for leniency. */
  broken: ReleaseSet;
  handlings: Handling[];
  impact: Impact;
  doubt: string | undefined;
  /** Why it is no more than a warning in the releases that lack it and are not `broken`. */
  leniency: string | undefined;
}

export interface Surroundings {
  /** Where this fails, no page loads the file. */
  audience?: Condition;
  /** In the order in which they get the credit. */
  covers: readonly Cover[];
  /** The least impact that is an error. Default: `layout`. */
  failOn?: Impact;
  /** A doubt that comes from outside the code, such as a build that could not be read. */
  doubtOf?: (use: Use) => string | undefined;
}

const OLD_NAME = 'no current browser has this name, so it is most likely a fallback for old ones';
const NODE_TIMER = /^api\.Window\.(?:set|clear)Immediate$/;
const FOR_NODE =
  'no current browser has it, so Node.js most likely runs this code, or the bundle has a polyfill';

export function judge(use: Use, surroundings: Surroundings, data: CompatData): Verdict {
  const { audience, covers, failOn = DEFAULT_FAIL_ON } = surroundings;
  let { missing, partial } = shortfallOf(use.feature, use, data);
  for (const alternative of use.alternatives ?? []) {
    const other = shortfallOf(alternative, {}, data);
    partial = (partial | missing) & (other.partial | other.missing);
    missing &= other.missing;
  }

  let open = missing | partial;
  if (audience !== undefined) open &= ~evaluate(audience, data).fails;
  if (use.audience !== undefined) open &= ~evaluate(use.audience, data).fails;

  const handlings: Handling[] = [];
  const handle = (by: HandledBy, served: ReleaseSet, cover?: Cover): void => {
    const releases = open & served;
    if (releases === 0n) return;
    handlings.push({ by, releases, cover });
    open &= ~served;
  };
  if (use.guard !== undefined && !use.syntax && open & evaluate(use.guard, data).fails)
    handle('guard', evaluate(polyfilledGuard(use, covers), data).fails);
  if (use.fallback !== undefined) handle('fallback', ~evaluate(use.fallback, data).fails);
  for (const cover of covers) {
    if (open === 0n) break;
    const condition = cover.serves(use);
    if (condition !== false) handle(cover.by, ~evaluate(condition, data).fails, cover);
  }

  const { impact, harmless } = lossOf(use, data);
  const doubt =
    use.confidence === 'possible'
      ? 'the receiver is unknown, and may be an object of a library or of your own'
      : (use.doubt ?? surroundings.doubtOf?.(use));
  const leniency =
    doubt ?? (isAtLeast(impact, failOn) ? undefined : (harmless ?? belowThreshold(impact, failOn)));
  const lacking = use.needsFull ? open : open & missing;
  const verdict = { use, open, lacking, broken: 0n, handlings, impact, doubt, leniency };
  if (use.doubtedWithout && doubt === use.doubt && isAtLeast(impact, failOn))
    verdict.broken = lacking & data.support(use.doubtedWithout).full;
  if (leniency !== undefined) return verdict;
  verdict.broken = lacking;
  if (use.syntax || lacking === 0n) return verdict;
  const doubtIn = (releases: ReleaseSet, reason: string): void => {
    if (verdict.broken & releases) verdict.doubt = verdict.leniency = reason;
    verdict.broken &= ~releases;
  };
  doubtIn(singledOut(use, data), BROWSER_TEST);
  // Code that works for its author does not get as far as `msMatchesSelector` where it finds `matches`.
  if (use.spelling && isAtLeast(impact, 'throws') && isInNoBrowser(use, data))
    doubtIn(data.support(use.feature).full, OLD_NAME);
  if (NODE_TIMER.test(use.feature)) doubtIn(lacking, FOR_NODE);
  return verdict;
}

function shortfallOf(
  key: string,
  { spelling, needsFull }: UseDetails,
  data: CompatData,
): Pick<Support, 'missing' | 'partial'> {
  const { missing, partial, narrow } = data.support(key, spelling);
  return { missing, partial: needsFull ? partial : partial & ~narrow };
}

function lossOf(use: Use, data: CompatData): Loss {
  const { feature, impact, harmless } = use;
  const isDropped = /^(?:css|html|svg)\./.test(feature) && !isAtLeast(impact ?? 'layout', 'throws');
  if (isDropped && isLeftover(use, data))
    return cosmetic('no current browser has it, so the page looks the same in all of them');
  if (impact) return { impact, harmless: impact === 'cosmetic' ? harmless : undefined };
  if (harmless) return cosmetic(harmless);
  return use.syntax ? FATAL : lossOfKey(feature, data);
}

/**
 * A leftover such as `line-clamp: 2` does nothing in the author's own browser either. An at-rule that never shipped,
 * such as `@custom-media`, is none: it was written for a build that should have lowered it. Nor is markup that once worked.
 */
function isLeftover(use: Use, data: CompatData): boolean {
  const { feature, spelling } = use;
  const { full, partial } = data.support(feature, spelling);
  if ((full | partial) === 0n) return !/^css\.at-rules\.[\w-]+$/.test(feature);
  return feature.startsWith('css.') && isInNoBrowser(use, data);
}

function isInNoBrowser({ feature, spelling }: Use, data: CompatData): boolean {
  const { full, partial } = data.support(feature, spelling);
  return ((full | partial) & data.releases.newest) === 0n;
}

function belowThreshold(impact: Impact, failOn: Impact): string {
  return impact === 'cosmetic'
    ? 'the page works, and is plainer'
    : `its impact is ${impact}, and errors start at ${failOn}`;
}
