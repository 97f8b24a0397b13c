import type { Outline, Part, Token } from '../model/outline.js';

/** A brace or a semicolon, or something in which those mean nothing. */
const PUNCTUATION =
  /[{};]|\/\*[^]*?(?:\*\/|$)|(?<![:(])\/\/.*|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|[#@]\{[^{}]*\}|\\./g;

/** Nothing gives this. */
const NEVER: Token = '=';

/**
 * Cuts a package's stylesheet into its rules, each of which waits for the classes of its selector: a UI kit styles
 * far more than one site shows.
 */
export function outlineOfStylesheet(text: string): Outline {
  const parts: Part[] = [{ kind: 'code', start: 0, end: text.length, parent: -1 }];
  const open = [0];
  let start = 0;
  for (const { 0: mark, index } of text.matchAll(PUNCTUATION)) {
    if (mark === '{') {
      const needs = needsOf(
        text
          .slice(start, index)
          .replace(/\/\*[^]*?\*\/|\/\/.*/g, '')
          .trim(),
      );
      open.push(parts.push({ kind: 'code', start, end: text.length, parent: open.at(-1)!, needs }) - 1);
    } else if (mark === '}' && open.length > 1) parts[open.pop()!]!.end = index + 1;
    if (mark.length === 1) start = index + 1;
  }
  return { parts };
}

function needsOf(prelude: string): Token[] {
  // Whether Sass comes to write these out is not followed.
  if (/^@(?:mixin|function|if|else)\b|^%/.test(prelude)) return [NEVER];
  if (prelude.startsWith('@')) return [];
  // The classes in `:not(…)` and the like need not be there.
  const selectors = prelude
    .replace(/\([^()]*\)|\[[^\]]*\]/g, '')
    .replace(/\(.*\)/gs, '')
    .split(',');
  if (/[#@]\{|&[\w-]/.test(prelude)) return [NEVER];
  const classes = selectors.map((selector) => /\.(-?[a-z_][\w-]*)/i.exec(selector)?.[1]);
  if (classes.includes(undefined)) return [];
  const all = selectors.length === 1 ? selectors[0]!.match(/(?<=\.)-?[a-z_][\w-]*/gi)! : classes;
  return selectors.length === 1 ? all.map((name) => `=${name}`) : [all.map((name) => `=${name}`).join('|')];
}
