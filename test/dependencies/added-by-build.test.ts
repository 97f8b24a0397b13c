import { describe, expect, test } from 'vitest';
import { installed, reportOnApp, verdictsIn } from './support.js';

const BREAKS = 'structuredClone(1);';
const FOUND = { structuredClone: 'error' };
const HAS = '.a:has(b) { display: none }';
const STATIC_BLOCK = 'export class A { static { A.b = 1; } }';

const manifest = (names, more = {}) => ({
  'package.json': {
    name: 'app',
    dependencies: Object.fromEntries(names.split(' ').map((name) => [name, '*'])),
    ...more,
  },
});

describe('files that a config names', () => {
  const lib = installed('lib', { 'index.js': BREAKS, 'a.css': `:root:has(b) { display: none }` });
  const angular = (options) => ({
    'angular.json': { projects: { a: { architect: { build: { options } } } } },
  });

  test.each([
    ["Angular's scripts", angular({ scripts: ['node_modules/lib/index.js'] }), FOUND],
    ["Angular's styles", angular({ styles: [{ input: 'lib/a.css' }, 'src/own.css'] }), { has: 'error' }],
    [
      "Angular's assets",
      angular({ assets: ['src/a.ico', { input: 'node_modules/lib/', glob: '{index,b}.js' }] }),
      FOUND,
    ],
    ["Nuxt's css", { 'nuxt.config.ts': "export default { css: ['lib/a.css'] };" }, { has: 'error' }],
    ["webpack's entry", { 'webpack.config.js': "module.exports = { entry: ['lib', './src'] };" }, FOUND],
    ['a task of Gulp', { 'gulpfile.js': "src(['./node_modules/lib/index.js']);" }, FOUND],
    ['a plugin that copies', { 'vite.config.js': "copy({ src: 'node_modules/lib/index.js' });" }, FOUND],
    ['cp', manifest('lib', { scripts: { postinstall: 'cp node_modules/lib/index.js public' } }), FOUND],
    ['a program that is run', manifest('lib', { scripts: { build: 'node node_modules/lib/index.js' } }), {}],
    ['an alias', { 'vite.config.js': "x({ lib: resolve(dir, 'node_modules/lib/index.js') });" }, {}],
    [
      'an alias in a list',
      { 'vite.config.js': "x([{ find: 'lib', replacement: 'node_modules/lib/index.js' }]);" },
      {},
    ],
    ['where cp writes', manifest('lib', { scripts: { fix: 'cp a.js node_modules/lib/index.js' } }), {}],
    ['a setting for tests', { 'vite.config.js': "x({ setupFiles: ['node_modules/lib/index.js'] });" }, {}],
    ["a task's own import", { 'gulpfile.js': "require('./node_modules/lib/index.js');" }, {}],
    ["a task's command", { 'gulpfile.js': "exec('node node_modules/lib/index.js');" }, {}],
    ["a task's list of paths", { 'gulpfile.js': "x({ lib: 'node_modules/lib/index.js' });" }, FOUND],
    ['a comment', { 'gulpfile.js': "// src('node_modules/lib/index.js');" }, {}],
    ['a config for tests', { 'karma.conf.js': "files(['node_modules/lib/index.js']);" }, {}],
  ])('%s', async (_, files, expected) => {
    expect(verdictsIn(await reportOnApp('', { ...manifest('lib'), ...lib, ...files }))).toEqual(expected);
  });

  test('the chain starts at the line of the config, and --build none leaves it out', async () => {
    const files = { ...manifest('lib'), ...lib, 'gulpfile.js': "\nsrc('node_modules/lib/index.js');" };
    const { findings } = await reportOnApp('', files);
    expect(findings.map(({ dependency }) => dependency.via)).toEqual([[{ file: 'gulpfile.js', line: 2 }]]);
    expect((await reportOnApp('', files, { build: 'none' })).findings).toEqual([]);
  });

  test.each(['dist', 'src/main.js'])('a check of %s alone does not follow them', async (path) => {
    const files = { ...manifest('lib'), ...lib, ...angular({ scripts: ['lib'] }), 'dist/a.js': 'start();' };
    expect((await reportOnApp('', files, { paths: [path] })).findings).toEqual([]);
  });

  test("a site generator's theme is named as not checked", async () => {
    const { notices } = await reportOnApp('', manifest('@docusaurus/core'));
    expect(notices.join()).toContain('not checked: the theme and plugins of @docusaurus/core.');
  });

  test.each([
    ['lib/min', true],
    ['lib/min/**/*', true],
    ['lib/min/*/*.js', true],
    ['lib/min/**/*.png', false],
    ['lib/fonts', false],
  ])('a copy of %s is named as not checked: %s', async (glob, isNamed) => {
    const { notices } = await reportOnApp('', {
      ...manifest('lib'),
      ...installed('lib', { 'min/a/a.js': BREAKS, 'fonts/a.woff': '' }),
      'vite.config.js': `copy({ src: 'node_modules/${glob}' });`,
    });
    expect(notices.join().includes(`not checked: ${glob}.`)).toBe(isNamed);
  });

  test('one that is not installed is named', async () => {
    const { notices } = await reportOnApp('', { ...manifest('lib'), ...angular({ styles: ['lib/a.css'] }) });
    expect(notices.join()).toContain('not installed, and so not checked: lib.');
  });

  test("Astro's integration for a framework ships its client", async () => {
    const files = {
      ...manifest('astro @astrojs/react'),
      ...installed('@astrojs/react', { 'client.js': `export default () => { ${BREAKS} };` }),
      'astro.config.mjs': "import react from '@astrojs/react';\nexport default { integrations: [react()] };",
    };
    expect(verdictsIn(await reportOnApp('', files))).toEqual(FOUND);
  });

  test.each([
    ['imported', "import { A } from 'lib';\nnew A();", '', 'handled'],
    ['imported as a URL', "import url from 'lib/index.js?url';\nload(url);", '', 'error'],
    ['imported as a worker', "import W from 'lib/index.js?worker';\nnew W();", '', 'handled'],
    ['copied by a loader', "import url from '!!file-loader?name=a!lib/index.js';\nload(url);", '', 'error'],
    ['copied', '', "copy('node_modules/lib/index.js');", 'error'],
  ])('the build lowers only what it bundles: %s', async (_, main, copy, severity) => {
    const report = await reportOnApp(main, {
      ...manifest('vite lib'),
      ...installed('lib', STATIC_BLOCK),
      'vite.config.js': `${copy}\nexport default { build: { target: 'safari15' } };`,
    });
    expect(verdictsIn(report).initialization_blocks).toBe(severity);
  });

  test.each([
    ['imported as a URL', "import url from 'lib/a.worker.min.js?url';\nnew Worker(url);", ''],
    ['built by Vite', "import W from 'lib/a.worker.min.js?worker';\nnew W();", ''],
    ['built by a loader', "import W from 'worker-loader!lib/a.worker.min.js';\nnew W();", ''],
    ['copied', '', "copy('node_modules/lib/a.worker.min.js');"],
  ])("the page's polyfill does not help a worker that is %s", async (_, main, config) => {
    const report = await reportOnApp(`import 'core-js/actual/structured-clone';\n${main}`, {
      ...manifest('lib core-js'),
      ...installed('lib', { 'a.worker.min.js': BREAKS }),
      'vite.config.js': config,
    });
    expect(verdictsIn(report)).toEqual(FOUND);
  });

  test.each(['url', 'raw'])('a stylesheet imported with ?%s', async (query) => {
    const report = await reportOnApp(`import a from 'lib/a.css?${query}';\nuse(a);`, lib);
    expect(verdictsIn(report)).toEqual({ has: 'error' });
  });
});

