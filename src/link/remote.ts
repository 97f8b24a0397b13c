import type { Link, SourceDocument } from '../model/analysis.js';
import type { Language } from '../model/language.js';
import { MAX_FILE_BYTES } from '../model/limits.js';
import { remember } from '../model/objects.js';
import { UserError } from '../model/user-error.js';
import { contentOf, tooLarge } from '../files/content.js';
import type { Download, Http, HttpResult } from './http.js';
import { languageOfName } from '../files/languages.js';
import { parseUrl, type Origins } from './origins.js';
import type { FileSet } from './file-set.js';
import type { Omissions } from './omissions.js';

/** What a URL was requested as. An entry is one that the user gave. */
type Purpose = Link['kind'] | 'entry';

/** A link, with the document that has it. */
interface Referrer {
  from: SourceDocument;
  link: Link;
  /** The page's encoding. */
  encoding?: string;
}

const MEDIA_TYPES: [RegExp, Language][] = [
  [/html/, 'html'],
  [/svg/, 'svg'],
  [/css/, 'css'],
  [/(?:java|ecma)script/, 'js'],
  [/manifest\+json/, 'manifest'],
];

/** Files whose query string only defeats caches. Elsewhere it may choose what is served. */
const STATIC_FILE = /\.(?:[cm]?js|css|html?|webmanifest|json)$/i;

/** Turns URLs into documents. Requests run side by side, and their results are taken in a fixed order. */
export class Remote {
  /** The `SourceMap` header that a document came with. */
  readonly sourceMaps = new Map<SourceDocument, string>();
  private readonly requests = new Map<string, Promise<HttpResult>>();
  private readonly taken = new Map<HttpResult, SourceDocument | undefined>();
  private readonly homePages = new Map<string, SourceDocument>();

  constructor(
    readonly client: Http,
    readonly origins: Origins,
    private readonly files: FileSet,
    private readonly omissions: Omissions,
  ) {}

  /** Loads the URLs that the user gave. */
  async loadEntries(inputs: readonly string[]): Promise<SourceDocument[]> {
    const urls = inputs.map((input) => {
      const url = parseUrl(input);
      if (!url) throw new UserError(`"${input}" is not a valid URL. Write it like https://example.com/.`);
      this.origins.allow(url);
      return url;
    });
    const results = await Promise.all(urls.map((url) => this.request(url, 'entry')));
    return results.flatMap((result, i) => this.takeEntry(result, nameOfUrl(urls[i]!)) ?? []);
  }

  /** Requests the first candidate that is there. The function that it gives takes the result in. */
  async load(candidates: readonly URL[], referrer: Referrer): Promise<() => SourceDocument | undefined> {
    let result!: HttpResult;
    for (const url of candidates) {
      result = await this.request(url, referrer.link.kind);
      if (result.outcome !== 'missing') break;
    }
    return () => this.takeLinked(result, nameOfUrl(candidates[0]!), referrer);
  }

  private request(url: URL, purpose: Purpose): Promise<HttpResult> {
    // A script that an anchor points to is turned down as a page, and must still load as a script.
    const isForPage = purpose === 'page' || purpose === 'entry';
    return remember(this.requests, `${isForPage} ${nameOfUrl(url)}`, () => this.download(url, purpose));
  }

  private async download(url: URL, purpose: Purpose): Promise<HttpResult> {
    const result = await this.client.get(url, {
      maxBytes: MAX_FILE_BYTES,
      isEntry: purpose === 'entry',
      wants: (mediaType, finalUrl) => languageOf(purpose, mediaType, finalUrl) !== undefined,
    });
    const isCode = purpose !== 'entry' && purpose !== 'page';
    if (isCode && result.outcome === 'downloaded' && isHtml(result)) {
      // Servers of single-page apps answer every unknown path with the home page.
      return { outcome: 'missing', reason: 'the server sent a page in its place' };
    }
    return result;
  }

  private takeEntry(result: HttpResult, name: string): SourceDocument | undefined {
    if (result.outcome === 'downloaded') return this.take(result, 'entry');
    this.omissions.unreadable(name, failureOf(result));
    return undefined;
  }

  private takeLinked(result: HttpResult, name: string, referrer: Referrer): SourceDocument | undefined {
    const { from, link, encoding } = referrer;
    if (this.taken.has(result)) return this.taken.get(result);
    if (result.outcome === 'downloaded') return this.take(result, link.kind, encoding);
    this.taken.set(result, undefined);
    if (result.outcome === 'other-origin') this.omissions.addUrl(result.url, link);
    else if (result.outcome === 'missing') this.omissions.deadLink(from, link, name, result.reason);
    else if (result.outcome !== 'unwanted') this.omissions.unreadable(name, failureOf(result));
    return undefined;
  }

  private take(download: Download, purpose: Purpose, inherited?: string): SourceDocument | undefined {
    const { url, bytes, mediaType, charset, sourceMap } = download;
    const name = nameOfUrl(url);
    const language = languageOf(purpose, mediaType, url)!;
    const content = contentOf(bytes, { language, header: charset, inherited });
    // `/` and `/index.html` are one page if they are served alike.
    const folder = name.replace(/index\.html?$/, '');
    const known = this.homePages.get(folder);
    const isSame = known && 'text' in content && known.text === content.text;
    const document = isSame ? known : this.files.add(name, { name, language }, () => content, true);
    if (document && folder.endsWith('/')) this.homePages.set(folder, document);
    if (document && sourceMap) this.sourceMaps.set(document, sourceMap);
    this.taken.set(download, document);
    return document;
  }
}

/** A URL as reports show it, and by which it is fetched once. It never holds a password. */
function nameOfUrl({ origin, pathname, search }: URL): string {
  return origin + pathname + (STATIC_FILE.test(pathname) ? '' : search);
}

function languageOf(purpose: Purpose, mediaType: string, { pathname }: URL): Language | undefined {
  if (purpose === 'stylesheet') return 'css';
  if (purpose === 'manifest') return 'manifest';
  const served = MEDIA_TYPES.find(([pattern]) => pattern.test(mediaType))?.[1];
  const named = languageOfName(pathname);
  const isVague = /^(?:text\/plain|application\/octet-stream|)$/.test(mediaType);
  if (purpose === 'page') return served === 'html' || (isVague && named === 'html') ? 'html' : undefined;
  if (purpose === 'entry') return served ?? named;
  if (served === 'js' || served === 'css') return served;
  // A module may import data.
  if (/json|wasm|^image|^font/.test(mediaType) || /\.(?:json|wasm)$/i.test(pathname)) return undefined;
  return named && named !== 'template' ? named : 'js';
}

function isHtml({ mediaType, bytes }: Download): boolean {
  const start = new TextDecoder().decode(bytes.subarray(0, 256));
  return mediaType === 'text/html' && start.trimStart().startsWith('<');
}

function failureOf(result: Exclude<HttpResult, Download>): string {
  switch (result.outcome) {
    case 'too-large':
      return tooLarge().failure;
    case 'unwanted':
      return 'This is not HTML, CSS or JavaScript. Give the URL of a page, a stylesheet or a script.';
    case 'other-origin':
      return `Redirects to another origin, ${result.url.href}. Check that URL instead, or pass --allow-origin.`;
    default:
      return `Could not be fetched (${result.reason}). Check the URL, and that the server is running.`;
  }
}
