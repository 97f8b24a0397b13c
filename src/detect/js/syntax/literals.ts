import type { Node } from '@babel/types';
import type { SyntaxReader } from './reader.js';
import { visitRegExpLiteral } from './regex.js';
import type { Rules } from './walk.js';

const RADIXES = new Map([
  ['0b', 'javascript.grammar.binary_numeric_literals'],
  ['0o', 'javascript.grammar.octal_numeric_literals'],
  ['0x', 'javascript.grammar.hexadecimal_numeric_literals'],
]);

/** Every escape is matched, so that the `u` after an escaped backslash starts none. */
const ESCAPE = /\\(?:(x[\da-f]{2})|(u[\da-f]{4})|(u\{[\da-f]+\})|[^])/gi;
/** By the group of `ESCAPE` that matches. */
const ESCAPE_KEYS = [
  'javascript.grammar.hexadecimal_escape_sequences',
  'javascript.grammar.unicode_escape_sequences',
  'javascript.grammar.unicode_point_escapes',
];

export const LITERAL_RULES: Rules = {
  BooleanLiteral: (node, reader) => reader.on('javascript.grammar.boolean_literals', node),
  NullLiteral: (node, reader) => reader.on('javascript.grammar.null_literal', node),
  NumericLiteral: recordNumber,
  BigIntLiteral(node, reader) {
    reader.on('javascript.builtins.BigInt', node);
    recordNumber(node, reader);
  },
  StringLiteral(node, reader) {
    reader.on('javascript.grammar.string_literals', node);
    // A JSX attribute has no escapes, and so is as long as its value.
    if (node.value.length !== node.end! - node.start! - 2) recordEscapes(node, reader);
    if (reader.hasLineSeparators) {
      const index = rawText(node, reader).search(/[\u2028\u2029]/);
      if (index >= 0) reader.at('javascript.builtins.JSON.json_superset', node.start! + index, 1);
    }
  },
  Identifier(node, reader) {
    if (node.name.length !== node.end! - node.start! && !node.typeAnnotation) recordEscapes(node, reader);
  },
  TemplateLiteral: (node, reader) => reader.on('javascript.grammar.template_literals', node),
  TemplateElement(node, reader) {
    const { raw, cooked } = node.value;
    if (cooked === null) reader.on('javascript.grammar.template_literals.template_literal_revision', node);
    else if (raw !== cooked) recordEscapes(node, reader);
  },
  RegExpLiteral(node, reader) {
    reader.on('javascript.grammar.regular_expression_literals', node);
    visitRegExpLiteral(node, reader);
  },
};

function rawText(node: Node, { text }: SyntaxReader): string {
  return text.slice(node.start!, node.end!);
}

function recordNumber(node: Node, reader: SyntaxReader): void {
  const raw = node.end! - node.start! > 2 ? rawText(node, reader) : '';
  const radix = raw.startsWith('0') ? RADIXES.get(raw.slice(0, 2).toLowerCase()) : undefined;
  reader.on(radix ?? 'javascript.grammar.decimal_numeric_literals', node);
  if (raw.includes('_')) reader.on('javascript.grammar.numeric_separators', node);
}

/** Records the first escape of each kind: a table of characters holds thousands. */
function recordEscapes(node: Node, reader: SyntaxReader): void {
  const seen = new Set<string>();
  for (const match of rawText(node, reader).matchAll(ESCAPE)) {
    const key = ESCAPE_KEYS.find((_, group) => match[group + 1]);
    if (!key || seen.has(key)) continue;
    seen.add(key);
    reader.at(key, node.start! + match.index, match[0].length);
  }
}
