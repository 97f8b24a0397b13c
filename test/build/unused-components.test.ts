import { describe, expect, test } from 'vitest';
import { installed } from '../dependencies/support.js';
import { reportOnProject } from '../support/check.js';

const COPY = 'export const Copy = () => <p>{structuredClone(1)}</p>;';
const manifest = (devDependencies = {}, rest = { private: true }) => ({
  ...rest,
  scripts: { build: 'vite build' },
  devDependencies: { vite: '8.0.0', ...devDependencies },
});
const main = (code) => ({ 'src/main.jsx': `import { App } from './components/App.jsx'; App(); ${code}` });
const APP = {
  'package.json': manifest(),
  'vite.config.js': 'export default {}',
  ...main(''),
  'src/components/App.jsx': 'export const App = () => <p />;',
};

const reportOn = (files, options) =>
  reportOnProject({ ...APP, ...files }, { targets: 'safari 15', ...options });

async function severities(files, options) {
  const { findings } = await reportOn(files, options);
  return findings.filter(({ feature }) => feature === 'api.structuredClone').map(({ severity }) => severity);
}

describe('a component that nothing imports', () => {
  const unused = { 'src/components/ui/copy.jsx': COPY };

  test('gives a warning, and the report says why', async () => {
    const { findings, assumptions } = await reportOn(unused);
    expect(findings.find(({ feature }) => feature === 'api.structuredClone')).toMatchObject({
      severity: 'warning',
      doubt: expect.stringContaining('nothing that the app loads imports'),
    });
    expect(assumptions.join()).toContain('Components that the app does not import');
  });

  test('takes with it what only it imports', async () => {
    const files = {
      'src/components/ui/copy/index.js': 'export { default } from "./Copy.vue";',
      'src/components/ui/copy/Copy.vue': '<script setup>structuredClone(1)</script>',
    };
    expect(await severities(files)).toEqual(['warning']);
  });

  test('brings in no package', async () => {
    const files = {
      ...installed('chart', { 'index.js': 'structuredClone(1);' }),
      'package.json': manifest({ chart: '1.0.0' }),
      'src/components/ui/chart.jsx': 'import "chart"; export const Chart = 1;',
    };
    expect(await severities(files)).toEqual([]);
    expect(await severities({ ...files, ...main('import("./components/ui/chart.jsx")') })).toEqual(['error']);
  });

  test("is an entry if the build's config names it", async () => {
    const config = 'export default { build: { lib: { entry: "src/components/ui/copy.jsx" } } }';
    expect(await severities({ ...unused, 'vite.config.js': config })).toEqual(['error']);
  });

  test('is not loaded by a pattern for another folder', async () => {
    expect(await severities({ ...unused, ...main('import(`./locales/${name}.js`)') })).toEqual(['warning']);
  });

  test.each([
    ['a glob', main('import.meta.glob("./components/**/*.jsx")')],
    ['a list of globs', main('import.meta.glob(["!./x.jsx", "/src/components/{ui,b}/*"])')],
    ['a computed import', main('import(`./components/ui/${name}.jsx`)')],
    ['one with an alias', main('import("@/components/ui/" + name)')],
    ['a computed require', main('require(`./components/${name}`)')],
    ["webpack's context", main('require.context("./components", true)')],
    ['an alias that is not known', main('import("@kit/copy")')],
    ['a plugin that imports by tag', { 'package.json': manifest({ 'unplugin-vue-components': '1' }) }],
    ['a script that is not there yet', main('import("./generated/registry")')],
    ['MDX', { 'package.json': manifest({ '@mdx-js/rollup': '1' }) }],
    ['those who install the package', { 'package.json': manifest({}, { exports: './src/main.jsx' }) }],
    ['something that no import shows', { 'src/main.jsx': '' }],
  ])('may be loaded by %s', async (_, files) => {
    expect(await severities({ ...unused, ...files })).toEqual(['error']);
  });

  test.each([
    ['a route', 'src/pages/components/copy.jsx', COPY],
    ['an entry', 'src/components/widget.jsx', 'import "./App.jsx"; structuredClone(1);'],
    ['a custom element', 'src/components/tag.js', 'export const tag = structuredClone(1);'],
    ['a file in another folder', 'src/views/copy.jsx', COPY],
  ])('is not %s', async (_, name, code) => {
    expect(await severities({ [name]: code })).toEqual(['error']);
  });

  test.each([[['src/components']], [['src']]])(
    'is an error if its importers may lie outside %s',
    async (paths) => {
      const page = { 'app/page.jsx': 'import "../src/components/ui/copy.jsx"' };
      expect(await severities({ ...unused, ...page }, { paths })).toEqual(['error']);
    },
  );
});
