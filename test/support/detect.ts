import { loadCompatData } from '../../src/data/load.js';
import { detect } from '../../src/detect/index.js';

export const data = loadCompatData();

/** The analysis of one piece of text, before files are joined. */
export function analyse(text, language, name = `input.${language}`) {
  return detect({ name, language, text }, data);
}

/** The keys that the text uses, sorted and each once. */
export async function keysIn(text, language) {
  const { uses } = await analyse(text, language);
  return [...new Set(uses.map((use) => use.feature))].sort();
}
