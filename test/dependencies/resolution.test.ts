import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { check } from '../../src/index.js';
import { makeProject } from '../support/check.js';
import { installed, reportOnApp, verdictsIn } from './support.js';

const BREAKS = 'structuredClone(1);';
const FOUND = { structuredClone: 'error' };
const HAS = '.a:has(b) { display: none }';

test.each([
  ['import', "import 'lib';", FOUND],
  ['require', "require('lib');", FOUND],
  ['import()', "import('lib');", FOUND],
  ['a worker', "new Worker(new URL('lib', import.meta.url));", FOUND],
  ["a worker's URL", "options.workerSrc = new URL('lib/index.js', import.meta.url).href;", FOUND],
  ['a branch for development', "if (process.env.NODE_ENV !== 'production') require('lib');", {}],
  ["Vite's flag for development", "if (import.meta.env.DEV) import('lib');", {}],
  ['a script for Node.js', "import 'node:fs';\nimport 'lib';", {}],
])('%s', async (_, main, expected) => {
  expect(verdictsIn(await reportOnApp(main, installed('lib', BREAKS)))).toEqual(expected);
});

test('an import of types leads nowhere', async () => {
  const files = { ...installed('lib', BREAKS), 'src/a.ts': "import { A } from 'lib';\nexport let a: A;" };
  expect(verdictsIn(await reportOnApp('', files))).toEqual({});
});

test.each([
  ['the browser condition', { exports: { node: './index.js', browser: './web.js' } }],
  ['the production condition', { exports: { development: './index.js', production: './web.js' } }],
  ['"module"', { module: 'web.js' }],
  ['"browser"', { browser: { './index.js': './web.js' } }],
])('%s chooses the file', async (_, manifest) => {
  const files = installed('lib', { 'index.js': 'Object.hasOwn({}, 1);', 'web.js': BREAKS }, manifest);
  expect(verdictsIn(await reportOnApp("import 'lib';", files))).toEqual(FOUND);
});

test("Preact's preset for Vite puts Preact in React's place", async () => {
  const report = await reportOnApp("import 'react';", {
    ...installed('preact', { 'compat.js': BREAKS }, { exports: { './compat': './compat.js' } }),
    'vite.config.js': "import preact from '@preact/preset-vite'; export default { plugins: [preact()] };",
  });
  expect(verdictsIn(report)).toEqual(FOUND);
});

test("a bundler's aliases and externals count", async () => {
  const report = await reportOnApp("import 'old';\nimport 'outside';", {
    ...installed('lib', BREAKS),
    ...installed('outside', 'Object.hasOwn({}, 1);'),
    'vite.config.js':
      "export default { resolve: { alias: { old: 'lib' } }, build: { rollupOptions: { external: ['outside'] } } };",
  });
  expect(verdictsIn(report)).toEqual(FOUND);
});

test.each([
  ['a.css', "@import 'lib/theme.css';"],
  ['a.scss', "@use 'lib/part';"],
  ['a.scss', "@import '~lib/part';"],
  ['a.scss', "@import 'node_modules/lib/part';"],
  ['a.css', "@import 'strict/theme.css';"],
])('%s: %s', async (name, text) => {
  const report = await reportOnApp('', {
    ...installed('lib', { 'theme.css': HAS, '_part.scss': HAS }),
    ...installed('strict', { 'a.css': HAS }, { exports: { './theme.css': { import: './a.css' } } }),
    [`src/${name}`]: `${text}\n`,
    'src/page.html': '<p class="a"><b></b>',
  });
  expect(verdictsIn(report)).toEqual({ has: 'error' });
});

test("pnpm's links lead to the package, under its own name", async () => {
  const store = 'node_modules/.pnpm/lib@1.2.3/node_modules/lib';
  const cwd = makeProject({ 'src/main.js': "import 'lib';", ...installed('lib', BREAKS, {}, store) });
  symlinkSync(join(cwd, store), join(cwd, 'node_modules/lib'), 'junction');
  const { findings } = await check({ cwd, paths: ['src'], targets: 'safari 15' });
  expect(findings.map(({ dependency }) => dependency)).toEqual([
    { name: 'lib', version: '1.2.3', via: [{ file: 'src/main.js', line: 1 }] },
  ]);
});

