// The at-rules of Sass, and what Less's parser presents as at-rules: variables and calls of mixins.
import type { AtRule } from 'postcss';
import type { Context, Sheet } from '../sheet.js';
import { linkImports } from './imports.js';
import { preludeOf } from '../source.js';

/** Nothing in these reaches the browser. */
const SILENT = new Set(['function', 'extend', 'debug', 'warn', 'error', 'plugin']);
/** Their blocks may or may not be written out, so one is no fallback for what stands outside it. */
const BRANCHES = new Set(['if', 'else', 'each', 'for', 'while']);
const IMPORTS = new Set(['import', 'use', 'forward']);
/** Both languages leave these imports to the browser. */
const PLAIN_CSS_IMPORT = /^(?:url\(\s*)?["']?(?:(?:https?:)?\/\/|[^"')]*\.css\b)/i;

interface LessRule extends AtRule {
  variable?: true;
  mixin?: true;
}

/** Says whether the rule is the preprocessor's own. */
export function visitPreprocessorRule(sheet: Sheet, node: LessRule, context: Context): boolean {
  const { name } = node;
  const prelude = preludeOf(node, sheet.text);
  const ownScope = (): number => sheet.scopeWithin(context.scope, `at ${prelude.start}`);

  if (node.variable || name.endsWith(':') || (name !== 'page' && node.params.startsWith(':'))) {
    if (!node.nodes) sheet.define(`@${name.replace(/:$/, '')}`, prelude, context.scan);
    sheet.visitChildren(node, { ...context, scope: ownScope(), selectors: [] });
  } else if (node.mixin || name === 'include' || name === 'mixin') {
    const open = prelude.text.indexOf('(');
    // As a call's arguments, so that `($size: 1dvh)` is not taken for a map.
    if (open >= 0)
      sheet.passOn({ text: `_${prelude.text.slice(open)}`, start: prelude.start + open - 1 }, context.scan);
    sheet.visitChildren(node, {
      ...context,
      scope: ownScope(),
      selectors: name === 'mixin' ? ['&'] : context.selectors,
    });
  } else if (BRANCHES.has(name)) {
    sheet.visitChildren(node, { ...context, scope: ownScope() });
  } else if (IMPORTS.has(name) && !(name === 'import' && PLAIN_CSS_IMPORT.test(prelude.text))) {
    linkImports(prelude, name === 'import', context.scan);
  } else {
    return SILENT.has(name);
  }
  return true;
}
