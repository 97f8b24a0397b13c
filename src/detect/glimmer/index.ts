// Ember's .gjs and .gts: a script with `<template>` tags of Handlebars in it. Ember's own parser, content-tag, is
// 4 MB of WebAssembly, and all that we need of it is where the tags are.
import { FragmentBuilder, fragmentAt } from '../fragment.js';
import type { Scan } from '../scan.js';

const OPENING = '<template>';
const CLOSING = '</template>';
/** An opening tag, or a comment, string or regular expression in which it would be none. */
const TOKEN =
  /<template>|\/\/.*|\/\*[^]*?(?:\*\/|$)|"(?:[^"\\\n]|\\[^])*"?|'(?:[^'\\\n]|\\[^])*'?|`(?:[^`\\]|\\[^])*`?|(?<=[(,=:] ?)\/(?:[^/\\\n]|\\.)+\//g;
const IMPORT = /^import\s(?!type\s)([\w$\s,{}*]{1,2000}?)\sfrom\b/gm;
const NAME = /[A-Za-z_$][\w$]*/g;

export function visitGlimmer(text: string, dialect: 'gjs' | 'gts', scan: Scan): void {
  const imported = new Set([...text.matchAll(IMPORT)].flatMap(([, names]) => names!.match(NAME) ?? []));
  for (const keyword of ['as', 'type', 'default']) imported.delete(keyword);
  const script = new FragmentBuilder();
  const token = new RegExp(TOKEN);
  let copied = 0;
  for (let match; (match = token.exec(text));) {
    if (match[0] !== OPENING) continue;
    const end = text.indexOf(CLOSING, token.lastIndex);
    if (end < 0) return scan.syntaxError(`This ${OPENING} is never closed. Add ${CLOSING}.`, match.index);
    const markup = text.slice(token.lastIndex, end);
    scan.embed('template', fragmentAt(markup, token.lastIndex));
    // This parses both as an expression and as a member of a class, and keeps the template's imports in use.
    const used = [...new Set(markup.match(NAME))].filter((name) => imported.has(name));
    script.copy(text.slice(copied, match.index), copied).insert(`$$template = $$render(${used.join()})`);
    copied = token.lastIndex = end + CLOSING.length;
  }
  script.copy(text.slice(copied), copied);
  scan.embed(dialect === 'gts' ? 'ts' : 'js', script.build(), { scriptKind: 'module' });
}
