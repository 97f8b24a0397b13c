import { unescape } from 'node:querystring';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '../model/user-error.js';
import type { Http, HttpRequest, HttpResult } from '../link/http.js';
import { isSameSite, parseUrl, type Origins } from '../link/origins.js';

/** docs/limits.md gives the reasons for these. */
const LIMITS = {
  parallel: 6,
  redirects: 10,
  silenceMs: 15_000,
  totalMs: 60_000,
  retryMs: 10_000,
  requests: 10_000,
  runBytes: 512 * 2 ** 20,
};

export type HttpLimits = typeof LIMITS;

const REDIRECTS = new Set([301, 302, 303, 307, 308]);
const BUSY = new Set([429, 503]);
const GONE = new Set([404, 410]);

/** Fetches from the allowed origins alone, within limits of time, size and number. It never throws. */
export class HttpClient implements Http {
  private readonly limits: HttpLimits;
  /** By origin, from a URL that holds a user name and password. */
  private readonly authorizations = new Map<string, string>();
  private readonly waiting: (() => void)[] = [];
  private running = 0;
  private requests = 0;
  private bytes = 0;

  constructor(
    private readonly origins: Origins,
    private readonly onFetch?: (url: string) => void,
    limits: Partial<HttpLimits> = {},
  ) {
    this.limits = { ...LIMITS, ...limits };
  }

  async get(url: URL, request: HttpRequest): Promise<HttpResult> {
    if (this.running < this.limits.parallel) this.running++;
    else await new Promise<void>((start) => this.waiting.push(start));
    const deadline = new Deadline(this.limits);
    try {
      return await this.followRedirects(url, request, deadline);
    } catch (error) {
      return { outcome: 'failed', reason: causeOf(error) };
    } finally {
      deadline.end();
      const next = this.waiting.shift();
      if (next) next();
      else this.running--;
    }
  }

  private async followRedirects(start: URL, request: HttpRequest, deadline: Deadline): Promise<HttpResult> {
    let url = start;
    for (let redirects = 0; redirects <= this.limits.redirects; redirects++) {
      if (request.isEntry && isSameSite(start, url)) this.origins.allow(url);
      url = this.withoutCredentials(url);
      if (!this.origins.allows(url)) return { outcome: 'other-origin', url };
      const response = await this.sendWithRetry(url, deadline);
      const location = REDIRECTS.has(response.status) && response.headers.get('location');
      if (!location) return this.receive(response, url, request, deadline);
      await response.body?.cancel();
      const next = parseUrl(withEscapedBytes(location), url);
      if (!next) return { outcome: 'failed', reason: 'it redirects to an invalid URL' };
      url = next;
    }
    return { outcome: 'failed', reason: `more than ${this.limits.redirects} redirects` };
  }

  private withoutCredentials(url: URL): URL {
    if (!url.username && !url.password) return url;
    // Unlike decodeURIComponent, this lets a `%` that starts no escape stand for itself.
    const credentials = Buffer.from(unescape(`${url.username}:${url.password}`));
    this.authorizations.set(url.origin, `Basic ${credentials.toString('base64')}`);
    return Object.assign(new URL(url), { username: '', password: '' });
  }

  /** A busy server gets one more request, when it says so. One that asks for a long wait has failed. */
  private async sendWithRetry(url: URL, deadline: Deadline): Promise<Response> {
    const response = await this.send(url, deadline);
    const delayMs = BUSY.has(response.status) ? delayOf(response.headers.get('retry-after')) : Infinity;
    if (delayMs > this.limits.retryMs) return response;
    await response.body?.cancel();
    deadline.heard();
    await sleep(delayMs, undefined, { signal: deadline.signal });
    deadline.heard();
    return this.send(url, deadline);
  }

  private send(url: URL, deadline: Deadline): Promise<Response> {
    const { requests, runBytes } = this.limits;
    if (++this.requests > requests || this.bytes > runBytes) {
      throw new Error(`one run is limited to ${requests} requests and ${runBytes / 2 ** 20} MB`);
    }
    this.onFetch?.(url.href);
    const authorization = this.authorizations.get(url.origin);
    const headers = {
      'user-agent': 'compat-check',
      accept: 'text/html, */*',
      ...(authorization && { authorization }),
    };
    return fetch(url, { redirect: 'manual', headers, signal: deadline.signal });
  }

  private async receive(
    response: Response,
    url: URL,
    request: HttpRequest,
    deadline: Deadline,
  ): Promise<HttpResult> {
    const { headers, status } = response;
    if (!response.ok) return { outcome: GONE.has(status) ? 'missing' : 'failed', reason: `HTTP ${status}` };
    const contentType = headers.get('content-type') ?? '';
    const mediaType = contentType.split(';')[0]!.trim().toLowerCase();
    if (request.wants?.(mediaType, url) === false) return { outcome: 'unwanted' };
    if (Number(headers.get('content-length')) > request.maxBytes) return { outcome: 'too-large' };

    // The chunks come decompressed, so a small response cannot unpack into a huge one.
    const chunks: Uint8Array[] = [];
    let length = 0;
    for await (const chunk of (response.body ?? []) as AsyncIterable<Uint8Array>) {
      deadline.heard();
      length += chunk.length;
      if (length > request.maxBytes) return { outcome: 'too-large' };
      chunks.push(chunk);
    }
    this.bytes += length;
    return {
      outcome: 'downloaded',
      url,
      bytes: Buffer.concat(chunks),
      mediaType,
      charset: /;\s*charset\s*=\s*"?([\w:.-]+)/i.exec(contentType)?.[1],
      sourceMap: headers.get('sourcemap') ?? headers.get('x-sourcemap') ?? undefined,
    };
  }
}

/** `Retry-After` holds seconds or a date. Without either, a second will do. */
function delayOf(header: string | null): number {
  const delayMs = /^\d+$/.test(header ?? '') ? Number(header) * 1000 : Date.parse(header ?? '') - Date.now();
  return Number.isNaN(delayMs) ? 1000 : Math.max(0, delayMs);
}

/** A header comes as one character for each byte. Browsers pass those bytes on, so that UTF-8 stays UTF-8. */
function withEscapedBytes(header: string): string {
  return header.replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`);
}

/** Aborts a request that falls silent or takes too long in all. */
class Deadline {
  private readonly controller = new AbortController();
  private readonly silence: NodeJS.Timeout;
  private readonly total: NodeJS.Timeout;
  readonly signal = this.controller.signal;

  constructor({ silenceMs, totalMs }: HttpLimits) {
    const abortAfter = (ms: number): NodeJS.Timeout =>
      setTimeout(() => this.controller.abort(new Error(`timed out after ${ms / 1000} s`)), ms);
    this.silence = abortAfter(silenceMs);
    this.total = abortAfter(totalMs);
  }

  heard(): void {
    this.silence.refresh();
  }

  /** Also closes the connection of a body that was left unread. */
  end(): void {
    clearTimeout(this.silence);
    clearTimeout(this.total);
    this.controller.abort();
  }
}

/** `fetch` says only "fetch failed", and keeps the reason in `cause`. */
function causeOf(error: unknown): string {
  const cause = (error as Error).cause ?? error;
  return messageOf(cause).trim() || ((cause as NodeJS.ErrnoException).code ?? messageOf(error));
}
