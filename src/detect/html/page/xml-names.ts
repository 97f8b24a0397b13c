import type { AttributeValue, MarkupElement, Namespace } from '../markup.js';

const SVG = 'http://www.w3.org/2000/svg';
const XLINK = 'http://www.w3.org/1999/xlink';
const NAMESPACES = new Map<string, Namespace | 'xlink'>([
  [SVG, 'svg'],
  ['http://www.w3.org/1999/xhtml', 'html'],
  ['http://www.w3.org/1998/Math/MathML', 'mathml'],
  [XLINK, 'xlink'],
]);

/** Entities are not expanded inside one another, and long ones not at all, so none can multiply the input. */
const ENTITY = /<!ENTITY\s+([\w.-]+)\s+(?:"([^"]{0,2000})"|'([^']{0,2000})')/g;

/** The namespaces and entities of an XML document. */
export class XmlNames {
  private readonly prefixes = new Map([['xlink', XLINK]]);
  private readonly defaults = new WeakMap<MarkupElement, string>();
  private readonly entities = new Map<string, AttributeValue>();
  private readonly expanded = new Set<AttributeValue>();

  constructor(text: string) {
    for (const { 0: whole, 1: name, 2: doubleQuoted, 3: singleQuoted, index } of text.matchAll(ENTITY)) {
      const value = doubleQuoted ?? singleQuoted ?? '';
      const end = index + whole.length - 1;
      this.entities.set(`&${name};`, { text: value, start: end - value.length, end });
    }
  }

  static localName(name: string): string {
    return name.slice(name.indexOf(':') + 1);
  }

  /** Gives an element its namespace and plain names. False if the namespace is not one of the web's. */
  resolve(element: MarkupElement, parent: MarkupElement | undefined): boolean {
    // A file that names no namespace is meant to be inlined, and is SVG there.
    let uri = (parent && this.defaults.get(parent)) ?? SVG;
    for (const attribute of element.attributes) {
      const { name, value } = attribute;
      const entity = value && this.entities.get(value.text);
      const text = (entity ?? value)?.text ?? '';
      if (name === 'xmlns') uri = text || SVG;
      else if (name.startsWith('xmlns:')) this.prefixes.set(XmlNames.localName(name), text);
      else if (entity) attribute.value = this.expandOnce(entity);
    }
    this.defaults.set(element, uri);

    for (const attribute of element.attributes) {
      if (this.namespaceOf(attribute.name) === 'xlink')
        attribute.name = `xlink:${XmlNames.localName(attribute.name)}`;
    }
    const namespace = element.name.includes(':') ? this.namespaceOf(element.name) : NAMESPACES.get(uri);
    element.name = XmlNames.localName(element.name);
    element.namespace = namespace === undefined || namespace === 'xlink' ? 'svg' : namespace;
    return element.namespace === namespace;
  }

  private namespaceOf(name: string): Namespace | 'xlink' | undefined {
    const colon = name.indexOf(':');
    return colon < 0 ? undefined : NAMESPACES.get(this.prefixes.get(name.slice(0, colon)) ?? '');
  }

  /** What an entity uses is reported where it is defined, and so only once. */
  private expandOnce(entity: AttributeValue): AttributeValue | undefined {
    if (this.expanded.has(entity)) return undefined;
    this.expanded.add(entity);
    return entity;
  }
}
