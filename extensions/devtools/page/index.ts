// What the panel evaluates in the inspected page. Results cross over as JSON, and cannot be promises.
import type { Download, Snapshot } from '../model.js';
import { PageReader } from './page-reader.js';

/** A command of the DevTools console. */
declare function inspect(element: Element): void;

interface Memory {
  /** For each frame by name, the element on each line of its markup. */
  elements: Map<string, WeakRef<Element>[]>;
  downloads: Map<string, Download>;
}

/** Each call is evaluated afresh, so what must outlast it is kept on the window, where no script looks. */
function memory(): Memory {
  const holder = window as unknown as Record<symbol, Memory | undefined>;
  return (holder[Symbol.for('compat-check')] ??= { elements: new Map(), downloads: new Map() });
}

export function snapshot(): Snapshot {
  const reader = new PageReader();
  const result = reader.read(document);
  memory().elements = reader.elements;
  return result;
}

/** False if the element is gone. */
export function inspectElement(frame: string, line: number): boolean {
  const element = memory().elements.get(frame)?.[line - 1]?.deref();
  if (element?.isConnected) inspect(element);
  return element?.isConnected ?? false;
}

/** Asks for a file as the page would, so with its cookies, and from the cache if it is there. */
export function startDownload(url: string, timeoutMs: number): void {
  void download(url, timeoutMs).then((result) => memory().downloads.set(url, result));
}

/** Null while it is under way. */
export function takeDownload(url: string): Download | null {
  const result = memory().downloads.get(url) ?? null;
  memory().downloads.delete(url);
  return result;
}

async function download(url: string, timeoutMs: number): Promise<Download> {
  try {
    const response = await fetch(url, { cache: 'force-cache', signal: AbortSignal.timeout(timeoutMs) });
    if (!response.ok) return { failure: `the server answered ${response.status}`, isMissing: true };
    const text = await response.text();
    // Servers of single-page apps answer every unknown path with the home page.
    const isPage = response.headers.get('content-type')?.includes('html') && /^\s*</.test(text);
    return isPage ? { failure: 'the server sent a page in its place', isMissing: true } : { text };
  } catch (error) {
    const isLate = (error as Error).name === 'TimeoutError';
    return {
      failure: isLate ? 'the server did not answer' : 'the page may not fetch it, or cannot reach it',
    };
  }
}
