// Small questions about the nodes of postcss-value-parser.
import valueParser, { type FunctionNode, type Node } from 'postcss-value-parser';
import type { Range } from '../../../model/use.js';
import { joinEscapes, normalName } from '../names.js';

export type { FunctionNode, Node };

export function parseValue(text: string): Node[] {
  return valueParser(joinEscapes(text)).nodes;
}

/** The nodes without the spaces and comments between them. */
export function significant(nodes: readonly Node[]): Node[] {
  return nodes.filter((node) => node.type !== 'space' && node.type !== 'comment');
}

/** The significant nodes, in the groups that a divider separates. */
export function splitAt(nodes: readonly Node[], divider: ',' | '/' | ':'): Node[][] {
  const groups: Node[][] = [[]];
  for (const node of significant(nodes)) {
    if (isDivider(node, divider)) groups.push([]);
    else groups.at(-1)!.push(node);
  }
  return groups;
}

export function isDivider(node: Node | undefined, divider: string): boolean {
  return node?.type === 'div' && node.value === divider;
}

/** A word's normal name; empty for any other node. */
export function wordOf(node: Node | undefined): string {
  return node?.type === 'word' ? normalName(node.value) : '';
}

/** A function's normal name; undefined for any other node, and empty for bare parentheses. */
export function callOf(node: Node | undefined): string | undefined {
  return node?.type === 'function' ? normalName(node.value) : undefined;
}

/** A number's unit, which is empty for a plain number; undefined for any other node. */
export function unitOf(node: Node | undefined): string | undefined {
  const dimension = node?.type === 'word' && valueParser.unit(node.value);
  return dimension ? normalName(dimension.unit) : undefined;
}

/** The node and all that it holds. */
export function descendants(nodes: readonly Node[]): Node[] {
  const all = [...nodes];
  for (const node of all) if (node.type === 'function') for (const child of node.nodes) all.push(child);
  return all;
}

/** The range of a word, or of a function's name. */
export function nameRange(node: Node): Range {
  return { start: node.sourceIndex, end: node.sourceIndex + node.value.length };
}

export function rangeOf(first: Node, last: Node = first): Range {
  return { start: first.sourceIndex, end: last.sourceEndIndex };
}
