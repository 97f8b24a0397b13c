// Phoenix's templates, which stand in files of their own or in Elixir's `~H` sigils.
import { placeholder } from '../attribute-value.js';
import { holdsClasses } from '../classes.js';

const SIGIL = /~H"""[^]*?"""|~H"(?:[^"\\]|\\.)*"/g;
/** `<.button>` and `<:item>`, which HTML would take for text. */
const COMPONENT = /(?<=<\/?)[.:](?=[a-z])/g;
/** Braces in scripts and styles are their own. Those in Elixir are followed three deep. */
const EXPRESSION =
  /<(script|style)\b[^]*?(?:<\/\1|$)|(?<=\s)([\w:-]+)=(\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\})/g;

/** Rewrites a template as HTML of the same length, in which components are unknown elements. Other files stay as they are. */
export function heexAsHtml(text: string, fileName: string): string {
  if (!/\.(?:he)?ex$/i.test(fileName)) return text;
  return (/\.ex$/i.test(fileName) ? sigilsOf(text) : text)
    .replace(COMPONENT, 'x')
    .replace(EXPRESSION, (all, _, name: string | undefined, code: string) =>
      name ? `${name}=${valueOf(name, code)}` : all,
    );
}

function sigilsOf(text: string): string {
  let kept = '';
  for (const { 0: sigil, index } of text.matchAll(SIGIL)) kept = kept.padEnd(index) + sigil;
  return kept.padEnd(text.length);
}

function valueOf(attribute: string, code: string): string {
  if (holdsClasses(attribute)) return `"${code.slice(1, -1).replaceAll('"', ' ')}"`;
  // The brace has it reported as not read.
  return attribute === 'style' ? '{'.padEnd(code.length) : placeholder(code.length);
}
