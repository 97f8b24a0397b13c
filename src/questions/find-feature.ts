import type { CompatData } from '../data/compat-data.js';
import { keysNamed } from '../data/names.js';
import { titleOf } from '../data/titles.js';
import { UserError } from '../model/user-error.js';
import { keysOfId, readFeatureEntry } from '../settings/feature-list.js';

/** The keys that a person may mean by a name, likeliest first. Looser than what a config accepts. */
export function findFeature(name: string, data: CompatData): [string, ...string[]] {
  const words = wordsOf(name);
  const isOperator = /^[^\w\s]+$/.test(name);
  const searches = [
    (): string[] => keysNamed(name, data),
    (): string[] => keysOfId(name, data),
    (): string[] =>
      isOperator ? matching(data, (key) => titleOf(key, data).split(/[ ()]/).includes(name)) : [],
    (): string[] =>
      matching(
        data,
        (key) => wordsOf(key.slice(key.lastIndexOf('.')).replace(/_(?:static|event)$/, '')) === words,
      ),
    (): string[] => matching(data, (key) => wordsOf(`${key} ${titleOf(key, data)}`).includes(words)),
    (): string[] => matching(data, (key) => startsWordsOf(key, words)),
    // BCD has keys for only some values, so `loading=lazy` goes to its attribute.
    (): string[] => (/^[\w-]+\s*[=:]./.test(name) ? findFeature(name.split(/\s*[=:]/)[0]!, data) : []),
  ];
  for (const search of words.trim() ? searches : searches.slice(0, 3)) {
    const [first, ...others] = search();
    if (first) return [first, ...others];
  }
  const entry = readFeatureEntry(name, data);
  const hint = 'nearest' in entry ? `Did you mean "${entry.nearest}"?` : 'Name a single feature.';
  throw new UserError(`No feature is called "${name}". ${hint}`);
}

/** Lower-case words, with a space on each side of each. */
function wordsOf(text: string): string {
  return ` ${text
    .toLowerCase()
    .split(/[^a-z\d]+/)
    .filter(Boolean)
    .join(' ')} `;
}

/** Whether each of the words starts one of a key's, in any order. */
function startsWordsOf(key: string, words: string): boolean {
  const own = wordsOf(key);
  return words.split(' ').every((word) => own.includes(` ${word}`));
}

/** The language comes before Web APIs of the same name, and a feature before its details. */
function matching(data: CompatData, test: (key: string) => boolean): string[] {
  const rank = (key: string): number => key.split('.').length + (key.startsWith('api.') ? 1.5 : 0);
  return data.keys.filter(test).sort((a, b) => rank(a) - rank(b));
}
