import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { check } from '../../src/index.js';
import { keysWith, makeProject, reportOnProject } from '../support/check.js';

const CONFIG = 'compat-check.config.json';
const CLONE = 'structuredClone({});';
const sourcesOf = async (files, options) =>
  (await reportOnProject({ 'a.js': CLONE, ...files }, options)).targets.map(({ source }) => source);

describe('targets come from', () => {
  const browserslist = { '.browserslistrc': 'safari 14' };
  const scope = { ...browserslist, 'scope.json': '\uFEFF{ "Safari": 13, // ours\r\n}' };
  const config = { ...scope, [CONFIG]: { targets: 'safari 12' } };

  test.each([
    ['--targets', config, { targets: 'safari 11' }],
    ['old.json', { ...config, 'old.json': { ie: 11 } }, { scope: 'old.json' }],
    [CONFIG, config, {}],
    ['package.json', { ...scope, 'package.json': { 'compat-check': { targets: { safari: 12 } } } }, {}],
    ['scope.json', scope, {}],
    ['.browserslistrc', browserslist, {}],
    ['package.json [production]', { 'package.json': { browserslist: { production: ['safari 14'] } } }, {}],
    ['.browserslistrc [legacy]', { '.browserslistrc': 'chrome 120\n[legacy]\nie 11' }, { env: 'legacy' }],
    ['defaults', {}, {}],
  ])('%s', async (source, files, options) => {
    expect(await sourcesOf(files, { env: 'production', ...options })).toEqual([source]);
  });

  test('the browserslist config nearest to each file', async () => {
    const report = await reportOnProject({
      ...browserslist,
      'admin/.browserslistrc': 'chrome 120',
      'admin/a.js': CLONE,
      'shop/a.js': CLONE,
    });
    expect(report.targets.map(({ source }) => source)).toEqual(['admin/.browserslistrc', '.browserslistrc']);
    expect(report.findings.map(({ file }) => file)).toEqual(['shop/a.js']);
  });
});

describe('the config', () => {
  const errorsWith = async (config, code) =>
    keysWith('error', await reportOnProject({ [CONFIG]: { targets: 'ie 11', ...config }, 'a.js': code }));

  test.each(['.', './', '/'])('takes the glob "%s" for its whole folder', async (files) => {
    expect(await errorsWith({ overrides: [{ files, targets: 'chrome 120' }] }, CLONE)).toEqual([]);
  });

  test.each([
    [[{ files: ['admin/**', '!admin/old.js'], targets: 'chrome 120' }]],
    [{ 'new.js': { allow: ['api.structuredClone'] } }],
  ])('overrides by glob: %j', async (overrides) => {
    const files = {
      [CONFIG]: { targets: 'safari 14', overrides },
      'admin/new.js': CLONE,
      'admin/old.js': CLONE,
    };
    const { findings } = await reportOnProject(files);
    expect(findings.filter(({ severity }) => severity === 'error').map(({ file }) => file)).toEqual([
      'admin/old.js',
    ]);
  });

  test('is found from a subfolder, and its paths stay relative to it', async () => {
    const root = makeProject({
      [CONFIG]: { targets: 'safari 14', ignore: ['src/vendor'] },
      'src/a.js': CLONE,
      'src/vendor/b.js': CLONE,
    });
    expect((await check({ cwd: join(root, 'src') })).findings.map(({ file }) => file)).toEqual(['a.js']);
  });

  test('maps globs to languages', async () => {
    const report = await reportOnProject({
      [CONFIG]: { targets: 'safari 14', languages: { '*.page': 'html' } },
      'x/a.page': '<dialog></dialog>',
    });
    expect(keysWith('error', report)).toEqual(['html.elements.dialog']);
  });

  test('allows keys by wildcard, and a key with its members', async () => {
    const allow = ['javascript.builtins.Object.*', 'api.ResizeObserver'];
    expect(
      await errorsWith({ allow }, `Object.hasOwn(a, 1); new ResizeObserver(f).observe(a); ${CLONE}`),
    ).toEqual(['api.structuredClone']);
  });

  test('credits a polyfill with the members that came with it, and no later ones', async () => {
    const code = 'Promise.all([fetch("/"), new Headers()]); Promise.any([]); [1].at(0);';
    expect(await errorsWith({ polyfills: ['Promise', 'fetch', 'Array.prototype.at'] }, code)).toEqual([
      'javascript.builtins.Promise.any',
    ]);
  });

  test('never credits a polyfill with syntax', async () => {
    expect(await errorsWith({ polyfills: ['javascript.*'] }, 'a?.b')).toEqual([
      'javascript.operators.optional_chaining',
    ]);
  });

  test('points out an unused entry', async () => {
    const { notices } = await reportOnProject({ [CONFIG]: { allow: ['css.selectors.has'] }, 'a.js': '1' });
    expect(notices).toEqual([expect.stringMatching(/Nothing .* needs "css.selectors.has"/)]);
  });

  test.each([
    [{ allow: ['api.NothingOfTheKind'] }, /Unknown feature "api.NothingOfTheKind".* Did you mean/],
    [{ polyfills: ['core-js/stable'] }, /That is a package/],
  ])('refuses %j', async (config, message) => {
    await expect(reportOnProject({ [CONFIG]: config, 'a.js': '1' })).rejects.toThrow(message);
  });

  test.each([
    [
      { [CONFIG]: { target: 'ie 11' } },
      /Unknown option "target" in compat-check.config.json. Did you mean "targets"/,
    ],
    [{ [CONFIG]: { allow: ['api.structuredClon'] } }, /Did you mean "api.structuredClone"/],
    [{ [CONFIG]: { polyfills: ['Array.prototype.att'] } }, /Did you mean "javascript.builtins.Array.at"/],
    [{ [CONFIG]: { allow: [1] } }, /"allow" .* must be a string or a list/],
    [{ [CONFIG]: { overrides: [{ allow: [] }] } }, /needs "files"/],
    [{ [CONFIG]: { overrides: [{ files: 'a', ignore: [] }] } }, /Unknown option "ignore" in an override/],
    [{ [CONFIG]: { languages: { '*.x': 'htm' } } }, /Did you mean "html"/],
    [{ [CONFIG]: '{ "allow": ' }, /compat-check.config.json is not valid JSON/],
    [{ [CONFIG]: '[]' }, /must be an object/],
    [{ [CONFIG]: {}, 'package.json': { 'compat-check': {} } }, /Keep one of them/],
    [{ 'scope.json': '["ie 11"]' }, /scope.json must be an object/],
    [{ '.browserslistrc': '[modern]\nchrome 120' }, /Choose one with --env: modern/],
    [{ '.browserslistrc': 'ie 11', browserslist: 'ie 11' }, /each name browsers/],
  ])('%j is refused', async (files, message) => {
    await expect(sourcesOf(files)).rejects.toMatchObject({
      name: 'UserError',
      message: expect.stringMatching(message),
    });
  });

  test('a mistyped environment is refused', async () => {
    await expect(
      sourcesOf({ '.browserslistrc': 'chrome 120\n[legacy]\nie 11' }, { env: 'legcy' }),
    ).rejects.toThrow(/Did you mean "legacy"/);
  });

  test('is never a script', async () => {
    await expect(sourcesOf({ 'c.js': 'throw 1' }, { config: 'c.js' })).rejects.toThrow(/runs none/);
  });
});
