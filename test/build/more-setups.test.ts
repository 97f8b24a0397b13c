import { expect, test } from 'vitest';
import { installed } from '../dependencies/support.js';
import { reportOnProject } from '../support/check.js';

const USE = 'structuredClone(1)';
const STATIC_BLOCK = 'export class A { static { f() } }';
const app = (build, dependencies) => ({ 'package.json': { name: 'app', scripts: { build }, dependencies } });

async function failing(files) {
  const { findings } = await reportOnProject(files, { targets: 'safari 15' });
  return [...new Set(findings.filter(({ severity }) => severity === 'error').map(({ file }) => file))].sort();
}
const noticesOn = async (files) => (await reportOnProject(files, { targets: 'safari 15' })).notices.join();

test.each([
  ['@wordpress/blocks', []],
  ['@wordpress/icons', ['node_modules/@wordpress/icons/index.js']],
])('@wordpress/scripts leaves out what WordPress loads: %s', async (name, expected) => {
  const files = { 'src/index.js': `import '${name}'`, ...installed(name, USE) };
  expect(await failing({ ...app('wp-scripts build', { [name]: '*' }), ...files })).toEqual(expected);
});

test.each([
  ["config.useBuiltIns = 'usage'; config.corejs = '3.38';", []],
  ["config.useBuiltIns = 'usage'; config.corejs = 3;", ['assets/a.js']],
  ["\n// config.useBuiltIns = 'usage'; config.corejs = '3.38';\n", ['assets/a.js']],
])('Encore compiles scripts, and adds the polyfills that it is told to: %s', async (options, expected) => {
  const files = {
    'webpack.config.js': `const Encore = require('@symfony/webpack-encore');
      Encore.configureBabelPresetEnv((config) => { ${options} }); module.exports = Encore.getWebpackConfig();`,
    'assets/a.js': '[].toSorted()',
    'assets/b.js': STATIC_BLOCK,
    'web/c.js': '[].toSorted()',
  };
  expect(await failing({ ...app('encore production'), ...files })).toEqual([...expected, 'web/c.js']);
});

test("Shakapacker's preset is preset-env", async () => {
  const babel = { presets: ['./node_modules/shakapacker/package/babel/preset.js'] };
  expect(await failing({ 'package.json': { babel }, 'app/javascript/a.js': STATIC_BLOCK })).toEqual([]);
});

const NX = { 'package.json': { name: 'root', devDependencies: { vite: '8.0.0' } }, 'nx.json': {} };

test('a library of Nx gets the build of the app that imports it', async () => {
  const files = {
    'apps/a/project.json': {},
    'apps/a/vite.config.js': 'export default {}',
    'apps/a/main.ts': "import { A } from '../../libs/ui/index'; f(A)",
    'libs/ui/project.json': {},
    'libs/ui/tsconfig.json': { compilerOptions: { target: 'es2015' } },
    'libs/ui/index.ts': STATIC_BLOCK,
  };
  expect(await failing({ ...NX, ...files })).toEqual(['libs/ui/index.ts']);
});

test.each([
  ['@angular/build:application', []],
  ['@nx/js:tsc', ['apps/a/a.css']],
])('Nx builds an app with its executor: %s', async (executor, expected) => {
  const files = {
    '.browserslistrc': 'safari 15',
    'apps/a/project.json': { targets: { build: { executor } } },
    'apps/a/tsconfig.json': {},
    'apps/a/a.css': 'a { & b { display: grid } }',
  };
  expect(await failing({ ...NX, ...files })).toEqual(expected);
});

test.each([
  ['color: mat.$blue-palette', ['src/styles.scss']],
  ['color: (primary: mat.$blue-palette, theme-type: light)', []],
  ['density: -1', []],
])("Angular Material's theme needs light-dark() for %s", async (options, expected) => {
  const files = {
    'src/styles.scss': `@use '@angular/material' as mat; html { @include mat.theme((${options})); }`,
  };
  expect(await failing({ ...app('ng build', { '@angular/material': '20.0.0' }), ...files })).toEqual(
    expected,
  );
});

test("SvelteKit's aliases are read from its config", async () => {
  const files = {
    'svelte.config.js': "export default { kit: { alias: { '$utils/*': 'src/utils/*' } } }",
    'src/routes/+page.server.js': "import '../utils/a.js'",
    'src/routes/+page.svelte': "<script>import '$utils/a.js'</script>",
    'src/utils/a.js': USE,
  };
  expect(await failing({ ...app('vite build', { '@sveltejs/kit': '2.0.0' }), ...files })).toEqual([
    'src/utils/a.js',
  ]);
});

