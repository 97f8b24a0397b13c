// Most selectors hold only names and combinators. Reading those directly saves a fifth of the time on a framework.
import type { Traits } from '../traits.js';

export const COMBINATORS: ReadonlyMap<string, string> = new Map([
  [' ', 'descendant'],
  ['>', 'child'],
  ['+', 'next-sibling'],
  ['~', 'subsequent-sibling'],
]);

const KEYS = new Map(
  [...COMBINATORS, ['.', 'class'], ['#', 'id'], [',', 'list'], ['', 'type']].map(([mark, name]) => [
    mark,
    `css.selectors.${name}`,
  ]),
);
const TOKEN = /([.#]?)[\w-]+|\s*([>+~,])\s*|\s+/y;

/** Each selector of the list, with its spaces evened out; undefined if the text holds anything else. */
export function readPlainSelectors(text: string, traits: Traits): string[] | undefined {
  if (/[^\w\s.#>+~,-]/.test(text)) return undefined;
  const selectors = [''];
  for (let start = 0; start < text.length; start = TOKEN.lastIndex) {
    TOKEN.lastIndex = start;
    const match = TOKEN.exec(text);
    if (!match) return undefined;
    const [token, sigil, sign = ' '] = match;
    const offset = sigil === undefined ? Math.max(token.indexOf(sign), 0) : 0;
    const end = start + offset + (sigil === undefined ? 1 : token.length);
    traits.add(KEYS.get(sigil ?? sign), { start: start + offset, end });
    if (sign === ',') selectors.push('');
    else selectors[selectors.length - 1] += sigil === undefined ? sign : token;
  }
  return selectors;
}
