import { zipSync } from 'fflate';
import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SHIPPED_INDEX } from '../../src/node/load-data.js';
import { TOOL_VERSION } from '../../src/node/package-info.js';
import { bundleForBrowser } from '../bundle/browser.js';
import { installPinned } from '../packages.js';
import { writeLicences } from './licences.js';
import { inRepository } from './repository.js';

const FIREFOX_ID = 'devtools@compat-check';

/** It asks for no permission, and its policy lets it load nothing from outside itself. */
const MANIFEST = {
  manifest_version: 3,
  name: 'compat-check',
  version: TOOL_VERSION,
  description: 'A DevTools panel that shows which browsers a page works in, and why.',
  icons: { 128: 'icon.png' },
  devtools_page: 'devtools.html',
  content_security_policy: { extension_pages: "default-src 'self'; object-src 'none'" },
};

/** The versions are the first with `URL.parse`, and in Firefox with the declaration that no data is collected. */
const MANIFESTS = {
  chrome: { ...MANIFEST, minimum_chrome_version: '126' },
  firefox: {
    ...MANIFEST,
    browser_specific_settings: {
      gecko: {
        id: FIREFOX_ID,
        strict_min_version: '140.0',
        data_collection_permissions: { required: ['none'] },
      },
    },
  },
};

/** Writes the unpacked extension. Only its manifest depends on the browser. */
export async function buildPanel(browser: keyof typeof MANIFESTS, folder: string): Promise<void> {
  const shared = { absWorkingDir: inRepository('extensions/devtools'), outdir: folder, minify: true };
  const { metafile } = await bundleForBrowser({
    ...shared,
    entryPoints: [
      { in: 'devtools.ts', out: 'devtools' },
      { in: 'panel/index.ts', out: 'panel' },
      { in: 'panel/panel.css', out: 'panel' },
      { in: 'worker/index.ts', out: 'worker' },
    ],
    // A parser then loads only if a page needs it.
    splitting: true,
    metafile: true,
    define: { TOOL_VERSION: JSON.stringify(TOOL_VERSION) },
  });
  await bundleForBrowser({
    ...shared,
    entryPoints: { page: 'page/index.ts' },
    format: 'iife',
    globalName: 'pageScript',
  });
  cpSync(inRepository('extensions/devtools/static'), folder, { recursive: true });
  cpSync(inRepository('extensions/icon.png'), join(folder, 'icon.png'));
  cpSync(SHIPPED_INDEX, join(folder, 'bcd-index.bin'));
  writeLicences(metafile, shared.absWorkingDir, folder);
  writeFileSync(join(folder, 'manifest.json'), JSON.stringify(MANIFESTS[browser], null, 2));
}

export function zipFolder(folder: string, zip: string): void {
  const files = readdirSync(folder).map((name) => [name, readFileSync(join(folder, name))] as const);
  writeFileSync(zip, zipSync(Object.fromEntries(files)));
}

/** Throws if Mozilla's linter finds an error. */
export function lintForFirefox(zip: string): void {
  const linter = join(installPinned('addons-linter@10.16.0'), 'addons-linter/bin/addons-linter');
  execFileSync(process.execPath, [linter, '--boring', zip], { stdio: ['ignore', process.stderr, 'inherit'] });
}
