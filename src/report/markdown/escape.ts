import { safeText } from '../terminal/safe-text.js';

/** Words that GitHub or GitLab would turn into a link, a mention, a reference or an emoji, even when escaped. */
const ACTIVE_WORD = /@|[#!~%&$]\w|:\/\/|www\.|:\w+:/i;

/** Text as inline code that is safe anywhere, table cells included. */
export function codeSpan(text: string): string {
  const safe = safeText(text);
  if (/^[^`|]+$/.test(safe)) return `\`${safe}\``;
  // Renderers disagree on backticks and pipes in a table, and agree on entities.
  return `<code>${safe.replace(/[!-/:-@[-`{-~]/g, (character) => `&#${character.charCodeAt(0)};`)}</code>`;
}

/** Text as prose that renders just as it reads. */
export function prose(text: string): string {
  return text
    .trim()
    .split(' ')
    .map((word) =>
      ACTIVE_WORD.test(word) ? codeSpan(word) : safeText(word).replace(/[\\`*_[\]<>|&~$#]/g, '\\$&'),
    )
    .join(' ')
    .replace(/^(\d*)([-+=.)])(?!\d)/, '$1\\$2');
}

/** `label` is Markdown already. Anything but an https URL gives the label alone. */
export function link(label: string, url: string | null | undefined): string {
  if (!url?.startsWith('https://')) return label;
  const target = safeText(url).replace(
    /[ ()<>|\\`"]/g,
    (character) => `%${character.charCodeAt(0).toString(16)}`,
  );
  return `[${label}](${target})`;
}
