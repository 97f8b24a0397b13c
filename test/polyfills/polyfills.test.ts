import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { entries, NOT_RUN } from '../../scripts/accuracy/polyfills/entries.js';
import versions from '../../scripts/accuracy/polyfills/versions.json' with { type: 'json' };
import { check } from '../../src/index.js';
import { packageOf } from '../../src/polyfills/specifier.js';
import { emptyAnalysis } from '../../src/detect/index.js';
import { nodeHost } from '../../src/node/host.js';
import { IRREGULAR_MODULES } from '../../src/polyfills/core-js-modules.js';
import { findPolyfills } from '../../src/polyfills/find.js';
import { isAdvised, offerOf, offerPolyfill } from '../../src/polyfills/offer.js';
import { KNOWN_POLYFILLS } from '../../src/polyfills/known-packages.js';
import { SERVICE_ALIASES } from '../../src/polyfills/polyfill-service.js';
import { keyNamed, termsOf } from '../../src/polyfills/key-list.js';
import { data } from '../support/detect.js';
import { makeProject, runCli } from '../support/project.js';

const LINKS = {
  import: { kind: 'import' },
  'import from': { kind: 'import', hasBindings: true },
  'import type': { kind: 'type-import', hasBindings: true },
  script: { kind: 'script' },
};

function keysFrom(how, target, path?) {
  const analysis = { ...emptyAnalysis(), links: [{ ...LINKS[how], target, start: 0, end: 1 }] };
  const file = { document: { name: 'a.js', path }, analysis };
  return findPolyfills([file], { host: nodeHost(), data }, () => ({}))
    .get(file)
    .flatMap(({ features }) => features);
}

function expectCover(keys, provided, withheld) {
  const keyOf = (name) => keyNamed(name, data) ?? expect.fail(`No key is named ${name}.`);
  expect(provided.filter((name) => !keys.includes(keyOf(name)))).toEqual([]);
  expect(withheld.filter((name) => keys.includes(keyOf(name)))).toEqual([]);
}

test.each([
  [
    'import',
    'core-js/stable',
    ['Array.at', 'structuredClone', 'URL.canParse', 'Map.Map.iterable_allowed', 'Set.union'],
    ['fetch', 'Proxy', 'WeakRef', 'BigInt', 'String.normalize', 'WeakMap.symbol_as_keys'],
  ],
  ['import', 'core-js/features/array/at.js', ['Array.at'], ['String.at', 'Array.findLast']],
  ['import', 'core-js/es/string/index.js', ['String.at', 'String.replaceAll'], ['Array.at']],
  ['import', 'core-js/modules/es.promise', ['Promise', 'Promise.all'], ['Promise.any', 'Promise.finally']],
  ['import', 'core-js/modules/esnext.string.at', [], ['String.at']],
  [
    'import',
    'core-js/modules/web.url-search-params',
    ['URLSearchParams.has'],
    ['URLSearchParams.size', 'URLSearchParams.has.value_parameter'],
  ],
  ['import', 'core-js/fn/array/includes', ['Array.includes'], ['Array.from']],
  ['import', 'core-js/es6/array', ['Array.from'], ['Array.includes', 'Array.at']],
  ['import', 'core-js/modules/es7.object.entries', ['Object.entries'], ['Object.values']],
  [
    'import',
    '@babel/polyfill',
    ['Promise.finally', 'Array.flatMap'],
    ['Array.flat', 'Object.fromEntries', 'URL'],
  ],
  ['import', 'react-app-polyfill/stable', ['Object.hasOwn'], ['fetch']],
  ['import', 'react-app-polyfill/ie11', ['fetch', 'Promise'], ['Object.hasOwn']],
  [
    'import',
    'whatwg-fetch',
    ['fetch', 'Response.prototype.json'],
    ['Response.body', 'api.Response.json_static', 'Promise'],
  ],
  [
    'import',
    'intersection-observer',
    ['IntersectionObserverEntry.isIntersecting'],
    ['IntersectionObserver.scrollMargin'],
  ],
  ['import', '@formatjs/intl-listformat/polyfill', ['Intl.ListFormat.format'], ['Intl.Segmenter']],
  ['import', 'array.prototype.findlast/auto', ['Array.findLast'], ['Array.findLastIndex']],
  ['import', 'temporal-polyfill/full/global', ['Temporal'], []],
  ['import', 'webcomponents.js/webcomponents-lite', ['html.global_attributes.is'], ['customElements']],
  ['script', 'https://unpkg.com/web-streams-polyfill@3.3.3', ['TransformStream'], []],
  ['import', 'array-includes/auto', ['Array.includes'], []],
  ['import', 'mdn-polyfills/Node.prototype.append', ['Element.append'], ['Element.prepend']],
  ['import', './vendor/intersection-observer.js', ['IntersectionObserver'], []],
  [
    'import from',
    'dialog-polyfill',
    ['<dialog>', 'HTMLDialogElement.showModal'],
    ['HTMLDialogElement.requestClose'],
  ],
  [
    'import',
    'container-query-polyfill',
    ['@container'],
    ['css.at-rules.container.style_queries_for_custom_properties'],
  ],
  [
    'script',
    'https://unpkg.com/@oddbird/popover-polyfill@latest',
    ['html.global_attributes.popover'],
    ['html.global_attributes.popover.hint'],
  ],
  [
    'script',
    'https://cdn.jsdelivr.net/npm/core-js-bundle@3.20.0/minified.js',
    ['Array.at'],
    ['Object.groupBy'],
  ],
  ['script', 'https://unpkg.com/core-js-bundle@3', ['Object.groupBy'], []],
  ['script', '//cdnjs.cloudflare.com/ajax/libs/core-js/2.6.11/core.min.js', ['Promise'], ['Array.flat']],
  ['script', '//cdnjs.cloudflare.com/ajax/libs/fetch/3.6.2/fetch.min.js', ['fetch'], []],
  ['script', 'https://cdn.jsdelivr.net/npm/promise-polyfill@8/dist/polyfill.min.js', ['Promise'], []],
  ['script', 'js/html5shiv-3.7.3.min.js?v=2', ['<article>'], ['<video>']],
  ['script', 'https://polyfill.example/v3/polyfill.min.js', ['Promise', 'Element.closest'], ['fetch']],
  [
    'script',
    'https://polyfill.example/v3/polyfill.min.js?features=es2019%2Cfetch|gated,Array.prototype.at',
    ['Array.flat', 'fetch', 'Array.at'],
    ['Element.closest', 'String.at'],
  ],
  ['script', '/polyfill/v3/polyfill.js?features=default&excludes=Promise', ['Map'], ['Promise']],
])('%s %s covers only what it provides', (how, target, provided, withheld) => {
  expectCover(keysFrom(how, target), provided, withheld);
});

