import type { Range } from '../../../model/use.js';
import { mergeContexts, type Scan } from '../../scan.js';
import type { Lowering } from '../lower/lowering.js';
import { anyReachRef, reachRef } from '../lower/reach.js';
import type { Ref } from '../lower/terms.js';
import type { Platform } from '../platform/platform.js';
import type { OpenSite } from '../summary.js';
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
  const { name, place, dependants } = occurrence;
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
  const context = guardContext(reach, excuseOf(place, dependants, reader));
  for (const candidate of found) record(guarded(candidate, context), scan, leftovers);
}

/** Across files, a one-letter member is a vector's or a colour's nearly every time, and there are very many. */
function isWorthDeferring(name: string, platform: Platform): boolean {
  return name.length > 1 && name !== 'constructor' && platform.isUnevenName(name);
}

function reachOf({ place, dependants }: Occurrence, lowering: Lowering): Ref {
  const here = reachRef(place, lowering);
  return dependants ? lowering.add(['after-all', [here, anyReachRef(dependants, lowering)]]) : here;
}

function excuseOf(
  place: Occurrence['place'],
  dependants: Occurrence['dependants'],
  reader: Reader,
): string | undefined {
  const excuses = dependants?.map((dependant) => reader.excuseAt(dependant.place));
  return reader.excuseAt(place) ?? (excuses?.every(Boolean) ? excuses[0] : undefined);
}

function record(candidate: Candidate, scan: Scan, { candidates }: Leftovers): void {
  const { feature, start, end, root, guess, isSoft, ...details } = candidate;
  const hasTwins = isSoft && scan.data.spellings.has(feature);
  if (root === undefined && guess === undefined && !hasTwins) return scan.use(feature, start, end, details);
  const range = scan.place(start, end);
  if (range)
    candidates.push({ ...candidate, ...range, ...(scan.context && mergeContexts(scan.context, candidate)) });
}

/** Puts an occurrence into the table that goes to the join. Undefined if it stands in made-up text. */
export function defer(occurrence: Occurrence, reader: Reader, kept: Lowering): OpenSite | undefined {
  const site = occurrence.site(kept);
  if (!moveToFile(site, reader.scan)) return undefined;
  const excuse = excuseOf(occurrence.place, occurrence.dependants, reader);
  return excuse ? { site, excuse } : { site, reach: reachOf(occurrence, kept) };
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
