// The at-rules of Sass, and what Less's parser presents as at-rules: variables and calls of mixins.
import type { AtRule } from 'postcss';
import { append } from '../../../model/objects.js';
import type { Context, Sheet } from '../sheet.js';
import { preludeOf, startOf } from '../source.js';
import { linkImports } from './imports.js';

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

  const mixin = mixinOf(node, prelude.text);
  const [selector] = context.selectors;
  if (mixin && selector && name !== 'mixin') append(sheet.outline.borrowed, selector, mixin);

  if (node.variable || /^(?!page:)[\w-]+:/.test(name) || (name !== 'page' && node.params.startsWith(':'))) {
    if (!node.nodes) defineVariable(sheet, node, context);
    sheet.visitChildren(node, { ...context, scope: ownScope(), selectors: [] });
  } else if (node.mixin || name === 'include' || name === 'mixin') {
    const open = prelude.text.indexOf('(');
    // As a call's arguments, so that `($size: 1dvh)` is not taken for a map.
    if (open >= 0)
      sheet.passOn(
        { text: `_${prelude.text.slice(open)}`, start: prelude.start + open - 1 },
        context.scan,
        name === 'mixin' ? undefined : mixin,
      );
    sheet.visitChildren(node, {
      ...context,
      scope: ownScope(),
      selectors: name === 'mixin' ? [mixin ?? '&'] : context.selectors,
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

/** What a rule includes, extends or defines, as the selector that its declarations are filed under. */
function mixinOf({ name, mixin }: LessRule, prelude: string): string | undefined {
  if (mixin) return `.${name}`;
  if (name === 'extend') return prelude;
  const own = name === 'include' || name === 'mixin' ? /^[\w.-]+/.exec(prelude)?.[0] : undefined;
  return own && `@mixin ${own}`;
}

/** Read from the text: without a space after the colon, the parser takes part of the value for the name. */
function defineVariable(sheet: Sheet, node: LessRule, { scan }: Context): void {
  const start = startOf(node);
  const written = sheet.text.slice(
    start,
    start + `@${node.name}${node.raws.afterName ?? ''}${node.params}`.length,
  );
  const [lead, name] = /^(@[\w-]+)\s*:\s*/.exec(written) ?? [];
  if (!lead || !name) return;
  const text = written.slice(lead.length).trimEnd();
  sheet.define(name, { text, start: start + lead.length }, scan);
}
