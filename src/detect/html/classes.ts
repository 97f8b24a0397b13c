import type { Range } from '../../model/use.js';
import type { Scan } from '../scan.js';
import type { MarkupAttribute } from './markup.js';

/** An attribute as a framework's syntax has it: `:class`, `(click)`. The range is its name's. */
export interface WrittenAttribute extends Range {
  name: string;
  /** Inside the quotes. */
  value?: Range;
}

/** `class`, `:class`, `className`, `[ngClass]`, `class:list`, `enter-active-class`, and Alpine's transitions. */
const HOLDS_CLASSES = /(?:(?:^|\W)class|Class)(?:es|Name|List|:list)?\]?$|^x-transition:/;
/** Svelte's `class:name` and Angular's `[class.name]`. */
const BEFORE_CLASS = /^(?:class:(?!list$)|\[class\.)/;
/** Directives, and attributes that BCD has no key for. */
const NEVER_A_CLASS = /^(?:[^a-z]|(?:aria|x|v|hx|ng)-|xmlns|(?:role|key|ref|content|d)$)/;

export function holdsClasses(name: string): boolean {
  return HOLDS_CLASSES.test(name);
}

/** Notes where the class names in the attributes of an element or a component stand. */
export function visitClasses(attributes: readonly WrittenAttribute[], scan: Scan): void {
  for (const { name, start, end, value } of attributes) {
    const prefix = BEFORE_CLASS.exec(name)?.[0];
    if (prefix) scan.classList('classes', start + prefix.length, end);
    else if (value && holdsClasses(name)) scan.classList('classes', value.start, value.end);
  }
}

/** Notes an attribute that HTML does not have, which is a class in UnoCSS's attributify mode. */
export function visitUnknownAttribute({ name, start, end, value }: MarkupAttribute, scan: Scan): void {
  if (value && !NEVER_A_CLASS.test(name)) scan.classList('attribute', start, value.text ? value.end : end);
}
