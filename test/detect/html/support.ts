import { analyse, usesIn } from '../../support/detect.js';

/** The source text at each use of a key, in order. */
export async function textsOf(key, text, language = 'html') {
  const uses = await usesIn(text, language);
  return uses
    .filter((use) => use.feature === key)
    .sort((a, b) => a.start - b.start)
    .map(({ start, end }) => text.slice(start, end));
}

export async function problemsIn(text, language = 'html') {
  const { problems } = await analyse(text, language);
  return problems.map(({ fatal, message }) => `${fatal ? 'fatal' : 'warning'}: ${message}`);
}
