import { dirname, join } from '../runtime/index.js';
import type { AnalysedFile, Link, SourceDocument } from '../model/analysis.js';
import { areaOfLanguage } from '../model/language.js';
import { remember } from '../model/objects.js';
import { isWebUrl } from '../model/web-url.js';
import { declaredEncoding } from '../files/decode.js';
import type { Host } from '../files/host.js';
import { FileIndex } from './file-index.js';
import { extensionOf } from '../files/languages.js';
import { Packages } from '../files/packages.js';
import { packageNameIn, packageNameOf } from '../model/package-name.js';
import { foldersUpFrom, isWithin, shownPath } from '../files/paths.js';
import {
  addressOf,
  filePathOf,
  hasPlaceholder,
  isAssetImport,
  isBare,
  resolveAddress,
  sitePathOf,
  withoutLoaders,
} from './addresses.js';
import { ImportMap } from './import-map.js';
import { resolveImport, type BundlerResolution } from './import-resolver.js';
import { isPage } from './pages.js';
import { pathsOnSite, siteRootsFor } from './site-root.js';

/** What a page settles for every file that it loads. */
export interface PageContext {
  base: URL;
  importMap: ImportMap;
  /** The folders that `/` may stand for. */
  roots: readonly string[];
  encoding: string | undefined;
}

/** The context of a script on disk that no page loads. Few of those have a link that needs a URL or the site's root. */
class ScriptContext implements PageContext {
  readonly importMap = ImportMap.NONE;
  readonly encoding = undefined;

  constructor(
    private readonly document: SourceDocument,
    private readonly findRoots: () => readonly string[],
  ) {}

  get base(): URL {
    return addressOf(this.document)!;
  }

  get roots(): readonly string[] {
    return this.findRoots();
  }
}

export type Destination =
  | { type: 'file'; path: string }
  | { type: 'remote'; candidates: URL[] }
  | { type: 'package'; name: string }
  | { type: 'missing'; address: string };

const MODULE_KINDS = new Set<Link['kind']>(['import', 'type-import', 'dynamic-import', 'front-matter']);

