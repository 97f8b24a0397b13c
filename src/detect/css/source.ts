// Where the parts of PostCSS's nodes stand in the text. PostCSS itself records only where each node starts.
import type { AtRule, Declaration, Node } from 'postcss';
import type { Range } from '../../model/use.js';

/** A piece of the source, and where it stands. */
export interface Piece {
  text: string;
  start: number;
}

export function startOf(node: Node): number {
  return node.source?.start?.offset ?? 0;
}

export function keywordRangeOf(node: AtRule): Range {
  const start = startOf(node);
  return { start, end: start + node.name.length + 1 };
}

/** The `*` or `_` that hides a property from all but old IE. PostCSS takes it off the name. */
export function hackMarkOf(node: Declaration, source: string): string {
  const start = startOf(node);
  return source.startsWith(node.prop, start) ? '' : source.charAt(start);
}

export function valueOf(node: Declaration, source: string): Piece {
  return locate(
    node.value.trim(),
    source,
    startOf(node) + hackMarkOf(node, source).length + node.prop.length,
  );
}

export function preludeOf(node: AtRule, source: string): Piece {
  return locate(node.params.trim(), source, keywordRangeOf(node).end);
}

/** The text usually starts after the next blanks and colon. After a syntax error it is only near there. */
function locate(text: string, source: string, from: number): Piece {
  const lead = /[^\s:]/g;
  lead.lastIndex = from;
  const start = lead.exec(source)?.index ?? from;
  if (source.startsWith(text, start)) return { text, start };
  const near = Math.max(from - 1, 0);
  return { text, start: near + Math.max(source.slice(near, start + 64).indexOf(text.slice(0, 32)), 0) };
}
