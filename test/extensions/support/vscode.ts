import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { vi } from 'vitest';
import { installPinned } from '../../../scripts/packages.js';
import { launchChromium } from './chromium.js';

const SETTINGS = {
  'workbench.startupEditor': 'none',
  'workbench.colorTheme': 'Default Light Modern',
  'editor.minimap.enabled': false,
  'security.workspace.trust.startupPrompt': 'always',
  'git.enabled': false,
};

/** code-server is VS Code, served to a browser. Its install script would download parts, so its steps are done here. */
function installCodeServer() {
  const modules = installPinned('code-server@4.100.3');
  const vscode = join(modules, 'code-server/lib/vscode');
  const npm = (cwd, ...args) => execFileSync('npm', [...args, '--loglevel=error'], { cwd, stdio: 'pipe' });
  if (!existsSync(join(vscode, '.built'))) {
    for (const cwd of [vscode, join(vscode, 'extensions')])
      npm(cwd, 'install', '--ignore-scripts', '--omit=dev');
    npm(join(modules, '..'), 'rebuild', 'argon2');
    npm(vscode, 'rebuild', '@vscode/spdlog', 'native-watchdog');
    writeFileSync(join(vscode, '.built'), '');
  }
  return join(modules, 'code-server/out/node/entry.js');
}

/** VS Code with the extension, in a network namespace without a way out: it looks up a telemetry host whatever it is told. */
export async function startVsCode(vsix, folder) {
  const socket = join(folder, 'code.sock');
  mkdirSync(join(folder, 'data/User'), { recursive: true });
  writeFileSync(join(folder, 'data/User/settings.json'), JSON.stringify(SETTINGS));
  const command = [
    ...['--map-root-user', '--net', process.execPath, installCodeServer()],
    ...['--config', join(folder, 'config.yaml'), '--user-data-dir', join(folder, 'data')],
  ];
  execFileSync('unshare', [...command, '--install-extension', vsix]);
  const flags = ['--socket', socket, '--auth', 'none', '--disable-telemetry', '--disable-update-check'];
  const server = spawn('unshare', [...command, ...flags], { stdio: 'ignore', detached: true });
  await vi.waitUntil(() => existsSync(socket), { timeout: 60_000 });

  const proxy = createServer((client) => {
    const inner = connect(socket).on('error', () => client.destroy());
    client.on('error', () => inner.destroy());
    client.pipe(inner).pipe(client);
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  const browser = await launchChromium();
  const page = await browser.newPage();
  await page.setViewport({ width: 1100, height: 560 });

  return {
    page,
    open: (project) => page.goto(`http://127.0.0.1:${proxy.address().port}/?folder=${project}`),
    screenshot: () => page.screenshot(),
    async close() {
      await browser.close();
      process.kill(-server.pid);
      proxy.close();
    },
  };
}