describe('auto-imports', () => {
  const FOR_VUE = { peerDependencies: { vue: '*' } };
  const exporting = (name) => `export function ${name}() { ${BREAKS} }`;
  const setup = (code) => ({ 'src/App.vue': `<script setup>\n${code}\n</script>` });
  const template = (markup) => ({ 'src/App.vue': `<template>${markup}</template>` });
  const reportOn = (library, files, tool = 'unplugin-auto-import') =>
    reportOnApp('', { ...manifest(`${tool} vant`), ...installed('vant', library, FOR_VUE), ...files });

  test.each([
    ['a name in a script', 'useCopy', { 'src/a.ts': 'export const a = useCopy();' }, FOUND],
    ['a name in a component', 'useCopy', setup('useCopy();'), FOUND],
    ['#imports', 'useCopy', setup("import { useCopy as a } from '#imports';\na();"), FOUND],
    ['a name that the file declares', 'useCopy', setup('const useCopy = () => {};\nuseCopy();'), {}],
    ['a global of the browser', 'fetch', setup('fetch();'), {}],
    [
      "the project's own composable",
      'useCopy',
      { ...setup('useCopy();'), 'src/composables/a.js': 'export const useCopy = () => {};' },
      {},
    ],
    ['a tag', 'DataTable', template('<data-table />'), FOUND],
    ["a tag with the library's initials", 'Cell', template('<van-cell />'), FOUND],
    ['a tag with other initials', 'Cell', template('<my-cell />'), {}],
    ["a tag with Nuxt's prefix", 'Cell', template('<LazyVanCell />'), FOUND],
    ['a tag after the word import', 'Cell', template('<p>Now import it</p><Cell />'), FOUND],
    ['a tag in a comment', 'Cell', template('<!-- <Cell /> -->'), {}],
    ['a type argument', 'Cell', { 'src/App.vue': '<script setup lang="ts">ref<Cell>();</script>' }, {}],
    [
      'a component that the script declares',
      'Cell',
      { 'src/App.vue': '<script setup>const Cell = f();</script><template><Cell /></template>' },
      {},
    ],
    ['an element', 'Button', template('<button />'), {}],
    [
      "the project's own component",
      'BaseButton',
      { ...template('<BaseButton />'), 'src/components/base/Button.vue': '<template />' },
      {},
    ],
    [
      'a component that the script imports',
      'Cell',
      { 'src/App.vue': "<script setup>import Cell from 'other';</script><template><Cell /></template>" },
      {},
    ],
  ])('%s', async (_, name, files, expected) => {
    expect(verdictsIn(await reportOn(exporting(name), files))).toEqual(expected);
  });

  test('need a tool that writes them', async () => {
    expect(verdictsIn(await reportOn(exporting('useCopy'), setup('useCopy();'), 'vite'))).toEqual({});
  });

  test('the chain starts where the name is used', async () => {
    const { findings } = await reportOn(exporting('useCopy'), setup('\nuseCopy();'));
    expect(findings.map(({ dependency }) => dependency.via)).toEqual([[{ file: 'src/App.vue', line: 3 }]]);
  });

  test('a component brings the styles beside its index', async () => {
    const library = {
      'index.js': "export { Cell } from './cell/index.js';",
      'cell/index.js': 'export const Cell = {};',
      'cell/style/index.js': "import './a.css';",
      'cell/style/a.css': HAS,
    };
    expect(verdictsIn(await reportOn(library, template('<van-cell class="a" />')))).toEqual({ has: 'error' });
  });

  test.each([
    ["AutoImport({ imports: [{ dates: ['format'] }] })", FOUND],
    ["AutoImport({ imports: [{ 'dates': ['format'] }] })", FOUND],
    ['AutoImport()', {}],
  ])('a package that is not for Vue counts if the config names it: %s', async (plugin, expected) => {
    const report = await reportOnApp('export const a = format();', {
      ...manifest('vite unplugin-auto-import dates'),
      ...installed('dates', exporting('format')),
      'vite.config.js': `export default { plugins: [${plugin}] };`,
    });
    expect(verdictsIn(report)).toEqual(expected);
  });

  const PLUGIN = `export default () => { ${BREAKS} };`;

  test.each([
    ['a plugin', 'plugins/a.js', PLUGIN, FOUND],
    ['a plugin for the server', 'plugin.server.js', PLUGIN, {}],
    ['a composable', 'composables/toast.js', exporting('useToast'), FOUND],
    ['a composable that is not used', 'composables/other.js', exporting('useOther'), {}],
    ['a component', 'components/Button.vue', `<script setup>${BREAKS}</script>`, FOUND],
    ['a component that is not used', 'components/Card.vue', `<script setup>${BREAKS}</script>`, {}],
  ])('of a Nuxt module: %s', async (_, path, text, expected) => {
    const report = await reportOnApp('', {
      ...manifest('nuxt kit-ui'),
      ...installed(
        'kit-ui',
        { 'index.js': '', [`dist/runtime/${path}`]: text },
        { dependencies: { '@nuxt/kit': '*' } },
      ),
      'nuxt.config.ts': "export default { modules: [['kit-ui', {}]] };",
      'src/app.vue': '<script setup>useToast();</script><template><UButton /></template>',
    });
    expect(verdictsIn(report)).toEqual(expected);
  });

  test('a Nuxt module brings in the library that it is for', async () => {
    const report = await reportOn(exporting('useCopy'), {
      ...manifest('nuxt vant-nuxt'),
      ...installed('vant-nuxt', '', { dependencies: { '@nuxt/kit': '*', vant: '*' } }),
      'nuxt.config.ts': "export default { modules: ['vant-nuxt'] };",
      ...setup('useCopy();'),
    });
    expect(verdictsIn(report)).toEqual(FOUND);
    expect(report.notices.join()).toContain("not checked: the code that Nuxt's modules generate.");
  });
});
