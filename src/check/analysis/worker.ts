import { loadCompatData } from '../../data/load.js';
import { detect } from '../../detect/index.js';
import type { Analysis, SourceDocument } from '../../model/analysis.js';

/** The task of a worker thread. */
export default async function analyseBatch(documents: SourceDocument[]): Promise<Analysis[]> {
  const analyses: Analysis[] = [];
  for (const document of documents) analyses.push(await detect(document, loadCompatData()));
  return analyses;
}
