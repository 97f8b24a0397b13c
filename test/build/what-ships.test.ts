import { describe, expect, test } from 'vitest';
import { installed } from '../dependencies/support.js';
import { makeProject, reportOnProject, runCli } from '../support/check.js';

const USE = 'structuredClone(1)';
const FOR_NODE = 'import fs from "node:fs";';
const VITE = {
  'package.json': { private: true, scripts: { build: 'vite build' }, devDependencies: { vite: '8.0.0' } },
  'vite.config.js': 'export default {}',
};

/** The severity of each finding for a key, by file. */
async function verdicts(files, { key = 'api.structuredClone', ...options } = {}) {
  const { findings } = await reportOnProject(files, { targets: 'safari 15', ...options });
  const wanted = findings.filter(({ feature }) => feature === key);
  return wanted.map(({ file, severity }) => `${severity} ${file}`);
}

describe('a folder in which server code prevails', () => {
  const app = { ...VITE, 'src/main.js': '', 'server/db.js': FOR_NODE, 'server/user.js': USE };

  test.each([
    ['is for Node.js', {}, 'handled'],
    ['but not what the app imports', { 'src/main.js': 'import "../server/user.js"' }, 'error'],
    ['nor what uses the page', { 'server/user.js': `document.title = ${USE}` }, 'error'],
    ['and not beside as many pages', { 'server/a.html': '<p>' }, 'error'],
  ])('%s', async (_, files, verdict) => {
    expect(await verdicts({ ...app, ...files })).toEqual([`${verdict} server/user.js`]);
  });

  test('is not judged so if the files that import it may be missing from the run', async () => {
    expect(await verdicts(app, { paths: ['server'] })).toEqual(['error server/user.js']);
  });

  test.each([
    [true, 'handled'],
    [false, 'error'],
  ])('holds the entry too, if private is %s', async (isPrivate, verdict) => {
    const files = { 'package.json': { private: isPrivate }, 'src/db.ts': FOR_NODE, 'src/main.ts': USE };
    expect(await verdicts(files)).toEqual([`${verdict} src/main.ts`]);
  });
});

test.each([
  ['plugins/a/server/mail.jsx', 'handled'],
  ['plugins/a/entry.jsx', 'error'],
])('a script that imports server code is one too, unless it may be an entry: %s', async (path, verdict) => {
  const files = { ...VITE, 'src/db.js': FOR_NODE, [path]: `import "@/db.js"; ${USE}` };
  expect(await verdicts(files)).toEqual([`${verdict} ${path}`]);
});

describe('a file that the walk skips', () => {
  const importing = (path) => ({
    '.git/HEAD': '',
    '.gitignore': 'generated',
    'main.js': `import "./${path}"`,
    [path]: USE,
  });

  test.each(['tests/quiz.js', 'site.config.js', '.client/chart.js', 'generated/api.js'])(
    'is checked once it is imported: %s',
    async (path) => {
      expect(await verdicts(importing(path))).toEqual([`error ${path}`]);
      expect(await verdicts({ ...importing(path), 'main.js': '' })).toEqual([]);
    },
  );

  test('stays out if you ignore it', async () => {
    expect(await verdicts(importing('tests/quiz.js'), { ignorePatterns: ['tests'] })).toEqual([]);
  });

  test('stays out if the config of its own package ignores it', async () => {
    const files = { ...importing('a/old.js'), 'a/compat-check.config.json': { ignore: ['old.js'] } };
    expect(await verdicts(files)).toEqual([]);
  });

  test('is no route', async () => {
    expect(await verdicts({ 'routes/test/+page.js': USE })).toEqual(['error routes/test/+page.js']);
  });
});

