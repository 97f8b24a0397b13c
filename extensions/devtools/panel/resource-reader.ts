import { decodeText } from '../../../src/files/decode.js';
import type { Download, FileName } from '../model.js';
import { callInPage, pause } from './inspected-page.js';

/** Chrome tells a resource's type, though its documentation does not. */
type Resource = chrome.devtools.inspectedWindow.Resource & { type?: string };

const DOWNLOAD_TIMEOUT_MS = 15_000;
const POLL_MS = 50;

/** Gets the text of a page's files without any permission: from DevTools where it has them, or else through the page. */
export class ResourceReader {
  private networkLog: Promise<chrome.devtools.network.Request[]> | undefined;

  private constructor(private readonly resources: Map<string, Resource> | undefined) {}

  static async open(): Promise<ResourceReader> {
    const { getResources } = chrome.devtools.inspectedWindow as Partial<
      typeof chrome.devtools.inspectedWindow
    >;
    const resources = getResources && (await new Promise<Resource[]>((resolve) => getResources(resolve)));
    const code = resources?.filter(({ type }) => type === 'script' || type === 'stylesheet');
    return new ResourceReader(code && new Map(code.map((resource) => [resource.url, resource])));
  }

  /** Every script that DevTools has seen in any frame. Undefined in Firefox, which keeps no such list. */
  get scripts(): FileName[] | undefined {
    return (
      this.resources &&
      [...this.resources.values()].flatMap(({ url, type }) =>
        type === 'script' ? { name: url, language: 'js' } : [],
      )
    );
  }

  async read(url: string): Promise<Download> {
    const resource = this.resources?.get(url);
    const kept = resource && (await contentOf(resource));
    if (kept) return { text: kept };
    const download = await downloadInPage(url);
    if ('text' in download || download.isMissing) return download;
    const logged = await this.readFromNetworkLog(url);
    return logged ? { text: logged } : download;
  }

  /** The log has files from other origins too, but only those loaded while DevTools was open. */
  private async readFromNetworkLog(url: string): Promise<string | undefined> {
    this.networkLog ??= new Promise((resolve) => {
      chrome.devtools.network.getHAR((log) =>
        resolve((log?.entries ?? []) as chrome.devtools.network.Request[]),
      );
    });
    const entry = (await this.networkLog).findLast(({ request }) => request.url === url);
    if (!entry || entry.response.status >= 400) return undefined;
    return entry.response.content.text;
  }
}

function contentOf(resource: Resource): Promise<string | undefined> {
  return new Promise((resolve) => {
    resource.getContent((content, encoding) => {
      const isEncoded = content && encoding === 'base64';
      resolve(isEncoded ? decodeText(Uint8Array.from(atob(content), (byte) => byte.charCodeAt(0))) : content);
    });
  });
}

async function downloadInPage(url: string): Promise<Download> {
  await callInPage('startDownload', url, DOWNLOAD_TIMEOUT_MS);
  // A page that is left, or paused in the debugger, never finishes.
  for (const end = Date.now() + 2 * DOWNLOAD_TIMEOUT_MS; Date.now() < end; await pause(POLL_MS)) {
    const download = await callInPage('takeDownload', url);
    if (download) return download;
  }
  return { failure: 'the page did not answer' };
}
