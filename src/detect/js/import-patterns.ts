import type * as t from '@babel/types';
import type { Scan } from '../scan.js';

/** Records an argument from which a bundler finds many files: a glob, a folder, or a path with a computed part. */
export function recordImportPattern(node: t.Node | null | undefined, scan: Scan): void {
  while (node?.type === 'BinaryExpression') node = node.left;
  if (node?.type === 'ArrayExpression')
    for (const element of node.elements) recordImportPattern(element, scan);
  const text =
    node?.type === 'StringLiteral'
      ? node.value
      : node?.type === 'TemplateLiteral' && node.quasis[0]!.value.cooked;
  if (text && !text.startsWith('!')) scan.importPattern(text.replace(/[*?{[(].*/s, ''));
}
