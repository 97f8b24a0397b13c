import type { Range } from '../../model/use.js';
import type { Fragment } from '../fragment.js';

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

/** The element that an attribute stands on. */
export interface Owner {
  element: MarkupElement;
  /** Absent for a custom or unknown element. */
  key: string | undefined;
  /** Its attributes, by lower-case name. */
  byName: ReadonlyMap<string, MarkupAttribute>;
}
