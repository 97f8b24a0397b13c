import type { JoinMemory } from '../../detect/js/join.js';
import type { AnalysedFile } from '../../model/analysis.js';
import { digestOf, type AnalysisStore } from './store.js';

/** Lets the join skip a file while nothing that it drew on has changed. */
export function joinMemoryOf(store: AnalysisStore, files: readonly AnalysedFile[]): JoinMemory {
  // To the join, a file is its text, where its links lead, and which files link to it.
  const facts = new Map(files.map(({ document }) => [document.name, [store.digestOf(document)]]));
  for (const { document, linked } of files) {
    for (const [target, { document: other }] of linked) {
      facts.get(document.name)!.push(`${target}\0${other.name}`);
      facts.get(other.name)?.push(`\0${document.name}`);
    }
  }
  const states = new Map([...facts].map(([name, list]) => [name, digestOf(list.join('\n'))]));
  const stampOf = (names: readonly string[]): string =>
    digestOf(names.map((name) => states.get(name)).join());

  return {
    recall({ document }) {
      const joined = store.get(document)?.joined;
      return joined && joined.stamp === stampOf(joined.consulted) ? joined.settled : undefined;
    },
    keep({ document }, settled, files) {
      const consulted = [...files].map((file) => file.document.name);
      store.setJoined(document, { settled, consulted, stamp: stampOf(consulted) });
    },
  };
}
