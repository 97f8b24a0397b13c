import type { Range } from '../../../model/use.js';
import { fragmentAt } from '../../fragment.js';
import { visitScripts, type Script } from '../scripts.js';
import { ComponentReader } from './reader.js';
import type { Tag } from './tag.js';

/** What Svelte and Astro share: code in single braces, capitalised components, and real `<script>` elements. */
export abstract class BracesReader extends ComponentReader {
  private readonly scripts: Script[] = [];

  protected readFrom(start: number): void {
    this.readMarkup(start);
    this.elements.closeTo(0);
    visitScripts(this.scripts, false);
  }

  protected isElement({ name }: Tag): boolean {
    return /^[a-z][^.:]*$/.test(name) && name !== 'slot';
  }

  /** Checks that the code in the brace at `open` ends with a brace. If not, nothing after it can be read. */
  protected closingBrace(open: number, end: number): number {
    if (this.text[end] === '}') return end;
    this.scan.syntaxError('This "{" is never closed. Look for a missing bracket or quote.', open);
    return this.text.length;
  }

  /** A script that reaches the page as it is written. */
  protected addScriptElement(
    tag: Tag,
    content: Range,
    code = fragmentAt(this.slice(content), content.start),
  ): void {
    const element = this.elementOf(
      tag,
      tag.attributes.map((attribute) => this.attributeOf(attribute)),
    );
    const { scan } = this;
    this.scripts.push({
      element,
      start: tag.start,
      end: content.end,
      versions: [code],
      isTemplated: false,
      place: 'page',
      scan,
    });
  }
}
