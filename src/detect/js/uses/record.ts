import type { Range } from '../../../model/use.js';
import { mergeContexts, type Scan } from '../../scan.js';
import type { Platform } from '../platform/platform.js';
import type { DeferredSite, DeferredUses } from '../summary.js';
import { anyReachabilityRef, reachabilityRef } from '../terms/reachability.js';
import type { TermTable } from '../terms/table.js';
import type { Ref } from '../terms/term.js';
import type { Reference } from '../walk/facts.js';
import { MAX_READS } from '../walk/references.js';
import { catchOf, type CallPath, type Catch } from './call-paths.js';
import type { Inference } from './inference.js';
import { occurrencesIn, type Occurrence } from './occurrences.js';
import type { Candidate, UseSite } from './site.js';
import { guarded, usesAt } from './site-uses.js';

/** What a script's sites leave to the join. */
export interface Deferred {
  /** Those that depend on an import. */
  occurrences: Occurrence[];
  candidates: Candidate[];
}

/** Records the uses that the script settles by itself, and returns the rest. */
export function recordSites(inference: Inference): Deferred {
  const deferred: Deferred = { occurrences: [], candidates: [] };
  for (const occurrence of occurrencesIn(inference.script, inference.platform, inference.scan.isDependency))
    settle(occurrence, inference, deferred);
  return deferred;
}

function settle(occurrence: Occurrence, inference: Inference, deferred: Deferred): void {
  inference.limitMemory();
  const { evaluator, scan, platform } = inference;
  const { name } = occurrence;
  evaluator.begin();
  const found = usesAt(occurrence.site(inference.table), inference.frame, evaluator);
  if (inference.needsJoin && (name === undefined || isWorthDeferring(name, platform)))
    return void deferred.occurrences.push(occurrence);
  if (found.every(({ feature, spelling }) => !spelling && scan.data.isUniversal(feature))) {
    for (const { feature, start, end, confidence } of found) if (!confidence) scan.use(feature, start, end);
    return;
  }
  const reachability = inference.evaluate(reachabilityOf(occurrence, inference.table)).truthy;
  if (inference.needsJoin) return void deferred.occurrences.push(occurrence);
  const paths = found.every(({ impact }) => impact === 'cosmetic')
    ? undefined
    : pathsOf(occurrence, inference);
  const caught = catchAround(occurrence, inference);
  for (const candidate of found)
    record(guarded({ ...candidate, paths }, reachability, caught), scan, deferred);
}

/** Across files, a one-letter member is a vector's or a colour's nearly every time, and there are very many. */
function isWorthDeferring(name: string, platform: Platform): boolean {
  return name.length > 1 && name !== 'constructor' && platform.isUnevenlySupported(name);
}

function reachabilityOf({ context, dependants }: Occurrence, table: TermTable): Ref {
  const here = reachabilityRef(context, table);
  return dependants ? table.add(['after-all', [here, reliedOnRef(dependants, table)]]) : here;
}

/** Where a value is relied on. One that is copied to another variable is so only where that is read. */
function reliedOnRef(dependants: readonly Reference[], table: TermTable): Ref {
  const readsOfCopy = ({ role }: Reference): readonly Reference[] | undefined =>
    role.kind === 'stored' && role.target.node.type === 'Identifier'
      ? table.script.referenceIndex.readsOf(role.target)
      : undefined;
  if (!dependants.some(readsOfCopy)) return anyReachabilityRef(dependants, table);
  const places = dependants.map((dependant) => {
    const here = anyReachabilityRef([dependant], table);
    const reads = readsOfCopy(dependant);
    const isFollowed = reads && reads.length > 0 && reads.length <= MAX_READS;
    return isFollowed ? table.add(['after-all', [here, anyReachabilityRef(reads, table)]]) : here;
  });
  return table.add(['after-any', places]);
}

function catchAround({ context, dependants }: Occurrence, inference: Inference): Catch | undefined {
  return inference.catchAt(context) ?? (dependants && catchOf(pathsOf({ context, dependants }, inference)));
}

/** A value that is only kept here fails where it is used. */
function pathsOf(
  { context, dependants }: Pick<Occurrence, 'context' | 'dependants'>,
  { callPaths, scan }: Inference,
): readonly CallPath[] {
  const paths = dependants
    ? dependants.flatMap((dependant) => callPaths.from(dependant.context))
    : callPaths.from(context);
  // The top level of a handler or a component runs long after the page's scripts have loaded.
  const runsOnLoad = scan.options.scriptKind !== 'handler' && /^(?:[jt]sx?|html)$/.test(scan.fileLanguage);
  return runsOnLoad
    ? paths
    : paths.map((path) => (path.exception === 'thrown' ? { ...path, exception: 'uncaught' } : path));
}

function record(candidate: Candidate, scan: Scan, { candidates }: Deferred): void {
  const { feature, start, end, spelling, root, guess } = candidate;
  const isSettled = root === undefined && guess === undefined && !spelling && scan.data.isUniversal(feature);
  if (isSettled) return scan.use(feature, start, end);
  const range = scan.place(start, end);
  if (range)
    candidates.push({ ...candidate, ...range, ...(scan.context && mergeContexts(scan.context, candidate)) });
}

/** Puts an occurrence into the table that goes to the join. Undefined if it stands in made-up text. */
export function defer(
  occurrence: Occurrence,
  inference: Inference,
  kept: TermTable,
): DeferredSite | undefined {
  const site = occurrence.site(kept);
  if (!moveToFile(site, inference.scan)) return undefined;
  const caught = catchAround(occurrence, inference);
  return caught === 'caught'
    ? { site, caught }
    : { site, caught, reachability: reachabilityOf(occurrence, kept), paths: pathsOf(occurrence, inference) };
}

/** Puts the uses that other visitors record into the table that goes to the join. */
export function deferEmbedded(inference: Inference, kept: TermTable): DeferredUses[] {
  return [...inference.waiting.values()].map(({ context, uses }) => ({
    uses,
    reachability: reachabilityRef(context, kept),
    paths: pathsOf({ context }, inference),
  }));
}

/** Turns a site's offsets into the file's. False if it stands in made-up text. */
function moveToFile(site: UseSite, scan: Scan): boolean {
  const own = scan.place(site.start, site.end);
  if (!own) return false;
  const placed = (start: number, end: number): Range => scan.place(start, end) ?? own;
  Object.assign(site, own);
  for (const argument of 'args' in site ? site.args : 'value' in site && site.value ? [site.value] : []) {
    Object.assign(argument, placed(argument.start, argument.end));
    for (const key of argument.keys ?? []) ({ start: key[1], end: key[2] } = placed(key[1], key[2]));
  }
  return true;
}
