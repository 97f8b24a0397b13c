import type { Node } from '@babel/types';
import childFields from '../../../generated/runtime-children.js';
import { BUNDLE_LENGTH, MAX_NESTING, tooDeep } from '../../../model/limits.js';
import type { SyntaxReader } from './reader.js';

/** Each type of node that is not erased, with the fields that hold its children, in source order. */
export type ChildFields = [type: string, fields: string[]][];

/** What to record for each type of node. */
export type Rules = {
  [Type in Node['type']]?: (node: Extract<Node, { type: Type }>, reader: SyntaxReader) => void;
};

interface Plan {
  rule: ((node: Node, reader: SyntaxReader) => void) | undefined;
  /** Last first, as they go on a stack. */
  fields: string[];
  nests: boolean;
  /** Looking for `declare` on every node would be a good part of the walk's time. */
  mayBeAmbient: boolean;
}

/** Only brackets count as nesting. A chain of `+`, `.then()` or `else if` is as deep a tree, but reads as flat. */
const NESTING = new Set(['ArrayExpression', 'BlockStatement', 'ClassBody', 'JSXElement', 'ObjectExpression']);

/** Makes a walk that applies rules in source order. It keeps its own stack, so no tree is too deep for it. */
export function createWalk(rules: Rules): (root: Node, reader: SyntaxReader) => void {
  const plans = new Map<string, Plan>();
  for (const [type, fields] of childFields) {
    const rule = rules[type as Node['type']] as Plan['rule'];
    plans.set(type, {
      rule,
      fields: fields.toReversed(),
      nests: NESTING.has(type),
      mayBeAmbient: /Declaration$|^Class.*Property$/.test(type),
    });
  }

  return (root, reader) => {
    const isLarge = reader.text.length > BUNDLE_LENGTH;
    const hasEscapes = reader.text.includes('\\u');
    const pending = [root];
    const openEnds: number[] = [];
    for (let node = pending.pop(); node; node = pending.pop()) {
      // A third of all nodes, with nothing to record unless they have an escape or a decorator.
      if (node.type === 'Identifier' && !isLarge && !hasEscapes && !node.decorators) continue;
      const plan = plans.get(node.type);
      if (!plan || (plan.mayBeAmbient && isAmbient(node))) continue;
      if (plan.nests) {
        while (openEnds.length > 0 && openEnds.at(-1)! <= node.start!) openEnds.pop();
        if (openEnds.push(node.end!) > MAX_NESTING) throw tooDeep(node.start!);
      }
      // Nothing reads lines and columns, and they are half of a large tree's memory.
      if (isLarge) node.loc = null;
      plan.rule?.(node, reader);
      pushChildren(node, plan.fields, pending);
    }
  };
}

/** Whether a statement or member leaves no code behind. */
export function isErased(node: Node): boolean {
  if (node.type === 'TSModuleDeclaration' && node.body?.type === 'TSModuleBlock') {
    return isAmbient(node) || node.body.body.every(isErased);
  }
  if (node.type === 'ExportNamedDeclaration' && node.declaration) return isErased(node.declaration);
  return isAmbient(node) || !RUNTIME_TYPES.has(node.type);
}

const RUNTIME_TYPES = new Set(childFields.map(([type]) => type));

function isAmbient(node: Node): boolean {
  return (node as { declare?: boolean }).declare === true;
}

function pushChildren(node: Node, fields: readonly string[], pending: Node[]): void {
  for (const field of fields) {
    const child = (node as unknown as Record<string, Node | (Node | null)[] | null | undefined>)[field];
    if (!child) continue;
    if (!Array.isArray(child)) pending.push(child);
    else for (let i = child.length - 1; i >= 0; i--) if (child[i]) pending.push(child[i]!);
  }
}
