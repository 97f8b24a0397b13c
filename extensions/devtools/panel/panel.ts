import { messageOf } from '../../../src/model/user-error.js';
import type { BrowserRelease, CheckRequest, Scan } from '../model.js';
import { callWorker } from './call-worker.js';
import { byId, download, fill } from './dom.js';
import { scanPage } from './scan.js';
import { markChosen } from './version-table.js';

const MEDIA_TYPES = { json: 'application/json', html: 'text/html' };

/** The user's choices, and the work that brings the panes up to date with them. */
export class Panel {
  scan: Scan | undefined;
  private release: BrowserRelease | undefined;
  private readonly switchedOff = new Set<string>();
  /** The findings for the targets; undefined when they must be worked out again. */
  private findings: string | undefined;
  private latest = new AbortController();
  private queue: Promise<void> = Promise.resolve();

  constructor(private query: string) {}

  scanAgain(): void {
    this.scan = this.findings = undefined;
    this.update();
  }

  setTargets(query: string): void {
    this.query = query;
    this.release = this.findings = undefined;
    this.update();
  }

  switchFile(name: string, isOn: boolean): void {
    if (isOn) this.switchedOff.delete(name);
    else this.switchedOff.add(name);
    this.findings = undefined;
    this.update();
  }

  /** Without a release, the panel goes back to all targets. */
  choose(release?: BrowserRelease): void {
    this.release = release;
    markChosen(release);
    this.update();
  }

  async save(format: keyof typeof MEDIA_TYPES): Promise<void> {
    const report = await callWorker('format', this.request(this.query), format);
    download(`compat-check.${format}`, report, MEDIA_TYPES[format]);
  }

  private request(targets: CheckRequest['targets']): CheckRequest {
    return { scan: this.scan!, targets, switchedOff: this.switchedOff };
  }

  /** One update runs at a time, and one that a later choice has overtaken shows nothing. */
  private update(): void {
    this.latest.abort();
    const { signal } = (this.latest = new AbortController());
    showStatus(this.scan ? 'Checking…' : 'Reading the page…');
    this.queue = this.queue.then(async () => {
      try {
        signal.throwIfAborted();
        await this.show(signal);
        showStatus('');
      } catch (error) {
        if (signal.aborted) return;
        // What is shown is for another page or other targets, and must not pass for the answer.
        for (const id of ['overview', 'findings']) fill(byId(id), '');
        this.findings = undefined;
        showFailure(error);
      }
    });
  }

  private async show(signal: AbortSignal): Promise<void> {
    const current = async <T>(work: Promise<T>): Promise<T> => {
      const result = await work;
      signal.throwIfAborted();
      return result;
    };
    this.scan ??= await current(scanPage(signal, showStatus));
    if (this.findings === undefined) {
      const { overview, findings } = await current(callWorker('showTargets', this.request(this.query)));
      this.findings = findings;
      fill(byId('overview'), overview);
      markChosen(this.release);
    }
    const forRelease = this.release && (await current(callWorker('showRelease', this.request(this.release))));
    fill(byId('findings'), forRelease ?? this.findings);
  }
}

/** An empty status says that the panes are up to date. */
function showStatus(status: string): void {
  byId('status').textContent = status;
  byId('failure').textContent = '';
  byId('panes').setAttribute('aria-busy', String(status !== ''));
  for (const button of document.querySelectorAll<HTMLButtonElement>('[data-format]'))
    button.disabled = status !== '' || !byId('findings').hasChildNodes();
}

export function showFailure(error: unknown): void {
  showStatus('');
  byId('failure').textContent = messageOf(error);
}
