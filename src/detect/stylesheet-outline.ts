import { NEVER, type Outline, type Part, type Token } from '../model/outline.js';

/** A brace or a semicolon, or something in which those mean nothing. */
const PUNCTUATION =
  /[{};]|\/\*[^]*?(?:\*\/|$)|(?<![:(])\/\/.*|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|[#@]\{[^{}]*\}|\\./g;

/** Comments, and the line breaks of a stylesheet in a string. */
const IN_NO_SELECTOR = /\/\*[^]*?\*\/|\/\/.*|\\[nrt]/g;

const CLASS_NAME = /(?<=\.)-?[a-z_][\w-]*/gi;
/** As in `.md\:flex`. Markup gives the words in such a name one by one. */
const ESCAPED_CLASS = /\.[\w-]*(?:\\(?:3\d ?|.)[\w-]*)+/g;
const VARIABLE = /(?<=var\(\s?)--[\w-]+/g;

/**
 * Cuts a package's stylesheet into its rules, each of which waits for the classes of its selector: a UI kit styles
 * far more than one site shows.
 */
export function outlineOfStylesheet(text: string): Outline {
  const parts: Part[] = [{ kind: 'code', start: 0, end: text.length, parent: -1 }];
  const open = [0];
  /** For each open rule, the classes of which it needs one to matter; undefined once it matters anyway. */
  const inner: (Set<Token> | undefined)[] = [undefined];
  let start = 0;
  for (const { 0: mark, index } of text.matchAll(PUNCTUATION)) {
    if (mark === ';' || mark === '}')
      for (const name of text.slice(start, index).match(VARIABLE) ?? [])
        (parts[open.at(-1)!]!.gives ??= []).push(`=${name}`);
    if (mark === '{') {
      const prelude = text.slice(start, index).replace(IN_NO_SELECTOR, ' ').trim();
      const needs = needsOf(prelude);
      open.push(parts.push({ kind: 'code', start, end: text.length, parent: open.at(-1)!, needs }) - 1);
      inner.push(prelude.startsWith('@') && needs.length === 0 ? new Set() : undefined);
    } else if (mark === '}' && open.length > 1) {
      const part = parts[open.pop()!]!;
      const classes = inner.pop();
      part.end = index + 1;
      // An at-rule is used once one of its rules is.
      if (classes?.size) part.needs = [[...classes].join('|')];
      if (part.needs!.length > 0) inner.at(-1)?.add(part.needs!.at(-1)!);
      else inner[inner.length - 1] = undefined;
    } else if (mark === ';') inner[inner.length - 1] = undefined;
    if (mark.length === 1) start = index + 1;
  }
  return { parts };
}

function needsOf(prelude: string): Token[] {
  // Whether Sass comes to write these out is not followed.
  if (/^@(?:mixin|function|if|else)\b|^%/.test(prelude)) return [NEVER];
  // Tailwind writes a utility out for its class, and a registration matters to the rules that read its variable.
  if (prelude.startsWith('@'))
    return prelude.match(/(?<=^@(?:utility|property) +)\S+/)?.map((name) => `=${name}`) ?? [];
  // The classes in `:not(…)` and the like need not be there.
  const selectors = prelude
    .replace(ESCAPED_CLASS, asPlainClasses)
    .replace(/\([^()]*\)|\[[^\]]*\]/g, '')
    .replace(/\(.*\)/gs, '')
    .split(',');
  if (/[#@]\{|&[\w-]/.test(prelude)) return [NEVER];
  const classes = selectors.map((selector) => (selector.match(CLASS_NAME) ?? []).map((name) => `=${name}`));
  if (classes.some((names) => names.length === 0)) return [];
  // Of a list, any selector will do, and its last class is the rarest.
  return classes.length === 1 ? classes[0]! : [classes.map((names) => names.at(-1)).join('|')];
}

/** `.xl.flex` for the escaped name of `2xl:flex`. */
function asPlainClasses(escaped: string): string {
  const words = escaped.replace(/\\3\d ?/, '').match(/[a-z_][\w-]*/gi) ?? [];
  return words.map((word) => `.${word}`).join('');
}
