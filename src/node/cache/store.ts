import type { Analysis, SourceDocument } from '../../model/analysis.js';
import type { ReadFile } from '../../link/inputs.js';

/** What the join made of a file, and what that rests on. */
export interface Joined {
  settled: unknown[];
  /** A number for the state of each file that was consulted. */
  consulted: number[];
  /** The doubts on what was settled, with the state of the package that they come from. */
  doubts?: [state: number, doubts: unknown[]];
}

export interface StoreEntry {
  path: string | undefined;
  digest: string;
  /** Depends on the file's own text alone. */
  analysis: Analysis;
  /** A digest of what its scripts export. */
  signature?: string;
  joined?: Joined;
}

/** A run without a cache is spared the loading of `node:crypto`. */
export function digestOf(content: string | Uint8Array): string {
  return process.getBuiltinModule('node:crypto').hash('sha1', content, 'hex');
}

/** Keeps the work on each file between the runs of one process. Polyfills, targets and the build are applied anew each time. */
export class AnalysisStore {
  /** A quicker way to read the files that the store holds. */
  readonly readFile?: ReadFile;
  /** The digest of the text that was last asked for under each name. */
  readonly asked = new Map<string, string>();
  /** By the document's name. */
  protected readonly entries = new Map<string, StoreEntry>();
  /** The entries that the present run has made or changed. */
  protected readonly changed = new Set<string>();
  private readonly digests = new WeakMap<SourceDocument, string>();
  /** The paths of the files that the present run has asked for, by name. */
  private used = new Map<string, string | undefined>();
  private lastPaths: string[] = [];

  digestOf(document: SourceDocument): string {
    let digest = document.digest ?? this.digests.get(document);
    if (digest === undefined)
      this.digests.set(document, (digest = document.language + digestOf(document.text)));
    return digest;
  }

  get(document: SourceDocument): StoreEntry | undefined {
    this.used.set(document.name, document.path);
    const entry = this.entryNamed(document.name);
    const digest = this.digestOf(document);
    this.asked.set(document.name, digest);
    return entry?.digest === digest ? entry : undefined;
  }

  set(document: SourceDocument, analysis: Analysis): void {
    // A failure may come from the machine rather than the file.
    if (analysis.problems.some(({ fatal }) => fatal)) return;
    this.entries.set(document.name, { path: document.path, digest: this.digestOf(document), analysis });
    this.changed.add(document.name);
  }

  setJoined(document: SourceDocument, joined: Joined): void {
    const entry = this.get(document);
    if (!entry) return;
    entry.joined = joined;
    this.changed.add(document.name);
  }

  /** Forgets the files that the run did not ask for. Returns a notice if something could not be kept. */
  endRun(): string | undefined {
    for (const name of this.entries.keys()) if (!this.used.has(name)) this.entries.delete(name);
    this.lastPaths = [...this.used.values()].flatMap((path) => path ?? []);
    this.used = new Map();
    this.changed.clear();
    return undefined;
  }

  /** The local files of the last run, also those that could not be analysed. */
  paths(): string[] {
    return this.lastPaths;
  }

  protected entryNamed(name: string): StoreEntry | undefined {
    return this.entries.get(name);
  }
}
