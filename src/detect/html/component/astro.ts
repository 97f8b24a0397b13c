import { LimitError } from '../../../model/limits.js';
import type { Range } from '../../../model/use.js';
import { fragmentAt } from '../../fragment.js';
import type { Scan } from '../../scan.js';
import { fragmentOfPieces } from '../pieces.js';
import { BracesReader } from './braces-reader.js';
import { endOfCode } from './expression.js';
import { recordFrontMatterImports } from './front-matter.js';
import { visitStyleBlock } from './styles.js';
import type { Tag } from './tag.js';

const FRONT_MATTER = /^\s*(?:<!--[^]*?-->\s*)?---(?:[^]*?\n[ \t]*---|.*---)/;

/** Each level of markup in an expression takes several stack frames. */
const MAX_EXPRESSION_NESTING = 250;
const TOO_DEEP = `Expressions are nested too deeply to check (the limit is ${MAX_EXPRESSION_NESTING} levels). Split the component.`;

export function visitAstro(text: string, scan: Scan): void {
  new AstroReader(text, scan).read();
}

/** The front matter and all expressions run on the server, so only the markup in them is read. */
class AstroReader extends BracesReader {
  protected readonly syntax = {
    endOfBraces: (open: number): number => this.skipExpression(open),
    hasCustomElements: true,
  };
  private nesting = 0;
  /** By name: whether it is hydrated. */
  private readonly components = new Map<string, boolean>();

  read(): void {
    const [frontMatter = ''] = FRONT_MATTER.exec(this.text) ?? [];
    this.readFrom(frontMatter.length);
    recordFrontMatterImports(frontMatter, this.components, this.scan);
  }

  protected onBrace(open: number): number {
    const end = this.closingBrace(open, this.skipExpression(open));
    const code = this.text.slice(open + 1, end).trim();
    if (code.startsWith('/*') && code.endsWith('*/')) this.scan.comment(code.slice(2, -2), open, end + 1);
    return end + 1;
  }

  protected onTag(tag: Tag): number | undefined {
    const has = (name: string): boolean => tag.attributes.some((attribute) => attribute.name === name);
    if (tag.name === 'script' || tag.name === 'style') {
      const content = this.contentOf(tag);
      if (tag.name === 'script') this.visitScript(tag, content);
      else visitStyleBlock(this.text, content, this.keywordOf(tag, 'lang'), this.scan);
      // An expression that holds the element goes on after its end tag.
      this.openComponent(tag);
      return content.end;
    }

    if (this.isElement(tag) || (tag.name === 'slot' && has('is:inline'))) {
      this.openElement(
        tag,
        tag.attributes.map((attribute) => this.attributeOf(attribute)),
      );
    } else {
      const name = tag.name.split('.')[0]!;
      const isHydrated = tag.attributes.some((attribute) => attribute.name.startsWith('client:'));
      if (!this.components.get(name)) this.components.set(name, isHydrated);
      this.openComponent(tag);
    }
    return has('is:raw') ? this.contentOf(tag).end : undefined;
  }

  private skipExpression(open: number): number {
    if (++this.nesting > MAX_EXPRESSION_NESTING) throw new LimitError(TOO_DEEP, open);
    const { depth } = this.elements;
    const readElement = (start: number): number => this.readMarkup(start, () => this.elements.depth <= depth);
    const end = endOfCode(this.text, open + 1, { readElement });
    this.nesting--;
    return end;
  }

  /** Astro bundles a script as TypeScript, unless it has an attribute other than `src`. */
  private visitScript(tag: Tag, content: Range): void {
    const [first, ...others] = tag.attributes;
    if (!first) {
      this.scan.embed('ts', fragmentAt(this.slice(content), content.start), { scriptKind: 'module' });
    } else if (first.name !== 'src' || others.length > 0) {
      // define:vars={{ a, b: 1 }} declares its keys, in a function around the script.
      const [variables] = tag.attributes.find(({ name }) => name === 'define:vars')?.expressions ?? [];
      const names =
        variables && new Set(this.slice(variables).match(/(?<=[{,]\s{0,80})[A-Za-z_$][\w$]*(?=\s*[:,}])/g));
      const code = { text: this.slice(content), offset: content.start };
      const wrapped =
        names && fragmentOfPieces([{ text: `(function (${[...names].join()}) {` }, code, { text: '\n})' }]);
      this.addScriptElement(tag, content, wrapped);
    } else if (first.value && !first.isExpression) {
      this.scan.link({ ...first.value, kind: 'import', target: this.slice(first.value) });
    }
  }
}
