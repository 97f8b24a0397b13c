/** How the engine asks its host for a URL. It never rejects. */
export interface Http {
  get(url: URL, request: HttpRequest): Promise<HttpResult>;
}

export interface HttpRequest {
  maxBytes: number;
  /** The user gave this URL, so it may redirect to the site's usual address. */
  isEntry?: boolean;
  /** Whether the body is worth downloading. */
  wants?: (mediaType: string, url: URL) => boolean;
}

export interface Download {
  outcome: 'downloaded';
  /** After redirects. */
  url: URL;
  bytes: Uint8Array;
  mediaType: string;
  charset?: string;
  sourceMap?: string;
}

export type HttpResult =
  | Download
  | { outcome: 'other-origin'; url: URL }
  | { outcome: 'missing' | 'failed'; reason: string }
  | { outcome: 'unwanted' | 'too-large' };
