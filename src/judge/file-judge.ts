import type { AnalysedFile, SourceDocument } from '../model/analysis.js';
import type { Cover } from '../model/cover.js';
import { areaOfFeature, type Area } from '../model/language.js';
import { Lines } from '../model/lines.js';
import { remember } from '../model/objects.js';
import type { Finding, Problem } from '../model/report.js';
import type { Targets } from '../model/targets.js';
import { withRepeats, type Use } from '../model/use.js';
import { compareText, counted } from '../model/words.js';
import type { Project } from '../settings/project.js';
import { Demands } from './demands.js';
import { readDirectives } from './directives.js';
import { FindingBuilder } from './findings.js';
import { RecordedErrors, type RecordMode } from './recorded-errors.js';
import { loadSuppressions } from './suppressions-file.js';
import { judge, type Surroundings, type Verdict } from './verdict.js';
import { vocabularyOf } from './vocabulary.js';

export interface JudgeOptions {
  only?: readonly Area[];
  suppressions?: RecordMode;
  /** Judge only the files of these names. The others still give their types and polyfills. */
  focus?: ReadonlySet<string>;
  /** Leaves out what a linter never shows: the report's features, minimums and handled findings are then incomplete. */
  problemsOnly?: boolean;
  /** Told of all the uses in each judged file, the supported ones too. */
  onUses?: (file: string, uses: Use[]) => void;
}

/** Judges one file after another, applies their suppressions, and keeps the results. */
export class FileJudge {
  readonly findings: Finding[] = [];
  readonly problems: Problem[] = [];
  readonly demands = new Demands();
  readonly builders = new Map<Targets, FindingBuilder>();
  private readonly needed = new Set<Cover>();
  private readonly shownInPackages = new Map<Targets, Set<string>>();
  private readonly recorded: RecordedErrors;

  constructor(
    private readonly project: Project,
    private readonly options: JudgeOptions,
  ) {
    const suppressions = loadSuppressions(project.cwd, project.config.folder, project.host);
    this.recorded = new RecordedErrors(suppressions, project.host, options.suppressions ?? {}, (key) =>
      this.isJudged(key),
    );
  }

  /** Returns the file's findings, in order. */
  judge(
    { document, analysis }: AnalysedFile,
    uses: Use[],
    around: Surroundings,
    targets: Targets,
  ): Finding[] {
    const linesOf = linesOnDemand(document);
    const builder = this.builderFor(targets);
    const directives =
      analysis.directives.length > 0
        ? readDirectives(analysis.directives, linesOf(), this.project.data)
        : undefined;
    const surroundings = { ...around, covers: [...around.covers, ...(directives?.covers.keys() ?? [])] };
    const verdicts = this.verdictsOf(uses, document, surroundings, builder);
    const complete = !analysis.problems.some(({ fatal }) => fatal);
    const exceeded = this.recorded.apply(
      document,
      verdicts.filter((verdict) => builder.isError(verdict)),
      verdicts.filter((verdict) => builder.isExcused(verdict)),
      complete,
    );

    const findings: Finding[] = [];
    for (const verdict of verdicts) {
      this.count(verdict, document, builder);
      if (this.options.problemsOnly && !(verdict.open & targets.releases)) continue;
      const finding = builder.findingOf(verdict, document, linesOf);
      if (!finding) continue;
      const recorded = finding.severity === 'error' ? exceeded.get(finding.feature) : undefined;
      if (recorded)
        finding.remedy += ` This file has ${counted(recorded, 'recorded use')} of it; the new one may be an earlier one.`;
      findings.push(finding);
      this.findings.push(finding);
    }

    const unused = complete ? this.unneeded(directives?.covers) : [];
    for (const { offset, fatal, message } of [
      ...analysis.problems,
      ...(directives?.problems ?? []),
      ...unused,
    ]) {
      this.problems.push({ file: document.name, ...linesOf().positionOf(offset), fatal, message });
    }
    return findings;
  }

