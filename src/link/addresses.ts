import { importsAsCopy } from '../model/import-queries.js';
import { fileURLToPath, pathToFileURL } from '../runtime/index.js';
import type { SourceDocument } from '../model/analysis.js';
import { isWebUrl } from '../model/web-url.js';
import { parseUrl } from './origins.js';

/** Stands for the root of a site on disk, whose folder is not known until a file is found there. */
const SITE_ROOT = new URL('site-root:/');

/** The marks of a value that a server or a build fills in. */
const PLACEHOLDER = /\{[{%#]|<[%?]|[$#@]\{|%(?:[A-Z_]{3,}|sveltekit\.\w+)%|^@|^~\/|__[A-Z_]+__/;

/** Undefined for text that has no place, which can link to nothing. */
export function addressOf({ name, path }: SourceDocument): URL | undefined {
  if (path !== undefined) return pathToFileURL(path);
  return isWebUrl(name) ? parseUrl(name) : undefined;
}

/** Resolves a link as a browser does. In a file on disk, `/app.js` is on the site and `//host` on the web. */
export function resolveAddress(target: string, base: URL): URL | undefined {
  if (isWebUrl(base.href)) return parseUrl(target, base);
  const link = target.trim().replaceAll('\\', '/');
  if (link.startsWith('//')) return parseUrl(`https:${link}`);
  return parseUrl(link, link.startsWith('/') ? SITE_ROOT : base);
}

/** For an address below the root of a site on disk, its path from there. */
export function sitePathOf(url: URL): string | undefined {
  return url.protocol === SITE_ROOT.protocol ? decodePercents(url.pathname) : undefined;
}

export function filePathOf(url: URL): string | undefined {
  try {
    // A `%` that starts no escape stands for itself.
    return fileURLToPath(url.href.replace(/%(?![\da-f]{2})/gi, '%25'));
  } catch {
    return undefined;
  }
}

export function decodePercents(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

export function hasPlaceholder(target: string): boolean {
  return PLACEHOLDER.test(target);
}

/** Whether a module specifier names a package or an alias, and not a place. */
export function isBare(specifier: string): boolean {
  return !/^(?:\.{0,2}\/|\.{1,2}$|(?:https?|file|data|blob):)/i.test(specifier);
}

/** Whether an import takes a file as text or as an address, and nothing runs it. */
export function isAssetImport(specifier: string): boolean {
  return (
    /[?&](?:raw|url)(?:&|$)|^-?!*raw-loader.*!/.test(specifier) &&
    !importsAsCopy(specifier) &&
    !/worker|\.css\?url\b/.test(specifier)
  );
}

/** webpack takes loaders before a module's name, as in `worker-loader!./a.js`. */
export function withoutLoaders(specifier: string): string {
  return specifier.replace(/^-?!*[\w@][^!]*!(?:.*!)?/, '');
}