describe("a route's exports for the server", () => {
  const next = { 'package.json': { dependencies: { next: '15.0.0' } } };
  const page = (server, client = '1') => ({
    'pages/a.jsx': `import { load } from '../data/load.js'; import { run } from 'lib';
      export async function getServerSideProps() { return ${server} }
      export default function Page() { return ${client} }`,
    'data/load.js': `export const load = () => ${USE}`,
    ...installed('lib', `export const run = () => ${USE}`),
  });

  test('take their own code and their imports off the bundle', async () => {
    expect(await verdicts({ ...next, ...page(`[load(), run(), ${USE}]`) })).toEqual([
      'handled data/load.js',
      'handled pages/a.jsx',
    ]);
  });

  test('but not what the component uses too', async () => {
    expect(
      (await verdicts({ ...next, ...page('[load(), run()]', `[load(), run(), ${USE}]`) })).sort(),
    ).toEqual(['error data/load.js', 'error node_modules/lib/index.js', 'error pages/a.jsx']);
  });

  test.each([
    ['getServerSideProps = load', 'handled'],
    ['getServerSideProps = withUser(() => load())', 'handled'],
    ['useRows = withUser(() => load())', 'error'],
    ['getServerSideProps = () => rows; const rows = load()', 'handled'],
    ['getServerSideProps = () => rows; const rows = load(); export default () => rows', 'error'],
    ['getServerSideProps = () => rows; const rows = load(); f(rows)', 'error'],
    ['getServerSideProps = () => 1; const rows = load()', 'error'],
  ])('hold the imports in their values: %s', async (declaration, verdict) => {
    const files = {
      ...page(''),
      'pages/a.jsx': `import { load } from '../data/load.js'; export const ${declaration};`,
    };
    expect(await verdicts({ ...next, ...files })).toEqual([`${verdict} data/load.js`]);
  });

  test('leave what a tag names by a member', async () => {
    const code = `import * as Rows from '../data/load.js'; export const getStaticProps = Rows.load; export default () => <Rows.List />;`;
    expect(await verdicts({ ...next, ...page(''), 'pages/a.jsx': code })).toEqual(['error data/load.js']);
  });

  test('hold the callbacks inside them', async () => {
    expect(await verdicts({ ...next, ...page(`f({ copy: () => ${USE} })`) })).toContain(
      'handled pages/a.jsx',
    );
  });

  test.each([
    ['loader', 'handled'],
    ['clientLoader', 'error'],
  ])('in React Router: %s', async (name, verdict) => {
    const files = {
      ...VITE,
      'package.json': { devDependencies: { vite: '7.0.0', '@react-router/dev': '7.0.0' } },
      'app/routes/a.jsx': `export const ${name} = () => ${USE}`,
    };
    expect(await verdicts(files)).toEqual([`${verdict} app/routes/a.jsx`]);
  });
});

test.each([
  ['a value', 'f(db)', {}, 'handled'],
  ['only a type', 'let a: db', {}, 'error'],
  ['a value, and a page imports it', 'f(db)', { 'pages/a.js': 'import "../b/b"' }, 'error'],
])('in a framework, a script that takes from server code %s', async (_, code, files, verdict) => {
  const app = {
    'package.json': { dependencies: { next: '15.0.0' } },
    'pages/index.js': '',
    'a/db.ts': 'import "server-only"',
    'b/b.ts': `import { db } from '../a/db'; ${code}; ${USE}`,
  };
  expect(await verdicts({ ...app, ...files })).toEqual([`${verdict} b/b.ts`]);
});

test.each([
  ['+server.js', 'handled'],
  ['+page.js', 'error'],
])('in SvelteKit, a helper beside a route goes with its importer: %s', async (route, verdict) => {
  const files = {
    ...VITE,
    'package.json': { devDependencies: { vite: '7.0.0', '@sveltejs/kit': '2.0.0' } },
    [`src/routes/a/${route}`]: 'import "./helper.js"',
    'src/routes/a/helper.js': USE,
  };
  expect(await verdicts(files)).toEqual([`${verdict} src/routes/a/helper.js`]);
});

describe('an export that no file imports', () => {
  const util = { 'src/util.js': `export const a = 1; export const copy = () => ${USE}` };
  const barrel = { 'src/all.js': 'export * from "./util.js"' };
  const main = (code) => ({ 'src/main.js': code });
  const takesOther = main('import { a } from "./util.js"; f(a)');

  test.each([
    ['in an app', { ...VITE, ...takesOther }, 'warning'],
    ['through an index', { ...VITE, ...barrel, ...main('import { a } from "./all.js"; f(a)') }, 'warning'],
    ['but one does', { ...VITE, ...barrel, ...main('import { copy } from "./all.js"; f(copy)') }, 'error'],
    ['but an entry passes on', { ...VITE, ...barrel, ...takesOther }, 'error'],
    ['of a namespace', { ...VITE, ...main('import * as all from "./util.js"; f(all)') }, 'error'],
    ['of a module that is loaded later', { ...VITE, ...main('import("./util.js")') }, 'error'],
    [
      'but an alias that is not known may',
      { ...VITE, ...takesOther, 'src/b.js': 'import { copy } from "$/util"; f(copy)' },
      'error',
    ],
    ['of a module that none imports', VITE, 'error'],
    ['without a bundler', { 'package.json': {}, ...takesOther }, 'error'],
    [
      'where a plugin adds imports',
      {
        ...VITE,
        ...takesOther,
        'package.json': { devDependencies: { vite: '8', 'unplugin-auto-import': '1' } },
      },
      'error',
    ],
  ])('%s', async (_, files, verdict) => {
    expect(await verdicts({ ...util, ...files })).toEqual([`${verdict} src/util.js`]);
  });

  test('may be imported by a file outside the run', async () => {
    const paths = ['src/main.js', 'src/util.js'];
    expect(await verdicts({ ...util, ...VITE, ...takesOther }, { paths })).toEqual(['error src/util.js']);
  });
});

