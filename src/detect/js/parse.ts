import { parse } from '@babel/parser';
import type { File } from '@babel/types';
import type { Dialect, Scan } from '../scan.js';

/** Parses a script as people write it. After a syntax error, which goes to the scan, there is no tree. */
export function parseScript(text: string, dialect: Dialect, scan: Scan): File | undefined {
  try {
    const plugins = [
      ...(dialect.startsWith('ts') ? ['typescript' as const] : []),
      ...(dialect === 'ts' ? [] : ['jsx' as const]),
    ];
    return parse(text, {
      sourceType: 'unambiguous',
      attachComment: false,
      createImportExpressions: true,
      plugins,
    });
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    scan.syntaxError(error.message, 0);
    return undefined;
  }
}
