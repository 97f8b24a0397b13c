import { foreignContent, Tokenizer, TokenizerMode, type Token, type TokenHandler } from 'parse5';
import type { Range } from '../../../model/use.js';
import { fragmentAt } from '../../fragment.js';
import type { Dialect, Scan } from '../../scan.js';
import { attributeOf, keywordOf } from '../attribute-value.js';
import type { MarkupElement } from '../element.js';
import { OpenElements } from '../open-elements.js';
import { xmlText } from '../references.js';
import { ConditionalComments } from './conditional-comments.js';
import { visitLinks, visitStylesheetInstruction } from '../links.js';
import { visitScripts, type Script } from '../scripts.js';
import { maskScriptTags } from './script-tags.js';
import { readStartTag, withoutPlaceholder } from './start-tag.js';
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

/** Reads HTML, a server template or an SVG file. */
export function visitPage(text: string, dialect: Dialect, scan: Scan): void {
  new PageReader(maskTemplateTags(text, dialect === 'template', scan), dialect, scan).read();
}

/** Takes tokens from parse5, and tells it what a tree builder would: where text and foreign content start. */
class PageReader implements TokenHandler {
  readonly onParseError = null;

  private readonly tokenizer = new Tokenizer({ sourceCodeLocationInfo: true }, this);
  private readonly elements = new OpenElements(false);
  private readonly scripts: Script[] = [];
  private readonly text: string;
  private readonly conditions: ConditionalComments;
  private readonly xml: XmlNames | undefined;
  private readonly isXhtml: boolean;
  /** Markup in a script's string loads nothing by itself. */
  private readonly isDocument: boolean;
  /** The `<script>` or `<style>` whose text is being read, with its start tag. */
  private code: { element: MarkupElement; tag: Range } | undefined;

  constructor(
    private readonly template: Template,
    private readonly dialect: Dialect,
    scan: Scan,
  ) {
    this.text = template.text;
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

    const element = readStartTag(this.text, tag);
    const isPlatform = xml ? xml.resolve(element, elements.current) : this.resolve(element, scan);
    const isUsed = isPlatform && !elements.isInside('metadata');
    const name = element.name.toLowerCase();
    const isCode = isPlatform && (name === 'script' || name === 'style');
    const isHtmlSyntax = element.namespace === 'html' && !xml && !this.isXhtml;
    const hasText = isHtmlSyntax ? isPlatform : isCode && !token.selfClosing;
    const mode = hasText ? TEXT_MODES.get(name) : undefined;

    // A script is judged when the whole page is known, since its twin can come later.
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
    visitScripts(this.scripts, this.isDocument);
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
    return !name.includes(':') && !(/^[A-Z][a-z]/.test(name) && /\.(?:hbs|handlebars)$/i.test(scan.fileName));
  }

  private followNamespace(): void {
    this.tokenizer.inForeignNode = this.xml !== undefined || this.elements.namespaceOf('') !== 'html';
  }

  private endCode(textEnd: number, end: number): void {
    if (!this.code) return;
    const { element, tag } = this.code;
    const { scan } = this.conditions;
    this.code = undefined;

    const raw = this.text.slice(tag.end, textEnd);
    const isXml = element.namespace !== 'html' || this.xml !== undefined || this.isXhtml;
    const content = { start: tag.end, end: textEnd };
    const templated = versionsOf(this.template, content);
    const versions = isXml ? [xmlText(raw, tag.end)] : (templated ?? [fragmentAt(raw, tag.end)]);

    if (element.name.toLowerCase() === 'script') {
      this.scripts.push({
        element,
        start: tag.start,
        end,
        versions: versions.map(({ text, locate }) => ({ text: maskScriptTags(text, scan.fileName), locate })),
        isTemplated: templated !== undefined || this.dialect === 'template',
        place: (['noscript', 'template'] as const).find((name) => this.elements.isInside(name)) ?? 'page',
        scan,
      });
    } else if (raw.trim() && ['', 'text/css'].includes(keywordOf(attributeOf(element, 'type')) ?? '')) {
      for (const version of versions) scan.embed('css', version, templated && { onSyntaxError: 'ignore' });
    }
  }
}

function rangeOf({ location }: Token.TagToken | Token.CommentToken): Range {
  return { start: location!.startOffset, end: location!.endOffset };
}
