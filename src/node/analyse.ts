import { availableParallelism } from 'node:os';
import type { CompatData } from '../data/compat-data.js';
import { detect } from '../detect/index.js';
import type { Analysis, SourceDocument } from '../model/analysis.js';
import { whenLoaded } from '../model/lazy.js';
import { TOO_DEEP } from '../model/limits.js';
import type { AnalysisStore } from './cache/store.js';
import type { ThreadWork } from './threads.js';

/** A thread loads and warms up its own parsers. It earns that back with about this much text. */
const LENGTH_PER_THREAD = 2_000_000;

/** Each thread holds its own heap, so more of them would cost more memory than they save time. */
const MOST_THREADS = 6;

const HEAVY_LENGTH = 200_000;

/** The tree of a longer document may not fit in the heap. */
const RISKY_LENGTH = 4_000_000;

export interface Workload {
  files: number;
  /** The length of the text that no store holds. */
  unreadLength: number;
}

export interface AnalyserOptions {
  /** Takes the place of the cache in a process that runs many times. */
  store?: AnalysisStore;
  concurrency?: number;
  /** Told what the run is busy with. */
  onProgress?: (activity: string) => void;
  /** Told when a long stretch of work is about to start. */
  onHeavyWork?: (workload: Workload) => void;
}

/** Analyses what the store does not hold, on as many threads as pay for their start. */
export function createAnalyser(
  { store, concurrency, onProgress, onHeavyWork }: AnalyserOptions,
  data: CompatData,
): (documents: readonly SourceDocument[]) => Promise<Analysis[]> {
  let [done, total, unreadLength] = [0, 0, 0];
  return async (documents) => {
    const analyses = new Map(documents.map((document) => [document, store?.get(document)?.analysis]));
    const pending = documents.filter((document) => !analyses.get(document));
    total += pending.length;
    const pendingLength = lengthOf(pending);
    unreadLength += pendingLength;
    if (pendingLength > HEAVY_LENGTH) onHeavyWork?.({ files: documents.length, unreadLength });

    const onAnalysed = (document: SourceDocument, analysis: Analysis): void => {
      analyses.set(document, analysis);
      store?.set(document, analysis);
      onProgress?.(`Reading files: ${++done} of ${total}`);
    };

    // A worker has a larger stack, so it has the last word on nesting; and if it runs out of memory, the run goes on.
    const forWorker = pending.filter(({ text }) => text.length > RISKY_LENGTH);
    const shared = pending.filter(({ text }) => text.length <= RISKY_LENGTH);
    const analyseHere = async (document: SourceDocument): Promise<void> => {
      const analysis = await whenLoaded(() => detect(document, data));
      if (analysis.problems.some(({ message }) => message === TOO_DEEP)) forWorker.push(document);
      else onAnalysed(document, analysis);
    };

    const workers = Math.min(concurrency ?? threadsWorthStarting(shared), shared.length) - 1;
    if (workers > 0) await analyseInThreads(shared, { workers, analyseHere, onAnalysed });
    else for (const document of shared) await analyseHere(document);
    if (forWorker.length > 0) await analyseInThreads(forWorker, { workers: 1, onAnalysed });
    return documents.map((document) => analyses.get(document)!);
  };
}

async function analyseInThreads(documents: readonly SourceDocument[], work: ThreadWork): Promise<void> {
  await (await import('./threads.js')).analyseInThreads(documents, work);
}

function threadsWorthStarting(documents: readonly SourceDocument[]): number {
  return Math.min(Math.floor(lengthOf(documents) / LENGTH_PER_THREAD), availableParallelism(), MOST_THREADS);
}

function lengthOf(documents: readonly SourceDocument[]): number {
  return documents.reduce((sum, { text }) => sum + text.length, 0);
}
