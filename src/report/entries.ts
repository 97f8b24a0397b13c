// Turns findings, one for each use of each key, into entries: one for each thing that a reader has to decide.
import { IMPACTS, worstOf } from '../model/impact.js';
import type { BrowserShortfall, Finding, Impact } from '../model/report.js';
import { covers, toConstructs, type Construct } from './constructs.js';
import { packageOf } from './dependencies.js';
import { groupBy } from './group-by.js';
import { placeOf } from './wording.js';

export interface Entry {
  /** The use to show: of those with the worst impact, the first that fails most widely. */
  lead: Finding;
  /** The worst among the uses, those folded in too. */
  impact: Impact;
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

function leadOf(uses: Finding[]): Finding {
  const worst = worstOf(uses.map(({ impact }) => impact));
  return uses
    .filter(({ impact }) => impact === worst)
    .reduce((widest, use) => (breadth(use) > breadth(widest) ? use : widest));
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
  const lead = leadOf(uses);
  const folded = constructs.flatMap(({ others }) => others);
  return {
    lead,
    impact: worstOf([lead, ...folded].map(({ impact }) => impact)),
    uses,
    browsers: mergeShortfalls([lead, ...uses]),
    includes: [...new Set(folded.map(({ feature }) => feature))],
  };
}

/** Findings share an entry only if they get the same verdict for the same cause, in the same package. */
function verdictOf(finding: Finding): string {
  const { severity, handledBy, doubt } = finding;
  return [severity, handledBy, severity === 'warning' && Boolean(doubt), packageOf(finding)].join(' ');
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

function fold(part: Entry, whole: Entry): void {
  // `new Serial()` is one use, though the constructor has a finding of its own.
  const places = new Set(whole.uses.map(placeOf));
  whole.uses = whole.uses.concat(part.uses.filter((use) => !places.has(placeOf(use))));
  whole.includes = [...new Set([...keysOf(whole), ...keysOf(part)])].slice(1);
  if (part.lead.severity === whole.lead.severity) whole.impact = worstOf([whole.impact, part.impact]);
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
      fold(entry, whole);
    } else {
      kept.push(entry);
      for (const key of keysOf(entry)) if (!byKey.has(key)) byKey.set(key, entry);
    }
  }
  return kept;
}

function entriesOf(findings: Finding[]): Entry[] {
  return [...groupBy(toConstructs(findings), ({ finding }) => verdictOf(finding)).values()].flatMap((alike) =>
    foldParts([...groupBy(alike, ({ finding }) => finding.feature).values()].map(toEntry)),
  );
}

/** Folds the members of a missing interface into its entry. An error never disappears into a warning. */
function foldIntoCauses(members: Finding[], entries: Entry[]): Entry[] {
  const orphans = new Set<Finding>();
  for (const alike of groupBy(members, (member) => `${member.cause} ${verdictOf(member)}`).values()) {
    const first = alike[0]!;
    const causes = entries.filter(
      (entry) => packageOf(entry.lead) === packageOf(first) && keysOf(entry).includes(first.cause!),
    );
    const whole =
      causes.find(({ lead }) => lead.severity === first.severity) ??
      causes.find(({ lead }) => lead.severity === 'error' && first.severity === 'warning');
    if (whole) for (const part of entriesOf(alike)) fold(part, whole);
    else for (const member of alike) orphans.add(member);
  }
  return [...entries, ...entriesOf(members.filter((member) => orphans.has(member)))];
}

/** The entries for sorted findings, in the order of their leads. */
export function toEntries(findings: Finding[]): Entry[] {
  const rank = new Map(findings.map((finding, i) => [finding, i]));
  const inSourceOrder = (a: Finding, b: Finding): number => rank.get(a)! - rank.get(b)!;
  const entries = foldIntoCauses(
    findings.filter(({ cause }) => cause),
    entriesOf(findings.filter(({ cause }) => !cause)),
  );
  for (const entry of entries) entry.uses.sort(inSourceOrder);
  return entries.sort((a, b) => inSourceOrder(a.lead, b.lead));
}

export function worstFirst<Item extends { impact: Impact }>(items: Item[]): Item[] {
  return items.toSorted((a, b) => IMPACTS.indexOf(a.impact) - IMPACTS.indexOf(b.impact));
}

/** The entries for sorted findings, the worst first. Of equally bad ones the most used leads, as it often causes the others. */
export function rankedEntries(findings: Finding[]): Entry[] {
  return worstFirst(toEntries(findings).sort((a, b) => b.uses.length - a.uses.length));
}
