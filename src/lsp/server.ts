import { TextDocument } from 'vscode-languageserver-textdocument';
import {
  CodeActionKind,
  createConnection,
  DidChangeWatchedFilesNotification,
  TextDocuments,
  TextDocumentSyncKind,
} from 'vscode-languageserver/node';
import { TOOL_VERSION } from '../node/package-info.js';
import { Checker } from './checker.js';
import { SOURCE } from './diagnostics.js';
import { hoverAt } from './hover.js';
import { quickFixesIn } from './quick-fixes.js';
import { pathOf, Workspace } from './workspace.js';

const CONFIG_FILES = '**/{*.json,*.config.*,.*rc,browserslist,.gitignore}';

/** Speaks the Language Server Protocol until the client says to exit. */
export function serve(input: NodeJS.ReadableStream, output: NodeJS.WritableStream): void {
  const connection = createConnection(input, output);
  const documents = new TextDocuments(TextDocument);
  const workspace = new Workspace();
  const checker = new Checker(
    workspace,
    () => documents.all(),
    ({ uri, version }, diagnostics) => void connection.sendDiagnostics({ uri, version, diagnostics }),
  );
  let canWatch = false;

  connection.onInitialize(({ workspaceFolders, rootUri, capabilities }) => {
    const uris = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
    workspace.folders = uris.flatMap((uri) => pathOf({ uri: uri.replace(/\/$/, '') }) ?? []);
    canWatch = capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration ?? false;
    return {
      serverInfo: { name: SOURCE, version: TOOL_VERSION },
      capabilities: {
        textDocumentSync: { openClose: true, save: true, change: TextDocumentSyncKind.Incremental },
        hoverProvider: true,
        codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
      },
    };
  });
  connection.onInitialized(() => {
    if (!canWatch) return;
    connection.client
      .register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: CONFIG_FILES }] })
      .catch(() =>
        connection.console.warn('Config files are not watched. A change takes effect with the next edit.'),
      );
  });

  connection.onDidChangeWatchedFiles(() => checker.schedule());
  documents.onDidChangeContent(() => checker.schedule());
  documents.onDidSave(() => checker.schedule());
  documents.onDidClose(({ document }) => {
    void connection.sendDiagnostics({ uri: document.uri, diagnostics: [] });
    checker.schedule();
  });

  connection.onHover(async ({ textDocument, position }) => {
    const document = documents.get(textDocument.uri);
    const outcome = document && (await checker.outcomeOf(document));
    return outcome ? hoverAt(document, position, outcome) : null;
  });
  connection.onCodeAction(async ({ textDocument, range }) => {
    const document = documents.get(textDocument.uri);
    const outcome = document && (await checker.outcomeOf(document));
    return outcome ? quickFixesIn(document, range, outcome) : [];
  });

  documents.listen(connection);
  connection.listen();
}
