import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { check } from '../../src/index.js';
import { LANGUAGES } from '../../src/model/language.js';
import { languageOfName } from '../../src/files/languages.js';
import { makeProject, reportOn, writeFiles } from '../support/check.js';
import { analyse } from '../support/detect.js';

/** Raise it, as in `PROPERTY_RUNS=2000`, to search further than CI has time for. */
const RUNS = Number(process.env.PROPERTY_RUNS ?? 40);
const SEED = 20_260_101;
const targets = 'chrome 60, safari 11';

const FOLDER = new URL('../../fixtures/languages/', import.meta.url);
const fixtures = readdirSync(FOLDER).map((name) => ({
  name,
  language: languageOfName(name),
  text: readFileSync(new URL(name, FOLDER), 'utf8'),
}));

const TOKENS = [
  ...'{}()[]<>"\'`\\/*:;,.@#$%&=!?- \n\r\0é😀',
  ...[
    '/*',
    '//',
    '<!--',
    '</',
    '{{',
    '{%',
    '${',
    '#{',
    '<script>',
    '</style>',
    '&#',
    '\uD800',
    '__proto__',
    'constructor',
  ],
];

/** The text with a few stretches cut, replaced or copied elsewhere, and perhaps its end lost. */
function mutationsOf(text) {
  const offset = fc.nat(text.length);
  const copy = fc.tuple(offset, fc.nat(40)).map(([start, length]) => text.slice(start, start + length));
  const edit = fc.tuple(offset, fc.nat(8), fc.oneof(fc.constantFrom('', ...TOKENS), copy));
  const apply = (current, [at, cut, insert]) => current.slice(0, at) + insert + current.slice(at + cut);
  return fc
    .tuple(fc.array(edit, { maxLength: 4 }), fc.option(offset, { freq: 2, nil: undefined }))
    .map(([edits, end]) => edits.reduce(apply, text).slice(0, end));
}

const utf16 = (text) => Buffer.from(text, 'utf16le');
const ENCODINGS = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-8 with a mark': (text) => Buffer.from(`\uFEFF${text}`),
  'UTF-16LE': utf16,
  'UTF-16LE with a mark': (text) => utf16(`\uFEFF${text}`),
  'UTF-16BE with a mark': (text) => utf16(`\uFEFF${text}`).swap16(),
  'windows-1252': (text) => Buffer.from(text.replaceAll('€', '\x80'), 'latin1'),
};

it('has a fixture in every language', () => {
  expect(fixtures.map(({ language }) => language).sort()).toEqual([...LANGUAGES].sort());
});

describe.each(fixtures)('$name', ({ name, language, text }) => {
  it('never makes the check fail when it is damaged, and each range lies inside it', async () => {
    const holds = async (damaged) => {
      const { uses, links, pageScripts, polyfills, directives, problems } = await analyse(damaged, language);
      const points = problems.map(({ offset }) => ({ start: offset, end: offset }));
      const ranges = [...uses, ...links, ...pageScripts, ...polyfills, ...directives, ...points];
      expect(
        ranges.filter(({ start, end }) => !(0 <= start && start <= end && end <= damaged.length)),
      ).toEqual([]);

      const report = await reportOn(damaged, language, targets);
      expect(report.problems.filter(({ message }) => message.includes('compat-check failed'))).toEqual([]);
      const lines = damaged.split(/\r\n?|\n/);
      const isInside = (line, column) => column >= 1 && column <= lines[line - 1]?.length + 1;
      const outside = report.findings.filter(
        (f) => !isInside(f.line, f.column) || !isInside(f.endLine, f.endColumn),
      );
      expect(outside).toEqual([]);
    };
    await fc.assert(fc.asyncProperty(mutationsOf(text), holds), { seed: SEED, numRuns: RUNS });
  });

  it('gives the same findings in any encoding, with any line ends', async () => {
    const cwd = makeProject();
    const resultOf = async (content) => {
      writeFiles(cwd, { [name]: content });
      const { findings, problems } = await check({ cwd, targets });
      return { findings, problems };
    };
    const expected = await resultOf(text);
    expect(expected.findings).not.toEqual([]);

    const encodings = fc.constantFrom(...Object.keys(ENCODINGS));
    const lineEnds = fc.array(fc.constantFrom('\r\n', '\r', '\n'), { minLength: 1, maxLength: 3 });
    const holds = async (encoding, ends) => {
      let count = 0;
      // A run of breaks is of one kind, since CR and then LF would be a single break.
      const changed = text.replace(/\n+/g, (breaks) => ends[count++ % ends.length].repeat(breaks.length));
      expect(await resultOf(ENCODINGS[encoding](changed))).toEqual(expected);
    };
    const examples = [
      ['windows-1252', ['\r']],
      ['UTF-16LE', ['\r\n']],
    ];
    await fc.assert(fc.asyncProperty(encodings, lineEnds, holds), {
      seed: SEED,
      numRuns: RUNS / 4,
      examples,
    });
  });
});