describe('range queries that the minifier writes', () => {
  const key = 'css.at-rules.media.range_syntax';
  const tailwind = {
    'package.json': {
      scripts: { build: 'vite build' },
      devDependencies: { vite: '8.0.0', '@tailwindcss/vite': '4.1.0' },
    },
  };
  const lowering = {
    '.browserslistrc': 'safari 15',
    '.postcssrc': { plugins: { 'postcss-preset-env': {} } },
  };
  const range = { 'src/a.css': '@media (width >= 1px) { a { display: none } }' };
  const forOldSafari = { 'vite.config.js': 'export default { build: { target: "safari15" } }' };

  test.each([
    [
      "for Tailwind's breakpoints",
      { ...tailwind, 'src/a.css': '@import "tailwindcss";' },
      ['error src/a.css'],
    ],
    ['after PostCSS has lowered them', { ...lowering, ...range }, ['error src/a.css']],
    ['but not for older targets', { ...lowering, ...range, ...forOldSafari }, ['handled src/a.css']],
  ])('%s', async (_, files, expected) => {
    expect(await verdicts({ ...VITE, ...files }, { key })).toEqual(expected);
  });

  test.each([
    ['', ['warning', 1]],
    ['@media (max-width: 2px) { a { display: none } }', ['error', 2]],
  ])('stand at the worst rule, with its impact: %s', async (more, expected) => {
    const css = `@media (min-width: 1px) { a { padding: 4px } }\n${more}`;
    const { findings } = await reportOnProject({ ...VITE, 'src/a.css': css }, { targets: 'safari 15' });
    expect(findings.map(({ severity, line }) => [severity, line])).toEqual([expected]);
  });

  test.each([
    ['used', 'error'],
    ['other', 'warning'],
  ])("in a package's stylesheet, with the class %s", async (name, verdict) => {
    const files = {
      ...VITE,
      ...installed('kit', { 'kit.css': '@media (min-width: 1px) { .used { display: none } }' }),
      'src/main.js': `import 'kit/kit.css'; document.body.className = '${name}';`,
    };
    expect(await verdicts(files, { key })).toEqual([`${verdict} node_modules/kit/kit.css`]);
  });
});

test.each([
  ['start', 'error'],
  ['other', 'warning'],
])("a long stylesheet in a package's string counts by its classes: %s", async (name, verdict) => {
  const sheet = `${'.a { top: 0 }\\n'.repeat(400)}.icon.start,\\n.icon.left { height: 1dvh }`;
  const files = {
    'package.json': {},
    ...installed('kit', `document.createElement('style').textContent = "${sheet}";`),
    'src/main.js': `import 'kit'; document.body.className = 'icon ${name}';`,
  };
  const key = 'css.types.length.viewport_percentage_units_dynamic';
  expect(await verdicts(files, { key })).toEqual([`${verdict} node_modules/kit/index.js`]);
});

test.each([
  ["require('./webpack.config.js')", 'handled'],
  ['', 'warning'],
])('a task runner bundles with the bundler that it names: %s', async (tasks, verdict) => {
  const files = {
    'package.json': { scripts: { build: 'grunt' } },
    'Gruntfile.js': tasks,
    'webpack.config.js': 'module.exports = {}',
    'src/a.js': 'import a from "./a.json" with { type: "json" }',
  };
  const key = 'javascript.statements.import.import_attributes';
  expect(await verdicts(files, { key })).toEqual([`${verdict} src/a.js`]);
});

test.each([
  ['import type { A } from "./a"', false],
  ['import { A } from "./a"; f(A)', true],
])('a syntax error fails the run only in a file that may ship: %s', async (main, fatal) => {
  const files = { 'a.ts': 'export interface A { a: ?B }', 'main.ts': main };
  const { problems } = await reportOnProject(files, { targets: 'safari 15' });
  expect(problems).toMatchObject([{ file: 'a.ts', fatal }]);
});

test.each([
  ['', 'handled'],
  ['import "../scripts/seed.js"', 'error'],
])("a framework's src/scripts/ is for Node.js, unless a page has: %s", async (page, verdict) => {
  const files = {
    'package.json': { private: true, scripts: { build: 'next build' }, dependencies: { next: '15.0.0' } },
    'src/pages/index.js': page,
    'src/scripts/seed.js': USE,
  };
  expect(await verdicts(files)).toEqual([`${verdict} src/scripts/seed.js`]);
});

