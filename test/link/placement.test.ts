import { describe, expect, it } from 'vitest';
import { reportOnProject } from '../support/check.js';

const SHIM = 'window.requestIdleCallback = window.requestIdleCallback || function (f) { setTimeout(f); };';
const USE = 'requestIdleCallback(function () {});';
const F = `export function f() { ${USE} }`;
const TAKES_F = "import { f } from './app.js';";
const LOADS_SHIM = "import './shim.js';";
const page = (...parts) => `<!doctype html>\n${parts.join('\n')}`;
const script = (src, attributes = '') => `<script ${attributes} src="${src}"></script>`;
const module = (src) => script(src, 'type=module');

/** The browsers in which a feature is an error, as `file browser`. */
async function errorsOf(feature, files, targets) {
  const report = await reportOnProject(files, { targets });
  expect(report.problems).toEqual([]);
  expect(report.features).toHaveProperty([feature]);
  return report.findings
    .filter((finding) => finding.feature === feature && finding.severity === 'error')
    .flatMap((finding) => finding.browsers.map(({ browser }) => `${finding.file} ${browser}`));
}

async function isCovered(files) {
  const all = { 'shim.js': SHIM, 'app.js': USE, ...files };
  return (await errorsOf('api.Window.requestIdleCallback', all, 'safari 15')).length === 0;
}

describe('the audience of a script', () => {
  const files = { 'main.js': "import './a.js';", 'a.js': "import './main.js'; structuredClone(1);" };

  it.each([
    ['a module', { 'p.html': page(module('main.js')) }, ['a.js chrome']],
    [
      'an inline module',
      { 'p.html': page("<script type=module>import './main.js';</script>") },
      ['a.js chrome'],
    ],
    ['nomodule', { 'p.html': page(script('main.js', 'nomodule')) }, ['a.js ie']],
    ['a plain script', { 'p.html': page(script('main.js')) }, ['a.js chrome', 'a.js ie']],
    ['no page', {}, ['a.js chrome', 'a.js ie']],
    [
      'two pages',
      { 'p.html': page(module('main.js')), 'q.html': page(script('a.js', 'nomodule')) },
      ['a.js chrome', 'a.js ie'],
    ],
    [
      "a module's worker",
      { 'p.html': page(module('b.js')), 'b.js': "new Worker('main.js');" },
      ['a.js chrome'],
    ],
  ])('is passed on to its imports: %s', async (_, pages, expected) => {
    expect(await errorsOf('api.structuredClone', { ...files, ...pages }, 'ie 11, chrome 90')).toEqual(
      expected,
    );
  });
});

describe.each([
  ['on a page', { 'p.html': page(module('main.js')) }],
  ['on no page', {}],
])('a guard around a load, %s', (_, pages) => {
  const HAS = "if ('structuredClone' in window)";
  const files = { ...pages, 'a.js': "import './b.js';", 'b.js': 'structuredClone(1);' };

  it.each([
    [`${HAS} import('./a.js');`, []],
    [`${HAS} new Worker('a.js');`, []],
    [`const load = () => import('./a.js'); ${HAS} load();`, []],
    [`import './b.js'; ${HAS} new Worker('a.js');`, ['b.js safari']],
    [`${HAS} {} else import('./a.js');`, ['b.js safari']],
    [`if (isOpen) import('./a.js');`, ['b.js safari']],
    [`if ('fetch' in window) import('./a.js');`, ['b.js safari']],
    [`import './b.js'; ${HAS} import('./a.js');`, ['b.js safari']],
    [`${HAS} import('./a.js'); onclick = () => import('./a.js');`, ['b.js safari']],
  ])('%s', async (main, expected) => {
    expect(
      await errorsOf('api.structuredClone', { ...files, 'main.js': main }, 'safari 15, chrome 110'),
    ).toEqual(expected);
  });
});

