// What a user does with the extension, in one VS Code and in order.
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { packVsix } from '../../scripts/extensions/vsix.js';
import { keepScreenshot } from './support/screenshots.js';
import { DEMO } from './support/site.js';
import { startVsCode } from './support/vscode.js';

const STATUS = '[id="compat-check.compat-check.minimum"]';
let folder, project, vscode, page;

const textOf = (selector) =>
  page.$$eval(selector, (all) => all.map((element) => element.textContent.replace(/\s+/g, ' ')).join('\n'));
const shows = (selector, expected) =>
  vi.waitFor(async () => expect(await textOf(selector)).toMatch(expected), {
    timeout: 30_000,
    interval: 250,
  });

/** Types into the box of "Go to File", where `>` starts a command and `:` a line, and takes the first match. */
async function pick(text, match) {
  await page.keyboard.press('F1');
  await page.waitForSelector('.quick-input-box input:focus');
  await page.keyboard.press('Backspace');
  await page.keyboard.type(text);
  await shows('.quick-input-list .focused', match);
  await page.keyboard.press('Enter');
  await page.waitForSelector('.quick-input-widget', { hidden: true });
}
const run = (command) => pick(`>${command}`, command);
const openFile = (name) => page.locator(`.explorer-item ::-p-text(${name})`).click();

beforeAll(async () => {
  folder = mkdtempSync(join(tmpdir(), 'compat-check-vscode-'));
  project = join(folder, 'shop');
  cpSync(DEMO, project, { recursive: true });
  writeFileSync(join(project, '.browserslistrc'), 'chrome >= 100\nfirefox >= 115\nsafari >= 15');
  await packVsix(join(folder, 'staging'), join(folder, 'compat-check.vsix'));
  vscode = await startVsCode(join(folder, 'compat-check.vsix'), folder);
  ({ page } = vscode);
  await vscode.open(project);
}, 900_000);

afterAll(async () => {
  if (vscode) await keepScreenshot('vscode-last', vscode);
  await vscode?.close();
  rmSync(folder, { recursive: true, force: true });
});

test('it stays off until the workspace is trusted', async () => {
  await page.locator('.dialog-buttons ::-p-text(No, I don)').setTimeout(90_000).click();
  await openFile('cart.js');
  await shows('.statusbar', /Restricted Mode.*JavaScript/);
  await run('View: Show Extensions');
  await shows('.monaco-list-row.disabled', 'compat-check');
  expect(await textOf(STATUS)).toBe('');

  await run('Workspaces: Manage Workspace Trust');
  await page.locator('.workspace-trust-editor .monaco-button::-p-text(Trust)').click();
  await run('View: Show Explorer');
  await openFile('cart.js');
  await shows(STATUS, 'Chrome 105+ · Firefox 121+ · Safari 15.4+');
});

test('a finding is marked, and a hover explains it', async () => {
  await page.waitForSelector('.squiggly-error');
  await pick(':15:39', 'line 15');
  await run('Show or Focus Hover');
  await shows('.monaco-hover', /Array\.prototype\.at\(\) is not supported in Safari 15/);
  await keepScreenshot('vscode-hover', vscode);
  await page.keyboard.press('Escape');
});

test('a quick fix imports the polyfill, and the mark goes', async () => {
  await run('Quick Fix');
  await shows('.action-widget .focused', 'core-js/actual/array/at');
  await page.keyboard.press('Enter');
  await page.waitForSelector('.squiggly-error', { hidden: true });
  await pick(':1', 'line 1');
  await shows('.view-lines', "import 'core-js/actual/array/at';");
});

test('a wrong config shows in the status bar, with its cause', async () => {
  writeFileSync(join(project, 'compat-check.config.json'), '{ "target": "safari 15" }');
  await shows(STATUS, 'compat-check cannot run');
  await page.click(STATUS);
  await shows('.monaco-dialog-box', /Unknown option "target".*"targets"/);
});
