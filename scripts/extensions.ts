// npm run extensions -- FOLDER: packs the VS Code extension, and the DevTools panel for Chrome and for Firefox.
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { buildPanel, lintForFirefox, zipFolder } from './extensions/panel.js';
import { packVsix } from './extensions/vsix.js';

const [given, ...rest] = process.argv.slice(2);
if (given === undefined || rest.length > 0) {
  console.error('Name the folder to write to, as in: npm run extensions -- /tmp/extensions');
  process.exit(2);
}
// npm runs a script in the package's root, and the user's path is from where they are.
const folder = resolve(process.env.INIT_CWD ?? '.', given);
const staging = mkdtempSync(join(tmpdir(), 'compat-check-extensions-'));
mkdirSync(folder, { recursive: true });

try {
  for (const browser of ['chrome', 'firefox'] as const) {
    const zip = join(folder, `compat-check-${browser}.zip`);
    await buildPanel(browser, join(staging, browser));
    zipFolder(join(staging, browser), zip);
    if (browser === 'firefox') lintForFirefox(zip);
    console.log(zip);
  }
  const vsix = join(folder, 'compat-check.vsix');
  await packVsix(join(staging, 'vscode'), vsix);
  console.log(vsix);
} finally {
  rmSync(staging, { recursive: true, force: true });
}
