import type { CompatData } from '../../../data/compat-data.js';
import type { AnalysedFile } from '../../../model/analysis.js';
import { remember } from '../../../model/objects.js';
import type { Use } from '../../../model/use.js';
import { mergeContexts } from '../../scan.js';
import type { AreApart, Doubt } from '../doubt/package-tests.js';
import type { Evaluator } from '../infer/evaluator.js';
import type { Frame } from '../infer/frame.js';
import { TermEvaluator } from '../infer/index.js';
import { isCommon } from '../platform/guesses.js';
import { Platform } from '../platform/platform.js';
import { typeOfKey } from '../platform/types.js';
import type { DeferredSite, DeferredUses, ModuleSummary } from '../summary.js';
import type { Candidate } from '../uses/site.js';
import { guarded, usesAt } from '../uses/site-uses.js';
import { withCallers } from './callers.js';
import { isOrigin, withOrigins } from './origins.js';
import { packageFinder, type Package } from './packages.js';
import { withOtherSpellings } from './spellings.js';
import { summariesOf, Units, type Consulted } from './units.js';
import { inWorker } from './workers.js';

export type Doubts = (Doubt | undefined)[];

/** Keeps, between runs, what the deferred sites of each file came to. */
export interface JoinMemory {
  /** What was kept for a file, unless it or one of the files that were consulted for it has changed. */
  recall(file: AnalysedFile): unknown[] | undefined;
  keep(file: AnalysedFile, settled: unknown[], consulted: Consulted): void;
  /** The doubt on each of those, which is worked out anew only if a file of the package has changed. */
  doubtsOf(file: AnalysedFile, home: readonly AnalysedFile[], find: () => Doubts): Doubts;
}

export interface JoinOptions {
  wanted?: readonly AnalysedFile[];
  memory?: JoinMemory;
  /** Tells the uses in a file that the caller will look at. Others may be left out, which spares the search for their doubts. */
  mattersIn?: (file: AnalysedFile) => (use: Use) => boolean;
  areApart?: AreApart;
}

/** The bytes of all that other scripts can import from a file. */
export function interfacesOf(file: AnalysedFile): Uint8Array[] {
  return summariesOf(file).map((summary) => summary.interface);
}

/**
 * Settles what each script deferred, now that the other files are known.
 * Returns the further uses of each wanted file, and changes none of its input.
 */
export function joinScripts(
  files: readonly AnalysedFile[],
  data: CompatData,
  { wanted = files.filter(({ judged }) => judged), memory, mattersIn, areApart }: JoinOptions = {},
): Map<AnalysedFile, Use[]> {
  const units = new Units(files);
  const packageOf = packageFinder(files, data, areApart);
  const settleFile = (file: AnalysedFile): Candidate[] => {
    // An evaluator of its own makes a file's result the same whichever other files are settled in this run.
    const evaluator = new TermEvaluator(Platform.of(data));
    units.startFrom(file);

    const candidates = summariesOf(file).flatMap((summary) => {
      const unit = units.of(summary, file);
      const frame = evaluator.frameOf(unit);
      const found = unit.sites().flatMap((site) => settle(site, summary, frame, evaluator));
      const embedded = summary.embedded.flatMap((uses) => settleEmbedded(uses, frame, evaluator));
      unit.finish();
      const all = [...withCounts([...summary.candidates, ...found], data), ...embedded].map((candidate) =>
        withCallers(candidate, unit),
      );
      return summary.isBundle ? all : inWorker(all);
    });
    const settled = withOtherSpellings(candidates);
    memory?.keep(file, settled, units.consulted);
    return settled;
  };

  return new Map(
    wanted
      .filter((file) => summariesOf(file).length > 0)
      .map((file) => {
        const settled = (memory?.recall(file) as Candidate[] | undefined) ?? settleFile(file);
        const matters = mattersIn?.(file);
        const candidates = matters ? settled.filter((each) => matters(each) || isOrigin(each)) : settled;
        const home = packageOf(file);
        const find = (): Doubts => candidates.map((candidate) => doubtOf(candidate, file, home));
        // The project's own files change all the time.
        const doubts =
          memory && file.document.isDependency && !matters ? memory.doubtsOf(file, home.files, find) : find();
        const doubted = withOrigins(
          candidates.map((each, i) => (doubts[i] ? { ...each, ...doubts[i] } : each)),
        );
        return [file, doubted.flatMap((candidate) => confirmed(candidate, file, home) ?? [])];
      }),
  );
}

function settle(
  { site, reachability, caught, paths }: DeferredSite,
  { context }: ModuleSummary,
  frame: Frame,
  evaluator: Evaluator,
): Candidate[] {
  evaluator.begin();
  const found = usesAt(site, frame, evaluator);
  if (found.length === 0) return found;
  evaluator.begin();
  const guard = reachability === undefined || evaluator.evaluate(reachability, frame).truthy;
  return found.map((candidate) => {
    const use = guarded({ ...candidate, paths }, guard, caught);
    return context ? { ...use, ...mergeContexts(context, use) } : use;
  });
}

function settleEmbedded(
  { uses, reachability, paths }: DeferredUses,
  frame: Frame,
  evaluator: Evaluator,
): Candidate[] {
  if (uses.every(({ count }) => count)) return uses;
  evaluator.begin();
  const guard = evaluator.evaluate(reachability, frame).truthy;
  return uses.map((use) => (use.count ? use : guarded({ ...use, paths }, guard)));
}

/** What every release has is only counted, and a guess at it not even that. */
function withCounts(candidates: readonly Candidate[], data: CompatData): Candidate[] {
  const counts = new Map<string, Candidate>();
  const others = candidates.filter(({ feature, start, end, spelling, confidence, root }) => {
    if (spelling || !data.isUniversal(feature)) return true;
    if (!confidence)
      remember(counts, `${feature} ${root}`, () => ({ feature, start, end, root, count: 0 })).count!++;
    return false;
  });
  return [...others, ...counts.values()];
}

function doubtOf(candidate: Candidate, file: AnalysedFile, home: Package): Doubt | undefined {
  const { count, impact, guard } = candidate;
  const isSettled =
    candidate.doubt !== undefined || count !== undefined || impact === 'cosmetic' || guard === false;
  return isSettled ? undefined : home.tests().doubtOf(candidate, file);
}

/** The use that a candidate is, given the names that its package has taken. */
function confirmed(candidate: Candidate, file: AnalysedFile, home: Package): Use | undefined {
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- a use has none of these
  const { root, guess, cannotThrow, isConditional, isInCallback, isWrapped, ...use } = candidate;
  if (root !== undefined && home.names.definesGlobal(root, file)) return undefined;
  if (guess === undefined) return use;
  // A player or a dialog wraps an element under the same names. Those of built-ins are defined by any helper library.
  const homes = use.feature.startsWith('api.') ? [home, ...home.imported()] : [home];
  if (!homes.some((each) => each.names.definesMember(guess))) return use;
  // Against the project's own method, a far-fetched guess is not even worth a warning.
  const owner = typeOfKey(use.feature).split('.')[0]!;
  return use.confidence === 'possible' && !isCommon(owner) ? undefined : { ...use, confidence: 'possible' };
}
