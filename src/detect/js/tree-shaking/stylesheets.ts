import type * as t from '@babel/types';
import { outlineOfStylesheet } from '../../stylesheet-outline.js';
import type { Context } from './parts.js';

/** A shorter stylesheet is that of one component, and all of it shows with the component. */
const MIN_LENGTH = 5000;
const CLASS_RULE = /\.[a-z][\w-]* ?\{(?:\s|\\n)*[a-z-]+:/i;

/** Cuts a UI kit's stylesheet in a string into rules, as if it were a file. */
export function readStylesheet(node: t.StringLiteral | t.TemplateLiteral, { value, isWhole }: Context): void {
  if (isWhole || node.end! - node.start! < MIN_LENGTH) return;
  const raw =
    node.type === 'StringLiteral' ? (node.extra!.raw as string).slice(1, -1) : node.quasis[0]!.value.raw;
  // A template's text has each CRLF as LF, and then other offsets. With markup in it, it names its own classes.
  if (raw.length !== node.end! - node.start! - 2 || !CLASS_RULE.test(raw) || /\bclass=/.test(raw)) return;
  const builders = [value];
  const offset = node.start! + 1;
  for (const { start, end, parent, needs, gives = [] } of outlineOfStylesheet(raw).parts.slice(1)) {
    const builder = builders[parent]!.add('value', { start: offset + start, end: offset + end }, needs);
    for (const token of gives) builder.gives.add(token);
    builders.push(builder);
  }
}
