import { UserError } from '../model/user-error.js';
import { isWebUrl } from '../model/web-url.js';

export function parseUrl(input: string, base?: URL): URL | undefined {
  return URL.parse(input, base?.href) ?? undefined;
}

/** The origins that may be requested. Every request is held against it, each step of a redirect too. */
export class Origins {
  private readonly allowed = new Set<string>();

  /** Takes origins as `--allow-origin` does: a URL, or a host for both HTTP and HTTPS. */
  constructor(origins: readonly string[]) {
    for (const origin of origins) {
      const spellings = origin.includes('://') ? [origin] : [`https://${origin}`, `http://${origin}`];
      for (const url of spellings.map((spelling) => parseUrl(spelling))) {
        if (!url || !isWebUrl(url.href) || url.host.includes('*')) {
          throw new UserError(`"${origin}" is not an origin. Write it like https://cdn.example.com.`);
        }
        this.allow(url);
      }
    }
  }

  allow(url: URL): void {
    this.allowed.add(url.origin);
  }

  allows(url: URL): boolean {
    return isWebUrl(url.href) && this.allowed.has(url.origin);
  }
}

/** Whether a redirect only goes to the site's usual address: to HTTPS, or with or without `www.`. */
export function isSameSite(from: URL, to: URL): boolean {
  const hostOf = (url: URL): string => url.host.replace(/^www\./, '');
  return hostOf(from) === hostOf(to) && (to.protocol === from.protocol || to.protocol === 'https:');
}
