import type { Doubts, JoinMemory } from '../../detect/js/join/index.js';
import type { AnalysedFile } from '../../model/analysis.js';
import { lazy } from '../../model/lazy.js';
import { remember } from '../../model/objects.js';
import { digestOf, type AnalysisStore } from './store.js';

/** As many hex digits of a digest as a number holds. */
const STATE_DIGITS = 13;

const join = lazy(() => import('../../detect/js/join/index.js'));

interface States {
  /** Of what the file exports, and where its links lead. */
  interface: number;
  /** Also of its text, and of which files link to it. */
  whole: number;
}

/** Lets the join skip a file while nothing that it drew on has changed. */
export function joinMemoryOf(store: AnalysisStore, files: readonly AnalysedFile[]): JoinMemory {
  const linkers = new Map<AnalysedFile, string>();
  for (const { document, linked } of files) {
    for (const other of linked.values()) linkers.set(other, `${linkers.get(other) ?? ''}\0${document.name}`);
  }
  const states = new Map(files.map((file) => [file, statesOf(file, linkers.get(file), store)]));
  const present = new Set<number>();
  for (const state of states.values()) present.add(state.interface).add(state.whole);
  const homes = new Map<readonly AnalysedFile[], number>();

  return {
    recall({ document }) {
      const joined = store.get(document)?.joined;
      return joined?.consulted.every((state) => present.has(state)) ? joined.settled : undefined;
    },
    keep({ document }, settled, { interfaces, wholes }) {
      const consulted = [
        ...Array.from(interfaces, (file) => states.get(file)!.interface),
        ...Array.from(wholes, (file) => states.get(file)!.whole),
      ];
      store.setJoined(document, { settled, consulted });
    },
    doubtsOf({ document }, home, find) {
      const state = remember(homes, home, () => numberOf(home.map((file) => states.get(file)!.whole).join()));
      const joined = store.get(document)?.joined;
      if (joined?.doubts?.[0] === state) return joined.doubts[1] as Doubts;
      const doubts = find();
      if (joined) store.setJoined(document, { ...joined, doubts: [state, doubts] });
      return doubts;
    },
  };
}

function statesOf(file: AnalysedFile, linkers: string | undefined, store: AnalysisStore): States {
  const { document, linked } = file;
  const entry = store.get(document);
  const digest = store.digestOf(document);
  const signature = entry ? (entry.signature ??= join().interfacesOf(file).map(digestOf).join()) : digest;
  let facts = `${document.name}\0${document.language}\0${signature}`;
  for (const [target, other] of linked) facts += `\0${target}\0${other.document.name}`;
  const exported = numberOf(facts);
  return { interface: exported, whole: numberOf(`${exported} ${digest} ${linkers}`) };
}

function numberOf(facts: string): number {
  return parseInt(digestOf(facts).slice(0, STATE_DIGITS), 16);
}
