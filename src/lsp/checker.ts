import type { Diagnostic } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { remember } from '../model/objects.js';
import { messageOf } from '../model/user-error.js';
import { groupBy } from '../report/group-by.js';
import { CONFIG_FILE } from '../settings/config.js';
import { diagnosticsOf, problemDiagnostic } from './diagnostics.js';
import type { Status } from './status.js';
import { languageOf, type Outcome, type Workspace } from './workspace.js';

/** A pause in typing. */
const PAUSE_MS = 150;

type Failure = Extract<Status, { state: 'failed' }>;

/** Checks the open documents after each change, one run at a time. All are checked, since one may polyfill for another. */
export class Checker {
  /** From the last run. Null for a document that is not checked. */
  private readonly results = new WeakMap<TextDocument, Outcome | Failure | null>();
  /** By project. */
  private readonly statuses = new Map<string, Promise<Status>>();
  private timer: NodeJS.Timeout | undefined;
  private running: Promise<unknown> = Promise.resolve();
  private lastCheck = this.running;

  constructor(
    private readonly workspace: Workspace,
    private readonly openDocuments: () => TextDocument[],
    private readonly publish: (document: TextDocument, diagnostics: Diagnostic[]) => void,
  ) {}

  /** Typing in a README or a test changes nothing. */
  onEdit(document: TextDocument): void {
    if (this.results.get(document) !== null) this.schedule();
  }

  onDiskChange(): void {
    this.statuses.clear();
    this.schedule();
  }

  /** The outcome for the document as it is now; undefined if it is not checked. */
  async outcomeOf(document: TextDocument): Promise<Outcome | undefined> {
    if (this.timer) this.start();
    await this.lastCheck;
    const result = this.results.get(document);
    return result && 'version' in result && result.version === document.version ? result : undefined;
  }

  async statusOf(document: TextDocument): Promise<Status | null> {
    if (!this.results.has(document)) await this.outcomeOf(document);
    const result = this.results.get(document);
    if (!result) return languageOf(document) ? { state: 'skipped' } : null;
    if ('state' in result) return result;
    const root = this.workspace.rootOf(document);
    return remember(this.statuses, root ?? document.uri, () =>
      this.enqueue(() => this.workspace.statusOf(root, document).catch(failureOf)),
    );
  }

  private schedule(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.start(), PAUSE_MS);
  }

  private start(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.lastCheck = this.enqueue(() => this.checkAll());
  }

  private enqueue<T>(work: () => Promise<T>): Promise<T> {
    const done = this.running.then(work);
    this.running = done;
    return done;
  }

  private async checkAll(): Promise<void> {
    const projects = groupBy(this.openDocuments(), (document) => this.workspace.rootOf(document));
    for (const [root, documents] of projects) {
      const versions = documents.map(({ version }) => version);
      const checked = await this.workspace.check(root, documents).catch(failureOf);
      documents.forEach((document, i) => {
        const result = checked instanceof Map ? checked.get(document.uri) : showsFailure(document) && checked;
        this.results.set(document, result || null);
        const isCurrent = document.version === versions[i] && this.openDocuments().includes(document);
        if (isCurrent) this.publish(document, result ? diagnosticsFor(result) : []);
      });
    }
  }
}

function failureOf(error: unknown): Failure {
  return { state: 'failed', message: messageOf(error) };
}

function showsFailure(document: TextDocument): boolean {
  return languageOf(document) !== undefined || document.uri.endsWith(`/${CONFIG_FILE}`);
}

/** A broken config must not look like a clean file. */
function diagnosticsFor(result: Outcome | Failure): Diagnostic[] {
  if (!('state' in result)) return diagnosticsOf(result);
  return [problemDiagnostic({ line: 1, column: 1, fatal: true, message: `Not checked: ${result.message}` })];
}
