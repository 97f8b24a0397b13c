import { foreignContent, Tokenizer, TokenizerMode, type Token, type TokenHandler } from 'parse5';
import type { Range } from '../../../model/use.js';
import { fragmentAt } from '../../fragment.js';
import type { Dialect, Scan } from '../../scan.js';
import { attributeOf, keywordOf } from '../attribute-value.js';
import { visitClasses } from '../classes.js';
import { visitLinks, visitStylesheetInstruction } from '../links.js';
import type { MarkupElement } from '../markup.js';
import { OpenElements } from '../open-elements.js';
import { xmlText } from '../references.js';
import { visitScripts, type Script } from '../scripts.js';
import { isAngularTemplate, visitAngularCode } from './angular.js';
import { ConditionalComments } from './conditional-comments.js';
import { isDirective, visitDirectives } from './directives.js';
import { heexAsHtml } from './heex.js';
import { maskScriptTags } from './script-tags.js';
import { readStartTag, withoutPlaceholder, type StartTag } from './start-tag.js';
import { blocksOf, type TemplateBlock } from './template-blocks.js';
import { versionsOf } from './template-branches.js';
import { maskTemplateTags, type Template } from './template-tags.js';
import { XmlNames } from './xml-names.js';

/** Elements whose content is not markup. `<noscript>` is not among them: some visitors see its content. */
const TEXT_MODES = new Map<string, Tokenizer['state']>([
  ['script', TokenizerMode.SCRIPT_DATA],
  ['style', TokenizerMode.RAWTEXT],
  ['xmp', TokenizerMode.RAWTEXT],
  ['iframe', TokenizerMode.RAWTEXT],
  ['noembed', TokenizerMode.RAWTEXT],
  ['noframes', TokenizerMode.RAWTEXT],
  ['textarea', TokenizerMode.RCDATA],
  ['title', TokenizerMode.RCDATA],
  ['plaintext', TokenizerMode.PLAINTEXT],
]);

/** By a `<style>`'s type. Less and Tailwind have scripts that compile these in the browser. */
const STYLE_TYPES = new Map<string, Dialect>([
  ['', 'css'],
  ['text/css', 'css'],
  ['text/less', 'less'],
  ['text/tailwindcss', 'css-in-js'],
]);

/** Reads HTML, a server template or an SVG file. */
export function visitPage(text: string, dialect: Dialect, scan: Scan): void {
  new PageReader(dialect === 'template' ? heexAsHtml(text, scan.fileName) : text, dialect, scan).read();
}

/** Takes tokens from parse5, and tells it what a tree builder would: where text and foreign content start. */
class PageReader implements TokenHandler {
  readonly onParseError = null;

  private readonly tokenizer = new Tokenizer({ sourceCodeLocationInfo: true }, this);
  private readonly elements = new OpenElements(false);
  private readonly scripts: Script[] = [];
  private readonly template: Template;
  private readonly blocks: TemplateBlock[];
  /** The markup alone, without a template's tags and blocks. */
  private readonly text: string;
  /** The tags that have attributes of a framework. */
  private readonly boundTags: StartTag[] = [];
  private readonly comments: Range[] = [];
  private readonly conditions: ConditionalComments;
  private readonly xml: XmlNames | undefined;
  private readonly isXhtml: boolean;
  /** Markup in a script's string loads nothing by itself. */
  private readonly isDocument: boolean;
  /** The `<script>` or `<style>` whose text is being read, with its start tag. */
  private code: { element: MarkupElement; tag: Range } | undefined;

  constructor(
    private readonly source: string,
    private readonly dialect: Dialect,
    private readonly scan: Scan,
  ) {
    this.template = maskTemplateTags(source, dialect === 'template', scan);
    this.blocks = blocksOf(source, this.template.tags, scan);
    this.text = blanked(this.template.text, this.blocks);
    this.conditions = new ConditionalComments(this.text, scan);
    this.xml = dialect === 'svg' ? new XmlNames(this.text) : undefined;
    this.isXhtml = /\.xht(?:ml)?$/i.test(scan.fileName);
    this.isDocument = ['html', 'template', 'svg'].includes(scan.fileLanguage);
  }

  read(): void {
    this.followNamespace();
    this.tokenizer.write(this.text, true);
  }

