import type { Node } from '@babel/types';
import type { Scan } from '../../scan.js';
import { isCall } from '../walk/nodes.js';
import { outcomesOf } from './literal.js';

/** Most classes have a hyphen or a bracket, as `h-dvh` and `[gap:1px]` have. Paths, markup and sentences start otherwise. */
const MAY_BE_CLASSES = /^(?![./#<A-Z]|\w+:\/\/).*?(?:[a-z\]]-[\w[(]|\[[a-z-]+:)/s;
/** A longer string is a text or data. */
const MAX_LENGTH = 4000;
/** As in `cn(a, [b && { c: d }])`. */
const MAX_DEPTH = 5;

/** Whether a string that stands anywhere in a script is worth noting as a list of classes. */
export function mayBeClasses({ start, end }: Node, text: string): boolean {
  return end! - start! <= MAX_LENGTH && MAY_BE_CLASSES.test(text.slice(start! + 1, end! - 1));
}

/** Notes the classes in the value of a `className`, in which even `'contents'` is one. */
export function visitClassValue(value: Node, scan: Scan, depth = 0): void {
  if (depth > MAX_DEPTH) return;
  for (const node of outcomesOf(value)) {
    if (node.type === 'StringLiteral' || node.type === 'TemplateLiteral') {
      scan.classList('classes', node.start! + 1, node.end! - 1);
    } else if (node.type === 'ObjectExpression') {
      for (const property of node.properties)
        if (property.type === 'ObjectProperty') visitClassValue(property.key, scan, depth + 1);
    } else {
      const parts = isCall(node) ? node.arguments : node.type === 'ArrayExpression' ? node.elements : [];
      for (const part of parts) if (part) visitClassValue(part, scan, depth + 1);
    }
  }
}
