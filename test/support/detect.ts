import { detect } from '../../src/detect/index.js';
import { joinScripts } from '../../src/detect/js/join/index.js';
import { whenLoaded } from '../../src/model/lazy.js';
import { withRepeats } from '../../src/model/use.js';
import { loadCompatData } from '../../src/node/load-data.js';

export const data = loadCompatData();

/** The analysis of one piece of text, before files are joined. */
export function analyse(text, language, name = `input.${language}`) {
  return whenLoaded(() => detect({ name, language, text }, data));
}

/** All the uses in the text, with those that only the join settles. */
export async function usesIn(text, language) {
  const document = { name: `input.${language}`, language, text };
  const file = { document, analysis: await analyse(text, language), linked: new Map(), judged: true };
  return [...file.analysis.uses, ...(joinScripts([file], data).get(file) ?? [])].flatMap(withRepeats);
}

/** The keys that the text uses, sorted and each once. */
export async function keysIn(text, language) {
  return [...new Set((await usesIn(text, language)).map((use) => use.feature))].sort();
}
