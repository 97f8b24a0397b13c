import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { bundleForBrowser } from '../../scripts/bundle/browser.js';
import { SHIPPED_INDEX } from '../../src/node/load-data.js';
import { launchChromium } from '../report/support/chromium.js';
import { makeProject, runCli } from '../support/project.js';

const CONFIGS = {
  'package.json':
    '{ "browserslist": ["safari 14", "chrome 80"], "scripts": { "build": "vite build" }, "devDependencies": { "vite": "7.0.0" } }',
  'vite.config.js': "const target = 'es2019';\nexport default { build: { target } };",
  'compat-check.config.json': '{ "overrides": [{ "files": "*.less", "allow": ["inset"] }], }',
};
const SOURCES = {
  'src/index.html':
    '<!doctype html><dialog style="aspect-ratio: 1"></dialog><script type="module" src="main.ts"></script>',
  'src/main.ts':
    "import { names } from './names.js';\nimport './a.scss';\nconsole.log(names?.at(-1), /(?<=a)b/);",
  'src/names.js': "export const names = ['é'];\nif (CSS.supports('gap: 0')) structuredClone(names);",
  'src/a.scss': '.a { &:has(b) { display: flex; gap: 1px; } }',
  'src/b.less': '.b { inset: 0; height: 1dvh; }',
  'src/Card.vue': '<template><p inert>{{ Object.hasOwn(a, 1) }}</p></template>',
};

test('in a browser, the engine gives the JSON of the command line, synchronously', async () => {
  const files = { ...CONFIGS, ...SOURCES };
  const expected = JSON.parse((await runCli(['src', '-f', 'json'], { cwd: makeProject(files) })).stdout);
  expect(new Set(expected.findings.map(({ file }) => file))).toEqual(new Set(Object.keys(SOURCES)));

  const { outputFiles } = await bundleForBrowser({
    entryPoints: [fileURLToPath(new URL('page-script.ts', import.meta.url))],
    write: false,
  });
  const bodies = { '/engine.js': outputFiles[0].contents, '/data': readFileSync(SHIPPED_INDEX) };
  const server = createServer(({ url }, response) =>
    response.setHeader('content-type', url === '/' ? 'text/html' : 'text/javascript').end(bodies[url]),
  );
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
  const browser = await launchChromium();
  onTestFinished(() => browser.close().then(() => server.close()));

  const page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  const input = JSON.stringify([files, Object.keys(SOURCES).sort(), expected.tool.version]);
  const json = await page.evaluate(`import('/engine.js').then(({ check }) => check(...${input}))`);
  expect(JSON.parse(json)).toEqual(expected);
});
