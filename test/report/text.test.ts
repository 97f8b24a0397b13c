import { stripVTControlCharacters } from 'node:util';
import { describe, expect, test } from 'vitest';
import { formatReport } from '../../src/report/index.js';
import { widthOf } from '../../src/report/terminal/width.js';
import { finding, many, mixedReport, PROBLEM, reportOf, shortfall, TARGETS } from './support/reports.js';

const text = (findings, fields, options) => formatReport(reportOf(findings, fields), 'text', options);
const occurrences = (output, part) => output.split(part).length - 1;

test('a whole report', async () => {
  const report = mixedReport({ assumptions: ['Vite lowers syntax.'], notices: ['Passed over video.ts.'] });
  expect(await formatReport(report, 'text')).toMatchInlineSnapshot(`
    "error  at()  javascript.builtins.Array.at
        ┌─ app.js:2:20
      2 │ const last = items.at(-1);
        │                    ^^
      Fails in  Safari 15–15.2 (added in 15.4)
      Fix       Add a polyfill.
      Docs      https://developer.mozilla.org/docs/javascript.builtins.Array.at

    warning  accent-color()  css.properties.accent-color
             shop.css:1:1  Safari 15–15.2 (added in 15.4)
             Only a warning: its absence is harmless.

    Problems
      bad.js:3:7
        Not checked in full: Unexpected token.

    Assumed
      - Vite lowers syntax.

    Notes
      - Passed over video.ts.

    Targets from .browserslistrc
      Browser  Targets  Minimum  Because of
      Chrome   100      ✔ any
      Safari   15–15.4  ✖ 15.4   at()

    ✖ 1 error, 1 warning, 1 handled use. Checked 2 files. 1 file could not be checked in full.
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
  expect(output).toContain('f1.js:21:1 and 19 more (lines 22, 23, 24, 25, 26, …)');
  expect(output).toMatch(/and 99 more in 5 other files/);
  expect(output).toContain('--format compact');
});

test('of 300 features all are named, in few lines', async () => {
  const output = await text(many(300, (i) => finding(`js.f${i}`, '«f»', { line: i + 1 })));
  expect(new Set(output.match(/js\.f\d+/g)).size).toBe(300);
  expect(occurrences(output, '┌─')).toBe(20);
  expect(occurrences(output, '\n')).toBeLessThan(500);
  expect(output).toContain(
    'Also failing in Safari 15–15.2 (added in 15.4):\n  error  f20()  js.f20  app.js:21:1\n',
  );
});

test('findings in a bundle are grouped by package, after your own', async () => {
  const from = (name, line) => ({
    line,
    original: { file: `${name ?? 'own'}.js`, line: 7, column: 2, package: name },
  });
  const output = await text(
    ['zod', undefined, '@a/b', 'zod'].map((name, i) => finding('js.at', '«at»', from(name, i + 1))),
  );
  expect(output.match(/(?<=── From ).*(?= ──)|\S+(?=:7:2)/g)).toEqual([
    'your own code',
    'own.js',
    'the package @a/b',
    '@a/b.js',
    'the package zod',
    'zod.js',
  ]);
});

test('each set of targets is named, and each target without data once', async () => {
  const caveats = { unchecked: ['op_mini all'], approximated: { 'and_qq 14.9': 'Chrome Android 109' } };
  const targets = [
    { ...TARGETS, ...caveats },
    { ...TARGETS, ...caveats, source: 'admin/package.json', ranges: { chrome: '120 and later' } },
  ];
  const output = await text([], { targets });
  expect(output).toContain('Targets from admin/package.json\n  Chrome 120 and later\n');
  expect(occurrences(output, 'op_mini all')).toBe(1);
  expect(occurrences(output, 'and_qq 14.9 as Chrome Android 109')).toBe(1);
});