describe('an import without `type`, whose names are only used as types,', () => {
  const app = (page) => ({
    'package.json': { private: true, scripts: { build: 'next build' }, dependencies: { next: '15.0.0' } },
    'src/pages/api/list.ts': 'import { List } from "../../list"; export default new List()',
    'src/pages/index.tsx': `import { List } from "../list"; ${page}`,
    'src/list.ts': `export class List { copy() { ${USE} } }`,
  });

  test.each([
    ['ships nothing', 'let list: InstanceType<typeof List>', 'handled'],
    ['unlike one whose name is read', 'new List()', 'error'],
    ['or injected', '@Component() class Page { constructor(private list: List) {} }', 'error'],
  ])('%s', async (_, page, verdict) => {
    expect(await verdicts(app(page))).toEqual([`${verdict} src/list.ts`]);
  });
});

describe("a workspace's library that only server code imports", () => {
  const workspace = (isPrivate) => ({
    'package.json': { private: true, workspaces: ['packages/*'] },
    'packages/api/package.json': { name: 'api', dependencies: { db: '*' } },
    'packages/api/src/start.js': `${FOR_NODE} import "../../db/src/index.js"`,
    'packages/db/package.json': { name: 'db', private: isPrivate, exports: './src/index.js' },
    'packages/db/src/index.js': USE,
  });

  test.each([
    ['is for Node.js', true, 'handled'],
    ['unless it is published', false, 'error'],
  ])('%s', async (_, isPrivate, verdict) => {
    expect(await verdicts(workspace(isPrivate))).toEqual([`${verdict} packages/db/src/index.js`]);
  });
});

describe('a package in CommonJS', () => {
  const app = (socket, manifest) => ({
    'package.json': { name: 'app' },
    'src/main.js': 'import "lib"',
    ...installed(
      'lib',
      { 'index.js': `check(); const socket = wrap(require("./socket.js")); ${USE}`, 'socket.js': socket },
      { type: 'commonjs', ...manifest },
    ),
  });

  test('that always requires what only Node.js has is left out, and named', async () => {
    const report = await reportOnProject(app('require("net")'), { paths: ['src'], targets: 'safari 15' });
    expect(report.findings).toEqual([]);
    expect(report.notices.join()).toContain('only Node.js has: lib');
  });

  test('is named as a part if the rest ships', async () => {
    const files = { ...app('require("net")'), 'node_modules/lib/view.js': USE };
    files['src/main.js'] += '; import "lib/view.js"';
    const { notices } = await reportOnProject(files, { paths: ['src'], targets: 'safari 15' });
    expect(notices.join()).toContain('only Node.js has: parts of lib');
  });

  test.each([
    ['try { require("net") } catch {}', {}],
    ['if (!globalThis.document) require("net")', {}],
    ['exports.open = () => require("net")', {}],
    ['require("fs"); require("./index.js")', {}],
    ['require("net")', { browser: { net: false } }],
  ])('still ships with %s %j', async (socket, manifest) => {
    expect(await verdicts(app(socket, manifest), { paths: ['src'] })).toEqual([
      'error node_modules/lib/index.js',
    ]);
  });
});

test('a helper that imports a test runner is no code for browsers', async () => {
  expect(await verdicts({ 'src/helper.js': `import { vi } from "vitest"; ${USE}` })).toEqual([
    'handled src/helper.js',
  ]);
  expect(await verdicts({ 'a.js': USE, 'integration-tests/b.js': USE })).toEqual(['error a.js']);
});

describe('a private package of scripts, most of them for Node.js,', () => {
  const worker = {
    'package.json': { private: true },
    'index.ts': 'import "./jobs/copy"',
    'disk.ts': FOR_NODE,
    'jobs/copy.ts': USE,
  };

  test.each([
    ['is a server', {}, 'handled'],
    [
      'also with a variable called document',
      { 'a.ts': 'export const id = (document) => document.id' },
      'handled',
    ],
    ['but not beside a script for pages', { 'a.ts': 'document.title = ""' }, 'error'],
    ['nor with a page', { 'a.html': '<p>', 'b.ts': FOR_NODE }, 'error'],
  ])('%s', async (_, files, verdict) => {
    expect(await verdicts({ ...worker, ...files })).toEqual([`${verdict} jobs/copy.ts`]);
  });
});