describe('a polyfill on a page', () => {
  it.each([
    ['', '', true, false],
    ['', 'defer', true, true],
    ['', 'type=module', true, true],
    ['', 'async', true, false],
    ['defer', '', false, false],
    ['defer', 'async', false, false],
    ['defer', 'type=module', true, false],
    ['type=module', 'defer', true, false],
    ['async', 'defer', false, false],
    ['nomodule', '', false, false],
  ])('<script %s> serves <script %s> below it: %s, and above it: %s', async (shim, app, below, above) => {
    const scripts = [script('shim.js', shim), script('app.js', app)];
    expect(await isCovered({ 'p.html': page(...scripts) })).toBe(below);
    expect(await isCovered({ 'p.html': page(...scripts.toReversed()) })).toBe(above);
  });

  const inline = (code) => `<script>${code}</script>`;
  const first = page(script('shim.js'), script('app.js'));
  const main = (code) => ({ 'p.html': page(module('main.js')), 'main.js': code });

  it.each([
    ['a later inline script', true, { 'p.html': page(inline(SHIM), inline(USE), script('app.js')) }],
    ['an earlier inline script', false, { 'p.html': page(inline(USE), script('shim.js')) }],
    ['an earlier handler', true, { 'p.html': page(`<p onclick="${USE}">`, script('shim.js')) }],
    ['a page that does not load it', false, { 'p.html': page(script('app.js')) }],
    ['a file on a second page without it', false, { 'p.html': first, 'q.html': page(script('app.js')) }],
    [
      'a file on a second page with another',
      true,
      { 'p.html': first, 'q.html': page(inline(SHIM), script('app.js')) },
    ],
    ['a later import', true, main("import './shim.js'; import './app.js';")],
    ['an earlier import that runs at once', false, main("import './app.js'; import './shim.js';")],
    ['an earlier import of functions', true, { ...main(`${TAKES_F} ${LOADS_SHIM} f();`), 'app.js': F }],
    ['the top level of an earlier import', false, main(`${TAKES_F} ${LOADS_SHIM}`)],
    ['the top level of an import that is hoisted', false, { ...main(SHIM + TAKES_F), 'shim.js': '' }],
    ['the top level of a later import', true, main(`${LOADS_SHIM} ${TAKES_F}`)],
    [
      'the top level of an earlier import, if another script has it too',
      true,
      { 'p.html': page(module('a.js'), module('b.js')), 'a.js': LOADS_SHIM, 'b.js': TAKES_F + LOADS_SHIM },
    ],
    ['a dynamic import', true, main("import('./app.js'); import './shim.js';")],
    ['code after its own dynamic import', true, main("import('./shim.js').then(() => import('./app.js'));")],
    ['a worker', false, main("import './shim.js'; new Worker('app.js');")],
    ['a template of the same site', true, { 'layout.erb': script('shim.js'), 'show.erb': script('app.js') }],
    ['an earlier script of one template', false, { 'show.erb': script('app.js') + script('shim.js') }],
  ])('serves %s: %s', async (_, expected, files) => {
    expect(await isCovered(files)).toBe(expected);
  });

  it('serves only the browsers that load it', async () => {
    const files = {
      'p.html': page(script('shim.js', 'nomodule'), script('app.js')),
      'shim.js': SHIM,
      'app.js': USE,
    };
    expect(await errorsOf('api.Window.requestIdleCallback', files, 'ie 11, safari 15')).toEqual([
      'app.js safari',
    ]);
  });

  it('is named in the reason', async () => {
    const { findings } = await reportOnProject(
      { 'p.html': first, 'shim.js': SHIM, 'app.js': USE },
      { targets: 'safari 15' },
    );
    expect(findings[0]).toMatchObject({
      file: 'app.js',
      handledBy: 'polyfill',
      reason: 'polyfilled in shim.js',
    });
  });
});

describe('a file that no page loads', () => {
  const packages = (a, b) => ({
    ...{ 'shim.js': '', 'app.js': '', 'a/shim.js': SHIM, 'b/app.js': USE },
    'a/package.json': { name: 'a', ...a },
    'b/package.json': { name: 'b', ...b },
  });

  it.each([
    ['anywhere in the project', true, {}],
    ['on a page', true, { 'p.html': page(script('shim.js')) }],
    ['after its top level has run', false, { 'main.js': TAKES_F + LOADS_SHIM }],
    ['outside the service worker that imports it', false, { 'src/sw.js': "import '../app.js';" }],
    ['inside that service worker', true, { 'src/sw.js': "import '../shim.js'; import '../app.js';" }],
    ['only for Jest', false, { 'shim.js': '', 'jest.polyfills.js': SHIM }],
    ['only in a test helper', false, { 'shim.js': `import '@testing-library/dom'; ${SHIM}` }],
    ...[
      ['import.meta.env.DEV', false],
      ['!window.requestIdleCallback', true],
    ].map(([test, expected]) => [
      `if ${test}`,
      expected,
      { 'shim.js': `if (${test}) await import('requestidlecallback-polyfill');` },
    ]),
    ['only in a worker', false, { 'main.js': "new Worker('shim.js');" }],
    ['outside the worker that it is', false, { 'main.js': "new Worker('app.js');" }],
    [
      'in the worker that it is',
      true,
      { 'main.js': "new Worker('app.js');", 'app.js': `importScripts('shim.js'); ${USE}` },
    ],
    ['in an unrelated package', false, packages()],
    ['in a package that depends on its own', true, packages({ dependencies: { b: '*' } })],
    ['in a package that its own depends on', true, packages({}, { dependencies: { a: '*' } })],
    [
      'in the package around its own',
      true,
      { ...packages(), 'package.json': { name: 'root' }, 'a/shim.js': '', 'shim.js': SHIM },
    ],
  ])('can count on a polyfill %s: %s', async (_, expected, files) => {
    expect(await isCovered(files)).toBe(expected);
  });
});

describe.each([
  ['on a page', { 'index.html': '<!doctype html><script type="module" src="main.js"></script>' }],
  ['with no page', {}],
])('the polyfill in a module that is loaded on demand, %s', (_, page) => {
  const IMPORT = "import 'requestidlecallback-polyfill';";
  const filesWithErrors = async (lazy, more) => {
    const files = {
      ...page,
      'main.js': "import('./lazy.js'); requestIdleCallback(a);",
      'lazy.js': lazy,
      ...more,
    };
    const { findings } = await reportOnProject(files, { targets: 'safari 16.4', build: 'none' });
    return findings.filter(({ severity }) => severity === 'error').map(({ file }) => file);
  };

  it('covers a route and what that imports, but not the rest', async () => {
    const route = `${IMPORT} import { b } from './b.js'; export default () => requestIdleCallback(b);`;
    expect(
      await filesWithErrors(route, { 'b.js': 'export const b = () => requestIdleCallback(a);' }),
    ).toEqual(['main.js']);
  });

  it('covers the rest if the module is only there for it', async () => {
    expect(await filesWithErrors(IMPORT)).toEqual([]);
  });

  it("leaves the entry's own in force, if the route imports the entry", async () => {
    const files = { 'main.js': `${IMPORT} import('./lazy.js');`, 'other.js': USE };
    expect(await filesWithErrors("import './main.js'; export default 1;", files)).toEqual([]);
  });
});
