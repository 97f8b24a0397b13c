import type { Range } from '../../../model/use.js';
import { mergeContexts, type Scan } from '../../scan.js';
import type { Lowering } from '../lower/lowering.js';
import { anyReachRef, reachRef } from '../lower/reach.js';
import type { Ref } from '../lower/terms.js';
import type { Platform } from '../platform/platform.js';
import type { OpenSite, OpenUses } from '../summary.js';
import type { CallPath } from './call-paths.js';
import { guardContext, guarded, judge } from './judge.js';
import { occurrencesIn, type Occurrence } from './occurrences.js';
import type { Reader } from './reader.js';
import type { Candidate, Site } from './site.js';

/** What a script's sites leave open. */
export interface Leftovers {
  /** Those that depend on an import. */
  open: Occurrence[];
  candidates: Candidate[];
}

/** Records the uses that the script settles by itself, and returns the rest. */
export function recordUses(reader: Reader): Leftovers {
  const leftovers: Leftovers = { open: [], candidates: [] };
  for (const occurrence of occurrencesIn(reader.script, reader.platform))
    settle(occurrence, reader, leftovers);
  return leftovers;
}

function settle(occurrence: Occurrence, reader: Reader, leftovers: Leftovers): void {
  reader.limitMemory();
  const { evaluator, scan, platform } = reader;
  const { name } = occurrence;
  evaluator.begin();
  const found = judge(occurrence.site(reader.lowering), reader.frame, evaluator);
  if (reader.isOpen && (name === undefined || isWorthDeferring(name, platform)))
    return void leftovers.open.push(occurrence);
  if (found.every(({ feature, spelling }) => !spelling && scan.data.isUniversal(feature))) {
    for (const { feature, start, end, confidence } of found) if (!confidence) scan.use(feature, start, end);
    return;
  }
  const reach = reader.evaluate(reachOf(occurrence, reader.lowering)).truthy;
  if (reader.isOpen) return void leftovers.open.push(occurrence);
  const paths = pathsOf(occurrence, reader);
  const context = guardContext(reach, excuseOf(occurrence, reader));
  for (const candidate of found) record(guarded({ ...candidate, paths }, context), scan, leftovers);
}

/** Across files, a one-letter member is a vector's or a colour's nearly every time, and there are very many. */
function isWorthDeferring(name: string, platform: Platform): boolean {
  return name.length > 1 && name !== 'constructor' && platform.isUnevenName(name);
}

function reachOf({ place, dependants }: Occurrence, lowering: Lowering): Ref {
  const here = reachRef(place, lowering);
  return dependants ? lowering.add(['after-all', [here, anyReachRef(dependants, lowering)]]) : here;
}

function excuseOf({ place, dependants }: Occurrence, reader: Reader): string | undefined {
  const excuses = dependants?.map((dependant) => reader.excuseAt(dependant.place));
  return reader.excuseAt(place) ?? (excuses?.every(Boolean) ? excuses[0] : undefined);
}

/** A value that is only kept here fails where it is used. */
function pathsOf(
  { place, dependants }: Pick<Occurrence, 'place' | 'dependants'>,
  { callPaths, scan }: Reader,
): readonly CallPath[] {
  const paths = dependants
    ? dependants.flatMap((dependant) => callPaths.from(dependant.place))
    : callPaths.from(place);
  // The top level of a handler or a component runs long after the page's scripts have loaded.
  const runsOnLoad = scan.options.scriptKind !== 'handler' && /^(?:[jt]sx?|html)$/.test(scan.fileLanguage);
  return runsOnLoad
    ? paths
    : paths.map((path) => (path.exception === 'thrown' ? { ...path, exception: 'uncaught' } : path));
}

function record(candidate: Candidate, scan: Scan, { candidates }: Leftovers): void {
  const { feature, start, end, spelling, root, guess } = candidate;
  const isSettled = root === undefined && guess === undefined && !spelling && scan.data.isUniversal(feature);
  if (isSettled) return scan.use(feature, start, end);
  const range = scan.place(start, end);
  if (range)
    candidates.push({ ...candidate, ...range, ...(scan.context && mergeContexts(scan.context, candidate)) });
}

/** Puts an occurrence into the table that goes to the join. Undefined if it stands in made-up text. */
export function defer(occurrence: Occurrence, reader: Reader, kept: Lowering): OpenSite | undefined {
  const site = occurrence.site(kept);
  if (!moveToFile(site, reader.scan)) return undefined;
  const excuse = excuseOf(occurrence, reader);
  return excuse
    ? { site, excuse }
    : { site, reach: reachOf(occurrence, kept), paths: pathsOf(occurrence, reader) };
}

/** Puts the uses that other visitors record into the table that goes to the join. */
export function deferEmbedded(reader: Reader, kept: Lowering): OpenUses[] {
  return [...reader.waiting.values()].map(({ place, uses }) => ({
    uses,
    reach: reachRef(place, kept),
    paths: pathsOf({ place }, reader),
  }));
}

/** Turns a site's offsets into the file's. False if it stands in made-up text. */
function moveToFile(site: Site, scan: Scan): boolean {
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
