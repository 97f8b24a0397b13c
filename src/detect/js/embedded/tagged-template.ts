import type { Node, TaggedTemplateExpression, TemplateLiteral } from '@babel/types';
import { FragmentBuilder, type Fragment } from '../../fragment.js';
import type { ReadOptions, Scan } from '../../scan.js';
import { appendPlaceholder, appendUnescaped, partsOf, PLACEHOLDER, withoutCasts } from './literal.js';

/** With its `${…}` unknown, a template that does not parse may well be right. */
const LENIENT: ReadOptions = { onSyntaxError: 'ignore' };

const STYLE_TAGS = new Set(['css', 'createGlobalStyle', 'injectGlobal', 'keyframes', 'styled']);
const STYLED_MODULES =
  /^(?:styled-components|@emotion\/styled|@linaria\/react|goober|solid-styled-components)(?:\/macro)?$/;
/** Their `css` goes to the browser as written, nesting and all. */
const PLAIN_CSS_MODULES = /(?:^|\/)(?:@lit|lit|lit-element|lit-html|fast-element|atomico|haunted)(?:[/@]|$)/;
/** Their templates describe native views. */
const NATIVE_MODULES = /\/(?:native|primitives)$/;

/** What the markup visitor takes for a value that is filled in later. */
const HOLE = '___';

/** Hands `css`, `html` and styled-component templates to their visitors. `importedFrom` gives a name's module. */
export function visitTaggedTemplate(
  { tag, quasi }: TaggedTemplateExpression,
  importedFrom: (name: string) => string | undefined,
  scan: Scan,
): void {
  const name = rootName(tag);
  if (name === undefined) return;
  const source = importedFrom(name) ?? '';

  if ((name === 'html' || name === 'svg') && tag.type === 'Identifier') {
    // A `<template>` takes anything, such as a bare `<tr>`, that a page's body would drop.
    const fragment = markupFragment(quasi, name === 'svg' ? '<svg>' : '<template>');
    scan.within({ verbatim: true }).embed('html', fragment, LENIENT);
  } else if (name === 'css' && PLAIN_CSS_MODULES.test(source)) {
    scan.within({ verbatim: true }).embed('css', styleFragment(quasi), LENIENT);
  } else if ((STYLE_TAGS.has(name) || STYLED_MODULES.test(source)) && !NATIVE_MODULES.test(source)) {
    scan.embed('css-in-js', styleFragment(quasi, name === 'keyframes' ? '@keyframes x' : undefined), LENIENT);
  }
}

/** Reads the template in a JSX `<style>`. With `jsx` on it, styled-jsx compiles it. */
export function visitStyleElement(template: TemplateLiteral, isCompiled: boolean, scan: Scan): void {
  if (isCompiled) scan.embed('css-in-js', styleFragment(template), LENIENT);
  else scan.within({ verbatim: true }).embed('css', styleFragment(template), LENIENT);
}

/** The `styled` of `styled(Link).attrs({})`. */
function rootName(tag: Node): string | undefined {
  for (let node = withoutCasts(tag); ; node = withoutCasts(node)) {
    if (node.type === 'MemberExpression') node = node.object;
    else if (node.type === 'CallExpression') node = node.callee;
    else if (node.type === 'TSInstantiationExpression') node = node.expression;
    else return node.type === 'Identifier' ? node.name : undefined;
  }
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
