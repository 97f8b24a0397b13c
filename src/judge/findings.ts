import type { CompatData } from '../data/compat-data.js';
import type { ReleaseSet } from '../data/releases.js';
import type { SourceDocument } from '../model/analysis.js';
import { isAtLeast, type Impact } from '../model/impact.js';
import type { Lines } from '../model/lines.js';
import { remember } from '../model/objects.js';
import type { Finding, Severity } from '../model/report.js';
import type { Targets } from '../model/targets.js';
import type { Use } from '../model/use.js';
import { bareImportOf, offerPolyfill } from '../polyfills/offer.js';
import { excerptAt } from './excerpt.js';
import { remedyOf } from './remedy.js';
import { shortfallsOf } from './shortfalls.js';
import type { Handling, Verdict } from './verdict.js';
import { findingMessage, reasonOf, type Vocabulary } from './wording.js';

type Description = Pick<Finding, 'message' | 'remedy' | 'polyfill' | 'browsers'>;

/** Holds verdicts against one set of targets. */
export class FindingBuilder {
  /** A feature that is used a thousand times is described once. */
  private readonly descriptions = new Map<string, Description>();
  private readonly supported = new Map<string, boolean>();
  /** The files and keys that have a warning for approximated targets alone. */
  private readonly guessed = new Set<string>();

  constructor(
    private readonly targets: Targets,
    private readonly data: CompatData,
    private readonly words: Vocabulary,
  ) {}

  /** Whether some target may lack what a use needs. */
  mayFallShort({ feature, spelling }: Use): boolean {
    return spelling !== undefined || !this.allHave(feature);
  }

  /** Whether no target falls short of a key as the standard spells it. */
  allHave(key: string): boolean {
    let allHave = this.supported.get(key);
    if (allHave === undefined) {
      const { missing, partial } = this.data.support(key);
      this.supported.set(key, (allHave = ((missing | partial) & this.targets.releases) === 0n));
    }
    return allHave;
  }

  /** The handlings that make a difference to these targets. */
  handlingsOf(verdict: Verdict): Handling[] {
    return verdict.handlings.filter(({ releases }) => releases & this.targets.releases);
  }

  isError(verdict: Verdict): boolean {
    return (verdict.broken & this.targets.exactReleases) !== 0n;
  }

  /** Whether only doubt or a low impact keeps it from being an error. */
  isExcused(verdict: Verdict): boolean {
    return !this.isError(verdict) && (verdict.lacking & this.targets.exactReleases) !== 0n;
  }

  /** The finding for a use, if some target falls short of it. */
  findingOf(
    verdict: Verdict,
    document: Pick<SourceDocument, 'name' | 'text'>,
    linesOf: () => Lines,
  ): Finding | undefined {
    const { use } = verdict;
    const open = verdict.open & this.targets.releases;
    const handlings = open === 0n ? this.handlingsOf(verdict) : [];
    // The last one is the one that the use could not do without.
    const handling = handlings.at(-1);
    if (open === 0n && !handling) return undefined;
    if (this.isIdleGuess(verdict, document.name)) return undefined;

    const severity: Severity = handling ? 'handled' : this.isError(verdict) ? 'error' : 'warning';
    const releases = handlings.reduce((all, { releases }) => all | releases, open);
    const { message, remedy, polyfill, browsers } = this.describe(
      use,
      releases & this.targets.releases,
      !handling,
    );
    const lines = linesOf();
    const start = lines.positionOf(use.start);
    const end = lines.positionOf(use.end);
    return {
      feature: use.feature,
      severity,
      impact: severity === 'warning' ? this.impactOfWarning(verdict) : verdict.impact,
      doubt: severity === 'error' ? null : (verdict.doubt ?? null),
      confidence: use.confidence ?? 'certain',
      handledBy: handling?.by ?? null,
      reason: handling
        ? reasonOf(handling, use, this.targets.releases, this.data)
        : severity === 'warning'
          ? this.whyOnlyWarning(verdict)
          : null,
      file: document.name,
      line: start.line,
      column: start.column,
      endLine: end.line,
      endColumn: end.column,
      message,
      remedy,
      polyfill,
      browsers,
      excerpt: excerptAt(document.text, lines, start),
    };
  }

  /** How a use falls short in some of the targets' releases. Looking for a polyfill is slow, and only an open use needs one. */
  describe(use: Use, releases: ReleaseSet, isOpen = true): Description {
    const { data, targets, words } = this;
    return remember(
      this.descriptions,
      [use.feature, use.spelling, use.syntax, use.generated?.by, isOpen, releases.toString(32)].join(' '),
      () => {
        const browsers = shortfallsOf(releases, data.support(use.feature, use.spelling), targets, data);
        const message = findingMessage(use, browsers, data, words);
        if (!isOpen) return { message, remedy: null, polyfill: null, browsers };
        const offer = use.syntax ? undefined : offerPolyfill(use.feature, data, releases);
        const polyfill = bareImportOf(offer);
        const remedy = use.generated?.remedy ?? remedyOf(use, releases, offer, data);
        return { message, remedy, polyfill, browsers };
      },
    );
  }

  /**
   * Browsers without data, such as UC Browser, are judged by their engine. That is a guess, so where they alone
   * fall short, only what would break is worth a warning, and once in a file.
   */
  private isIdleGuess({ use, open, broken }: Verdict, file: string): boolean {
    const { releases, exactReleases } = this.targets;
    if (!(open & releases) || open & exactReleases) return false;
    const id = `${use.feature} ${file}`;
    if (!(broken & releases) || this.guessed.has(id)) return true;
    this.guessed.add(id);
    return false;
  }

  /** What a browser has in part is there to be called, and may only misbehave. */
  private impactOfWarning({ use, impact, lacking }: Verdict): Impact {
    const isThere = !use.syntax && !(lacking & this.targets.releases);
    return isThere && isAtLeast(impact, 'throws') ? 'wrong' : impact;
  }

  private whyOnlyWarning({ leniency, broken, lacking }: Verdict): string {
    const { releases } = this.targets;
    if (broken & releases)
      return 'these browsers have no data of their own, so this is a guess; only the first use in a file is listed';
    return (
      (lacking & releases ? leniency : undefined) ??
      'these browsers have it, with a limit that may not matter here'
    );
  }
}
