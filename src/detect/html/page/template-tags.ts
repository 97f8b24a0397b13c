import type { Range } from '../../../model/use.js';
import type { Scan } from '../../scan.js';
import { placeholder } from '../attribute-value.js';
import { Closings } from './template-closings.js';
import { roleOf, SYNTAXES, type Role } from './template-syntaxes.js';

export interface TemplateTag extends Range {
  role: Role;
}

/** Markup whose template tags are masked, so that every offset is as in the source. */
export interface Template {
  text: string;
  /** In order. */
  tags: TemplateTag[];
}

const OPENINGS = SYNTAXES.map(({ open }) => `(${open.source})`).join('|');

/** Openings that no script or style sheet has outside a string. */
const UNMISTAKABLE = /^(?:<\?php|<\?=|<!--#|\{#[-\s]|\{%[-\s]|<%[-=#\s]|\{\{!?--)/;

/** The longest tag that is masked where its opening could also be script or style. */
const MAX_DOUBTFUL_LENGTH = 1000;

/**
 * Masks the tags of Jinja and its kin, Handlebars, ERB, EJS, PHP and server-side includes: with a placeholder
 * where they print, and blanks elsewhere. Plain pages often hold such tags too, but there it takes more proof.
 */
export function maskTemplateTags(source: string, isTemplate: boolean, scan: Scan): Template {
  const opening = new RegExp(OPENINGS, 'g');
  const closings = new Closings(source);
  const tags: TemplateTag[] = [];
  let text = '';
  for (let match; (match = opening.exec(source));) {
    const { index: start, 0: open } = match;
    const syntax = SYNTAXES[match.indexOf(open, 1) - 1]!;
    let close = closings.after(syntax, opening.lastIndex);
    if (!close || !isTag(source, start, close, isTemplate)) continue;
    if (syntax.kind === 'mustache') close = closings.afterObjects(opening.lastIndex, close);

    const content = source.slice(opening.lastIndex, close.start);
    if (syntax.kind === 'comment') scan.comment(content.replace(/^-|-$/g, ''), start, close.end);
    // As in `<%= link_to "Home", class: "h-dvh" %>`.
    else if (content.includes('class')) scan.classList('string', opening.lastIndex, close.start);
    const role = roleOf(content, syntax);
    const length = close.end - start;
    text += source.slice(tags.at(-1)?.end ?? 0, start);
    text += role === 'output' ? placeholder(length) : ' '.repeat(length);
    tags.push({ start, end: close.end, role });
    opening.lastIndex = close.end;
  }
  return { text: text + source.slice(tags.at(-1)?.end ?? 0), tags };
}

/** Tells a tag from what only looks like one: `@media print{#nav{…}}`, `class A{#x}`, `function(){{…}}`. */
function isTag(source: string, start: number, close: Range, isTemplate: boolean): boolean {
  // Only a PHP file can end inside a tag.
  if (close.start === close.end) return isTemplate;
  const opening = source.slice(start, start + 5);
  if (UNMISTAKABLE.test(opening)) return true;

  const before = source.slice(Math.max(0, start - 3), start);
  const isInnerBlock = opening.startsWith('{{') && /(?:\)|=>) ?$/.test(before);
  if (isTemplate && !isInnerBlock && !opening.startsWith('{#')) return true;
  if (close.start - start > MAX_DOUBTFUL_LENGTH) return false;

  const code = source.slice(start + 2, close.start).replace(/^\{|"[^"\n]*"|'[^'\n]*'|&\w+;/g, '');
  if (isInnerBlock && !isTemplate && /^[^#].*[(=]/s.test(code)) return false;
  return !/;|<\/s(?:cript|tyle)/.test(code) && (opening.startsWith('{{ ') || !/[{}]/.test(code));
}