/** A relative specifier with nothing in it that a URL would read differently from a path. */
const PLAIN_RELATIVE = /^\.{1,2}\/[^?#%\\]*$/;

/** Works out where links lead. It reads no source file and makes no request. */
export class LinkResolver {
  private readonly packages: Packages;
  private readonly rootsByFolder = new Map<string, string[]>();
  private readonly index: FileIndex;

  constructor(
    private readonly cwd: string,
    private readonly host: Host,
    private readonly knownPaths: ReadonlySet<string>,
    private readonly resolutionFor: (path: string) => BundlerResolution,
  ) {
    this.index = new FileIndex(host, knownPaths);
    this.packages = new Packages(host);
  }

  /** The context of a page, or of a file that no page loads. A crawl passes on the roots of its first page. */
  contextOf({ document, analysis }: AnalysedFile, siteRoots?: readonly string[]): PageContext | undefined {
    if (document.path && areaOfLanguage(document.language) === 'js' && analysis.importMaps.length === 0)
      return new ScriptContext(document, () => siteRoots ?? this.rootsFor(dirname(document.path!)));
    const address = addressOf(document);
    if (!address) return undefined;
    const href = analysis.links.find((link) => link.kind === 'base')?.target;
    const base = (href && !hasPlaceholder(href) && resolveAddress(href, address)) || address;
    const importMap = new ImportMap(analysis.importMaps, base);
    const roots = document.path ? (siteRoots ?? this.rootsFor(dirname(document.path))) : [];
    const encoding = declaredEncoding(document.text, document.language);
    return { base, importMap, roots, encoding };
  }

  /** Undefined for a link that names no document: a placeholder, `mailto:`, an import of a file as text. */
  resolve(link: Link, from: SourceDocument, page: PageContext): Destination | undefined {
    const { kind, target } = link;
    if (MODULE_KINDS.has(kind)) return this.resolveModule(link, from, page);
    if (/^\s*(?:#|$)/.test(target)) return undefined;

    const base = isPage(from) ? page.base : addressOf(from)!;
    // `new Worker('w.js')` is relative to the page, and `new URL('w.js', import.meta.url)` to the script.
    const bases = kind === 'worker' ? [base, page.base] : [base];
    // `<base href="/shop/">` says where the page's own folder is served.
    if (from.path && sitePathOf(base) !== undefined) bases.push(addressOf(from)!);
    const found = this.locate(
      bases.flatMap((each) => resolveAddress(target, each) ?? []),
      link,
      from,
      page,
    );
    if (found?.type === 'missing' && kind === 'stylesheet' && !isPage(from) && isBare(target)) {
      const aliased = this.resolveBare(link, from);
      if (aliased.type === 'file' || this.isStylePackage(target, from)) return aliased;
    }
    // Bundlers take `new URL('pdfjs-dist/build/pdf.worker.mjs', import.meta.url)` from the package.
    const name = found?.type === 'missing' && kind === 'worker' && isBare(target) && packageNameOf(target);
    if (name && from.path && this.isInstalled(name, from.path)) return { type: 'package', name };
    return found?.type !== 'file' && from.path && hasPlaceholder(target) ? undefined : found;
  }

  private resolveModule(link: Link, from: SourceDocument, page: PageContext): Destination | undefined {
    const { target } = link;
    if (from.path && isAssetImport(target)) return undefined;
    const inner = withoutLoaders(target);
    if (from.path && inner !== target) return this.resolveModule({ ...link, target: inner }, from, page);
    // Nearly every link is of this form, and making URLs of them would treble the time.
    if (from.path && !isPage(from) && page.importMap.isEmpty && PLAIN_RELATIVE.test(target)) {
      const path = this.findFile(join(dirname(from.path), target), link, from);
      if (path) return { type: 'file', path };
      // A folder may name its entry in a package.json, as those of Composer's packages do.
      const entry = this.host.resolve(target, from.path, 'import');
      if (typeof entry === 'object') return { type: 'file', path: entry.path };
    }
    const base = isPage(from) ? page.base : addressOf(from)!;
    const mapped = page.importMap.resolve(target, base, () => addressesOf(from, base, page));
    if (!mapped && isBare(target)) return this.resolveBare(link, from);
    const address = mapped ?? resolveAddress(target, base);
    const found = this.locate(address ? [address] : [], link, from, page);
    return found?.type === 'missing' && hasPlaceholder(target) ? undefined : found;
  }

  private resolveBare({ kind, target, isRequired }: Link, { path: importer }: SourceDocument): Destination {
    const { cwd, host, packages } = this;
    const name = packageNameOf(target);
    if (importer === undefined) return { type: 'package', name };
    const as = kind === 'stylesheet' ? 'style' : isRequired ? 'require' : 'import';
    const found = resolveImport(target, importer, as, this.resolutionFor(importer), { cwd, host, packages });
    const path = typeof found === 'object' ? found.path : undefined;
    // A workspace is installed as a link, and is a package like any other unless it is among the inputs.
    const isOwn =
      path !== undefined &&
      packageNameIn(path) === packageNameIn(importer) &&
      (this.knownPaths.has(path) || !this.isInstalled(name, importer));
    return isOwn ? { type: 'file', path } : { type: 'package', name };
  }

  private locate(
    addresses: URL[],
    link: Link,
    from: SourceDocument,
    page: PageContext,
  ): Destination | undefined {
    const [first] = addresses;
    if (!first) return undefined;
    if (isWebUrl(first.href))
      return { type: 'remote', candidates: addresses.filter((url) => isWebUrl(url.href)) };
    const isLocal = first.protocol === 'file:' || sitePathOf(first) !== undefined;
    // A remote document has no say over what is read from the disk. No origin allows these, so they are listed.
    if (!isLocal || !from.path)
      return link.kind === 'page' ? undefined : { type: 'remote', candidates: [first] };

    for (const address of addresses) {
      const sitePath = sitePathOf(address);
      for (const candidate of sitePath ? pathsOnSite(sitePath, page.roots) : [filePathOf(address)]) {
        const path = candidate && this.findFile(candidate, link, from);
        if (path) return { type: 'file', path };
      }
    }
    return { type: 'missing', address: first.pathname };
  }

  private findFile(path: string, { kind, audience }: Link, from: SourceDocument): string | undefined {
    if (kind === 'page') return this.index.findPage(path);
    if (kind === 'stylesheet' && !isPage(from)) return this.index.findStylesheet(path);
    if (MODULE_KINDS.has(kind) || kind === 'worker') {
      return this.index.findModule(path, /^g?tsx?$/.test(from.language));
    }
    if (this.index.has(path)) return path;
    // Vite lets a page name the module that TypeScript would emit.
    return kind === 'script' && audience ? this.index.findSource(path) : undefined;
  }

  /** In a stylesheet, `@import "x"` may name a file beside it, or a package. */
  private isStylePackage(target: string, from: SourceDocument): boolean {
    if (from.language !== 'css' || /^[~@]/.test(target) || !extensionOf(target)) return true;
    return (
      this.isInstalled(packageNameOf(target), from.path!) ||
      Boolean(this.host.resolve(target, from.path!, 'style'))
    );
  }

  private isInstalled(name: string, importer: string): boolean {
    const folders = name === '' ? [] : foldersUpFrom(dirname(importer));
    return folders.some((folder) => this.index.lists(join(folder, 'node_modules', name)));
  }

  private rootsFor(folder: string): string[] {
    return remember(this.rootsByFolder, folder, () =>
      siteRootsFor(folder, this.cwd, this.packages, this.index),
    );
  }
}

/** A file on disk is known to an import map's scopes both by its place and by its path on the site. */
function addressesOf({ path }: SourceDocument, base: URL, { roots }: PageContext): string[] {
  if (path === undefined) return [base.href];
  const onSite = roots
    .filter((root) => isWithin(root, path))
    .flatMap((root) => resolveAddress(`/${shownPath(root, path)}`, base) ?? []);
  return [base, ...onSite].map((url) => url.href);
}
