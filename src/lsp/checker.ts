import type { Diagnostic } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { messageOf } from '../model/user-error.js';
import { groupBy } from '../report/group-by.js';
import { diagnosticsOf, problemDiagnostic } from './diagnostics.js';
import type { Outcome, Workspace } from './workspace.js';

/** A pause in typing. */
const PAUSE_MS = 150;

/** Checks the open documents after each change, one run at a time. All are checked, since one may polyfill for another. */
export class Checker {
  private readonly outcomes = new Map<string, Outcome>();
  private timer: NodeJS.Timeout | undefined;
  private running: Promise<void> = Promise.resolve();

  constructor(
    private readonly workspace: Workspace,
    private readonly openDocuments: () => TextDocument[],
    private readonly publish: (document: TextDocument, diagnostics: Diagnostic[]) => void,
  ) {}

  schedule(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.start(), PAUSE_MS);
  }

  /** The outcome for the document as it is now; undefined if it is not checked. */
  async outcomeOf(document: TextDocument): Promise<Outcome | undefined> {
    if (this.timer) this.start();
    await this.running;
    const outcome = this.outcomes.get(document.uri);
    return outcome?.version === document.version ? outcome : undefined;
  }

  private start(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.running = this.running.then(() => this.checkAll());
  }

  private async checkAll(): Promise<void> {
    this.outcomes.clear();
    for (const [root, documents] of groupBy(this.openDocuments(), (document) =>
      this.workspace.rootOf(document),
    )) {
      const versions = documents.map(({ version }) => version);
      const diagnostics = await this.diagnose(root, documents);
      documents.forEach((document, i) => {
        const isCurrent = document.version === versions[i] && this.openDocuments().includes(document);
        if (isCurrent) this.publish(document, diagnostics(document));
      });
    }
  }

  private async diagnose(
    root: string | undefined,
    documents: TextDocument[],
  ): Promise<(document: TextDocument) => Diagnostic[]> {
    try {
      for (const [uri, outcome] of await this.workspace.check(root, documents))
        this.outcomes.set(uri, outcome);
      return ({ uri }) => (this.outcomes.has(uri) ? diagnosticsOf(this.outcomes.get(uri)!) : []);
    } catch (error) {
      // A broken config must not look like a clean file.
      return () => [
        problemDiagnostic({ line: 1, column: 1, fatal: true, message: `Not checked: ${messageOf(error)}` }),
      ];
    }
  }
}