test.each([
  ['client/pen.js', 'error'],
  ['server/pen.js', 'handled'],
])('a script that uses the page, and that only a server imports, as %s', async (path, verdict) => {
  const files = {
    'package.json': {},
    'server/save.js': `${FOR_NODE} import "../${path}"`,
    [path]: `export const draw = () => document.body.append(${USE})`,
  };
  expect(await verdicts(files)).toEqual([`${verdict} ${path}`]);
});

test.each([
  ['inset: 0', 'inset', 'handled'],
  ['inset: var(--gap)', 'inset', 'error'],
  ['margin-inline: var(--gap)', 'margin-inline', 'error'],
  ['inset-inline-start: var(--gap)', 'inset-inline-start', 'handled'],
])('Lightning CSS cannot split a shorthand with a variable: %s', async (declaration, property, verdict) => {
  const files = {
    ...VITE,
    'vite.config.js': 'export default { build: { target: "safari14" } }',
    'src/a.css': `a { ${declaration} }`,
  };
  expect(await verdicts(files, { key: `css.properties.${property}`, targets: 'safari 14' })).toEqual([
    `${verdict} src/a.css`,
  ]);
});

test("a page's script that a server imports from the same folder of another package is checked", async () => {
  const files = {
    'api/package.json': { private: true, type: 'module' },
    'api/src/main.js': `${FOR_NODE} import '../../web/src/shared.js';`,
    'web/package.json': { private: true, type: 'module' },
    'web/src/shared.js': `document.title = ${USE}`,
  };
  expect(await verdicts(files)).toEqual(['error web/src/shared.js']);
});

test.each([
  ['js/codec.js', 'error'],
  ['lib/codec.js', 'handled'],
])('a script that Node.js imports, where a template names %s, is %s', async (named, verdict) => {
  const files = {
    'js/harness.js': `${FOR_NODE} import './codec.js';`,
    'js/codec.js': USE,
    'page.php': `<head><?php $this->scriptTag('${named}'); ?></head>`,
  };
  expect(await verdicts(files)).toEqual([`${verdict} js/codec.js`]);
});

describe("logical assignments that Vite 8's minifier writes", () => {
  const options = { key: 'javascript.operators.logical_or_assignment', targets: 'chrome 80' };
  const built = (build) => ({ 'vite.config.js': `export default { build: ${JSON.stringify(build)} }` });

  test.each([
    ['a = a || 1', {}, true],
    ['a.b || (a.b = 1)', {}, true],
    ['if (!a) { a = 1 }', {}, true],
    ['if (a == null) a = 1', {}, true],
    ['if (!a) { f(); a = 1 }', {}, true],
    ['a || (f(), a = 1)', {}, true],
    ['if (!a) { a = 1; f() }', {}, false],
    ['if (!a) { for (;;) f(); a = 1 }', {}, false],
    ['a.b = a.b || 1', {}, false],
    ['if (a === undefined) a = 1', {}, false],
    ['if (!a) a = 1; else f()', {}, false],
    ['a = a || 1', built({ target: 'chrome80' }), false],
    ['a = a || 1', built({ target: 'es2020' }), false],
    ['a = a || 1', built({ minify: 'esbuild' }), false],
    ['a = a || 1', { 'package.json': { devDependencies: { vite: '7.0.0' } } }, false],
  ])('%s with %j', async (code, files, isWritten) => {
    const app = { ...VITE, ...files, 'src/a.js': `export function f(a) { ${code}; return a }` };
    expect(await verdicts(app, options)).toEqual(isWritten ? ['error src/a.js'] : []);
  });

  test.each([
    ['shortened', ['error node_modules/kit/index.js']],
    ['plain', []],
  ])('in a package, count where they ship: %s', async (name, expected) => {
    const code =
      'export const other = (a) => (a = a || 0); export const plain = 1; export const shortened = (a) => (a = a || 1);';
    const kit = installed('kit', code);
    const files = { ...VITE, ...kit, 'src/a.js': `import { ${name} } from 'kit'; console.log(${name});` };
    expect(await verdicts(files, options)).toEqual(expected);
  });
});

test.each([
  [{ './internal/client': './client.js' }, ['error node_modules/svelte/client.js']],
  [{}, []],
])(
  "the runtime that Svelte's compiler imports is checked, if there is one: %j",
  async (exports, expected) => {
    const runtime = {
      'index.js': 'export function mount() {}',
      'client.js': `export const from_html = () => ${USE};`,
    };
    const files = {
      ...VITE,
      ...installed('svelte', runtime, { exports: { '.': './index.js', ...exports } }),
      'src/main.js': "import { mount } from 'svelte'; import App from './App.svelte'; mount(App);",
      'src/App.svelte': '<p>Hello</p>',
    };
    expect(await verdicts(files)).toEqual(expected);
    expect((await reportOnProject(files, { targets: 'safari 15', paths: ['src'] })).notices).toEqual([]);
  },
);

