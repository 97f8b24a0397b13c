// The manifest keeps this from being loaded in a workspace that is not trusted.
import { commands, window, workspace, type ExtensionContext } from 'vscode';
import { Servers } from './servers.js';
import { StatusBar } from './status-bar.js';

/** A change to one of these may have installed, updated or removed the project's compat-check. */
const LOCK_FILES = '**/{package-lock.json,pnpm-lock.yaml,yarn.lock,bun.lock}';

/** An install writes several of them. */
const INSTALL_PAUSE_MS = 2000;

let servers: Servers;

export function activate(context: ExtensionContext): void {
  servers = new Servers(context.asAbsolutePath('server'));
  const statusBar = new StatusBar(servers);
  const lockFiles = workspace.createFileSystemWatcher(LOCK_FILES);
  let timer: NodeJS.Timeout | undefined;
  const restartSoon = (): void => {
    clearTimeout(timer);
    timer = setTimeout(() => void servers.restart(), INSTALL_PAUSE_MS);
  };

  context.subscriptions.push(
    servers.log,
    statusBar.item,
    lockFiles,
    { dispose: () => clearTimeout(timer) },
    lockFiles.onDidCreate(restartSoon),
    lockFiles.onDidChange(restartSoon),
    servers.changed.event(() => statusBar.update()),
    window.onDidChangeActiveTextEditor(() => statusBar.update()),
    workspace.onDidOpenTextDocument((document) => servers.startFor(document)),
    workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration('compat-check')) await servers.restart();
    }),
    commands.registerCommand('compat-check.restart', () => servers.restart()),
    commands.registerCommand('compat-check.showMinimum', () => statusBar.showDetails()),
  );
  void servers.restart();
}

export function deactivate(): Promise<void> {
  return servers.stop();
}
