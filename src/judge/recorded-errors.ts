import type { Host } from '../files/host.js';
import { dirname, resolve } from '../runtime/index.js';
import type { SourceDocument } from '../model/analysis.js';
import type { Cover } from '../model/cover.js';
import { remember } from '../model/objects.js';
import { counted } from '../model/words.js';
import { entryNameOf, saveSuppressions, type KeyCounts, type Suppressions } from './suppressions-file.js';
import type { Verdict } from './verdict.js';

/** `record` writes today's errors to the file; `prune` drops the counts that are no longer needed. */
export interface RecordMode {
  record?: boolean;
  prune?: boolean;
}

/** Applies the suppressions file to one run, and updates it when asked. */
export class RecordedErrors {
  private readonly cover: Cover;
  private readonly seen = new Set<string>();
  private readonly neededInPackages = new Set<string>();
  private unused = 0;

  constructor(
    private readonly suppressions: Suppressions,
    private readonly host: Host,
    private readonly mode: RecordMode,
    private readonly isJudged: (key: string) => boolean,
  ) {
    this.cover = { by: 'suppression', reason: `recorded in ${suppressions.name}`, serves: () => true };
  }

  /**
   * Marks as handled as many of a file's errors, from its top, as are recorded. `complete` is false if the file
   * could not be read in full: its counts are then never lowered. Returns the counts that were too low.
   */
  apply(
    document: SourceDocument,
    errors: readonly Verdict[],
    warnings: readonly Verdict[],
    complete: boolean,
  ): KeyCounts {
    const name = entryNameOf(document, this.suppressions);
    const recorded = this.suppressions.files.get(name) ?? new Map<string, number>();
    const found: KeyCounts = new Map();
    const exceeded: KeyCounts = new Map();
    this.seen.add(name);

    for (const verdict of errors) {
      const key = verdict.use.feature;
      const count = (found.get(key) ?? 0) + 1;
      found.set(key, count);
      if (this.mode.record && count > (recorded.get(key) ?? 0)) recorded.set(key, count);
      if (count <= (recorded.get(key) ?? 0)) this.suppress(verdict);
      else if (recorded.has(key)) exceeded.set(key, recorded.get(key)!);
    }
    // What is left of a count may have been recorded under a stricter threshold, for a use that is a warning here.
    for (const verdict of warnings) {
      const key = verdict.use.feature;
      const count = (found.get(key) ?? 0) + 1;
      if (count > (recorded.get(key) ?? 0)) continue;
      found.set(key, count);
      this.suppress(verdict);
    }

    for (const [key, count] of complete ? recorded : []) {
      const needed = found.get(key) ?? 0;
      if (needed >= count || !this.isJudged(key)) continue;
      if (this.mode.prune || this.mode.record) recorded.set(key, needed);
      else this.unused += count - needed;
    }
    if (recorded.size > 0) this.suppressions.files.set(name, recorded);
    return exceeded;
  }

  /** Marks as handled each use of a key that is recorded for a package. Its next version may have more of them. */
  applyToPackage(name: string, errors: readonly Verdict[], warnings: readonly Verdict[]): void {
    const { packages } = this.suppressions;
    if (this.mode.record)
      for (const { use } of errors) remember(packages, name, () => new Set<string>()).add(use.feature);
    for (const verdict of [...errors, ...warnings]) {
      if (!packages.get(name)?.has(verdict.use.feature)) continue;
      this.neededInPackages.add(`${name} ${verdict.use.feature}`);
      this.suppress(verdict);
    }
  }

  /** Saves the file if the run was to change it. Returns the notices for the report. */
  finish(sawAllPackages: boolean): string[] {
    const { files, packages, path, name } = this.suppressions;
    for (const [file, counts] of files) {
      if (this.seen.has(file) || /^https?:/.test(file) || this.host.kindOf(resolve(dirname(path), file)))
        continue;
      if (this.mode.prune) files.delete(file);
      else this.unused += total([counts]);
    }
    for (const [owner, keys] of sawAllPackages ? packages : []) {
      for (const key of keys) {
        if (this.neededInPackages.has(`${owner} ${key}`) || !this.isJudged(key)) continue;
        if (this.mode.prune) keys.delete(key);
        else this.unused++;
      }
    }
    const notices: string[] = [];
    if (this.mode.record || (this.mode.prune && this.host.kindOf(path))) {
      saveSuppressions(this.suppressions, this.host);
      const inPackages = [...packages.values()].reduce((sum, keys) => sum + keys.size, 0);
      notices.push(`${name} now holds ${counted(total([...files.values()]) + inPackages, 'error')}.`);
    }
    if (this.unused > 0) {
      notices.push(
        `${name} holds ${counted(this.unused, 'error')} that the code no longer has. Run with --prune-suppressions.`,
      );
    }
    return notices;
  }

  private suppress(verdict: Verdict): void {
    verdict.handlings.push({ by: 'suppression', releases: verdict.open, cover: this.cover });
    verdict.open = verdict.broken = 0n;
  }
}

function total(files: KeyCounts[]): number {
  return files.flatMap((counts) => [...counts.values()]).reduce((sum, count) => sum + count, 0);
}