describe("Nuxt's own code", () => {
  const nuxt = (config = '{}') => ({
    'package.json': { dependencies: { nuxt: '4.4.0' } },
    'nuxt.config.js': `export default defineNuxtConfig(${config})`,
    'app/app.vue': '<template><p>Hello</p></template>',
  });

  test('is followed without an import', async () => {
    const runtime = { 'app.js': `export const createNuxtApp = () => ${USE};` };
    const files = { ...nuxt(), ...installed('nuxt', runtime, { exports: { './app': './app.js' } }) };
    expect(await verdicts(files)).toEqual(['error node_modules/nuxt/app.js']);
  });

  test.each([
    ['5.6.1', '{}', ['error package.json']],
    ['5.6.0', '{}', []],
    ['5.6.1', '{ ssr: false }', []],
  ])('needs Object.hasOwn with devalue %s and %s', async (version, config, expected) => {
    const files = { ...nuxt(config), ...installed('devalue', '', { version }) };
    expect(await verdicts(files, { key: 'javascript.builtins.Object.hasOwn' })).toEqual(expected);
  });
});

test("a framework's one error names every target that fails", async () => {
  const files = {
    'package.json': { dependencies: { next: '16.1.0' } },
    'pages/index.js': 'export default 1',
  };
  const { findings } = await reportOnProject(files, { targets: 'chrome 80, chrome 92' });
  const errors = findings.filter(({ severity }) => severity === 'error');
  expect(errors).toMatchObject([{ file: 'package.json', browsers: [{ versions: ['80', '92'] }] }]);
});

test.each([
  ['2.16.0', 'chrome 80', ['error src/a.js']],
  ['2.13.0', 'chrome 80', []],
])("Parcel %s's helper for import() is not lowered for %s", async (parcel, browserslist, expected) => {
  const files = {
    'package.json': { devDependencies: { parcel }, browserslist },
    'src/a.js': "import('./b.js')",
    'src/b.js': '',
  };
  const key = 'javascript.operators.nullish_coalescing_assignment';
  expect(await verdicts(files, { key, targets: 'chrome 80' })).toEqual(expected);
});

test("React Router's list of routes is for its build", async () => {
  const files = { ...VITE, 'src/routes.js': `import { route } from '@react-router/dev/routes'; ${USE}` };
  expect(await verdicts(files)).toEqual(['handled src/routes.js']);
});

describe('a polyfill in server code', () => {
  const next = (layout) => ({
    'package.json': { scripts: { build: 'next build' }, dependencies: { next: '15.5.0' } },
    'app/layout.jsx': `import "./polyfills.js"; ${layout}`,
    'app/page.jsx': `"use client"; export default () => ${USE}`,
  });
  const POLYFILL = 'import "core-js/actual/structured-clone";';

  test.each([
    [POLYFILL, 'error'],
    [`"use client"; ${POLYFILL}`, 'handled'],
  ])('covers no browser: %s', async (polyfills, verdict) => {
    expect(await verdicts({ ...next(''), 'app/polyfills.js': polyfills })).toEqual([
      `${verdict} app/page.jsx`,
    ]);
  });

  test('still covers Node.js', async () => {
    const files = { 'a.js': `${FOR_NODE} ${POLYFILL} ${USE}` };
    expect(await verdicts(files, { targets: 'node 16' })).toEqual(['handled a.js']);
  });
});

test.each([
  ['if (import.meta.env.DEV) import("./mocks.js")', []],
  [
    'export async function f() { if (process.env.NODE_ENV !== "development") return; await import("./mocks.js") }',
    [],
  ],
  ['if (module.hot) require("./mocks.js")', ['handled src/mocks.js']],
  ['if (import.meta.env.DEV) import("./mocks.js"); if (isDemo) import("./mocks.js")', ['error src/mocks.js']],
])('a file that only development builds import does not ship: %s', async (main, expected) => {
  expect(await verdicts({ ...VITE, 'src/main.js': main, 'src/mocks.js': USE })).toEqual(expected);
});

test.each([
  ['---\nimport { f } from "../lib/f.js";\n---', ['.'], 'handled'],
  ['<script>import { f } from "../lib/f.js"; f()</script>', ['.'], 'error'],
  ['<p>', ['src/lib'], 'error'],
])("Astro ships only the modules that a page's scripts import: %j in %j", async (page, paths, verdict) => {
  const files = {
    'package.json': { dependencies: { astro: '5.0.0' } },
    'astro.config.mjs': 'export default {}',
    'src/pages/index.astro': page,
    'src/lib/f.js': `export const f = () => ${USE}`,
  };
  expect(await verdicts(files, { paths })).toEqual([`${verdict} src/lib/f.js`]);
});

