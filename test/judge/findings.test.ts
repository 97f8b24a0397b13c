import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { FindingBuilder } from '../../src/judge/findings.js';
import { resolveTargets } from '../../src/targets/index.js';
import { errorsIn, keysWith, reportOn, reportOnProject } from '../support/check.js';
import { data } from '../support/detect.js';

describe('a finding', () => {
  test('says what, where, and in which browsers', async () => {
    const report = await reportOn('\r\nconst é = "😀", b = [1].at(0);', 'js', 'safari 15-15.4, chrome 100');
    expect(report.findings).toEqual([
      {
        feature: 'javascript.builtins.Array.at',
        severity: 'error',
        impact: expect.any(String),
        doubt: null,
        confidence: 'certain',
        handledBy: null,
        reason: null,
        file: '<text>',
        line: 2,
        column: 25,
        endLine: 2,
        endColumn: 27,
        message: 'Array.prototype.at() is not supported in Safari 15–15.3 (added in 15.4)',
        remedy: expect.stringContaining("import 'core-js/"),
        polyfill: expect.stringMatching(/^core-js\/.*array\/at$/),
        browsers: [
          {
            browser: 'safari',
            versions: ['15', '15.1', '15.2'],
            range: '15–15.3',
            status: 'unsupported',
            minVersion: '15.4',
          },
        ],
        excerpt: { text: 'const é = "😀", b = [1].at(0);', column: 1, croppedEnd: false },
      },
    ]);
    expect(report.minimumVersions.safari).toEqual({
      version: '15.4',
      because: ['javascript.builtins.Array.at'],
    });
    expect(report.features['javascript.statements.const'].count).toBe(1);
  });

  test.each([
    [
      'new SharedWorker("w.js")',
      'js',
      'safari 6, safari 15.6, safari 16.0',
      'error',
      { versions: ['15.6'], status: 'removed', minVersion: '16' },
    ],
    [
      'navigator.getBattery()',
      'js',
      'firefox 50, firefox 60',
      'error',
      { versions: ['60'], status: 'removed', minVersion: null },
    ],
    ['navigator.share({})', 'js', 'firefox 100', 'error', { status: 'flagged' }],
    [
      'URL.canParse("/")',
      'js',
      'node 18.17, node 19.0, node 19.9',
      'error',
      { versions: ['19.0.0'], minVersion: '19.9.0' },
    ],
    ['a { position: sticky }', 'css', 'safari 12', 'error', { status: 'prefixed', minVersion: '13' }],
    ['new AbortController()', 'js', 'safari 11.1', 'warning', { status: 'partial', minVersion: '12.1' }],
    [
      'Object.groupBy(a, f)',
      'js',
      'and_qq 14.9',
      'warning',
      { browser: 'qq_android', status: 'unsupported' },
    ],
    ['<img loading="lazy">', 'html', 'safari 14', 'warning', { status: 'unsupported' }],
    ['(list) => list.at(0)', 'js', 'safari 15', 'warning', { status: 'unsupported' }],
  ])('on %s (%s) for %s', async (text, language, targets, severity, shortfall) => {
    expect((await reportOn(text, language, targets)).findings[0]).toMatchObject({
      severity,
      browsers: [shortfall],
    });
  });

  test.each([
    ['<h2>Title</h2>', 'html', 'ie 8'],
    ['a:has(b) {}', 'css', 'node 18.0'],
    ['var a = 1 + 2;', 'js', 'android 4.1'],
    ['[1].at(0)', 'js', 'safari TP'],
    ['new webkitSpeechRecognition().start()', 'js', 'chrome 100'],
  ])('is not made of %s (%s) for %s', async (text, language, targets) => {
    expect((await reportOn(text, language, targets)).findings).toEqual([]);
  });

  test('lists only the browsers that its guard lets through', async () => {
    const { findings } = await reportOn('if (window.Promise) Object.hasOwn(a, 1)', 'js', 'ie 11, safari 14');
    expect(findings).toMatchObject([{ severity: 'error', browsers: [{ browser: 'safari' }] }]);
  });

  test('crops a long line around itself', async () => {
    const [{ excerpt, column }] = (
      await reportOn(`${'a;'.repeat(5000)}structuredClone(1);${'a;'.repeat(5000)}`, 'js', 'safari 14')
    ).findings;
    expect(excerpt.text.length).toBeLessThanOrEqual(160);
    expect(excerpt.text.slice(column - excerpt.column)).toMatch(/^structuredClone/);
  });
});

