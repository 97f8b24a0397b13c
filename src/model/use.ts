import type { Condition } from './condition.js';
import type { Impact } from './impact.js';

/** UTF-16 offsets into a file's decoded text. The end is exclusive. */
export interface Range {
  start: number;
  end: number;
}

/** What surrounds a use, and so decides in which releases a missing feature matters. */
export interface UseContext {
  /** Where this fails, the code is never loaded, and there is no finding: a module in IE, say. */
  audience?: Condition;
  /** Where this fails, the code is not reached or its failure is caught: handled by a guard. */
  guard?: Condition;
  /** Completes "handled: …", as in "inside try/catch". */
  guardReason?: string;
  /** Unless this fails, something else serves the release: handled by a fallback. */
  fallback?: Condition;
  /** Completes "handled: …", as in "an earlier declaration applies". */
  fallbackReason?: string;
  /** What the feature's absence costs here. Default: `cosmetic` if it is `harmless`, else what the key costs anywhere. */
  impact?: Impact;
  /** Why the feature's absence breaks nothing here. */
  harmless?: string;
  /** Why the use may be safe, as a sentence. Makes the finding a warning at most. */
  doubt?: string;
  /** The code sits where builds do not reach: a string, an attribute, a page's classic script. */
  verbatim?: true;
  /** It gives this custom property its value, so it costs no more than what reads that, in any file. */
  variable?: string;
  /** The exports of its script, if it runs only when one of them is used. */
  exports?: string[];
}

export interface UseDetails extends UseContext {
  /** The prefix or alternative name that the code uses, exactly as BCD writes it. */
  spelling?: string;
  /** Absent when the use is certain. */
  confidence?: 'likely' | 'possible';
  /** Other keys that an unknown receiver could mean. A release that has any of them has no finding. */
  alternatives?: string[];
  /** This use is one of those that partial support leaves out. */
  needsFull?: true;
  /** Without the feature the code takes its ordinary path, and misses an option, an event or a special case. */
  minor?: true;
  /** It is a regular expression in a package, in code that ships but is not seen to run. */
  isUnreached?: true;
  /** It runs while its own script loads. */
  runsOnLoad?: true;
  /** The script fails to parse without the feature, so no guard or polyfill can help. */
  syntax?: true;
}

/** One place where the code relies on one BCD key. Plain data: it crosses threads and is cached. */
export interface Use extends Range, UseDetails {
  feature: string;
  /** For a feature that a build or a framework writes, and the source does not show: what to tell the user. */
  generated?: { by: string; remedy: string };
  /** Its doubt rests on a test for this other key, and so holds only in the releases that lack that. */
  doubtedWithout?: string;
  /** For a key that every targetable release has, one use stands for this many in the file. */
  count?: number;
  /** The start and end of each later use that differs only in its place. Most `const` and `var()` are such. */
  repeats?: number[] | Int32Array;
}

/** The use and each of its repeats, as uses of their own. */
export function withRepeats(use: Use): Use[] {
  if (!use.repeats) return [use];
  const { repeats, ...first } = use;
  const uses = [first];
  for (let at = 0; at < repeats.length; at += 2)
    uses.push({ ...first, start: repeats[at]!, end: repeats[at + 1]! });
  return uses;
}

/** How many places in the code a use stands for. */
export function countOf({ count = 1, repeats }: Use): number {
  return repeats ? count + repeats.length / 2 : count;
}

/** Whether two uses of one key get the same verdict, given the same surroundings. */
export function areAlike(a: Use, b: Use): boolean {
  return (
    a.guard === b.guard &&
    a.audience === b.audience &&
    a.fallback === b.fallback &&
    a.harmless === b.harmless &&
    a.impact === b.impact &&
    a.doubt === b.doubt &&
    a.doubtedWithout === b.doubtedWithout &&
    a.confidence === b.confidence &&
    a.alternatives === b.alternatives &&
    a.spelling === b.spelling &&
    a.needsFull === b.needsFull &&
    a.syntax === b.syntax &&
    a.runsOnLoad === b.runsOnLoad &&
    a.isUnreached === b.isUnreached
  );
}
