import { TextDocument } from 'vscode-languageserver-textdocument';
import {
  CodeActionKind,
  createConnection,
  DidChangeWatchedFilesNotification,
  TextDocuments,
  TextDocumentSyncKind,
  type ClientCapabilities,
} from 'vscode-languageserver/node';
import { TOOL_VERSION } from '../node/package-info.js';
import { Checker } from './checker.js';
import { SOURCE } from './diagnostics.js';
import { hoverAt } from './hover.js';
import { quickFixesIn } from './quick-fixes.js';
import { STATUS_REQUEST, type Status } from './status.js';
import { pathOf, Workspace } from './workspace.js';

/** The names of files that may hold settings: ours, or those of the build. */
const CONFIG_FILE = /(?:\.json|\.config\.\w+|\/\.\w+rc(?:\.\w+)?|\/browserslist|\/\.gitignore)$/;
/** A dev server writes JSON to these all the time. */
const CACHE_FOLDER = /\/(?:node_modules|\.(?:angular|astro|cache|git|next|nuxt|svelte-kit|turbo))\//;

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
  let abilities: ClientCapabilities['workspace'];

  connection.onInitialize(({ workspaceFolders, rootUri, capabilities }) => {
    workspace.folders = pathsOf(workspaceFolders ?? (rootUri ? [{ uri: rootUri }] : []));
    abilities = capabilities.workspace;
    return {
      serverInfo: { name: SOURCE, version: TOOL_VERSION },
      capabilities: {
        textDocumentSync: { openClose: true, save: true, change: TextDocumentSyncKind.Incremental },
        hoverProvider: true,
        codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
        workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
      },
    };
  });
  connection.onInitialized(() => {
    if (abilities?.workspaceFolders)
      connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
        const kept = workspace.folders.filter((folder) => !pathsOf(removed).includes(folder));
        workspace.folders = [...kept, ...pathsOf(added)];
        checker.onDiskChange();
      });
    if (!abilities?.didChangeWatchedFiles?.dynamicRegistration) return;
    connection.client
      .register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: '**/*' }] })
      .catch(() =>
        connection.console.warn('Files are not watched. A change takes effect with the next edit.'),
      );
  });

  connection.onDidChangeWatchedFiles(({ changes }) => {
    const read = workspace.readPaths();
    const matters = ({ uri }: { uri: string }): boolean =>
      read.has(pathOf({ uri }) ?? '') || (CONFIG_FILE.test(uri) && !CACHE_FOLDER.test(uri));
    if (changes.some(matters)) checker.onDiskChange();
  });
  documents.onDidChangeContent(({ document }) => checker.onEdit(document));
  documents.onDidSave(() => checker.onDiskChange());
  documents.onDidClose(({ document }) => {
    void connection.sendDiagnostics({ uri: document.uri, diagnostics: [] });
    checker.onEdit(document);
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
  connection.onRequest<Status | null, never>(STATUS_REQUEST, ({ uri }: { uri: string }) => {
    const document = documents.get(uri);
    return document ? checker.statusOf(document) : null;
  });

  documents.listen(connection);
  connection.listen();
}

function pathsOf(folders: { uri: string }[]): string[] {
  return folders.flatMap(({ uri }) => pathOf({ uri: uri.replace(/\/$/, '') }) ?? []);
}
