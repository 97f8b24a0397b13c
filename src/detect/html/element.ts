import type { Range } from '../../model/use.js';
import type { Fragment } from '../fragment.js';
import type { Scan } from '../scan.js';
import { visitAttribute } from './attribute.js';
import { fallbackOfContent, fallbackOfElement } from './fallbacks.js';
import { childKey } from './keys.js';

export { needsChildren } from './fallbacks.js';

export type Namespace = 'html' | 'svg' | 'mathml';

/** An element as any parser gives it: parse5, a component's template, or JSX. The range is its name's. */
export interface MarkupElement extends Range {
  /** In any letter case. */
  name: string;
  namespace: Namespace;
  attributes: MarkupAttribute[];
  parent?: MarkupElement;
  /** The child elements, where `needsChildren` asks for them. */
  children?: MarkupElement[];
  /** It has text of its own. Like the children, this is only needed for fallbacks. */
  hasText?: boolean;
  /** It is given further attributes at run time. */
  hasSpread?: boolean;
}

/** The range is the attribute's name's. */
export interface MarkupAttribute extends Range {
  /** As HTML spells it (`class`, `xlink:href`), in any letter case. */
  name: string;
  /** Absent when it is computed at run time. */
  value?: AttributeValue;
}

/** The range lies inside the quotes. */
export interface AttributeValue extends Range {
  text: string;
  /** Given when the text is not as it stands in the source, because of character references. */
  locate?: Fragment['locate'];
}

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

  const byName = new Map(element.attributes.map((attribute) => [attribute.name.toLowerCase(), attribute]));
  for (const attribute of element.attributes) visitAttribute(attribute, { element, key, byName }, scan);
}

function visitSeparator({ parent, start, end }: MarkupElement, scan: Scan): void {
  if (!parent || !/^(?:select|optgroup|option)$/i.test(parent.name)) return;
  scan.use('html.elements.hr.hr_in_select', start, end);
  scan.use('html.elements.select.hr_in_select', start, end);
}
