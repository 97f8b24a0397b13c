import { describe, expect, test } from 'vitest';
import { installed } from '../dependencies/support.js';
import { reportOnProject } from '../support/check.js';

const USE = 'structuredClone(1)';
const app = (...names) => ({
  'package.json': {
    scripts: { build: 'vite build' },
    dependencies: Object.fromEntries(['vite', ...names].map((name) => [name, '7.0.0'])),
  },
  'vite.config.js': 'export default {}',
});

async function failing(files) {
  const { findings } = await reportOnProject(files, { targets: 'safari 15' });
  return [...new Set(findings.filter(({ severity }) => severity === 'error').map(({ file }) => file))].sort();
}

const START = `import { createServerFn, createServerOnlyFn as only, createMiddleware, createIsomorphicFn } from '@tanstack/react-start';
  import { createFileRoute } from '@tanstack/react-router';
  import { routeLoader$, server$ } from '@builder.io/qwik-city';`;

/** Each stands around a function. */
const KEPT = [
  'createServerFn({ method: "GET" }).inputValidator(check).handler(%)',
  'createServerFn().inputValidator(%).handler(other)',
  'only(%)',
  'createMiddleware().server(%)',
  'createIsomorphicFn().server(%)',
  'createFileRoute("/a")({ server: { handlers: { GET: % } } })',
  'routeLoader$(%)',
  'server$(%)',
  'query(() => { "use server"; return % })',
];
const SHIPPED = [
  'createMiddleware().client(%)',
  'createIsomorphicFn().client(%)',
  'createFileRoute("/a")({ loader: % })',
  'other.handler(%)',
  'query(() => { return % })',
];

describe('a server function', () => {
  const project = (call) => ({
    ...app(),
    'src/a.js': `${START} import fs from 'node:fs'; import { load } from './load.js'; import { run } from 'lib';
      const helper = () => [${USE}, fs.read(), load()];
      export const a = ${call.replace('%', `() => [helper(), run(), /(?<=a)/, import('./late.js')]`)};`,
    'src/load.js': `export const load = () => ${USE}`,
    'src/late.js': USE,
    ...installed('lib', `export const run = () => ${USE}`),
  });

  test.each(KEPT)('stays on the server with all that only it uses: %s', async (call) => {
    expect(await failing(project(call))).toEqual([]);
  });

  test.each(SHIPPED)('is not %s', async (call) => {
    const files = project(call);
    files['src/a.js'] = files['src/a.js'].replace("'node:fs'", "'./load.js'");
    expect(await failing(files)).toEqual([
      'node_modules/lib/index.js',
      'src/a.js',
      'src/late.js',
      'src/load.js',
    ]);
  });

  test.each(KEPT)('leaves the rest of its file to browsers, though it reads files: %s', async (call) => {
    const files = project(call);
    files['src/a.js'] += `export default () => [${USE}, load()];`;
    expect(await failing(files)).toEqual(['src/a.js', 'src/load.js']);
  });

  test('may be a whole file', async () => {
    const files = {
      'src/main.js': 'import { a } from "./a.js"; a()',
      'src/a.js': `"use server"; export const a = () => ${USE}`,
    };
    expect(await failing({ ...app(), ...files })).toEqual([]);
  });
});

test.each([
  ['@tanstack/react-start', 'src/a.server.ts', `export const a = () => ${USE}`, false],
  [
    '@tanstack/react-start',
    'src/routes/a.tsx',
    `import fs from 'node:fs'; f(fs); export const Route = () => ${USE}`,
    true,
  ],
  ['@solidjs/start', 'src/routes/a.ts', `export const GET = () => ${USE}`, false],
  ['@solidjs/start', 'src/routes/a.tsx', `export const GET = () => 1; export default () => ${USE}`, true],
  [
    '@builder.io/qwik-city',
    'src/routes/index.tsx',
    `export const onGet = () => ${USE}; export default () => 1`,
    false,
  ],
  ['other', 'src/a.server.js', `import 'b'; export const a = () => ${USE}`, false],
  ['other', 'src/a.server.js', `$('a').text(${USE})`, true],
  ['other', 'src/a.server.js', `document.title = ${USE}`, true],
  ['other', 'src/a.js', `import { a } from 'b'; export const POST = () => a(${USE})`, false],
  ['other', 'src/a.js', `import { a } from '@trpc/server'; a(${USE})`, false],
  ['other', 'src/a.js', `import { a } from '@stores/server'; a(${USE})`, true],
  ['other', 'src/a.js', `import { isServer } from 'solid-js/web'; if (isServer) ${USE}`, false],
  [
    'other',
    'src/a.js',
    `import { browser, dev } from '$app/environment'; if (dev || !browser) ${USE}`,
    false,
  ],
  ['other', 'src/a.js', `import { browser } from '$app/environment'; if (browser) ${USE}`, true],
  ['react-native', 'src/a.ios.js', USE, false],
  ['other', 'src/a.ios.js', USE, true],
  ['other', 'src/a.js', 'setImmediate(f)', false],
  ['other', 'src/a.js', `export default { /** a */ async fetch() { return new Response(${USE}) } }`, false],
  ['other', 'src/a.js', `export default { fetch(url) { return get(url, ${USE}) } }`, true],
  ['other', 'vitest.workspace.ts', USE, false],
  ['gatsby', 'gatsby-node.js', USE, false],
  ['gatsby', 'gatsby-ssr.js', USE, false],
  ['gatsby', 'gatsby-browser.js', USE, true],
  ['vitepress', '.vitepress/theme/index.js', USE, true],
  ['vitepress', '.vitepress/config.mts', USE, false],
  ['vitepress', '.vitepress/theme/posts.data.js', USE, false],
  ['vitepress', 'src/posts.data.js', USE, true],
  ['vitepress', '.vitepress/cache/a.js', USE, false],
])('with %s, %s (%s) fails: %s', async (framework, path, code, fails) => {
  expect(await failing({ ...app(framework), 'src/main.js': '', [path]: code })).toEqual(fails ? [path] : []);
});

