import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { BUILDS } from './support/builds.js';
import { projectWith, runScript } from './support/install.js';

const FILES = {
  'compat-check.config.json': {
    ignore: ['src/vendor', 'node_modules'],
    overrides: [
      { files: 'src/admin.js', targets: 'safari 17' },
      { files: 'src/allowed.js', allow: ['structuredClone'] },
    ],
  },
  'compat-check-suppressions.json': {
    version: 1,
    files: { 'src/recorded.js': { 'api.structuredClone': 1 } },
  },
  'src/excused.js': ['commented', 'recorded', 'allowed', 'admin', 'vendor/lib', 'guarded']
    .map((name) => `import './${name}.js';`)
    .join('\n'),
  'src/commented.js':
    '/*! compat-check-disable */\n/* compat-check-disable */\nwindow.draft = structuredClone(window.letter);',
  'src/recorded.js': 'window.backup = structuredClone(window.settings);',
  'src/allowed.js': 'window.preview = structuredClone(window.picture);',
  'src/admin.js': 'window.audit = structuredClone(window.accounts);',
  'src/vendor/lib.js': 'window.vendored = structuredClone(window.thirdParty);',
  'src/guarded.js':
    "if (typeof structuredClone === 'function') window.safe = structuredClone(window.checked);",
  'src/broken.js':
    "import './excused.js';\nimport { copy } from './cart.js';\nimport { last } from 'tail';\nwindow.order = [copy(window.cart), last(window.total)];",
  'src/cart.js': [
    'export const unused = (wishes) => structuredClone(wishes.products);',
    'export function copy(cart) {',
    '  return structuredClone(cart.items);',
    '}',
  ].join('\n'),
  'node_modules/tail/package.json': { name: 'tail', version: '1.0.0', type: 'module', main: 'index.js' },
  'node_modules/tail/index.js': '\nexport const last = (text) => String(text).split(",").findLast(Boolean);',
  'src/styled.js': "import './page.css';",
  'src/page.css':
    "@import './cards.css';\n/* compat-check-disable-next-line */\n.menu:has(.open) { display: block; }",
  'src/cards.css': '.card { color: red; }\n\n.card:has(.photo) { display: grid; }',
  'src/plain.js': "import './plain.css';",
  'src/plain.css': '.a { accent-color: red; }',
};

/** Runs builds in one process. Each resolves to `{ error, warnings }`; `options: null` leaves the plugin out. */
async function build(name, builds, files = FILES) {
  const cwd = await projectWith(BUILDS[name].tools(), files);
  const results = await runScript(
    cwd,
    `let warnings;
    ${BUILDS[name].code}
    const results = {};
    for (const [name, { options, ...build }] of Object.entries(${JSON.stringify(builds)})) {
      warnings = [];
      const plugins = options === null ? [] : [compatCheck(options)];
      const error = await bundle({ out: 'dist/' + name, maps: false, ...build, plugins }).then(() => null, ({ message }) => message);
      results[name] = { error, warnings: warnings.join() };
    }
    console.log(JSON.stringify(results));`,
  );
  return { ...results, cwd };
}

function filesIn(folder) {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) =>
    entry.isFile(),
  );
  return entries.map(({ parentPath, name }) => [name, readFileSync(join(parentPath, name), 'utf8')]);
}

const sourcesIn = (text) => [...new Set(text?.match(/(?:src|node_modules)\/[\w/]+\.\w+:\d+:\d+/g))].sort();
const SILENT = { error: null, warnings: '' };

test.for(Object.keys(BUILDS))('%s: errors fail the build, each traced to its source', async (name) => {
  const { cwd, ...results } = await build(name, {
    broken: { entry: 'src/broken.js' },
    mapped: { entry: 'src/broken.js', maps: true },
    excused: { entry: 'src/excused.js' },
    without: { entry: 'src/excused.js', options: null },
    server: { entry: 'src/broken.js', server: true },
    modern: { entry: 'src/broken.js', options: { targets: 'safari 17' } },
    mistyped: { entry: 'src/excused.js', options: { target: 'safari 17' } },
    // Rollup has no stylesheets of its own.
    ...(name !== 'rollup' && { styled: { entry: 'src/styled.js' }, plain: { entry: 'src/plain.js' } }),
  });

  expect(sourcesIn(results.broken.error)).toEqual(['node_modules/tail/index.js:2:55', 'src/cart.js:3:10']);
  expect(results.broken.error).toContain('2 errors');
  expect(sourcesIn(results.mapped.error)).toEqual(sourcesIn(results.broken.error));
  expect(results).toMatchObject({ excused: SILENT, server: SILENT, modern: SILENT });
  expect(results.mistyped.error).toMatch(/Unknown option "target".*"targets"/);
  expect(filesIn(join(cwd, 'dist/excused'))).toEqual(filesIn(join(cwd, 'dist/without')));
  if (name === 'rollup') return;
  expect(sourcesIn(results.styled.error)).toEqual(['src/cards.css:3:6']);
  expect(results.styled.error).toContain('1 error');
  expect(results.plain).toEqual({ error: null, warnings: expect.stringContaining('src/plain.css:1:6') });
});

test('Vite: the page and the public folder are checked, and what the build lowers is not', async () => {
  const { page } = await build(
    'vite',
    { page: { entry: 'index.html' } },
    {
      'vite.config.js': "export default { build: { target: 'safari15' } };",
      'index.html':
        '<!doctype html>\n<dialog>Sign in</dialog>\n<script type="module" src="/src/main.js"></script>',
      'src/main.js': 'window.Cart = class { static { this.limit = 3; } };',
      'public/widget.js': 'structuredClone(1);',
    },
  );
  expect(page.error).toMatch(/Source +index.html:2:/);
  expect(page.error).toContain('public/widget.js:1:1');
  expect(page.error).toContain('2 errors');
});

test('webpack: a build whose code is in strings says that it was not checked', async () => {
  const { evaluated } = await build('webpack', {
    evaluated: { entry: 'src/broken.js', more: { devtool: 'eval' } },
  });
  expect(evaluated).toEqual({ error: null, warnings: expect.stringContaining('not checked') });
});

test('esbuild: output that is not written is checked too', async () => {
  const { kept } = await build('esbuild', {
    kept: { entry: 'src/broken.js', out: '', more: { write: false } },
  });
  expect(sourcesIn(kept.error)).toContain('src/cart.js:3:10');
});
