import type { Range } from '../../../model/use.js';
import type { Scan } from '../../scan.js';
import { visitEvent } from '../events.js';
import type { MarkupAttribute } from '../markup.js';
import { BracesReader } from './braces-reader.js';
import { endOfCode } from './expression.js';
import { Program } from './program.js';
import { visitDeclaration, visitStyleBlock } from './styles.js';
import { SvelteBlocks } from './svelte-blocks.js';
import type { Tag, TagAttribute } from './tag.js';

const DIRECTIVE = /^(on|bind|class|style|use|transition|in|out|animate|let):([^|]*)/;
const LISTENER = /^on:?([\w-]+)/;

/** Svelte's tags that stand for an event target, and its interfaces. */
const EVENT_TARGETS = new Map([
  ['svelte:window', ['Window']],
  ['svelte:document', ['Document']],
  ['svelte:body', ['HTMLElement', 'Element']],
]);

export function visitSvelte(text: string, scan: Scan): void {
  new SvelteReader(text, scan).read();
}

class SvelteReader extends BracesReader {
  protected readonly syntax = {
    endOfBraces: (open: number): number => endOfCode(this.text, open + 1),
    interpolates: true,
    hasCustomElements: true,
  };
  private readonly program = new Program(this.text, this.scan);
  private readonly blocks = new SvelteBlocks(this.text, this.program, this.elements, this.scan);

  read(): void {
    this.readFrom(0);
    this.blocks.closeAll();
    this.program.embed();
  }

  protected onBrace(open: number): number {
    // The slash of {/if} would start a regular expression.
    const mark = /^\s*(?:[#:@/][a-z]+)?/.exec(this.text.slice(open + 1, open + 40))![0];
    const start = open + 1 + mark.length;
    const end = this.closingBrace(open, endOfCode(this.text, start));
    if (end < this.text.length) this.blocks.visit(mark.trim(), { start, end });
    return end + 1;
  }

  protected onTag(tag: Tag): number | undefined {
    if (tag.name === 'script' || tag.name === 'style') return this.readCode(tag);

    for (const code of tag.spreads) this.program.addValue(code);
    const variables: (Range | string)[] = [];
    for (const attribute of tag.attributes) {
      const { name, start, end, expressions } = attribute;
      if (name.startsWith('let:'))
        variables.push(expressions[0] ?? { start: start + 'let:'.length, end }, ',');
      else for (const code of expressions) this.addCode(code, attribute, tag);
    }

    if (this.isElement(tag) || tag.name === 'svelte:element') {
      const closing = variables.length > 0 ? this.program.openScope(...variables) : '';
      this.openElement(
        tag,
        tag.attributes.flatMap((attribute) => this.attributesOf(attribute)),
        () => this.program.write(closing),
      );
    } else {
      this.visitListeners(tag);
      // The children have a scope of their own, for {@const} and snippets.
      const closing = tag.selfClosing ? '' : this.program.openScope(...variables);
      this.openComponent(tag, () => this.program.write(closing));
    }
    return undefined;
  }

  /** At the top level these are the component's blocks. Further in, as in `<svelte:head>`, they are elements. */
  private readCode(tag: Tag): number {
    const content = this.contentOf(tag);
    const language = this.keywordOf(tag, 'lang');
    if (tag.name === 'style')
      visitStyleBlock(this.text, content, language ?? this.keywordOf(tag, 'type'), this.scan);
    else if (this.elements.depth === 0 && !this.blocks.isOpen) this.program.addScript(content, language);
    else this.addScriptElement(tag, content);
    return content.end;
  }

  private addCode(code: Range, { name }: TagAttribute, tag: Tag): void {
    const event = LISTENER.exec(name)?.[1];
    if (!this.isElement(tag)) this.program.addValue(code);
    else if (event) this.program.addListener(tag.name, event, code);
    else if (name === 'bind:this' && /^\s*[\w$]+\s*$/.test(this.slice(code)))
      this.program.addReference(code, tag.name);
    else this.program.addValue(code);
  }

  private attributesOf(attribute: TagAttribute): MarkupAttribute[] {
    const { start, end } = attribute;
    const [, directive, name = ''] = DIRECTIVE.exec(attribute.name) ?? [];
    if (directive === undefined) return [this.attributeOf(attribute)];
    if (directive === 'on') return [{ name: `on${name}`, start, end }];
    if (directive === 'bind') return [{ name, start, end }];
    if (directive === 'style') {
      const { value } = this.attributeOf(attribute);
      visitDeclaration(
        { text: name, offset: start + 'style:'.length },
        value && { text: value.text, offset: value.start },
        this.scan,
      );
    }
    return [];
  }

  private visitListeners(tag: Tag): void {
    const interfaces = EVENT_TARGETS.get(tag.name);
    if (!interfaces) return;
    for (const attribute of tag.attributes) {
      const event = LISTENER.exec(attribute.name)?.[1];
      if (event) visitEvent(event, attribute, interfaces, this.scan);
    }
  }
}
