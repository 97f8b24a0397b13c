import table from '../../generated/element-events.js';
import type { Range } from '../../model/use.js';
import type { Scan } from '../scan.js';
import { embedAttributeCode } from './attribute-code.js';
import { fragmentOf } from './attribute-value.js';
import type { MarkupAttribute, MarkupElement, Namespace } from './markup.js';
import { maskScriptTags } from './page/script-tags.js';

export interface ElementEvents {
  /** An element, as `namespace name` in lower case, and its interfaces, the most derived first. */
  interfaces: [string, string[]][];
  /** The events that have an `on…` attribute. */
  handlers: string[];
}

const INTERFACES = new Map(table.interfaces);
const HANDLERS = new Set(table.handlers);
const BASE_INTERFACES: Record<Namespace, string[]> = {
  html: ['HTMLElement', 'Element'],
  svg: ['SVGElement', 'Element'],
  mathml: ['MathMLElement', 'Element'],
};

/** Records an `on…` attribute's event and its code. False if the name only starts that way. */
export function visitHandler(attribute: MarkupAttribute, element: MarkupElement, scan: Scan): boolean {
  const event = attribute.name.slice(2).toLowerCase();
  const name = element.name.toLowerCase();
  const own = INTERFACES.get(`${element.namespace} ${name}`) ?? BASE_INTERFACES[element.namespace];
  // The window's handlers are written on <body>.
  const interfaces = name === 'body' || name === 'frameset' ? ['Window', ...own] : own;
  if (!visitEvent(event, attribute, interfaces, scan) && !HANDLERS.has(event)) return false;
  if (attribute.value?.text) {
    const { text, locate } = fragmentOf(attribute.value);
    embedAttributeCode('js', { text: maskScriptTags(text, scan.fileName), locate }, scan);
  }
  return true;
}

/** Records an event under the first of these interfaces that has a key for it, if one has. */
export function visitEvent(event: string, range: Range, interfaces: string[], scan: Scan): boolean {
  const key = interfaces.map((name) => `api.${name}.${event}_event`).find((key) => scan.data.has(key));
  if (key) scan.use(key, range.start, range.end);
  return key !== undefined;
}
