import { dirname } from 'node:path';
import { EventEmitter, window, workspace, type TextDocument } from 'vscode';
import { ErrorCodes, LanguageClient, ResponseError, State, TransportKind } from 'vscode-languageclient/node';
import { languageOfName } from '../../src/files/languages.js';
import { languageOfId } from '../../src/lsp/languages.js';
import { STATUS_REQUEST, type Status } from '../../src/lsp/status.js';
import { remember } from '../../src/model/objects.js';
import { findInstallation, type Installation } from './installation.js';
import type { Shown } from './status-text.js';

const SCHEMES = ['file', 'untitled'];

/** One language server for each copy of compat-check that an open document calls for. */
export class Servers {
  /** Fires when the status of some document may have changed. */
  readonly changed = new EventEmitter<void>();
  readonly log = window.createOutputChannel('compat-check', { log: true });
  private readonly clients = new Map<string, LanguageClient>();
  private owners = new WeakMap<TextDocument, Installation | undefined>();

  constructor(private readonly bundled: string) {}

  /** Only web code starts a server. It then hears of every document, since a config may give a language to any. */
  startFor(document: TextDocument): void {
    const isWebCode = languageOfName(document.fileName) ?? languageOfId(document.languageId);
    const installation = isWebCode && this.ownerOf(document);
    if (installation) remember(this.clients, installation.bin, () => this.start(installation));
  }

  async restart(): Promise<void> {
    await this.stop();
    for (const document of workspace.textDocuments) this.startFor(document);
    this.changed.fire();
  }

  async stop(): Promise<void> {
    const clients = [...this.clients.values()];
    this.clients.clear();
    this.owners = new WeakMap();
    await Promise.allSettled(clients.map((client) => client.dispose()));
  }

  /** Undefined if there is nothing to say about the document. */
  async statusOf(document: TextDocument): Promise<Shown | undefined> {
    const installation = this.ownerOf(document);
    const client = installation && this.clients.get(installation.bin);
    if (!client || client.state === State.Starting) return undefined;
    if (client.state !== State.Running) return { installation, status: { state: 'stopped' } };
    try {
      const uri = client.code2ProtocolConverter.asUri(document.uri);
      const status = await client.sendRequest<Status | null>(STATUS_REQUEST, { uri });
      return status ? { installation, status } : undefined;
    } catch (error) {
      const isOld = error instanceof ResponseError && error.code === ErrorCodes.MethodNotFound;
      return { installation, status: { state: isOld ? 'outdated' : 'stopped' } };
    }
  }

  private ownerOf(document: TextDocument): Installation | undefined {
    if (!this.owners.has(document)) this.owners.set(document, this.findOwner(document));
    return this.owners.get(document);
  }

  private findOwner({ uri, isUntitled }: TextDocument): Installation | undefined {
    if (!SCHEMES.includes(uri.scheme) || !workspace.getConfiguration('compat-check', uri).get('enable'))
      return undefined;
    if (isUntitled) return findInstallation(workspace.workspaceFolders?.[0]?.uri.fsPath, this.bundled);
    // The user trusts the workspace, and not whatever lies beside a file from elsewhere.
    return findInstallation(workspace.getWorkspaceFolder(uri) && dirname(uri.fsPath), this.bundled);
  }

  private start({ bin, version }: Installation): LanguageClient {
    this.log.info(`Starting compat-check ${version} from ${bin}`);
    const client = new LanguageClient(
      'compat-check',
      { module: bin, args: ['lsp'], transport: TransportKind.stdio },
      {
        documentSelector: SCHEMES.map((scheme) => ({ scheme })),
        outputChannel: this.log,
        middleware: {
          // A server ignores all that concerns a document that it was not told to open.
          didOpen: async (document, next) => {
            if (this.ownerOf(document)?.bin === bin) await next(document);
          },
          handleDiagnostics: (uri, diagnostics, next) => {
            next(uri, diagnostics);
            this.changed.fire();
          },
        },
      },
    );
    client.onDidChangeState(() => this.changed.fire());
    // The client logs the cause, and the status bar leads there.
    client.start().catch(() => this.changed.fire());
    return client;
  }
}
