import type { File } from '@babel/types';
import type { Scan } from '../../scan.js';
import { isDeclarationFile } from '../parse.js';
import { CLASS_RULES } from './classes.js';
import { FUNCTION_RULES } from './functions.js';
import { LITERAL_RULES } from './literals.js';
import { MODULE_RULES } from './modules.js';
import { OBJECT_RULES } from './objects.js';
import { OPERATOR_RULES } from './operators.js';
import { SyntaxReader } from './reader.js';
import { STATEMENT_RULES } from './statements.js';
import { createWalk } from './walk.js';

const walk = createWalk({
  ...CLASS_RULES,
  ...FUNCTION_RULES,
  ...LITERAL_RULES,
  ...MODULE_RULES,
  ...OBJECT_RULES,
  ...OPERATOR_RULES,
  ...STATEMENT_RULES,
});

/** Records what needs no scope or types: syntax, regex literals, imports and comments. */
export function visitSyntax(file: File, text: string, scan: Scan): void {
  const reader = new SyntaxReader(text, scan, isDeclarationFile(scan.fileName));
  const { interpreter } = file.program;
  if (interpreter) reader.leading('javascript.grammar.hashbang_comments', interpreter, '#!');
  walk(file.program, reader);
  visitComments(file, scan);
}

function visitComments(file: File, scan: Scan): void {
  for (const { value, start, end } of file.comments ?? []) {
    if (value.includes('compat-check-')) scan.comment(value, start!, end!);
  }
  // Concatenated bundles keep the comments of their parts. As in a browser, the last one counts.
  const last = file.comments?.findLast(({ value }) => SOURCE_MAP.test(value));
  const target = last && SOURCE_MAP.exec(last.value)?.[1];
  if (target) scan.link({ kind: 'source-map', target, start: last.start!, end: last.end! });
}

const SOURCE_MAP = /^[#@]\s*sourceMappingURL=\s*(\S+)/;
