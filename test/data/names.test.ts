import { expect, test } from 'vitest';
import { keysNamed } from '../../src/data/names.js';
import { mdnUrlOf, titleOf } from '../../src/data/titles.js';
import { data } from '../support/detect.js';

test.each([
  ['javascript.builtins.Array.at', 'Array.prototype.at()'],
  ['javascript.builtins.Object.hasOwn', 'Object.hasOwn()'],
  ['javascript.builtins.Map.size', 'Map.prototype.size'],
  ['javascript.builtins.Intl.Segmenter', 'Intl.Segmenter'],
  ['api.structuredClone', 'structuredClone()'],
  ['api.Window.requestIdleCallback', 'window.requestIdleCallback()'],
  ['api.URL.canParse_static', 'URL.canParse()'],
  ['webassembly.api.compileStreaming_static', 'WebAssembly.compileStreaming()'],
  ['css.selectors.has', ':has()'],
  ['css.at-rules.layer', '@layer'],
  ['css.properties.position.sticky', 'position: sticky'],
  ['css.types.color.oklch', 'oklch()'],
  ['html.elements.dialog', '<dialog>'],
  ['html.elements.input.type_month', '<input type="month">'],
])('%s is called %s, and is found by that name', (key, title) => {
  expect(titleOf(key, data)).toBe(title);
  expect(keysNamed(title, data)[0]).toBe(key);
});

test('every key has a title of one line', () => {
  expect(data.keys.filter((key) => !/^\S.*$/.test(titleOf(key, data)))).toEqual([]);
});

test("a key without an MDN page gets its nearest ancestor's", () => {
  const key = data.keys.find((key) => key.startsWith('api.fetch.') && !data.feature(key).mdnUrl);
  expect(mdnUrlOf(key, data)).toMatch(/^https:\/\/developer\.mozilla\.org\//);
});
