/** Control characters, line separators, and the marks that reorder text. */
const UNSAFE = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

/** CI runners obey `##[command]` and `##vso[command]` anywhere in a line of the log. */
const INLINE_COMMAND = /(##(?:vso)?)\[/g;

/** GitHub's runner obeys a line that starts with `::`, however it is indented. */
const LINE_COMMAND = /^([^\S\n]*)::/gm;

function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** Makes text from the checked project one harmless line: what would act on a terminal is spelled out. */
export function safeText(text: string): string {
  return text.replace(UNSAFE, unicodeEscape).replace(INLINE_COMMAND, '$1\\[');
}

/** Joins lines of safe text into output that no CI runner takes for a command. */
export function safeLines(lines: string[]): string {
  return lines
    .map((line) => `${line}\n`)
    .join('')
    .replace(LINE_COMMAND, '$1\\::')
    .replace(INLINE_COMMAND, '$1\\[');
}

/** JSON that parses to exactly `value`, and is as harmless to print as safe text. */
export function safeJson(value: unknown, indent = 2): string {
  const json = JSON.stringify(value, null, indent)
    .replace(/[\x7f-\x9f\u2028\u2029\u061c\u200e\u200f\u202a-\u202e\u2066-\u2069]/g, unicodeEscape)
    .replace(INLINE_COMMAND, '$1\\u005b');
  return `${json}\n`;
}
