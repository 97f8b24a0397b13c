import type { PageFile, Snapshot } from '../model.js';
import { serialize, type Substitute } from './serialize.js';

/** How many requests a browser records, unless the page asks for more. */
const RESOURCE_LOG_SIZE = 250;

const JAVASCRIPT_TYPE = /^\s*(?:|module|(?:text|application)\/(?:x-)?(?:java|ecma)script)\s*$/i;

/** Takes a page apart into files: one for each frame, stylesheet and script. */
export class PageReader {
  readonly elements = new Map<string, WeakRef<Element>[]>();
  private readonly files = new Map<string, PageFile>();
  private readonly closedFrames = new Set<string>();
  private readonly seenSheets = new Set<CSSStyleSheet>();
  private readonly counts = new Map<string, number>();
  private isLogFull = false;

  read(top: Document): Snapshot {
    this.addFrame(top);
    return {
      files: [...this.files.values()],
      closedFrames: [...this.closedFrames],
      isLogFull: this.isLogFull,
    };
  }

  private addFrame(frame: Document): void {
    // A query may hold a token, and the name goes into saved reports.
    const address = frame.URL.replace(/[?#].*/, '');
    const name = isAddress(address) && !this.files.has(address) ? address : this.newName('frame', frame);
    const file: PageFile = { name, language: 'html' };
    this.files.set(name, file);
    const { text, elements } = serialize(frame, (element) => this.visit(element));
    file.text = text;
    this.elements.set(name, elements);
    for (const sheet of frame.adoptedStyleSheets) this.addSheet(sheet, frame);
    this.addLoadedScripts(frame);
  }

  /** Elements go by name: `instanceof` fails for those of another frame. */
  private visit(element: Element): Substitute | undefined {
    const frame = element.ownerDocument;
    for (const sheet of element.shadowRoot?.adoptedStyleSheets ?? []) this.addSheet(sheet, frame);
    // What a template holds is not loaded yet.
    if (!element.isConnected) return element.localName === 'style' ? this.keepStyle(element) : undefined;
    const { sheet } = element as Partial<LinkStyle>;
    if (sheet) this.addSheet(sheet, frame);
    if (element.localName === 'iframe' || element.localName === 'frame') {
      const { contentDocument, src } = element as HTMLIFrameElement;
      if (!contentDocument) this.closedFrames.add(src.replace(/[?#].*/, '') || 'about:srcdoc');
      else if (contentDocument.querySelector('head > *, body > *, svg')) this.addFrame(contentDocument);
      return { attributes: element.hasAttribute('srcdoc') ? { srcdoc: '' } : {} };
    }
    return element.localName === 'script' ? this.addScript(element as HTMLScriptElement) : undefined;
  }

  private keepStyle({ textContent }: Element): Substitute {
    return { text: textContent.replaceAll('</', '<\\/') };
  }

  /** An inline script becomes a file that its element loads, so that it keeps its place in the page's order. */
  private addScript(script: HTMLScriptElement): Substitute | undefined {
    const { type, src, textContent: text, ownerDocument: frame } = script;
    if (type === 'importmap' || type === 'speculationrules') return { text: text.replaceAll('<', '\\u003c') };
    if (!JAVASCRIPT_TYPE.test(type)) return undefined;
    if (src) return { attributes: { src: this.addLinked(src, 'js', frame).name } };
    if (text.trim() === '') return undefined;
    const name = this.newName('inline-script', frame);
    this.files.set(name, { name, language: 'js', text });
    // These mean nothing on a classic inline script.
    return { attributes: { src: name, ...(type !== 'module' && { async: null, defer: null }) } };
  }

  private addSheet(sheet: CSSStyleSheet, frame: Document): void {
    if (this.seenSheets.has(sheet)) return;
    this.seenSheets.add(sheet);
    const rules = rulesOf(sheet);
    const isImport = (rule: CSSRule): rule is CSSImportRule => 'styleSheet' in rule;
    const ownRules = rules.filter((rule) => !isImport(rule)).map(({ cssText }) => cssText);
    const text = sheet.ownerNode?.textContent ?? '';
    if (sheet.href) {
      this.addLinked(sheet.href, 'css', frame).rules = ownRules;
    } else if (ownRules.length > 0 || text.trim() !== '') {
      const name = this.newName(sheet.ownerNode ? 'inline-style' : 'constructed-style', frame);
      this.files.set(name, { name, language: 'css', text, rules: ownRules });
    }
    for (const { styleSheet } of rules.filter(isImport)) if (styleSheet) this.addSheet(styleSheet, frame);
  }

  /** Modules have no element, and chunk loaders remove theirs. */
  private addLoadedScripts(frame: Document): void {
    const entries = frame.defaultView!.performance.getEntriesByType(
      'resource',
    ) as PerformanceResourceTiming[];
    this.isLogFull ||= entries.length === RESOURCE_LOG_SIZE;
    for (const { name, initiatorType } of entries) {
      const path = name.replace(/[?#].*/, '');
      const isScript =
        initiatorType === 'script'
          ? !/\.(?:json|wasm|css)$/.test(path)
          : ['link', 'other'].includes(initiatorType) && /\.m?js$/.test(path);
      if (isScript && isAddress(name)) this.addLinked(name, 'js', frame);
    }
  }

  private addLinked(url: string, language: 'js' | 'css', frame: Document): PageFile {
    const kind = `${url.split(':')[0]}-${language === 'js' ? 'script' : 'style'}`;
    const address = isAddress(url) ? url.replace(/#.*/, '') : undefined;
    const name = address ?? this.newName(kind, frame);
    if (!this.files.has(name)) this.files.set(name, { name, language, url: address ?? url });
    return this.files.get(name)!;
  }

  /** In the folder of the page, so that relative imports lead where they do in the browser. */
  private newName(kind: string, { baseURI }: Document): string {
    const count = (this.counts.get(kind) ?? 0) + 1;
    this.counts.set(kind, count);
    const name = `(${kind}-${count})`;
    return isAddress(baseURI) ? new URL(name, baseURI).href : name;
  }
}

function isAddress(url: string): boolean {
  return /^(?:https?|file):/.test(url);
}

/** None for a stylesheet from another origin. */
function rulesOf(sheet: CSSStyleSheet): CSSRule[] {
  try {
    return [...sheet.cssRules];
  } catch {
    return [];
  }
}