test('a cycle ends, and the chain of imports is the shortest', async () => {
  const { findings, summary } = await reportOnApp("\nimport 'a';", {
    ...installed('a', "import 'b';\nimport 'c';"),
    ...installed('b', "import 'a';\nimport 'c';"),
    ...installed('c', BREAKS),
  });
  expect(summary).toMatchObject({ files: 1, dependencyFiles: 3 });
  expect(findings[0].dependency.via).toEqual([
    { file: 'src/main.js', line: 2 },
    { file: 'node_modules/a/index.js', line: 2 },
  ]);
});

test('what cannot be checked gets a notice, and no problem', async () => {
  const main = "import 'absent';\nimport 'damaged';\nimport '~icons/home';";
  const { notices, problems } = await reportOnApp(main, installed('damaged', 'export const = ;'));
  expect(problems).toEqual([]);
  expect(notices).toEqual([
    expect.stringMatching(/not installed.*: absent\. /),
    expect.stringMatching(/could not be checked: node_modules\/damaged\/index\.js/),
  ]);
});

test('with "none", the report says that packages were not checked', async () => {
  const report = await reportOnApp("import 'lib';", installed('lib', BREAKS), { dependencies: 'none' });
  expect(report).toMatchObject({ findings: [], notices: [expect.stringMatching(/not checked.*: lib\./)] });
});

describe("Astro's front matter", () => {
  const USE = 'structuredClone(1);';
  const packages = {
    'package.json': { dependencies: { astro: '5.0.0' }, scripts: { build: 'astro build' } },
    ...installed(
      'kit',
      {
        'index.js': `export { default as Video } from './Video.astro'; export function Chart() { ${USE} }`,
        'Video.astro': `<script>import './player.js';</script>`,
        'player.js': '[1].at(0);',
        'kit.css': 'html { height: 100dvh }',
      },
      { sideEffects: ['*.css', './player.js'] },
    ),
    ...installed('astro', {
      'components/ClientRouter.astro': `<script>import { go } from 'astro:transitions/client'; go();</script>`,
      'dist/actions/runtime/virtual.js': 'export const actions = { send: () => Object.groupBy([], f) };',
      'dist/virtual-modules/transitions-router.js': 'export const go = () => Object.hasOwn({}, 1);',
    }),
  };

  test.each([
    ['an island', 'import { Chart as C } from "kit"', '<C /><C client:idle />', { structuredClone: 'error' }],
    ['no component that the server renders', 'import { Chart } from "kit"', '<Chart />', {}],
    ['no function', 'import { Chart } from "kit"; Chart()', '<p>', {}],
    ["the script of a package's component", 'import {\n  Video,\n} from "kit"', '<Video />', { at: 'error' }],
    ['a stylesheet', 'import "kit/kit.css"', '', { viewport_percentage_units_dynamic: 'error' }],
    [
      'the router',
      'import { ClientRouter } from "astro:transitions"',
      '<ClientRouter />',
      { hasOwn: 'error' },
    ],
    [
      'an action',
      '',
      '<script>import { actions } from "astro:actions"; actions.send()</script>',
      { groupBy: 'error' },
    ],
  ])('ships %s', async (_, code, markup, verdicts) => {
    const page = { 'src/pages/index.astro': `---\n${code}\n---\n${markup}` };
    expect(verdictsIn(await reportOnApp('', { ...packages, ...page }))).toEqual(verdicts);
  });
});

test("SvelteKit's client ships, with what the app takes from $app", async () => {
  const report = await reportOnApp('', {
    'package.json': { devDependencies: { '@sveltejs/kit': '2.70.0', vite: '7.0.0' } },
    'src/routes/+page.svelte': '<script>import { enhance } from "$app/forms"; enhance()</script>',
    ...installed(
      '@sveltejs/kit',
      {
        'src/runtime/client/client.js': 'export const start = () => Object.hasOwn({}, 1);',
        'src/runtime/app/forms.js':
          'export const enhance = () => [1].at(0), other = () => structuredClone(1);',
      },
      { exports: { './package.json': './package.json' } },
    ),
  });
  expect(verdictsIn(report)).toMatchObject({ hasOwn: 'error', at: 'error' });
  expect(verdictsIn(report).structuredClone).not.toBe('error');
  expect(report.notices).toEqual([]);
});

test('the report names the modules that a build makes up', async () => {
  const { notices } = await reportOnApp('import "$app/navigation"; import "virtual:pwa";', {});
  expect(notices).toContainEqual(expect.stringContaining('not checked: $app/navigation, virtual:pwa.'));
});
