import type { Range } from '../../model/use.js';
import type { Scan } from '../scan.js';

export type Namespace = 'html' | 'svg' | 'mathml';

/** An element as any parser gives it: parse5, a component's template, or JSX. The range is its name's. */
export interface MarkupElement extends Range {
  /** In any letter case. */
  name: string;
  namespace: Namespace;
  attributes: MarkupAttribute[];
  parent?: MarkupElement;
  /** The child elements, where they matter: in `<picture>`, `<video>` and `<audio>`. */
  children?: MarkupElement[];
}

/** The range is the attribute's name's. */
export interface MarkupAttribute extends Range {
  /** As HTML spells it (`class`, `xlink:href`), in any letter case. */
  name: string;
  /** Absent when it is computed at run time. */
  value?: Range & { text: string };
}

/** Records an element, its attributes and their keyed values, with their fallbacks. Loads no parser. */
export function visitElement(element: MarkupElement, scan: Scan): void {
  scan.use(`${element.namespace}.elements.${element.name}`, element.start, element.end);
}
