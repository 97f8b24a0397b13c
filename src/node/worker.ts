import { loadCompatData } from './load-data.js';
import { detect } from '../detect/index.js';
import type { Analysis, SourceDocument } from '../model/analysis.js';
import { whenLoaded } from '../model/lazy.js';

/** The task of a worker thread. */
export default async function analyseBatch(documents: SourceDocument[]): Promise<Analysis[]> {
  const analyses: Analysis[] = [];
  for (const document of documents) analyses.push(await whenLoaded(() => detect(document, loadCompatData())));
  return analyses;
}
