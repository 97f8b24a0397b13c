import type { TaggedTemplateExpression, TemplateLiteral } from '@babel/types';
import { FragmentBuilder, type Fragment } from '../../fragment.js';
import type { ReadOptions, Scan } from '../../scan.js';
import type { Located } from '../walk/facts.js';
import { rootOf, takesStyles } from './imports.js';
import { appendPlaceholder, appendUnescaped, partsOf, PLACEHOLDER } from './literal.js';

/** With its `${…}` unknown, a template that does not parse may well be right. */
const LENIENT: ReadOptions = { onSyntaxError: 'ignore' };

/** Their `css` goes to the browser as written, nesting and all. */
const PLAIN_CSS_MODULES = /(?:^|\/)(?:@lit|lit|lit-element|lit-html|fast-element|atomico|haunted)(?:[/@]|$)/;

const STARTS_WITH_TAG = /^\s*<([a-z][a-z\d]*)[\s>/-]/;
const STARTS_WITH_DECLARATION = /^\s*([a-z-]+)\s*:/;

/** What the markup visitor takes for a value that is filled in later. */
const HOLE = '___';

/** Hands `css`, `html` and styled-component templates to their visitors, and says whether this is one. */
export function visitTaggedTemplate(
  { node: { tag, quasi }, context }: Located<TaggedTemplateExpression>,
  scan: Scan,
): boolean {
  const root = rootOf({ node: tag, context });
  // The name of a tag that the file defines says nothing, and a minifier changes it. Its text tells.
  const start = root && root.name !== 'default' ? '' : quasi.quasis[0]!.value.raw;
  const isCss = scan.data.has(`css.properties.${STARTS_WITH_DECLARATION.exec(start)?.[1]}`) && !root;
  const isMarkup =
    tag.type === 'Identifier' && (/^(?:html|svg)$/.test(root?.name ?? '') || STARTS_WITH_TAG.test(start));

  if (isMarkup) {
    // A `<template>` takes anything, such as a bare `<tr>`, that a page's body would drop.
    const fragment = markupFragment(quasi, root?.name === 'svg' ? '<svg>' : '<template>');
    scan.within({ verbatim: true }).embed('html', fragment, LENIENT);
  } else if (root?.name === 'css' && PLAIN_CSS_MODULES.test(root.module)) {
    scan.within({ verbatim: true }).embed('css', styleFragment(quasi), LENIENT);
  } else if (isCss || (root && takesStyles(root))) {
    scan.embed(
      'css-in-js',
      styleFragment(quasi, root?.name === 'keyframes' ? '@keyframes x' : undefined),
      LENIENT,
    );
  } else {
    return false;
  }
  return true;
}

/** Reads the template in a JSX `<style>`. With `jsx` on it, styled-jsx compiles it. */
export function visitStyleElement(template: TemplateLiteral, isCompiled: boolean, scan: Scan): void {
  if (isCompiled) scan.embed('css-in-js', styleFragment(template), LENIENT);
  else scan.within({ verbatim: true }).embed('css', styleFragment(template), LENIENT);
}

function styleFragment(template: TemplateLiteral, wrapper?: string): Fragment {
  const builder = new FragmentBuilder();
  if (wrapper) builder.insert(`${wrapper}{`);
  let atStatementStart = true;
  for (const { raw, start, next } of partsOf(template)) {
    appendUnescaped(builder, raw, start);
    const before = raw.trimEnd();
    if (before) atStatementStart = /[;{}]$/.test(before) || before.endsWith('*/');
    if (next === undefined) break;
    // `${mixin}` stands for whole declarations, unless a selector or a declaration goes on from it.
    const isMixin = atStatementStart && /^[ \t]*(?:[;}\n]|$)/.test(next) && !/^\s*\{/.test(next);
    if (isMixin) continue;
    if (atStatementStart) builder.insert(PLACEHOLDER);
    else appendPlaceholder(builder, { raw, start, next });
    atStatementStart = false;
  }
  return builder.insert(wrapper ? '}' : '').build();
}

function markupFragment(template: TemplateLiteral, wrapper: string): Fragment {
  const builder = new FragmentBuilder().insert(wrapper);
  for (const { raw, start, next } of partsOf(template)) {
    appendUnescaped(builder, raw, start);
    if (next !== undefined) builder.insert(HOLE);
  }
  return builder.build();
}