test.each([
  ['<A />', ['src/i18n/b.js']],
  ['<A client:load />', ['src/A.jsx', 'src/i18n/b.js', 'src/i18n/c.js']],
])("what only Astro's front matter imports stays on the server: %s", async (tag, expected) => {
  const files = {
    'src/pages/index.astro': `---\nimport A from '../A.jsx'; import { a } from '../i18n/a.js';\nimport '../i18n/b.js';\n---\n${tag}
      <script>import '../i18n/b.js'</script>`,
    'src/A.jsx': `import './i18n/c.js'; export default () => <p>{${USE}}</p>`,
    ...Object.fromEntries(['a', 'b', 'c'].map((name) => [`src/i18n/${name}.js`, `export const a = ${USE}`])),
  };
  expect(await failing({ ...app('astro build'), ...files })).toEqual(expected);
});

test.each([
  ["import url from '../a.js?url'", 'src/a.js', {}],
  ["import A from '../a.jsx'", 'src/a.jsx', { '@astrojs/mdx': '*' }],
])('Astro may ship what its front matter imports: %s', async (code, path, packages) => {
  const files = { 'src/pages/index.astro': `---\n${code}\n---\n<A />`, [path]: USE };
  expect(await failing({ ...app('astro build', packages), ...files })).toEqual([path]);
});

test.each([
  ['@11ty/eleventy', 'src/_data/posts.js', false],
  ['@11ty/eleventy', 'src/posts/posts.11tydata.js', false],
  ['@11ty/eleventy', 'src/js/a.js', true],
  ['other', 'src/_data/posts.js', true],
])('with %s, %s fails: %s', async (name, path, fails) => {
  expect(await failing({ ...app('', { [name]: '*' }), [path]: USE })).toEqual(fails ? [path] : []);
});

test("the runtime of a Nuxt module of the app's own ships", async () => {
  const files = ['index', 'runtime/plugin', 'runtime/server/a'].map((name) => [`modules/a/${name}.ts`, USE]);
  expect(
    await failing({
      'nuxt.config.ts': 'export default {}',
      ...app('nuxt build'),
      ...Object.fromEntries(files),
    }),
  ).toEqual(['modules/a/runtime/plugin.ts']);
});

test("a folder is imported by its package.json's entry", async () => {
  const files = {
    '.gitignore': '/vendor',
    'a.js': "import './vendor/b'",
    'vendor/b/package.json': { name: 'b', main: 'dist/b.js' },
    'vendor/b/dist/b.js': USE,
  };
  expect(await failing(files)).toEqual(['vendor/b/dist/b.js']);
});

test.each(['out/*', 'out/**'])(
  'git ignores the files of a folder by %s, and keeps its other patterns',
  async (pattern) => {
    const files = { '.gitignore': `${pattern}\n!out/kept.js`, 'out/a.js': USE, 'out/kept.js': USE };
    expect(await failing(files)).toEqual(['out/kept.js']);
  },
);

test.each([
  [
    { 'src/a.js': "import './routes.gen'; import '../vendor/b'; import './c.svg'" },
    'not found, and so not checked: src/routes.gen, vendor/b.',
  ],
  [{ 'a.js': '', 'a.svx': '' }, 'Not in a language that can be read: a.svx'],
  [{ ...app('vite build', { daisyui: '*' }), 'a.js': '' }, 'not checked: the components of daisyui'],
  [{ ...app('encore', { '@symfony/stimulus-bridge': '*' }), 'a.js': '' }, 'the packages in controllers.json'],
])('what cannot be followed is named: %#', async (files, notice) => {
  expect(await noticesOn(files)).toContain(notice);
});

test("Create React App's proxy is for its development server", async () => {
  expect(await failing({ ...app('', { 'react-scripts': '5.0.0' }), 'src/setupProxy.js': USE })).toEqual([]);
});

test.each([
  ['catalog:', 'catalog:\n  tailwindcss: ^3.4.0', []],
  [
    'catalog:new',
    "catalog:\n  tailwindcss: ^3.4.0\ncatalogs:\n  new:\n    'tailwindcss': ^4.1.0",
    ['a.html'],
  ],
])("a version comes from pnpm's %s", async (range, yaml, expected) => {
  const files = {
    ...app('', { tailwindcss: range }),
    'pnpm-workspace.yaml': yaml,
    'a.html': '<p class="translate-x-full">',
  };
  const { findings } = await reportOnProject(files, { targets: 'chrome 103' });
  expect(findings.filter(({ feature }) => feature.endsWith('.translate')).map(({ file }) => file)).toEqual(
    expected,
  );
});

test.each([
  ['4.1.0', []],
  ['4.0.0', ['a.html', 'src/a.css']],
])('Tailwind %s and a negated media query', async (version, expected) => {
  const files = {
    ...app('', { tailwindcss: version }),
    'a.html': '<p class="not-dark:hidden">',
    'src/a.css': '@reference "b"; @media not (hover) { a { display: none } }',
  };
  expect(await failing(files)).toEqual(expected);
});