test('only judges the chosen languages, wherever they stand', async () => {
  const page = '<dialog style="inset: 0"></dialog><script>structuredClone(1)</script>';
  expect(keysWith('error', await reportOn(page, 'html', 'safari 14', { only: ['css'] }))).toEqual([
    'css.properties.inset',
  ]);
});

test('a warning does not raise the minimum, and a removal leaves none', async () => {
  const { minimumVersions } = await reportOnProject(
    { 'a.css': 'a { text-wrap: balance }', 'a.js': 'navigator.getBattery()' },
    { targets: 'chrome 100' },
  );
  expect(minimumVersions.chrome.because).toEqual(['api.Navigator.getBattery']);
  expect(minimumVersions.firefox).toEqual({ version: null, because: ['api.Navigator.getBattery'] });
});

test('the gate and the minimum agree: no error from the minimum on, and one just below it', async () => {
  const names = (parent) => data.children(parent).filter((name) => /^[a-z][a-z-]*$/i.test(name));
  const global = fc.constantFrom(...names('api'), ...names('javascript.builtins'));
  const property = fc.constantFrom(...names('css.properties'));
  const piece = fc.oneof(
    global.map((name) => `<script>f(${name})</script>`),
    fc.tuple(global, global).map(([tested, used]) => `<script>if (window.${tested}) f(${used})</script>`),
    fc
      .constantFrom('a?.b', '() => 1', 'a ||= 1', '/(?<=a)/', '[].at(0)')
      .map((code) => `<script>${code}</script>`),
    property.map((name) => `<style>a { ${name}: inherit }</style>`),
    fc
      .tuple(property, property)
      .map(([tested, used]) => `<style>@supports (${tested}: inherit) { a { ${used}: inherit } }</style>`),
    fc.constantFrom(...names('html.elements')).map((name) => `<${name}></${name}>`),
  );
  let limited = 0;

  await fc.assert(
    fc.asyncProperty(
      fc.array(piece, { minLength: 1, maxLength: 3 }),
      fc.constantFrom(...data.browsers),
      async (pieces, { id, releases }) => {
        const page = pieces.join('\n');
        const errorsFrom = (version) => errorsIn(page, 'html', { [id]: version });
        const versions = releases.map(({ version }) => version);
        const { version, because } = (await reportOn(page, 'html', { [id]: versions.at(-1) }))
          .minimumVersions[id];

        if (version !== null) expect(await errorsFrom(version)).toEqual([]);
        const below = version === null ? versions.at(-1) : versions[versions.indexOf(version) - 1];
        if (below === undefined) return;
        limited++;
        expect(because).not.toEqual([]);
        expect(await errorsFrom(below)).toEqual(because);
      },
    ),
    { seed: 20261220, numRuns: 300 },
  );
  expect(limited).toBeGreaterThan(100);
});

test('a use that a build writes names its origin, and has its own remedy', () => {
  const targets = resolveTargets('safari 15', { source: 'test', cwd: '.' }, data);
  const maker = new FindingBuilder(targets, data, {
    browserName: () => 'Safari',
  });
  const use = { feature: 'css.at-rules.layer', start: 0, end: 1 };
  const generated = { by: 'Tailwind CSS 4', remedy: 'Use Tailwind CSS 3.' };
  expect(maker.describe(use, targets.releases).remedy).not.toBe(generated.remedy);
  expect(maker.describe({ ...use, generated }, targets.releases)).toMatchObject({
    message: '@layer in code from Tailwind CSS 4 is not supported in Safari 15 (added in 15.4)',
    remedy: generated.remedy,
  });
});

test('what a browser has in part does not throw', async () => {
  const impactsIn = async (targets) =>
    (await reportOn('onload = () => new MediaMetadata()', 'js', targets)).findings.map(
      ({ impact }) => impact,
    );
  expect(await impactsIn('last 1 and_ff version')).toContain('wrong');
  expect(await impactsIn('last 1 and_ff version')).not.toContain('throws');
  expect(await impactsIn('safari 13')).toContain('throws');
});
