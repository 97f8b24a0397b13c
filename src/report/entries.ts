// Turns findings, one for each use of each key, into entries: one for each thing that a reader has to decide.
import type { BrowserShortfall, Finding } from '../model/report.js';
import { covers, toConstructs, type Construct } from './constructs.js';
import { groupBy } from './group-by.js';

export interface Entry {
  /** The use to show: the first of those that fail most widely. */
  lead: Finding;
  /** Every use, in source order; the lead is among them. */
  uses: Finding[];
  /** What falls short in any of the uses. */
  browsers: BrowserShortfall[];
  /** The keys of the features that were folded into this one. */
  includes: string[];
}

function breadth(finding: Finding): number {
  return finding.browsers.reduce((sum, { versions }) => sum + versions.length, 0);
}

function widestUse(uses: Finding[]): Finding {
  return uses.reduce((widest, use) => (breadth(use) > breadth(widest) ? use : widest));
}

/** Uses differ when their files have other targets. A range is kept unless one that is already kept holds it. */
function mergeShortfalls(uses: Finding[]): BrowserShortfall[] {
  const distinct = groupBy(
    uses.flatMap((use) => use.browsers),
    ({ browser, status, range }) => `${browser} ${status} ${range}`,
  );
  const kept: BrowserShortfall[] = [];
  for (const [shortfall] of distinct.values()) if (!covers(kept, [shortfall!])) kept.push(shortfall!);
  return kept;
}

function toEntry(constructs: Construct[]): Entry {
  const uses = constructs.map(({ finding }) => finding);
  const lead = widestUse(uses);
  const includes = constructs.flatMap(({ others }) => others.map((other) => other.feature));
  return { lead, uses, browsers: mergeShortfalls([lead, ...uses]), includes: [...new Set(includes)] };
}

/** Findings share an entry only if they get the same verdict for the same cause, in the same package. */
function verdictOf({ severity, handledBy, confidence, original }: Finding): string {
  const doubtful = severity === 'warning' && confidence === 'possible';
  return [severity, handledBy, doubtful, original?.package].join(' ');
}

/** The keys that a key is part of. `api.ResizeObserverEntry` comes with `api.ResizeObserver`, as its members do. */
function wholesOf(key: string): string[] {
  const parts = key.split('.');
  const ancestors = parts.slice(1).map((_, i) => parts.slice(0, i + 1).join('.'));
  return ancestors.concat(/^api\.\w+Observer(?=Entry)/.exec(key) ?? []);
}

function keysOf({ lead, includes }: Entry): string[] {
  return [lead.feature, ...includes];
}

/** Folds each part of a feature into the entry that has the whole, if that covers it. */
function foldParts(entries: Entry[]): Entry[] {
  const shortest = (entry: Entry): number => Math.min(...keysOf(entry).map((key) => key.length));
  const byKey = new Map<string, Entry>();
  const kept: Entry[] = [];
  for (const entry of entries.toSorted((a, b) => shortest(a) - shortest(b))) {
    const whole = wholesOf(entry.lead.feature)
      .flatMap((key) => byKey.get(key) ?? [])
      .find((other) => covers(other.browsers, entry.browsers));
    if (whole) {
      whole.uses = whole.uses.concat(entry.uses);
      whole.includes = [...new Set([...keysOf(whole), ...keysOf(entry)])].slice(1);
    } else {
      kept.push(entry);
      for (const key of keysOf(entry)) if (!byKey.has(key)) byKey.set(key, entry);
    }
  }
  return kept;
}

/** The entries for sorted findings, in the order of their leads. */
export function toEntries(findings: Finding[]): Entry[] {
  const rank = new Map(findings.map((finding, i) => [finding, i]));
  const inSourceOrder = (a: Finding, b: Finding): number => rank.get(a)! - rank.get(b)!;
  const entries = [...groupBy(toConstructs(findings), ({ finding }) => verdictOf(finding)).values()].flatMap(
    (alike) => foldParts([...groupBy(alike, ({ finding }) => finding.feature).values()].map(toEntry)),
  );
  for (const entry of entries) entry.uses.sort(inSourceOrder);
  return entries.sort((a, b) => inSourceOrder(a.lead, b.lead));
}
