import type { Link } from '../../model/analysis.js';
import type { Range } from '../../model/use.js';
import type { Scan } from '../scan.js';
import { attributeOf, keywordOf, tokensOf } from './attribute-value.js';
import type { AttributeValue, MarkupElement } from './markup.js';

/** Elements that lead to another page or set the base, and the attribute with the URL. */
const NAVIGATIONS = new Map<string, [Link['kind'], string]>([
  ['a', ['page', 'href']],
  ['area', ['page', 'href']],
  ['iframe', ['page', 'src']],
  ['frame', ['page', 'src']],
  ['base', ['base', 'href']],
]);

/** A URL that a server or a build fills in: a masked template tag, `${base}`, `%PUBLIC_URL%`, `@Url.Content(…)`. */
const COMPUTED = /___| {4}|\$\{|%[A-Z_]{3,}%|^@[A-Z(]|^@@/;
const NOT_A_DOCUMENT = /^(?:#|(?!https?:|file:)[a-z][a-z\d+.-]+:)/i;

/** Records where an element other than a script leads. A preload alone runs nothing, and is not a link. */
export function visitLinks(element: MarkupElement, scan: Scan): void {
  if (element.namespace !== 'html') return;
  const name = element.name.toLowerCase();
  if (name === 'meta') return visitRefresh(element, scan);
  const [kind, attribute] = name === 'link' ? [kindOfLink(element), 'href'] : (NAVIGATIONS.get(name) ?? []);
  if (!kind || (name === 'a' && attributeOf(element, 'download'))) return;
  visitUrl(kind, attributeOf(element, attribute!)?.value, scan);
}

export function visitUrl(kind: Link['kind'], value: AttributeValue | undefined, scan: Scan): void {
  const target = value?.text.trim();
  if (!value || !target || COMPUTED.test(target) || NOT_A_DOCUMENT.test(target)) return;
  scan.link({ kind, target, start: value.start, end: value.end });
}

/** `<meta http-equiv="refresh" content="0; url=/en/">` */
function visitRefresh(meta: MarkupElement, scan: Scan): void {
  const value = attributeOf(meta, 'content')?.value;
  if (!value || keywordOf(attributeOf(meta, 'http-equiv')) !== 'refresh') return;
  const target = /^\s*[\d.]+[\s;,]+(?:url\s*=\s*)?(["']?)(.*?)(?:\1\s*)$/i.exec(value.text)?.[2];
  if (target && !COMPUTED.test(target) && !NOT_A_DOCUMENT.test(target))
    scan.link({ kind: 'page', target, isRedirect: true, start: value.start, end: value.end });
}

/** `<?xml-stylesheet href="…"?>`, which parse5 hands over as a comment. */
export function visitStylesheetInstruction(instruction: string, range: Range, scan: Scan): void {
  if (!instruction.startsWith('?xml-stylesheet') || instruction.includes('xsl')) return;
  const text = /\shref\s*=\s*["']([^"']*)/.exec(instruction)?.[1];
  if (text) visitUrl('stylesheet', { text, ...range }, scan);
}

function kindOfLink(link: MarkupElement): Link['kind'] | undefined {
  const relations = tokensOf(attributeOf(link, 'rel')?.value).map((token) => token.text);
  if (relations.includes('manifest')) return 'manifest';
  // <link rel="preload" as="style" onload="this.rel = 'stylesheet'">
  const becomesStylesheet = keywordOf(attributeOf(link, 'onload'))?.includes('stylesheet');
  return relations.includes('stylesheet') || becomesStylesheet ? 'stylesheet' : undefined;
}
