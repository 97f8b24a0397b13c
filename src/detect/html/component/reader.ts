import type { Range } from '../../../model/use.js';
import type { Scan } from '../../scan.js';
import { placeholder } from '../attribute-value.js';
import { visitClasses, visitUnknownAttribute } from '../classes.js';
import type { MarkupAttribute, MarkupElement } from '../markup.js';
import { OpenElements } from '../open-elements.js';
import { attributeValue } from '../references.js';
import { keywordChoicesIn, stringLiteralIn } from './expression.js';
import { visitBoundStyle } from './styles.js';
import { readTag, type Tag, type TagAttribute, type TagSyntax } from './tag.js';

const NEXT_MARKUP = /<!--|<\/?[A-Za-z>]|\{/g;
const END_TAG = /<\/([^\s>]*)[^>]*>?/y;

/**
 * Reads the markup of a component, which parse5 cannot: names keep their case, any tag can close itself,
 * and `a={b > c}` is one attribute. Each framework says what its tags and expressions mean.
 */
export abstract class ComponentReader {
  protected readonly elements = new OpenElements(true);
  protected abstract readonly syntax: TagSyntax;
  /** Up to here, as in a `<textarea>`, there are expressions but no tags. */
  private textEnd = 0;

  constructor(
    protected readonly text: string,
    protected readonly scan: Scan,
  ) {}

  /** Takes a start tag. Returns where to read on, if that is not right after the tag. */
  protected abstract onTag(tag: Tag): number | undefined;

  /** Takes a `{` in text. Returns where to read on. */
  protected abstract onBrace(start: number): number;

  /** Reads to the end of the text, or until `isDone` says so. Returns where it stopped. */
  protected readMarkup(from: number, isDone?: () => boolean): number {
    let position = from;
    do {
      NEXT_MARKUP.lastIndex = position;
      const match = NEXT_MARKUP.exec(this.text);
      if (!match) return this.text.length;
      const { current } = this.elements;
      if (current?.children && (match[0] === '{' || this.text.slice(position, match.index).trim()))
        current.hasText = true;
      position = this.readAt(match.index, match[0]);
    } while (!isDone?.());
    return position;
  }

  /** Opens an element of the platform. */
  protected openElement(tag: Tag, attributes: MarkupAttribute[], onClose?: () => void): void {
    const element = this.elementOf(tag, attributes);
    const isMetadata = this.elements.isInside('metadata');
    this.elements.open(element, {
      scan: isMetadata ? undefined : this.scan,
      selfClosing: tag.selfClosing,
      onClose,
    });
    if (tag.name === 'textarea') this.textEnd = this.contentOf(tag).end;
  }

  /** Opens a component or one of the framework's own tags, which is no use of anything. */
  protected openComponent(tag: Tag, onClose?: () => void): void {
    const { name, start, end, selfClosing } = tag;
    const element: MarkupElement = {
      name,
      start,
      end,
      namespace: this.elements.namespaceOf(''),
      attributes: [],
    };
    // With a value it is most likely a prop, but `<Card min-h-dvh>` falls through to an element.
    for (const attribute of tag.attributes) {
      if (!attribute.value && attribute.name.includes('-'))
        visitUnknownAttribute(this.attributeOf(attribute), this.scan);
    }
    this.elements.open(element, { selfClosing, onClose });
  }

  protected elementOf({ name, start, end, hasSpread }: Tag, attributes: MarkupAttribute[]): MarkupElement {
    // The frameworks' own slots have this attribute too. Only a custom element's children keep it.
    const keepsSlot = this.syntax.hasCustomElements && this.elements.current?.name.includes('-');
    return {
      name,
      start,
      end,
      hasSpread,
      namespace: this.elements.namespaceInPartOf(name, this.scan),
      attributes: attributes.filter((attribute) => attribute.name !== 'slot' || keepsSlot),
    };
  }

  /** An attribute as HTML has it, with a placeholder for each expression in its value. */
  protected attributeOf(attribute: TagAttribute): MarkupAttribute {
    const { name, start, end, value = { start: end, end }, expressions } = attribute;
    if (attribute.isExpression) return this.boundAttribute(name, attribute, expressions[0]);
    let raw = '';
    for (const code of expressions) {
      raw +=
        this.text.slice(value.start + raw.length, code.start - 1) + placeholder(code.end - code.start + 2);
    }
    raw += this.text.slice(value.start + raw.length, value.end);
    return { name, start, end, value: attributeValue(raw, value.start) };
  }

  /** An attribute whose value is code. That is known if it is a string, and in part if it is a style object. */
  protected boundAttribute(name: string, { start, end }: Range, code: Range | undefined): MarkupAttribute {
    const literal = code && stringLiteralIn(this.text, code);
    if (literal) return { name, start, end, value: { ...literal, text: this.slice(literal) } };
    const choices = code && name === 'type' ? keywordChoicesIn(this.slice(code)) : undefined;
    if (code && choices) return { name, start, end, value: { ...code, text: choices } };
    if (code && name === 'style') visitBoundStyle(this.text, code, this.scan);
    return { name, start, end };
  }

  /** The text of an element that holds no markup, up to its end tag. */
  protected contentOf({ name, selfClosing, tagEnd }: Tag): Range {
    if (selfClosing) return { start: tagEnd, end: tagEnd };
    const endTag = new RegExp(`</${name.replace(/\W/g, '\\$&')}\\s*>`, 'gi');
    endTag.lastIndex = tagEnd;
    return { start: tagEnd, end: endTag.exec(this.text)?.index ?? this.text.length };
  }

  /** The keyword that an attribute holds, such as a block's `lang`. */
  protected keywordOf(tag: Tag, name: string): string | undefined {
    const value = tag.attributes.find((attribute) => attribute.name === name)?.value;
    return value && this.slice(value).trim().toLowerCase();
  }

  protected slice({ start, end }: Range): string {
    return this.text.slice(start, end);
  }

  private readAt(start: number, opening: string): number {
    const { text } = this;
    if (opening === '{') return this.onBrace(start);
    if (start < this.textEnd) return start + 1;
    if (opening === '<!--') {
      const close = text.indexOf('-->', start);
      if (close < 0) return text.length;
      this.scan.comment(text.slice(start + opening.length, close), start, close + '-->'.length);
      return close + '-->'.length;
    }
    if (opening.startsWith('</')) {
      END_TAG.lastIndex = start;
      const [whole, name = ''] = END_TAG.exec(text)!;
      this.elements.close(name);
      return start + whole.length;
    }
    const tag = readTag(text, start, this.syntax);
    if (tag) visitClasses(tag.attributes, this.scan);
    if (tag) return this.onTag(tag) ?? tag.tagEnd;
    this.scan.syntaxError('This tag is never closed. Look for a missing quote, brace or ">".', start);
    return text.length;
  }
}
