import type { Scan } from '../scan.js';
import { visitAttribute } from './attribute.js';
import { fallbackOfContent, fallbackOfElement } from './fallbacks.js';
import { childKey } from './keys.js';
import type { MarkupAttribute, MarkupElement } from './markup.js';

export { needsChildren } from './fallbacks.js';

/** A browser reads only the first attribute of a name, but each branch of a template can write its own. */
const MAX_REPEATS = 8;

/** Records an element, its attributes and their keyed values, with their fallbacks. Loads no parser. */
export function visitElement(element: MarkupElement, outer: Scan): void {
  const key = childKey(outer.data, `${element.namespace}.elements`, element.name);
  // Every HTML element takes the global attributes. An unknown SVG or MathML element does nothing.
  if (!key && element.namespace !== 'html') return;

  const fallback = fallbackOfElement(element);
  let scan = fallback ? outer.within(fallback) : outer;
  if (key) {
    const content = fallbackOfContent(element, key);
    if (content) scan = scan.within(content);
    scan.use(key, element.start, element.end);
    if (key === 'html.elements.hr') visitSeparator(element, scan);
  }

  visitAttributes(element, key, scan);
}

function visitAttributes(element: MarkupElement, key: string | undefined, scan: Scan): void {
  const byName = new Map<string, MarkupAttribute>();
  const counts = new Map<string, number>();
  const attributes = element.attributes.filter((attribute) => {
    const name = attribute.name.toLowerCase();
    const count = counts.get(name) ?? 0;
    if (count === 0) byName.set(name, attribute);
    counts.set(name, count + 1);
    return count < MAX_REPEATS;
  });
  for (const attribute of attributes) visitAttribute(attribute, { element, key, byName }, scan);
}

function visitSeparator({ parent, start, end }: MarkupElement, scan: Scan): void {
  if (!parent || !/^(?:select|optgroup|option)$/i.test(parent.name)) return;
  scan.use('html.elements.hr.hr_in_select', start, end);
  scan.use('html.elements.select.hr_in_select', start, end);
}