test.each([
  ['supabase/functions/a/index.ts', USE, {}, 'handled'],
  ['api/a.js', USE, { 'vercel.json': {} }, 'handled'],
  ['api/a.js', USE, { 'vercel.json': {}, 'src/main.js': 'import "../api/a.js"' }, 'error'],
  ['api/a.js', USE, {}, 'error'],
  ['src/a.ts', `import { Injectable } from "@nestjs/common"; ${USE}`, {}, 'handled'],
])('a backend beside the app: %s with %s and %j', async (name, code, files, verdict) => {
  expect(await verdicts({ ...VITE, 'src/main.js': '', [name]: code, ...files })).toEqual([
    `${verdict} ${name}`,
  ]);
});

test.each([
  ['import { g } from "./utils.js"; g()', 'warning'],
  ['import { f, g } from "./utils.js"; f(g)', 'error'],
])('an export that only server code takes is doubted: %s', async (main, verdict) => {
  const files = {
    ...VITE,
    'src/main.js': main,
    'src/server.js': `${FOR_NODE} import { f } from "./utils.js"; f()`,
    'src/utils.js': `export const f = () => ${USE}; export const g = () => 1`,
  };
  expect(await verdicts(files)).toEqual([`${verdict} src/utils.js`]);
});

test.each([
  ['app/build/page.ts', 'handled'],
  ['app/build/page.js', 'error'],
])('a folder called build holds output, unless the file needs a compiler: %s', async (name, verdict) => {
  const files = {
    ...VITE,
    'vite.config.js': 'export default { build: { target: "safari15" } }',
    [name]: 'class A { static {} }',
  };
  const key = 'javascript.classes.static.initialization_blocks';
  expect(await verdicts(files, { key })).toEqual([`${verdict} ${name}`]);
});

test.each([
  ['<script>start()</script>', [expect.stringContaining('runs scripts of its own: index.html')]],
  ['<script type="module" src="/src/main.js"></script>', []],
])('a check of src names the page beside it, if that has more to check: %s', async (page, notices) => {
  const files = { ...VITE, 'index.html': page, 'src/main.js': 'f()' };
  expect((await reportOnProject(files, { targets: 'safari 15', paths: ['src'] })).notices).toEqual(notices);
});

test.each([
  [true, 'handled'],
  [false, 'error'],
])("Lightning CSS lowers @custom-media if Vite's config asks for it: %s", async (customMedia, verdict) => {
  const css = { transformer: 'lightningcss', lightningcss: { drafts: { customMedia } } };
  const files = {
    ...VITE,
    'vite.config.js': `export default ${JSON.stringify({ css })}`,
    'src/a.css': '@custom-media --wide (min-width: 1px);',
  };
  expect(await verdicts(files, { key: 'css.at-rules.custom-media' })).toEqual([`${verdict} src/a.css`]);
});

test('what a server component takes through a client module ships', async () => {
  const files = {
    'package.json': { scripts: { build: 'next build' }, dependencies: { next: '15.5.0' } },
    'app/page.jsx': 'import { A } from "../ui/index.js"; export default () => <A />',
    'ui/index.js': '"use client"; export * from "./a.js"',
    'ui/a.js': `export const A = () => ${USE}; export const B = () => 1`,
  };
  expect(await verdicts(files)).toEqual(['error ui/a.js']);
});

test.each([
  ['entry-server.jsx', 'handled'],
  ['entry.ssr.tsx', 'handled'],
  ['entry-client.jsx', 'error'],
])('in src/%s, a use is %s', async (name, verdict) => {
  expect(await verdicts({ ...VITE, [`src/${name}`]: USE })).toEqual([`${verdict} src/${name}`]);
});

test("the HTML report places a framework's floor in package.json", async () => {
  const cwd = makeProject({
    'package.json': { dependencies: { next: '16.0.0' } },
    'app/page.jsx': '"use client"; export default () => null',
  });
  const { stdout } = await runCli(['.', '--targets', 'safari 15', '--format', 'html'], { cwd });
  expect(stdout).toContain('package.json:');
});

test("what the build's config imports is for Node.js, though no setting comes from it", async () => {
  const config = 'import { plugin } from "./plugins/a.js"; export default { plugins: [() => plugin()] }';
  const files = { ...VITE, 'vite.config.js': config, 'src/main.js': '', 'plugins/a.js': USE };
  expect(await verdicts(files)).toEqual(['handled plugins/a.js']);
});