test("a client component ships, though only a server's script imports it", async () => {
  const files = {
    'src/page.jsx': `import fs from 'node:fs'; import { A } from './a.jsx'; export default () => <A a={[fs, ${USE}]} />`,
    'src/a.jsx': `'use client'; import { useState } from 'react'; export const A = () => useState(${USE})`,
  };
  expect(await failing({ ...app(), ...files })).toEqual(['src/a.jsx']);
});

describe('Quasar', () => {
  const quasar = (version, build = '{}') => ({
    'package.json': { dependencies: { quasar: '2.0.0', '@quasar/app-vite': version } },
    'quasar.config.js': `import { defineConfig } from '#q-app'; export default defineConfig(() => ({ build: ${build} }))`,
    'src/a.js': 'class A { static { f() } }',
  });

  test.each([
    ['3.0.0', '{}', ['src/a.js']],
    ['3.0.0', "{ target: { browser: ['safari15'] } }", []],
    ['2.4.0', '{}', []],
  ])('%s builds for its target: %s', async (version, build, expected) => {
    expect(await failing(quasar(version, build))).toEqual(expected);
  });

  test('adds its stylesheet, and the components that a template names', async () => {
    const files = {
      ...quasar('2.4.0'),
      'src/App.vue': '<template><q-table /></template>',
      ...installed('quasar', `export const QTable = { setup: () => ${USE} }`),
      'node_modules/quasar/dist/quasar.css': 'body { height: 1lh }',
    };
    expect(await failing(files)).toEqual([
      'node_modules/quasar/dist/quasar.css',
      'node_modules/quasar/index.js',
    ]);
  });
});

test('react-native is react-native-web in a browser', async () => {
  const files = {
    'src/a.js': 'import { run } from "react-native"; run()',
    ...installed('react-native', `export const run = () => ${USE}`),
    ...installed('react-native-web', `export const run = () => ${USE}`),
  };
  expect(await failing({ ...app(), ...files })).toEqual(['node_modules/react-native-web/index.js']);
});

test('what the build writes into a package is mended in the build', async () => {
  const { findings } = await reportOnProject(
    {
      ...app(),
      'package.json': { scripts: { build: 'vite build' }, dependencies: { vite: '8.0.0' } },
      'src/a.js': 'import "lib/a.css"',
      ...installed('lib', ''),
      'node_modules/lib/a.css': '@media (min-width: 1px) { body { display: grid } }',
    },
    { targets: 'safari 15' },
  );
  expect(findings.find(({ feature }) => feature.endsWith('range_syntax')).remedy).toMatch(/target/);
});

test.each(['app/routes', 'web/screens'])(
  'an app whose routes are in %s is no server code',
  async (routes) => {
    const files = {
      [`${routes}/a.jsx`]: `import { db } from '../../data/db.js'; export const Route = () => <p>{[db, ${USE}]}</p>`,
      'data/db.js': `import fs from 'node:fs'; export const db = fs`,
    };
    expect(await failing({ ...app('@tanstack/react-start'), ...files })).toEqual([`${routes}/a.jsx`]);
  },
);

test("a variable that only a route's server part uses stays on the server, with its imports", async () => {
  const files = {
    'src/routes/a.js': `${START} import { make } from '../api.js'; const api = make(); const handle = () => api();
      export const Route = createFileRoute('/a')({ server: { handlers: { ANY: handle } } })`,
    'src/api.js': `export const make = () => ${USE}`,
  };
  expect(await failing({ ...app('@tanstack/react-start'), ...files })).toEqual([]);
});

test('a component that imports a server function from a file for the server ships', async () => {
  const files = {
    'src/routes/a.jsx': '',
    'src/view.jsx': `import { load } from './a.server.js'; export const View = () => <p>{load(${USE})}</p>`,
    'src/a.server.js': `${START} export const load = createServerFn().handler(() => 1)`,
  };
  expect(await failing({ ...app('@tanstack/react-start'), ...files })).toEqual(['src/view.jsx']);
});

test('a script with server functions makes no server code of its importers', async () => {
  const files = {
    'src/routes/a.jsx': '',
    'src/main.js': `import './list.js'; document.title = 1`,
    'src/list.js': `import { load } from './load.js'; load(${USE})`,
    'src/load.js': `${START} import fs from 'node:fs'; const files = fs.list(); export const load = createServerFn().handler(() => files)`,
  };
  expect(await failing({ ...app('@tanstack/react-start'), ...files })).toEqual(['src/list.js']);
});
