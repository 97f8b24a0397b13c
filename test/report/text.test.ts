import { stripVTControlCharacters } from 'node:util';
import { describe, expect, test } from 'vitest';
import { countWarnings } from '../../src/report/dependencies.js';
import { formatReport } from '../../src/report/index.js';
import { widthOf } from '../../src/report/terminal/width.js';
import {
  finding,
  inPackage,
  many,
  mixedReport,
  PROBLEM,
  reportOf,
  shortfall,
  TARGETS,
} from './support/reports.js';

const text = (findings, fields, options) => formatReport(reportOf(findings, fields), 'text', options);
const occurrences = (output, part) => output.split(part).length - 1;

test('a whole report', async () => {
  const report = mixedReport({ assumptions: ['Vite lowers syntax.'], notices: ['Passed over video.ts.'] });
  expect(await formatReport(report, 'text')).toMatchInlineSnapshot(`
    "error  at()  javascript.builtins.Array.at
        ┌─ app.js:2:20
      2 │ const last = items.at(-1);
        │                    ^^
      Impact    throws: the code stops here with an exception
      Fails in  Safari 15–15.2 (added in 15.4)
      Fix       Add a polyfill.
      Docs      https://developer.mozilla.org/docs/javascript.builtins.Array.at

    warning  cosmetic  accent-color()  css.properties.accent-color  shop.css:1:1  Safari 15–15.2

    Problems
      - bad.js:3:7 Not checked in full: Unexpected token.

    Assumed
      - Vite lowers syntax.

    Notes
      - Passed over video.ts.

    Targets from .browserslistrc
      Browser  Targets  Minimum  Because of
      Chrome   100      ✔ any
      Safari   15–15.4  ✖ 15.4   at()

    ✖ 1 error, 1 warning, 1 handled use. Checked 2 files. 1 file could not be checked in full. --verbose shows the rest.
    "
  `);
});

test('a clean run', async () => {
  expect(await text([])).toMatchInlineSnapshot(`
    "Targets from .browserslistrc
      Browser  Targets  Minimum
      Chrome   100      ✔ any
      Safari   15–15.4  ✔ any

    ✔ No errors. Checked 2 files.
    "
  `);
});

test('a run with an unreadable file is no pass', async () => {
  expect(await text([], { problems: [PROBLEM] })).toMatch(/✖ .* 1 file could not be checked in full\.\n$/);
});

test('quiet hides warnings but counts them, and showHandled says why', async () => {
  const output = await formatReport(mixedReport(), 'text', { quiet: true, showHandled: true });
  expect(output).not.toContain('accent-color');
  expect(output).toContain('1 warning');
  expect(output).toContain('a test guards it');
});

test('colour changes nothing but colour', async () => {
  const coloured = await formatReport(mixedReport(), 'text', { color: true });
  expect(coloured).toContain('\x1b[31m');
  expect(stripVTControlCharacters(coloured)).toBe(await formatReport(mixedReport(), 'text'));
});