test('a selector that server code queries is not held against browsers', async () => {
  const query = 'root.querySelectorAll("pre:has(code)")';
  const files = { ...VITE, 'src/main.js': query, 'src/render.js': `${FOR_NODE} ${query}` };
  expect(await verdicts(files, { key: 'css.selectors.has' })).toEqual([
    'error src/main.js',
    'handled src/render.js',
  ]);
});

test.each([
  ['a tool', {}, 'handled'],
  ['what the app imports', { 'src/main.js': 'import "../extract.js"' }, 'error'],
  ['an entry', { 'vite.config.js': 'export default { build: { lib: { entry: "extract.js" } } }' }, 'error'],
  ['what leads into src', { 'extract.js': `require('./src/main.js'); ${USE}` }, 'error'],
  ['what uses the page', { 'extract.js': `require('kit'); document.title = ${USE}` }, 'error'],
])('CommonJS beside src: %s', async (_, files, verdict) => {
  const app = { ...VITE, 'src/main.js': '', 'extract.js': `require('kit'); ${USE}` };
  expect(await verdicts({ ...app, ...files })).toEqual([`${verdict} extract.js`]);
});

describe("Tailwind 4's own executable", () => {
  const files = {
    'assets/app.css': '@import "tailwindcss";\n@import "./card.css";',
    'assets/card.css': '.card { & p { display: none } }',
    'assets/plain.css': '.card { & p { display: none } }',
  };

  test('compiles the stylesheets that lead to it', async () => {
    expect(await verdicts(files, { key: 'css.selectors.nesting' })).toEqual([
      'handled assets/card.css',
      'error assets/plain.css',
    ]);
  });

  test.each([
    ['auto', ['error assets/app.css']],
    ['none', []],
  ])('has its minimum browsers, with the build %s', async (build, expected) => {
    expect(await verdicts(files, { key: 'css.at-rules.layer', build })).toEqual(expected);
  });
});

test.each([
  [{ autoprefixer: '10' }, 'warning'],
  [{}, 'error'],
])('a build script of its own may prefix the styles, with %o', async (devDependencies, verdict) => {
  const files = {
    'package.json': { scripts: { build: 'ts-node tools/build' }, devDependencies },
    'tsconfig.json': { compilerOptions: { target: 'es2020' } },
    'src/a.scss': 'a { mask-image: url(a.svg) }',
  };
  const options = { key: 'css.properties.mask-image', targets: 'chrome 100' };
  expect(await verdicts(files, options)).toEqual([`${verdict} src/a.scss`]);
});

describe('a script that nothing imports, and that imports server code,', () => {
  const app = {
    ...VITE,
    'src/main.js': 'document.title = 1',
    'src/db.js': `${FOR_NODE} import './rows.js';`,
    'src/rows.js': USE,
    'src/seed.js': "import './db.js'; import './rows.js';",
  };

  test.each([
    ['is a tool', {}, 'handled'],
    ['unless it uses the page', { 'src/seed.js': `${app['src/seed.js']} document.title = 1;` }, 'error'],
    [
      'or leads to a component',
      { 'src/seed.js': `${app['src/seed.js']} import './A.jsx';`, 'src/A.jsx': '' },
      'error',
    ],
    [
      'or that code may run in browsers too',
      { 'src/db.js': "import 'node:crypto'; import './rows.js';" },
      'error',
    ],
    ['or a page loads it', { 'index.html': '<script type=module src=src/seed.js></script>' }, 'error'],
  ])('%s', async (_, files, verdict) => {
    expect(await verdicts({ ...app, ...files })).toEqual([`${verdict} src/rows.js`]);
  });
});

test.each([
  ['action', 'save', 'handled'],
  ['clientAction', 'save', 'error'],
  ['action', 'clientLoader', 'error'],
])('a file among the routes, from which only %s takes %s, is %s', async (name, taken, verdict) => {
  const files = {
    'package.json': { devDependencies: { vite: '8.0.0', '@react-router/dev': '7.0.0' } },
    'app/routes/a.tsx': `import { ${taken} as save } from './save'; export function ${name}() { save() } export default () => null;`,
    'app/routes/save.ts': `export const ${taken} = () => ${USE}`,
  };
  expect(await verdicts(files)).toEqual([`${verdict} app/routes/save.ts`]);
});

test.each([
  [{}, 'handled'],
  [{ 'react-native-web': '0.21.0' }, 'error'],
])('the code of a React Native app with %j is %s', async (more, verdict) => {
  const files = {
    'package.json': { dependencies: { 'react-native': '0.81.0' }, devDependencies: more },
    'index.js': USE,
    'app.json': {},
  };
  expect(await verdicts(files)).toEqual([`${verdict} index.js`]);
});
