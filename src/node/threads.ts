import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { Piscina } from 'piscina';
import { emptyAnalysis } from '../detect/index.js';
import type { Analysis, SourceDocument } from '../model/analysis.js';
import { messageOf } from '../model/user-error.js';
import { PACKAGE_ROOT } from './package-info.js';

/** Enough text that passing it to a thread costs little beside reading it. */
const BATCH_LENGTH = 60_000;

/** Parsers recurse. The main thread's stack, which we cannot choose, holds a quarter of the nesting that we promise. */
const STACK_MB = 16;

/** A worker without the main thread's help has the very long files, whose trees a larger young heap copies less often. */
const LONE_YOUNG_HEAP_MB = 192;

export interface ThreadWork {
  workers: number;
  /** If given, the main thread takes its share of the documents through this. */
  analyseHere?: (document: SourceDocument) => Promise<void>;
  onAnalysed: (document: SourceDocument, analysis: Analysis) => void;
  workerFile?: string;
}

/** Analyses documents on several threads. A worker that dies costs the one file that killed it. */
export async function analyseInThreads(
  documents: readonly SourceDocument[],
  work: ThreadWork,
): Promise<void> {
  const { workers, analyseHere, onAnalysed, workerFile = join(PACKAGE_ROOT, 'dist', 'worker.js') } = work;
  const pool = new Piscina({
    filename: pathToFileURL(workerFile).href,
    minThreads: workers,
    maxThreads: workers,
    // With a second batch at hand, a worker need not wait while the main thread is in a file.
    concurrentTasksPerWorker: 2,
    resourceLimits: {
      stackSizeMb: STACK_MB,
      maxYoungGenerationSizeMb: analyseHere ? undefined : LONE_YOUNG_HEAP_MB,
    },
    execArgv: [],
  });
  const queue = batchesOf(documents);
  const failed: SourceDocument[] = [];

  const runInWorker = async (batch: SourceDocument[]): Promise<void> => {
    const analyses = (await pool.run(batch)) as Analysis[];
    batch.forEach((document, i) => onAnalysed(document, analyses[i]!));
  };
  const feedWorker = async (): Promise<void> => {
    for (const batch of queue) await runInWorker(batch).catch(() => failed.push(...batch));
  };
  const workHere = async (): Promise<void> => {
    if (!analyseHere) return;
    for (const batch of queue) {
      for (const document of batch) {
        await analyseHere(document);
        await nextTurn();
      }
    }
  };

  try {
    await Promise.all([...Array.from({ length: 2 * workers }, feedWorker), workHere()]);
    for (const document of failed) {
      await runInWorker([document]).catch((error) => onAnalysed(document, lostWith(error)));
    }
  } finally {
    await pool.destroy();
  }
}

/** The longest documents come first, so that no thread is left with one at the end. */
function* batchesOf(documents: readonly SourceDocument[]): Generator<SourceDocument[]> {
  let batch: SourceDocument[] = [];
  let length = 0;
  for (const document of documents.toSorted((a, b) => b.text.length - a.text.length)) {
    batch.push(document);
    length += document.text.length;
    if (length < BATCH_LENGTH) continue;
    const full = batch;
    [batch, length] = [[], 0];
    yield full;
  }
  if (batch.length > 0) yield batch;
}

function lostWith(error: unknown): Analysis {
  const message =
    (error as NodeJS.ErrnoException).code === 'ERR_WORKER_OUT_OF_MEMORY'
      ? 'There was not enough memory to read this file. Set NODE_OPTIONS=--max-old-space-size=4096, or leave the file out.'
      : `The thread that was reading this file stopped (${messageOf(error)}). Try --concurrency 1, or leave the file out.`;
  return { ...emptyAnalysis(), problems: [{ offset: 0, message, fatal: true }] };
}
