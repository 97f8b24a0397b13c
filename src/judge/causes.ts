// One cause, one finding: a member of a missing interface belongs to the place where the object is acquired.
import type { CompatData } from '../data/compat-data.js';
import { lastSegment } from '../model/key-parts.js';
import { append, remember } from '../model/objects.js';
import type { BrowserShortfall, Finding } from '../model/report.js';

const INTERFACE = /^(?:api|javascript\.builtins(?:\.(?:Intl|Temporal))?)\.[A-Z]\w*(?=\.)/;

/**
 * Sets `cause` on the members of a missing interface, where another finding, no less severe, reports that it is
 * missing: the interface itself, its constructor, or the way to it, as `navigator.wakeLock` is to `WakeLock`.
 */
export function setCauses(findings: readonly Finding[], data: CompatData): void {
  // Findings that have one description share its `browsers`, so one of them speaks for the rest.
  const alike = new Map<BrowserShortfall[], Finding[]>();
  for (const finding of findings) {
    if (finding.severity !== 'handled' && /^(?:api|javascript\.builtins)\./.test(finding.feature))
      append(alike, finding.browsers, finding);
  }
  const groups = [...alike.values()].map((group) => ({ group, owner: missingOwnerOf(group[0]!, data) }));
  const origins = groups
    .filter(({ group, owner }) => !owner || isConstructor(group[0]!.feature, owner))
    .map(({ group }) => group.find(({ severity }) => severity === 'error') ?? group[0]!);

  for (const { group, owner } of groups) {
    if (!owner) continue;
    const causes = new Map<string, string | undefined>();
    for (const member of group) {
      const cause = remember(causes, member.severity, () => causeOf(member, owner, origins, data));
      if (cause) member.cause = cause;
    }
  }
}

function causeOf(member: Finding, owner: string, origins: Finding[], data: CompatData): string | undefined {
  const candidates = origins
    .filter(({ severity }) => severity === 'error' || member.severity === 'warning')
    .filter((origin) => origin.feature !== member.feature && covers(origin.browsers, member.browsers))
    .map(({ feature }) => feature);
  if (candidates.includes(owner)) return owner;
  if (isConstructor(member.feature, owner)) return undefined;
  // The way to an interface is defined on the same page of a specification.
  const specOf = (key: string): string | undefined => data.feature(key)?.specUrl?.split('#')[0];
  const leadsThere = (key: string): boolean => specOf(key) !== undefined && specOf(key) === specOf(owner);
  return candidates.find((key) => isConstructor(key, owner)) ?? candidates.find(leadsThere);
}

/** The interface of a member, if all the releases in the finding lack that too. */
function missingOwnerOf({ feature, browsers }: Finding, data: CompatData): string | undefined {
  const owner = INTERFACE.exec(feature)?.[0];
  if (!owner) return undefined;
  const { missing } = data.support(owner);
  const lacksIt = ({ browser, versions }: BrowserShortfall): boolean =>
    !data.browser(browser) || versions.every((version) => missing & data.releases.at(browser, version));
  return browsers.some(({ browser }) => data.browser(browser)) && browsers.every(lacksIt) ? owner : undefined;
}

function isConstructor(key: string, owner: string): boolean {
  return key === `${owner}.${lastSegment(owner)}`;
}

function covers(wide: BrowserShortfall[], narrow: BrowserShortfall[]): boolean {
  return narrow.every(({ browser, versions }) =>
    versions.every((version) =>
      wide.some((other) => other.browser === browser && other.versions.includes(version)),
    ),
  );
}
