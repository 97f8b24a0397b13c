// Where the parts of PostCSS's nodes stand in the text. PostCSS itself records only where each node starts.
import type { AtRule, Declaration, Input, Node, Root } from 'postcss';
import type { Range } from '../../model/use.js';

/** A piece of the source, and where it stands. */
export interface Piece {
  text: string;
  start: number;
}

/** What PostCSS parsed, with its offset in the whole text. */
type Part = Input & { start?: number };

export function placedAt(start: number, root: Root): Root {
  (root.source!.input as Part).start = start;
  return root;
}

export function startOf({ source }: Node): number {
  const part: Part | undefined = source?.input;
  return (part?.start ?? 0) + (source?.start?.offset ?? 0);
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

const LEAD = /[^\s:]/g;

/** The text usually starts after the next blanks and colon. After a syntax error it is only near there. */
function locate(text: string, source: string, from: number): Piece {
  LEAD.lastIndex = from;
  const start = LEAD.test(source) ? LEAD.lastIndex - 1 : from;
  if (source.startsWith(text, start)) return { text, start };
  const near = Math.max(from - 1, 0);
  return { text, start: near + Math.max(source.slice(near, start + 64).indexOf(text.slice(0, 32)), 0) };
}
