// One piece of source can give several findings: `new ResizeObserver()` is an interface and a constructor.
import { parentOf } from '../model/key-parts.js';
import type { BrowserShortfall, Finding } from '../model/report.js';
import { compareVersions } from '../model/versions.js';

/** How many findings back to look for another of the same construct. It keeps a minified line linear. */
const LOOK_BACK = 6;
/** How many columns may lie between a feature and a part of it, such as a property and its keyword. */
const MAX_GAP = 40;

/** A use as a reader sees it. Mending `finding` mends the `others` too. */
export interface Construct {
  finding: Finding;
  others: Finding[];
}

function lastsUntil({ minVersion }: BrowserShortfall, version: string | null): boolean {
  return minVersion === null || (version !== null && compareVersions(minVersion, version) >= 0);
}

/** Whether `wide` says all that `narrow` does: it fails in the same versions, and is mended no earlier. */
export function covers(wide: BrowserShortfall[], narrow: BrowserShortfall[]): boolean {
  return narrow.every(({ browser, versions, minVersion }) => {
    const alike = wide.filter((other) => other.browser === browser);
    const failing = new Set(alike.flatMap((other) => other.versions));
    return (
      versions.every((version) => failing.has(version)) &&
      alike.some((other) => lastsUntil(other, minVersion))
    );
  });
}

export function isPartOf(key: string, whole: string): boolean {
  return key.startsWith(`${whole}.`);
}

/** `navigator.clipboard.writeText`: two Web APIs with only a dot between them. */
function areChained(first: Finding, second: Finding): boolean {
  if (!first.feature.startsWith('api.') || !second.feature.startsWith('api.')) return false;
  const { text, column } = first.excerpt;
  return /^\??\.$/.test(text.slice(first.endColumn - column, second.column - column));
}

function areOneConstruct(first: Finding, second: Finding): boolean {
  if (first.file !== second.file || first.line !== second.line || first.severity !== second.severity)
    return false;
  if (first.feature === second.feature) return false;
  if (first.column === second.column && first.endColumn === second.endColumn) return true;
  const overlap = second.column < first.endColumn;
  if (
    overlap &&
    first.feature.startsWith('css.properties.') &&
    parentOf(first.feature) === parentOf(second.feature)
  )
    return true;
  const related = isPartOf(first.feature, second.feature) || isPartOf(second.feature, first.feature);
  return related ? second.column - first.endColumn <= MAX_GAP : areChained(first, second);
}

/** Adds a finding to a construct, unless each fails somewhere that the other does not. */
function absorb(construct: Construct, finding: Finding): boolean {
  const lead = construct.finding;
  if (!areOneConstruct(lead, finding)) return false;
  if (construct.others.some((other) => other.feature === finding.feature)) return false;
  const isCovered = covers(lead.browsers, finding.browsers);
  const takesOver =
    covers(finding.browsers, lead.browsers) && (!isCovered || isPartOf(lead.feature, finding.feature));
  if (!isCovered && !takesOver) return false;
  construct.others.push(takesOver ? lead : finding);
  if (takesOver) construct.finding = finding;
  return true;
}

/** Joins sorted findings into constructs. */
export function toConstructs(findings: Finding[]): Construct[] {
  const constructs: Construct[] = [];
  for (const finding of findings) {
    const recent = constructs.slice(-LOOK_BACK).reverse();
    if (!recent.some((construct) => absorb(construct, finding))) constructs.push({ finding, others: [] });
  }
  return constructs;
}