  onStartTag(token: Token.TagToken): void {
    const { elements, xml } = this;
    const { scan } = this.conditions;
    const tag = rangeOf(token);
    if (!xml && foreignContent.causesExit(token)) {
      while (elements.namespaceOf('') !== 'html') elements.closeTo(elements.depth - 1);
    }

    const startTag = readStartTag(this.text, tag);
    const { element, written } = startTag;
    if (!xml) visitClasses(written, scan);
    if (!xml && written.some(isDirective)) this.boundTags.push(startTag);
    const isPlatform = xml ? xml.resolve(element, elements.current) : this.resolve(element, scan);
    const isUsed = isPlatform && !elements.isInside('metadata');
    const name = element.name.toLowerCase();
    const isCode = isPlatform && (name === 'script' || name === 'style');
    const isHtmlSyntax = element.namespace === 'html' && !xml && !this.isXhtml;
    const hasText = isHtmlSyntax ? isPlatform : isCode && !token.selfClosing;
    const mode = hasText ? TEXT_MODES.get(name) : undefined;

    // A script is judged when the whole page is known, since its counterpart can come later.
    const selfClosing = token.selfClosing && mode === undefined;
    elements.open(element, { scan: isUsed && name !== 'script' ? scan : undefined, selfClosing });
    if (isUsed && this.isDocument) visitLinks(element, scan);
    if (isCode) this.code = { element, tag };
    if (mode === undefined) this.endCode(tag.end, tag.end);
    else this.tokenizer.state = mode;
    this.followNamespace();
  }

  onEndTag(token: Token.TagToken): void {
    const { start, end } = rangeOf(token);
    this.endCode(start, end);
    this.elements.close(this.xml ? XmlNames.localName(token.tagName) : withoutPlaceholder(token.tagName));
    this.followNamespace();
  }

  onComment(token: Token.CommentToken): void {
    const { start, end } = rangeOf(token);
    const { scan } = this.conditions;
    scan.comment(token.data, start, end);
    this.comments.push({ start, end });
    if (this.xml) visitStylesheetInstruction(token.data, { start, end }, scan);
    else this.conditions.visit({ start, end });
  }

  onCharacter(): void {
    const { current } = this.elements;
    if (current) current.hasText = true;
  }

  onEof(): void {
    this.endCode(this.text.length, this.text.length);
    this.elements.closeTo(0);
    for (const block of this.blocks) this.visitCode(block.element, block, block, this.scan);
    visitScripts(this.scripts, this.isDocument);
    if (
      this.dialect === 'angular' ||
      (this.dialect === 'html' && isAngularTemplate(this.text, this.scan.fileName))
    ) {
      const attributes = this.boundTags.flatMap(({ written }) => written);
      visitAngularCode(blanked(this.source, this.comments), attributes, this.scan);
    }
    visitDirectives(this.text, this.boundTags, this.scan);
  }

  onDoctype(): void {}
  onNullCharacter(): void {}
  onWhitespaceCharacter(): void {}

  /** Settles an element's namespace. False for a tag that a server or a framework replaces. */
  private resolve(element: MarkupElement, scan: Scan): boolean {
    const { name } = element;
    const isPart = this.dialect === 'template' || !this.isDocument;
    element.namespace = isPart
      ? this.elements.namespaceInPartOf(name, scan)
      : this.elements.namespaceOf(name);
    return (
      !name.includes(':') &&
      !(/^[A-Z][a-z]/.test(name) && /\.(?:hbs|handlebars|g[jt]s)$/i.test(scan.fileName))
    );
  }

  private followNamespace(): void {
    this.tokenizer.inForeignNode = this.xml !== undefined || this.elements.namespaceOf('') !== 'html';
  }

  private endCode(textEnd: number, end: number): void {
    if (!this.code) return;
    const { element, tag } = this.code;
    this.code = undefined;
    this.visitCode(
      element,
      { start: tag.end, end: textEnd },
      { start: tag.start, end },
      this.conditions.scan,
    );
  }

  private visitCode(element: MarkupElement, content: Range, { start, end }: Range, scan: Scan): void {
    const raw = this.template.text.slice(content.start, content.end);
    const isXml = element.namespace !== 'html' || this.xml !== undefined || this.isXhtml;
    const templated = versionsOf(this.template, content);
    const versions = isXml ? [xmlText(raw, content.start)] : (templated ?? [fragmentAt(raw, content.start)]);

    if (element.name.toLowerCase() === 'script') {
      this.scripts.push({
        element,
        start,
        end,
        versions: versions.map(({ text, locate }) => ({ text: maskScriptTags(text, scan.fileName), locate })),
        isTemplated: templated !== undefined || this.dialect === 'template',
        place: (['noscript', 'template'] as const).find((name) => this.elements.isInside(name)) ?? 'page',
        scan,
      });
    } else if (raw.trim()) {
      const type = keywordOf(attributeOf(element, 'type')) ?? '';
      const dialect = STYLE_TYPES.get(type);
      if (!dialect) return scan.unread(`<style type="${type}"> block`);
      for (const version of versions) scan.embed(dialect, version, templated && { onSyntaxError: 'ignore' });
    }
  }
}

/** The text with spaces in these ranges, which are in order. */
function blanked(text: string, ranges: readonly Range[]): string {
  let result = '';
  for (const { start, end } of ranges) result += text.slice(result.length, start) + ' '.repeat(end - start);
  return result + text.slice(result.length);
}

function rangeOf({ location }: Token.TagToken | Token.CommentToken): Range {
  return { start: location!.startOffset, end: location!.endOffset };
}
