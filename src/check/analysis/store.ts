import type { Analysis, SourceDocument } from '../../model/analysis.js';

/**
 * Keeps analyses between runs. An analysis depends on its own document alone: whatever other files
 * contribute (types, guards, polyfills) is joined afresh on every run.
 */
export interface AnalysisStore {
  get(document: SourceDocument): Analysis | undefined;
  set(document: SourceDocument, analysis: Analysis): void;
  /** Called when a run has analysed all its files. Returns a notice if something could not be kept. */
  endRun(): string | undefined;
}

/** The store of a process that checks the same files again and again. It holds the last run's files. */
export class MemoryStore implements AnalysisStore {
  private earlier = new Map<string, { document: SourceDocument; analysis: Analysis }>();
  private current: typeof this.earlier = new Map();

  get(document: SourceDocument): Analysis | undefined {
    const entry = this.current.get(document.name) ?? this.earlier.get(document.name);
    if (entry?.document.text !== document.text || entry.document.language !== document.language)
      return undefined;
    this.current.set(document.name, entry);
    return entry.analysis;
  }

  set(document: SourceDocument, analysis: Analysis): void {
    this.current.set(document.name, { document, analysis });
  }

  endRun(): undefined {
    this.earlier = this.current;
    this.current = new Map();
  }

  /** The local files of the last run. */
  paths(): string[] {
    return [...this.earlier.values()].flatMap(({ document }) => document.path ?? []);
  }
}