describe('frames', () => {
  const frameOf = async (code, fields, options) =>
    (await text([finding('js.at', code, fields)], {}, options))
      .split('\n')
      .filter((line) => line.includes('│'))
      .map((line) => line.slice(line.indexOf('│') + 2));

  test.each([
    ['indentation', '\t\t  a.«at»(0)', 'a.at(0)', '  ^^'],
    ['a tab', 'x =\ta.«at»(0)', 'x =  a.at(0)', '       ^^'],
    ['wide characters', '"日本😀".«at»(0)', '"日本😀".at(0)', '         ^^'],
    ['a combining mark', '"e\u0301".«at»(0)', '"e\u0301".at(0)', '    ^^'],
    ['a wide finding', 'a.«#日本» = 1', 'a.#日本 = 1', '  ^^^^^'],
    ['a control character', '"\x1b".«at»(0)', '"\\u001b".at(0)', '         ^^'],
    ['an empty range', 'a«»b', 'ab', ' ^'],
  ])('carets line up after %s', async (_, code, line, carets) => {
    expect(await frameOf(code)).toEqual([line, carets]);
  });

  test('a finding of several lines is marked to the end of its first', async () => {
    expect(await frameOf('x = «`»abc', { endLine: 3 })).toEqual(['x = `abc', '    ^^^^']);
  });

  test('an excerpt from the middle of a line says so', async () => {
    const fields = {
      column: 1003,
      endColumn: 1005,
      excerpt: { text: 'a.at(0)', column: 1001, croppedEnd: true },
    };
    expect(await frameOf('«»', fields)).toEqual(['…a.at(0)…', '   ^^']);
  });

  test.each(['x', '日'])('a long line of %s is cropped to the terminal', async (filler) => {
    const [line, carets] = await frameOf(
      `${filler.repeat(90)}.«at»(${filler.repeat(90)})`,
      {},
      { width: 60 },
    );
    expect(line).toMatch(/^….*\.at\(.*…$/);
    expect(widthOf(line)).toBeLessThanOrEqual(60 - '  1 │ '.length);
    expect(carets.indexOf('^')).toBe(widthOf(line.slice(0, line.indexOf('at'))));
  });
});

test.each([
  ['unsupported', null, 'Safari 15 (not supported)'],
  ['removed', null, 'Safari 15 (removed)'],
  ['removed', '16', 'Safari 15 (removed, back in 16)'],
  ['flagged', '16', 'Safari 15 (behind a flag, on by default in 16)'],
  ['partial', '16', 'Safari 15 (partial, full in 16)'],
])('a shortfall that is %s until %s', async (status, until, expected) => {
  const browsers = [shortfall('safari', ['15'], until, status)];
  expect(await text([finding('js.at', '«at»', { browsers })])).toContain(expected);
});

test('a browser that only has partial support is not marked as failing', async () => {
  const browsers = [shortfall('chrome', ['100'], null, 'partial'), shortfall('safari', ['15'], '15.4')];
  expect(await text([finding('js.at', '«at»', { browsers })])).toMatch(
    /Chrome +100 +✔ any\n +Safari .* ✖ 15.4/,
  );
});

test('200 uses get one frame, and the reader learns where the rest are', async () => {
  const output = await text(
    many(200, (i) => finding('js.at', '«at»', { file: `f${Math.floor(i / 20)}.js`, line: i + 1 })),
  );
  expect(occurrences(output, '┌─')).toBe(1);
  expect(output).toContain('(200 uses)');
  expect(output).toContain('200 errors from 1 feature');
  expect(output).toMatch(/Also at +f0.js:2:1, f1.js:21:1, .*\n.*and 187 more in 10 files\n/);
  expect(output).toMatch(/--verbose shows the rest\.\n$/);
});

test('the worst impact leads, and says what the visitor gets', async () => {
  const output = await text([
    finding('css.gap', '«gap»', { impact: 'layout' }),
    finding('js.at', '«at»', { line: 2, impact: 'wrong' }),
    finding('js.at', '«at»', { line: 3, impact: 'throws' }),
    finding('css.layer', '«layer»', { line: 4, impact: 'fatal' }),
  ]);
  expect(output.match(/(?<=┌─ |Impact +)\S.*/g)).toEqual([
    'app.js:4:1',
    'fatal: the whole stylesheet is lost',
    'app.js:3:1',
    'throws: the code stops here with an exception',
    'app.js:1:1',
    'layout: content is misplaced, hidden or unreadable',
  ]);
});

test('a warning gives its doubt', async () => {
  const fields = { severity: 'warning', impact: 'throws', doubt: 'env.js:4 tests for it' };
  expect(await text([finding('js.at', '«at»', fields)])).toMatch(
    /^warning {2}throws .*app.js:1:1.*\n +Safari 15–15.2\. May be safe: env.js:4 tests for it\.\n/,
  );
});

test('a report that was stored without impacts still renders, and says so', async () => {
  const stored = finding('js.at', '«at»');
  delete stored.impact;
  expect(await text([stored])).toMatch(/Impact +wrong[^]*guessed from its severity/);
});

describe('length', () => {
  const features = (count, fields) =>
    many(count, (i) => finding(`js.f${i}`, '«f»', { line: i + 1, ...fields }));
  const names = many(15, (i) => `browser${i}`);
  const words = (i) => `Item ${i} ${'goes on and on '.repeat(30)}to its end.`;
  const flood = {
    assumptions: many(30, words),
    notices: many(30, words),
    problems: many(60, (i) => ({ ...PROBLEM, file: `bad${i}.js`, message: words(i % 30) })),
    targets: many(9, (i) => ({
      source: `app${i}/package.json`,
      browsers: Object.fromEntries(names.map((name) => [name, ['1']])),
      ranges: Object.fromEntries(names.map((name) => [name, '1 and later'])),
      approximated: { 'and_qq 14.9': 'Chrome Android 109' },
      unchecked: ['op_mini all'],
    })),
    minimumVersions: Object.fromEntries(names.map((name) => [name, { version: '1', because: [] }])),
  };
  const warnings = features(50, { file: 'w.js', severity: 'warning', doubt: words(0) });

  test('ten features are in full, and the others take a line each', async () => {
    const output = await text(features(40));
    expect(occurrences(output, '┌─')).toBe(10);
    expect(output.match(/^error .*/gm)).toHaveLength(40);
    expect(output).toContain('\nerror  throws    f10()  js.f10  app.js:11:1  Safari 15–15.2\n');
  });

  test('past that, each feature is shown or counted', async () => {
    const output = await text(features(300));
    const [, counted] = /and (\d+) more failing features \(throws: \1\)/.exec(output);
    expect(output.match(/^error .*/gm).length + Number(counted)).toBe(300);
  });

  test('warnings take ten lines', async () => {
    const [listed] = (await text(features(50, { severity: 'warning' }))).split('\n\n');
    expect(listed.split('\n')).toHaveLength(10);
    expect(listed).toMatch(/… and 41 more features with warnings \(cosmetic: 41\)$/);
  });

  test.each([0, 1, 3, 10, 300])('a flood of everything beside %i failing features', async (count) => {
    const output = await text([...features(count), ...warnings], flood);
    expect(occurrences(output, '\n')).toBeLessThanOrEqual(44 + 12 * Math.min(count, 10));
    expect(occurrences(output, '┌─')).toBe(Math.min(count, 10));
    for (const rest of ['26 more problems', '27 more assumptions', '23 more notes', '7 more sets'])
      expect(output).toContain(rest);
  });

  test('one feature in many packages is as short as one feature', async () => {
    const output = await text(many(40, (i) => inPackage(`p${i}`, 'js.at')));
    expect(occurrences(output, '\n')).toBeLessThanOrEqual(44 + 12);
    expect(output).toMatch(/and \d+ more failing features/);
  });

  test('a long note loses its end before another is left out', async () => {
    const output = await text([], { notices: [words(1), words(2), 'Not installed: zod.'] });
    expect(output).toMatch(/Item 1 [^]* …\n {2}- Item 2 [^]* …\n {2}- Not installed: zod\./);
  });

  test('verbose leaves nothing out', async () => {
    const output = await text([...features(300), ...warnings], flood, { verbose: true });
    expect(occurrences(output, '┌─')).toBe(350);
    expect(new Set(output.match(/bad\d+\.js|app\d\/|^ +browser\d+ +✔/gm)).size).toBe(60 + 9 + 15);
    expect(output).not.toMatch(/…|--verbose/);
  });
});

describe('installed packages', () => {
  const via = [
    { file: 'src/main.js', line: 1 },
    { file: 'node_modules/editor/index.js', line: 7 },
  ];
  const findings = [
    inPackage('marked', 'js.at', { dependency: { name: 'marked', version: '16.4.1', via } }),
    inPackage('marked', 'css.glow', { severity: 'warning' }),
    finding('css.gap', '«gap»', { file: 'src/a.css', impact: 'layout' }),
  ];
  const summary = { files: 2, dependencyFiles: 412, errors: 2, warnings: 1, handled: 0 };

  test('follow the own errors, with the chain of imports and the remedy', async () => {
    const output = await text(findings, { summary });
    expect(output).toMatch(/^error {2}gap/);
    expect(output).toContain(
      '\n── marked 16.4.1, imported at src/main.js:1, throws in Safari 15–15.2\nerror  at()',
    );
    expect(output).toMatch(/Via +src\/main.js:1 → editor → marked\n[^]*Fix +Add a polyfill/);
    expect(await text(findings, { summary }, { verbose: true })).toContain(
      '→ node_modules/editor/index.js:7\n',
    );
  });

  test('leave room to name every failing feature', async () => {
    const many = Array.from({ length: 24 }, (_, i) =>
      inPackage(`lib${i}`, `js.at${i}`, { dependency: { name: `lib${i}`, version: '1.0.0', via } }),
    );
    const output = await text([...many, findings[2]], { summary });
    expect(output).toContain('css.gap');
    expect(output).not.toContain('more failing');
  });

  test('have their warnings counted, and listed only when asked', async () => {
    const output = await text(findings, { summary });
    expect(output).not.toContain('glow');
    expect(output).toContain('1 package warning. Checked 2 files and 412 package files. --verbose');
    expect(await text(findings, { summary }, { verbose: true })).toContain('glow');
    expect([false, true].map((verbose) => countWarnings(reportOf(findings), { verbose }))).toEqual([0, 1]);
  });
});

test('findings in a bundle are grouped by package, after your own', async () => {
  const from = (name, line) => ({
    line,
    original: { file: `${name ?? 'own'}.js`, line: 7, column: 2, package: name },
  });
  const output = await text(
    ['zod', undefined, '@a/b', 'zod'].map((name, i) => finding('js.at', '«at»', from(name, i + 1))),
  );
  expect(output.match(/(?<=── From ).*|\S+(?=:7:2)/g)).toEqual([
    'own.js',
    'the package zod',
    'zod.js',
    'the package @a/b',
    '@a/b.js',
  ]);
});

test('each set of targets is named, and each target without data once', async () => {
  const caveats = { unchecked: ['op_mini all'], approximated: { 'and_qq 14.9': 'Chrome Android 109' } };
  const targets = [
    { ...TARGETS, ...caveats },
    { ...TARGETS, ...caveats, source: 'admin/package.json', ranges: { chrome: '120 and later' } },
  ];
  const output = await text([], { targets });
  expect(output).toContain('From admin/package.json: Chrome 120 and later\n');
  expect(occurrences(output, 'op_mini all')).toBe(1);
  expect(occurrences(output, 'and_qq 14.9 as Chrome Android 109')).toBe(1);
});
