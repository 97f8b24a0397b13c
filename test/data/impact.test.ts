import { expect, test } from 'vitest';
import { PARTIAL_NOTES } from '../../src/data/corrections/partial-notes.js';
import { lossOfKey } from '../../src/data/impact/index.js';
import { namesIn } from '../../src/data/impact/loss.js';
import { HTML_ROWS } from '../../src/data/impact/markup.js';
import { lossOfProperty, PROPERTY_ROWS } from '../../src/data/impact/properties.js';
import { SCRIPT_ROWS } from '../../src/data/impact/scripts.js';
import { STYLE_ROWS } from '../../src/data/impact/styles.js';
import { keyMatcher } from '../../src/model/key-pattern.js';
import { data } from '../support/detect.js';

test.each([
  ['properties', PROPERTY_ROWS, /^css\.properties\.(?:-[a-z]+-)?/],
  ['styles', STYLE_ROWS, /^css\./],
  ['markup', HTML_ROWS, /^html\.\w+\./],
  ['scripts', SCRIPT_ROWS, /^/],
])('every name in the rows for %s is in BCD', (_, rows, parent) => {
  const names = data.keys.filter((key) => parent.test(key)).map((key) => key.replace(parent, ''));
  const patterns = rows.flatMap(([list]) => namesIn(list));
  expect(patterns.filter((pattern) => !names.some(keyMatcher([pattern])))).toEqual([]);
});

test('every pattern for a note of partial support fits one', () => {
  const notes = data.keys
    .flatMap((key) => Object.values(data.feature(key).support).flat())
    .flatMap((statement) => statement.notes ?? []);
  expect(PARTIAL_NOTES.filter((pattern) => !notes.some((note) => pattern.test(note)))).toEqual([]);
});

test.each([
  ['css.properties.aspect-ratio', 'layout'],
  ['css.properties.corner-shape', 'cosmetic'],
  ['css.properties.text-wrap.balance', 'cosmetic'],
  ['css.selectors.has', 'layout'],
  ['svg.global_attributes.color-rendering', 'cosmetic'],
  ['svg.global_attributes.transform-origin', 'layout'],
  ['svg.elements.a.rel', 'cosmetic'],
  ['svg.elements.a.href', 'layout'],
  ['svg.elements.feDropShadow', 'cosmetic'],
  ['mathml.elements.mfrac', 'layout'],
  ['manifests.webapp.shortcuts', 'cosmetic'],
  ['html.global_attributes.popover', 'wrong'],
  ['html.elements.table.bgcolor', 'cosmetic'],
  ['javascript.operators.optional_chaining', 'fatal'],
  ['javascript.builtins.Array.at', 'throws'],
])('without a use to look at, %s costs %s', (key, impact) => {
  expect(lossOfKey(key, data).impact).toBe(impact);
});

test.each([
  ['text-decoration-yet-to-come', 'cosmetic'],
  ['margin-yet-to-come', 'layout'],
  ['yet-to-come', 'layout'],
  ['-webkit-yet-to-come', 'cosmetic'],
])('a property that was never tried, such as %s, costs %s', (property, impact) => {
  expect(lossOfProperty(property).impact).toBe(impact);
});
