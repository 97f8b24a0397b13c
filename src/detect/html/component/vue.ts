import type { Range } from '../../../model/use.js';
import type { Scan } from '../../scan.js';
import { childKey } from '../keys.js';
import type { MarkupAttribute, MarkupElement } from '../markup.js';
import { decodeExpression } from '../references.js';
import { trimmed } from './expression.js';
import { Program } from './program.js';
import { ComponentReader } from './reader.js';
import { visitStyleBlock, warnOfLanguage } from './styles.js';
import type { Tag, TagAttribute } from './tag.js';
import { ownNamesOf, refsOf } from './vue-names.js';

/** `v-name:argument.modifier="code"`, or a short form of that. The range is the attribute's name's. */
interface Directive extends Range {
  name: string;
  argument: string;
  code: Range | undefined;
}

const DIRECTIVE = /^(?:v-([\w-]+):?|([:.@#]))(\[[^\]]*\]|[^.]*)/;
const SHORT_FORMS = new Map([
  [':', 'bind'],
  ['.', 'bind'],
  ['@', 'on'],
  ['#', 'slot'],
]);
const IS_FUNCTION = /^(?:async\s+)?(?:function\b|(?:[\w$]+|\([^()]*\))\s*=>)[^]*[^;]$/;
const SHAPES_SCOPE = /^(?:if|else-if|else|for|slot)$/;
/** Vue 2 writes a component as `<tr is="my-row">` where HTML allows only certain children. */
const TAKES_COMPONENT = /^(?:tr|td|th|tbody|thead|li|option)$/;

export function visitVue(text: string, scan: Scan): void {
  new VueReader(text, scan).read();
}

class VueReader extends ComponentReader {
  protected readonly syntax = {};
  private readonly program = new Program(this.text, this.scan, decodeExpression);
  private setupScript = '';
  /** Inside `v-pre`, nothing is compiled. */
  private isLiteral = false;
  /** The parent whose last child ended a `v-if` or `v-else-if`. */
  private awaitsElse: MarkupElement | undefined;

  read(): void {
    this.readMarkup(0);
    this.elements.closeTo(0);
    this.program.embed(ownNamesOf(this.program.templateCode, this.setupScript), refsOf(this.setupScript));
  }

  protected onBrace(start: number): number {
    if (this.isLiteral || this.elements.depth === 0 || this.text[start + 1] !== '{') return start + 1;
    const end = this.text.indexOf('}}', start);
    if (end < 0) {
      this.scan.syntaxError('This "{{" is never closed.', start);
      return this.text.length;
    }
    this.awaitsElse = undefined;
    this.program.addValue({ start: start + 2, end });
    return end + 2;
  }

  protected onTag(tag: Tag): number | undefined {
    if (this.elements.depth === 0) return this.readBlock(tag);
    if (tag.name === 'script' || tag.name === 'style') {
      if (tag.name === 'style') visitStyleBlock(this.text, this.contentOf(tag), undefined, this.scan);
      return this.contentOf(tag).end;
    }

    const startsLiteral = !this.isLiteral && tag.attributes.some(({ name }) => name === 'v-pre');
    this.isLiteral ||= startsLiteral;
    const directives = this.isLiteral
      ? []
      : tag.attributes.flatMap((attribute) => this.directiveOf(attribute) ?? []);
    const parent = this.elements.current;
    const closing = this.openScopes(tag, directives);
    const onClose = (): void => {
      if (closing) this.program.write(closing);
      if (startsLiteral) this.isLiteral = false;
      this.awaitsElse = directives.some(({ name }) => name === 'if' || name === 'else-if')
        ? parent
        : undefined;
    };
    if (this.isElement(tag)) this.openNative(tag, directives, onClose);
    else this.openComponent(tag, onClose);
    return undefined;
  }

  /** Reads a top-level block. Those of other tools, such as `<i18n>`, never reach a browser as they are. */
  private readBlock(tag: Tag): number | undefined {
    const language = this.keywordOf(tag, 'lang');
    const source = tag.attributes.find(({ name }) => name === 'src')?.value;
    if (source && (tag.name === 'script' || tag.name === 'style')) {
      this.scan.link({
        ...source,
        kind: tag.name === 'style' ? 'stylesheet' : 'import',
        target: this.slice(source),
      });
    }
    if (tag.name === 'template' && (!language || language === 'html')) {
      this.openComponent(tag);
      return undefined;
    }

    const content = this.contentOf(tag);
    if (tag.name === 'template') warnOfLanguage(language!, 'template', content.start, this.scan);
    if (tag.name === 'style') visitStyleBlock(this.text, content, language, this.scan);
    if (tag.name === 'script') this.program.addScript(content, language);
    if (tag.attributes.some(({ name }) => name === 'setup')) this.setupScript = this.slice(content);
    return content.end;
  }

  /** Vue takes every name that is not an established element for a component. */
  private isElement({ name }: Tag): boolean {
    if (!/^[a-z]/.test(name) || name === 'template' || name === 'slot') return false;
    const { data } = this.scan;
    const key = childKey(data, `${this.elements.namespaceInPartOf(name, this.scan)}.elements`, name);
    return key !== undefined && !data.feature(key)?.experimental;
  }

  private openNative(tag: Tag, directives: Directive[], onClose: () => void): void {
    const attributes = tag.attributes
      .filter(({ name }) => !DIRECTIVE.test(name) && !(name === 'is' && TAKES_COMPONENT.test(tag.name)))
      .map((attribute): MarkupAttribute => this.attributeOf(attribute));
    for (const directive of directives) {
      const { name, argument, start, end, code } = directive;
      if (name === 'on') attributes.push({ name: `on${argument}`, start, end });
      else if (name === 'bind' && argument === '') tag.hasSpread = true;
      else if (name === 'bind' && argument !== 'is')
        attributes.push(this.boundAttribute(argument, directive, code));
    }
    this.openElement(tag, attributes, onClose);
  }

  private directiveOf({ name: written, start, end, value }: TagAttribute): Directive | undefined {
    const code = value && this.slice(value).trim() ? trimmed(this.text, value) : undefined;
    if (written === 'slot-scope') return { name: 'slot', argument: '', start, end, code };
    const [whole, name, short = '', argument = ''] = DIRECTIVE.exec(written) ?? [];
    return whole === undefined
      ? undefined
      : { name: name ?? SHORT_FORMS.get(short)!, argument, start, end, code };
  }

  /** Writes a tag's code in the order in which Vue evaluates it. Returns the text that closes its scopes. */
  private openScopes(tag: Tag, directives: Directive[]): string {
    const find = (pattern: RegExp): Directive | undefined =>
      directives.find(({ name }) => pattern.test(name));
    const branch = find(/^(?:if|else-if|else)$/);
    const loop = find(/^for$/)?.code;
    const slot = find(/^slot$/)?.code;

    const closings = [branch && this.openBranch(branch), loop && this.openLoop(loop)];
    this.awaitsElse = undefined;
    for (const { name, argument, code } of directives) {
      if (!code || SHAPES_SCOPE.test(name)) continue;
      if (name === 'on' && argument) this.addHandler(code, argument, tag);
      // A prop may be called `class`, which no script could say.
      else if (this.slice(code) !== 'class') this.program.addValue(code);
    }
    closings.push(slot && this.program.openScope(slot));
    return closings.reverse().join('');
  }

  private openBranch({ name, code }: Directive): string {
    if (name !== 'if' && this.awaitsElse === this.elements.current) this.program.write('else ');
    if (name !== 'else') this.program.write('if (', code ?? 'true', ')');
    this.program.write('{');
    return '}';
  }

  /** `(item, index) in list` */
  private openLoop(code: Range): string {
    const separator = /\s(?:in|of)\s/.exec(this.slice(code));
    if (!separator) return '';
    const end = code.start + separator.index;
    const { start: first, end: last } = trimmed(this.text, { start: code.start, end });
    const parenthesis = this.text[first] === '(' ? 1 : 0;
    const variables = { start: first + parenthesis, end: last - parenthesis };
    return this.program.openLoop({ start: end + separator[0].length, end: code.end }, variables);
  }

  /** A handler is a function, or statements. */
  private addHandler(code: Range, event: string, tag: Tag): void {
    const listener = IS_FUNCTION.test(this.slice(code)) ? [code] : ['async ($event) => {', code, '}'];
    if (this.isElement(tag)) this.program.addListener(tag.name, event, ...listener);
    else this.program.write('$$render(', ...listener, ');');
  }
}
