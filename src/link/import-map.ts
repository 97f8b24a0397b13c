import { isRecord } from '../model/objects.js';
import { parseJsonObject } from '../files/read-json.js';
import { isBare, resolveAddress } from './addresses.js';

/** A page's import maps, merged as a browser merges them: the first rule for a specifier stays. */
export class ImportMap {
  static readonly NONE = new ImportMap([], new URL('about:blank'));

  /** By scope, the most specific first. The rules outside any scope have the empty one. */
  private readonly scopes: [scope: string, rules: Map<string, string>][];
  /** The same for maps that resolve everything alike. */
  readonly signature: string;

  constructor(texts: readonly string[], base: URL) {
    const scopes = new Map<string, Map<string, string>>();
    const add = (scope: string | undefined, entries: unknown): void => {
      if (scope === undefined || !isRecord(entries)) return;
      scopes.set(scope, new Map([...rulesOf(entries, base), ...(scopes.get(scope) ?? [])]));
    };
    for (const map of texts.map((text) => parseJsonObject(text))) {
      add('', map?.imports);
      for (const [scope, entries] of Object.entries(isRecord(map?.scopes) ? map.scopes : {})) {
        add(resolveAddress(scope, base)?.href, entries);
      }
    }
    this.scopes = [...scopes].sort(([a], [b]) => b.length - a.length);
    this.signature = JSON.stringify(this.scopes.map(([scope, rules]) => [scope, ...rules]));
  }

  get isEmpty(): boolean {
    return this.scopes.length === 0;
  }

  /** `importers` are the addresses by which the importing script is known. */
  resolve(specifier: string, base: URL, importers: () => readonly string[]): URL | undefined {
    if (this.isEmpty) return undefined;
    const key = keyOf(specifier, base);
    for (const [scope, rules] of this.scopes) {
      const isInScope = (url: string): boolean =>
        scope.endsWith('/') ? url.startsWith(scope) : url === scope;
      const found = (scope === '' || importers().some(isInScope)) && match(key, rules);
      if (found) return found;
    }
    return undefined;
  }
}

function rulesOf(entries: Record<string, unknown>, base: URL): [string, string][] {
  return Object.entries(entries).flatMap(([specifier, target]): [string, string][] => {
    const address = typeof target === 'string' && resolveAddress(target, base);
    return address ? [[keyOf(specifier, base), address.href]] : [];
  });
}

function keyOf(specifier: string, base: URL): string {
  return isBare(specifier) ? specifier : (resolveAddress(specifier, base)?.href ?? specifier);
}

/** The rule for the whole key, or else for its longest prefix that ends in a slash. */
function match(key: string, rules: ReadonlyMap<string, string>): URL | undefined {
  for (let end = key.length; end > 0; end--) {
    const target = end === key.length || key[end - 1] === '/' ? rules.get(key.slice(0, end)) : undefined;
    if (target) return URL.parse(target + key.slice(end)) ?? undefined;
  }
  return undefined;
}