test.each([
  ['import from', 'core-js-pure/stable/array/at'],
  ['import from', 'core-js/library/fn/promise'],
  ['import', 'core-js/constructor'],
  ['import from', 'resize-observer-polyfill'],
  ['import from', 'promise-polyfill'],
  ['import from', 'array.prototype.at'],
  ['import from', 'abortcontroller-polyfill/dist/cjs-ponyfill'],
  ['import from', '@formatjs/intl-listformat/should-polyfill'],
  ['import', 'smoothscroll-polyfill'],
  ['import', 'event-source-polyfill'],
  ['import', 'web-streams-polyfill'],
  ['import from', 'dialog-polyfill/dist/dialog-polyfill.css'],
  ['import type', 'urlpattern-polyfill'],
  ['import', './intersection-observer.js'],
  ['import from', './lib/intl.js'],
  ['script', 'js/polyfill.js'],
  ['script', 'js/fetch.min.js'],
  ['script', 'js/template.min.js'],
])('%s %s is no polyfill', (how, target) => {
  expect(keysFrom(how, target)).toEqual([]);
});

describe('the version of core-js', () => {
  const keysIn = (files) => keysFrom('import', 'core-js/stable', join(makeProject(files), 'src', 'a.js'));
  const declared = { 'package.json': { dependencies: { 'core-js': '^3.8.0' } } };

  test('is the installed one', () => {
    const keys = keysIn({ ...declared, 'node_modules/core-js/package.json': { version: '3.20.1' } });
    expectCover(keys, ['Array.at'], ['Array.toSorted']);
  });

  test('is else the lowest that is declared', () => {
    expectCover(keysIn(declared), ['String.replaceAll'], ['Array.at']);
  });
});

describe('a polyfill that installs nothing beside a native interface', () => {
  const files = { 'a.js': "import 'abortcontroller-polyfill';\nAbortSignal.timeout(5);\n" };
  const timeoutIn = async (targets, code = files) =>
    (await check({ cwd: makeProject(code), targets })).findings.find(
      ({ feature }) => feature === 'api.AbortSignal.timeout_static',
    );

  test('serves only the releases that lack the interface', async () => {
    expect(await timeoutIn('safari 11')).toMatchObject({ handledBy: 'polyfill' });
    expect(await timeoutIn('safari 15')).toMatchObject({ severity: 'error' });
  });

  test('is advised only for those', async () => {
    const bare = { 'a.js': 'AbortSignal.timeout(5);\n' };
    expect((await timeoutIn('safari 11', bare)).polyfill).toContain('abortcontroller-polyfill');
    expect((await timeoutIn('safari 11, safari 15', bare)).polyfill).toBeNull();
  });
});