test.each([
  ['Card', []],
  ['Card, Rail', ['src/card.jsx']],
])("a component's classes and styles count only if the app imports it: %s", async (names, expected) => {
  const files = {
    ...app('vite build', { vite: '7.0.0', tailwindcss: '4.1.0' }),
    'src/main.jsx': `import { ${names} } from './card.jsx'; f(${names})`,
    'src/card.jsx': `const Card = () => <p />; const Rail = () => <p className="h-dvh" style={{ width: '1svh' }} />; export { Card, Rail }`,
  };
  expect(await failing(files)).toEqual(expected);
});

test("a server component's styles ship", async () => {
  const files = {
    'app/page.jsx': "import { Box } from '../ui/box.jsx'; export default () => <Box />",
    'ui/box.jsx': "export const Box = () => <p style={{ height: '1dvh' }} />",
  };
  expect(await failing({ ...app('next build', { next: '15.0.0' }), ...files })).toEqual(['ui/box.jsx']);
});

test.each([
  ['a glob', 'const Page =', "import.meta.glob('./pages/*.jsx')", {}],
  ['MDX', 'const Page =', '', { '@mdx-js/rollup': '*' }],
  ["a file's name", 'default', '', {}],
])(
  'a component that is loaded through %s counts, though a file imports another export',
  async (_, name, code, packages) => {
    const files = {
      'src/main.jsx': `import { title } from './pages/a.jsx'; f(title); ${code}`,
      'src/pages/a.jsx': `export const title = 1; export ${name} () => <p style={{ height: '1dvh' }} />`,
    };
    expect(await failing({ ...app('vite build', { vite: '7.0.0', ...packages }), ...files })).toEqual([
      'src/pages/a.jsx',
    ]);
  },
);

const VITE = {
  ...app('vite build', { vite: '7.0.0' }),
  'vite.config.js': "export default { build: { target: 'safari15' } }",
};

test.each([
  ['./a.js?url', ['src/a.js']],
  ['./a.js?worker&url', []],
  ['./a.css?raw', ['src/a.css']],
  ['./a.css?inline', []],
  ['lib/a.css?raw', ['node_modules/lib/a.css']],
])('the build does not lower a file that it only copies: %s', async (specifier, expected) => {
  const nested = 'p { & b { top: 0 } }';
  const files = {
    'src/main.js': `import a from '${specifier}'; load(a)`,
    'src/a.js': STATIC_BLOCK,
    'src/a.css': nested,
    ...installed('lib', { 'a.css': nested }),
  };
  expect(await failing({ ...VITE, ...files })).toEqual(expected);
});

test.each([
  ['export const f = () => /(?<=a)b/', 'safari15', 'throws'],
  ['export const pattern = /(?<=a)b/', 'safari15', 'fatal'],
  ['export const f = () => /(?<=a)b/', 'safari17', 'fatal'],
])('a pattern that Vite moves into new RegExp() fails when it runs: %s, %s', async (code, target, impact) => {
  const files = { 'vite.config.js': `export default { build: { target: '${target}' } }`, 'src/a.js': code };
  const { findings } = await reportOnProject({ ...VITE, ...files }, { targets: 'safari 15' });
  expect(findings).toMatchObject([{ severity: 'error', impact }]);
});

test("Docusaurus's aliases are no packages", async () => {
  const notices = await noticesOn({
    ...app('docusaurus build', { '@docusaurus/core': '3.0.0' }),
    'src/a.js': "import '@theme/Layout'; import '@docusaurus/Link'",
  });
  expect(notices).toContain('Made by your build, and so not checked: @docusaurus/Link, @theme/Layout');
  expect(notices).not.toContain('not installed');
});

test.each([
  ['2.0.0', false],
  ['3.0.0', true],
])("Quasar's CLI %s takes `stores/a` for a package: %s", async (version, isPackage) => {
  const notices = await noticesOn({
    ...app('quasar build', { '@quasar/app-vite': version }),
    'quasar.config.js': 'export default () => ({})',
    'src/main.js': "import 'stores/a'",
    'src/stores/a.js': '',
  });
  expect(/not installed.*\bstores\b/.test(notices)).toBe(isPackage);
});

test.each([
  ['16.1.7', 'app/page.js', []],
  ['16.1.7', 'src/pages/index.js', ['package.json']],
  ['16.2.0', 'app/page.js', ['package.json']],
])("static blocks in Next.js %s's own code, with %s", async (next, page, expected) => {
  expect(await failing({ ...app('next build', { next }), [page]: 'export default () => 1' })).toEqual(
    expected,
  );
});