  /**
   * Returns the new findings in a file of this package. A file has one error and one warning for a feature, and the whole
   * package one that is handled: there would be thousands, which nobody can act on.
   */
  judgeInPackage(
    { document }: AnalysedFile,
    name: string,
    uses: Use[],
    around: Surroundings,
    targets: Targets,
  ): [Finding, Use][] {
    const linesOf = linesOnDemand(document);
    const builder = this.builderFor(targets);
    const verdicts = this.verdictsOf(uses, document, around, builder);
    this.recorded.applyToPackage(
      name,
      verdicts.filter((verdict) => builder.isError(verdict)),
      verdicts.filter((verdict) => builder.isExcused(verdict)),
    );
    const shown = remember(this.shownInPackages, targets, () => new Set<string>());
    return verdicts.flatMap((verdict): [Finding, Use][] => {
      this.count(verdict, document, builder);
      const isOpen = (verdict.open & targets.releases) !== 0n;
      const place = isOpen
        ? `${document.name} ${builder.isError(verdict)}`
        : `${name} ${builder.handlingsOf(verdict).at(-1)?.by}`;
      const id = `${verdict.use.feature} ${place}`;
      const finding = shown.has(id) ? undefined : builder.findingOf(verdict, document, linesOf);
      if (!finding) return [];
      shown.add(id);
      this.findings.push(finding);
      return [[finding, verdict.use]];
    });
  }

  /** Ends the run. Returns the notices about suppressions. `sawAllPackages` is false if some may have been missed. */
  finish(sawAllPackages: boolean): string[] {
    const allowed = [...this.project.allowed].filter(([cover]) => sawAllPackages || !('isFor' in cover));
    return [...this.unneeded(new Map(allowed)), ...this.recorded.finish(sawAllPackages)];
  }

  builderFor(targets: Targets): FindingBuilder {
    const { data } = this.project;
    return remember(this.builders, targets, () => new FindingBuilder(targets, data, vocabularyOf(data)));
  }

  /** The verdicts on the uses that some target may lack. The others are only counted. */
  private verdictsOf(
    uses: Use[],
    { name }: SourceDocument,
    around: Surroundings,
    builder: FindingBuilder,
  ): Verdict[] {
    const { data } = this.project;
    const unsupported: Use[] = [];
    for (const use of uses) {
      if (!this.isJudged(use.feature)) continue;
      if (builder.mayFallShort(use)) unsupported.push(use);
      else if (!this.options.problemsOnly) this.demands.addQuietly(use, name, around, data);
    }
    return inOrder(unsupported.flatMap(withRepeats)).map((use) => judge(use, around, data));
  }

  private count(verdict: Verdict, { name }: SourceDocument, builder: FindingBuilder): void {
    this.demands.add(verdict, name);
    for (const { cover } of builder.handlingsOf(verdict)) if (cover) this.needed.add(cover);
  }

  private isJudged(key: string): boolean {
    return this.options.only?.includes(areaOfFeature(key)) ?? true;
  }

  /** With `only`, a suppression may be there for a language that was not judged. */
  private unneeded<T>(covers: ReadonlyMap<Cover, T> | undefined): T[] {
    if (!covers || this.options.only) return [];
    return [...covers].filter(([cover]) => !this.needed.has(cover)).map(([, complaint]) => complaint);
  }
}

function linesOnDemand(document: SourceDocument): () => Lines {
  let lines: Lines | undefined;
  return () => (lines ??= new Lines(document.text));
}

/** Sorts by place and key, and drops a use that says the same as the one before it. */
function inOrder(uses: Use[]): Use[] {
  const order = (a: Use, b: Use): number =>
    a.start - b.start || compareText(a.feature, b.feature) || a.end - b.end;
  return uses.sort(order).filter((use, i) => {
    const previous = uses[i - 1];
    return !previous || order(previous, use) !== 0 || JSON.stringify(previous) !== JSON.stringify(use);
  });
}
