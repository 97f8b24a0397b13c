import { expect, test } from 'vitest';
import { fitList, table, wrap } from '../../src/report/terminal/layout.js';
import { safeJson, safeLines, safeText } from '../../src/report/terminal/safe-text.js';
import { widthOf } from '../../src/report/terminal/width.js';

test.each([
  ['\x1b[2J', '\\u001b[2J'],
  ['a\r\nb\x9b', 'a\\u000d\\u000ab\\u009b'],
  ['\u202eevil\u2066\u2028', '\\u202eevil\\u2066\\u2028'],
  ['x ##[error] ##vso[task]', 'x ##\\[error] ##vso\\[task]'],
  ['café 日本 👩‍💻 a::b', 'café 日本 👩‍💻 a::b'],
])('safeText(%j)', (text, expected) => {
  expect(safeText(text)).toBe(expected);
});

test('no line starts a workflow command, however it is indented', () => {
  expect(safeLines(['::error::a', ' \u00a0::b', 'c ::d'])).toBe('\\::error::a\n \u00a0\\::b\nc ::d\n');
});

test('safe JSON keeps the value and prints nothing active', () => {
  const value = { 'k\u202e': '\x1b\x9b\u2028##[x]' };
  expect(JSON.parse(safeJson(value))).toEqual(value);
  expect(safeJson(value, 0)).toBe('{"k\\u202e":"\\u001b\\u009b\\u2028##\\u005bx]"}\n');
});

test.each([
  ['abc', 3],
  ['日本', 4],
  ['e\u0301', 1],
  ['👩‍💻', 2],
  ['❤️', 2],
  ['a\u200bb', 2],
  ['\x1b[31mred\x1b[39m', 3],
])('%j takes %i cells', (text, width) => {
  expect(widthOf(text)).toBe(width);
});

test('a table aligns by cells', () => {
  expect(
    table([
      ['日本', 'a'],
      ['x', 'b'],
      ['y', ''],
    ]),
  ).toEqual(['日本  a', 'x     b', 'y']);
});

test('wrapping never splits a word', () => {
  expect(wrap('see a/very/long/path.js for it', 10)).toEqual(['see', 'a/very/long/path.js', 'for it']);
});

test.each([
  [40, 'alphabetical, bilateral, continental'],
  [35, 'alphabetical, bilateral and 1 more'],
  [1, 'alphabetical and 2 more'],
])('a list fitted to %i cells', (width, expected) => {
  expect(fitList(['alphabetical', 'bilateral', 'continental'], width)).toBe(expected);
});
