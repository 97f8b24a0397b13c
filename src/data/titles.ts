import type { CompatData } from './compat-data.js';
import { NAMERS, type KeyParts } from './namers.js';

/** BCD's wording that says nothing once the feature above is named. */
const FILLER = /^supported in |^support for | media feature$| value$|\.$/gi;

/** A key's everyday name: `Array.prototype.at()`, `<dialog>`, `position: sticky`, `gap (flex layout)`. */
export function titleOf(key: string, data: CompatData): string {
  const [prefix, namer] = NAMERS.find(([start]) => key.startsWith(start))!;
  const details: string[] = [];
  // What has no name of its own is an option, a behaviour or a context of the key above it.
  for (const path = key.slice(prefix.length).split('.'); ; path.pop()) {
    const record = data.feature(prefix + path.join('.'));
    const name = path.at(-1)!;
    const parts: KeyParts = { path, name, record, words: record?.description ?? name.replaceAll('_', ' ') };
    const title = namer(parts) ?? (path.length === 1 ? parts.words : undefined);
    if (title !== undefined) return details.length > 0 ? `${title} (${details.join(', ')})` : title;
    // "options.signal parameter" already says "options parameter".
    if (!details[0]?.startsWith(`${parts.words.split(' ', 1)[0]}.`)) details.unshift(asDetail(parts.words));
  }
}

function asDetail(words: string): string {
  const detail = words.replace(FILLER, '');
  return detail.endsWith(' Layout')
    ? detail.toLowerCase()
    : detail.replace(/^[A-Z](?=[a-z-]+ )/, (first) => first.toLowerCase());
}

/** The key's MDN page, or that of the nearest key above it that has one. */
export function mdnUrlOf(key: string, data: CompatData): string | null {
  for (let end = key.length; end > 0; end = key.lastIndexOf('.', end - 1)) {
    const url = data.feature(key.slice(0, end))?.mdnUrl;
    if (url) return url;
  }
  return null;
}
