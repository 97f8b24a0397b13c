/** What to write in place of an element's own attributes or text. An attribute that is null is left out. */
export interface Substitute {
  attributes?: Record<string, string | null>;
  text?: string;
}

const VOID_ELEMENTS = /^(?:area|base|br|col|embed|frame|hr|img|input|link|meta|param|source|track|wbr)$/;

/** The parser takes what is inside these for text. */
const RAW_TEXT_ELEMENTS = /^(?:iframe|noembed|noframes|script|style|textarea|title|xmp)$/;

/**
 * Writes the live DOM as HTML with each start tag on a line of its own, so that a finding's line names its element.
 * Text is left out: it has no compatibility, and may be private.
 */
export function serialize(
  frame: Document,
  visit: (element: Element) => Substitute | undefined,
): { text: string; elements: WeakRef<Element>[] } {
  const lines = ['<!doctype html>'];
  const elements: WeakRef<Element>[] = [];
  const write = (text: string, element: Element | null): void => {
    for (const line of text.split(/\r\n?|\n/)) {
      if (element) elements[lines.length] = new WeakRef(element);
      lines.push(line);
    }
  };

  const writeChildren = (parent: ParentNode): void => {
    for (const node of parent.childNodes) {
      // A comment may suppress a finding, or hold markup for Internet Explorer.
      if (node.nodeType === Node.COMMENT_NODE && /compat-check-|\[(?:end)?if\b/.test(node.nodeValue!))
        write(`<!--${node.nodeValue!.replace(/--!?>/g, '')}-->`, node.parentElement);
      else if (node.nodeType === Node.ELEMENT_NODE) writeElement(node as Element);
    }
  };
  const writeElement = (element: Element): void => {
    const { localName, shadowRoot } = element;
    const { attributes, text = '' } = visit(element) ?? {};
    write(startTag(element, attributes) + text, element);
    if (VOID_ELEMENTS.test(localName)) return;
    const { content } = element as Partial<HTMLTemplateElement>;
    if (shadowRoot) writeChildren(shadowRoot);
    if (!RAW_TEXT_ELEMENTS.test(localName)) writeChildren((localName === 'template' && content) || element);
    lines.push(`</${localName}>`);
  };

  writeChildren(frame);
  return { text: lines.join('\n'), elements };
}

function startTag(element: Element, substitutes: Substitute['attributes']): string {
  const own = Object.fromEntries([...element.attributes].map(({ name, value }) => [name, value]));
  // What a user typed or a server hid in a form is no code.
  if (element.localName === 'input' && own.value) own.value = '';
  const attributes = Object.entries({ ...own, ...substitutes }).map(([name, value]) => {
    if (value === null) return '';
    const escaped = value.replace(/[&"\r\n]/g, (character) => `&#${character.charCodeAt(0)};`);
    return value === '' ? ` ${name}` : ` ${name}="${escaped}"`;
  });
  return `<${element.localName}${attributes.join('')}>`;
}