test('a row for old versions of a package goes by the declared version', () => {
  const keysWith = (version) => {
    const root = makeProject({ 'package.json': { dependencies: { 'web-streams-polyfill': version } } });
    return keysFrom('import', 'web-streams-polyfill', join(root, 'a.js'));
  };
  expect(keysWith('^3.3.3')).toContain('api.TransformStream');
  expect(keysWith('^4.0.0')).toEqual([]);
});

test('what `polyfills` prints for <dialog>, :has() and a formatter mends them when pasted', async () => {
  const page =
    '<link rel="stylesheet" href="a.css"><dialog></dialog><script type="module" src="a.js"></script>';
  const script = "new Intl.ListFormat('en').format([]);\n";
  const files = { '.browserslistrc': 'safari 13', 'index.html': page, 'a.css': 'p:has(b) { display: none }' };
  const { stdout } = await runCli(['polyfills'], { cwd: makeProject({ ...files, 'a.js': script }) });
  expect(stdout).toContain('PostCSS config');
  expect(stdout).toContain("import '@formatjs/intl-listformat/locale-data/en.js';");
  expect(stdout).toMatch(/npm install .*@formatjs\/intl-locale .*dialog-polyfill css-has-pseudo/);
  const pasted = stdout.match(/^ +import .*/gm).join('\n');
  const mended = await check({ cwd: makeProject({ ...files, 'a.js': `${pasted}\n${script}` }) });
  expect(mended.summary).toMatchObject({ errors: 0 });
  expect(mended.summary.handled).toBeGreaterThanOrEqual(3);
});

test('each package of the tables is pinned for the accuracy run, and none that is not run is advice', () => {
  const specifiers = entries().flatMap(({ specifier, version }) => (version ? [] : specifier));
  expect(specifiers.filter((specifier) => !(packageOf(specifier) in versions))).toEqual([]);
  const advised = KNOWN_POLYFILLS.filter(isAdvised).map((row) => offerOf(row).specifier);
  expect(
    Object.values(NOT_RUN)
      .flat()
      .filter((specifier) => advised.includes(specifier)),
  ).toEqual([]);
});

test('every name in the tables is in BCD', () => {
  const lists = [
    ...KNOWN_POLYFILLS.flatMap(({ provides = '', without = {} }) => [
      provides,
      ...Object.entries(without).flat(),
    ]),
    ...SERVICE_ALIASES.values(),
    ...IRREGULAR_MODULES.values(),
  ];
  const names = new Set(lists.flatMap(termsOf).map(({ name }) => name));
  expect([...names].filter((name) => !keyNamed(name, data))).toEqual([]);
});

describe('offers', () => {
  test.each([
    ['javascript.builtins.String.at', 'core-js/actual/string/at'],
    ['javascript.builtins.Set.union', 'core-js/actual/set/union'],
    ['javascript.builtins.Promise.then', 'core-js/actual/promise'],
    ['api.structuredClone', 'core-js/actual/structured-clone'],
    ['api.fetch', 'whatwg-fetch'],
    ['html.global_attributes.inert', 'wicg-inert'],
    ['javascript.builtins.WeakRef', undefined],
    ['css.selectors.has', 'css-has-pseudo/browser'],
    ['html.elements.dialog', 'dialog-polyfill'],
    ['css.selectors.popover-open', undefined],
    ['javascript.regular_expressions.named_capturing_group', undefined],
  ])('for %s: %s', (key, specifier) => {
    expect(offerPolyfill(key, data)?.specifier).toBe(specifier);
  });

  test('every key that an import provides has an offer, which provides it', () => {
    const specifiers = [
      'core-js/actual',
      ...KNOWN_POLYFILLS.flatMap(({ imports = [], notAdvised }) => (notAdvised ? [] : imports)),
    ];
    const provided = new Set(specifiers.flatMap((specifier) => keysFrom('import', specifier)));
    const unserved = [...provided].filter((key) => {
      const offer = offerPolyfill(key, data);
      return !offer || !keysFrom('import from', offer.specifier).includes(key);
    });
    expect(unserved.filter((key) => !/regular_expressions|RegExp\.(?:dotAll|sticky)/.test(key))).toEqual([]);
  });
});
