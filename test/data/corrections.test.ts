import { expect, test } from 'vitest';
import { CORRECTIONS } from '../../src/data/corrections/index.js';
import { data } from '../support/detect.js';

const has = (key, browser, version, spelling) =>
  (data.support(key, spelling).missing & data.releases.at(browser, version)) === 0n;

test('every correction names keys and browsers that exist', () => {
  const keys = CORRECTIONS.flatMap(({ features, sameAs = '..' }) =>
    sameAs === '..' ? features : [...features, sameAs],
  );
  expect(keys.filter((key) => !data.has(key))).toEqual([]);
  const browsers = CORRECTIONS.flatMap(({ support = {} }) => Object.keys(support));
  expect(browsers.filter((id) => !data.browser(id))).toEqual([]);
});

test('no key is corrected twice, since only one row would apply', () => {
  const keys = CORRECTIONS.flatMap(({ features }) => features);
  expect(keys.filter((key, index) => keys.indexOf(key) !== index)).toEqual([]);
});

test('an original keyword is as old as its property, and keeps its other names', () => {
  expect(has('css.properties.justify-content.space-between', 'ie', '11')).toBe(true);
  expect(has('css.properties.justify-content.space-between', 'ie', '9')).toBe(false);
  expect(has('css.properties.text-align.center', 'chrome', '100', '-webkit-')).toBe(true);
});

test('Opera has what its version of Blink has', () => {
  const verdicts = ['60', '80'].map((version) =>
    has('css.selectors.not.selector_list', 'opera_android', version),
  );
  expect(verdicts).toEqual([false, true]);
});

test("a spelling of Blink's holds in every browser that runs on it, and in no other", () => {
  const releases = [
    ['samsunginternet_android', '14.0'],
    ['edge', '79'],
    ['edge', '18'],
    ['firefox', '100'],
  ];
  const verdicts = releases.map(([browser, version]) =>
    has('css.properties.shape-margin', browser, version, '-webkit-'),
  );
  expect(verdicts).toEqual([true, true, false, false]);
});

test('Firefox has the -webkit- mask properties', () => {
  expect(
    ['52', '115'].map((version) => has('css.properties.mask-size', 'firefox', version, '-webkit-')),
  ).toEqual([false, true]);
});

test.each([
  ['css.properties.display.flex', '48', '49'],
  ['css.properties.flex-wrap', '48', '49'],
  ['css.properties.clip-path', '107', '110'],
])('Firefox gets -webkit- for %s after %s, in %s', (key, ...versions) => {
  expect(versions.map((version) => has(key, 'firefox', version, '-webkit-'))).toEqual([false, true]);
});

test.each(['api.TouchEvent', 'api.Element.touchstart_event'])('Firefox has %s only on phones', (key) => {
  expect(['firefox', 'firefox_android'].map((browser) => has(key, browser, '128'))).toEqual([false, true]);
});

test.each([
  ['api.Window.message_event', 'chrome', '47'],
  ['api.AudioNode.disconnect.destination_parameter', 'safari', '26'],
  ['api.CSSStyleProperties.cssFloat', 'firefox', '140'],
  ['css.properties.inline-size.fit-content', 'samsunginternet_android', '18.0'],
  ['css.properties.line-clamp.none', 'safari', '18.2'],
  ['css.selectors.selection', 'safari_ios', '17'],
  ['html.elements.meter', 'webview_android', '100'],
])('%s is in %s %s', (key, browser, version) => {
  expect(has(key, browser, version)).toBe(true);
});

test.each([
  ['javascript.builtins.String.localeCompare.options_parameter', 'opera_android', '80', true],
  ['javascript.builtins.String.localeCompare.locales_parameter', 'webview_android', '120', true],
  ['javascript.grammar.trailing_commas.trailing_commas_in_dynamic_import', 'opera', '100', true],
  ['javascript.grammar.trailing_commas.trailing_commas_in_dynamic_import', 'opera', '70', false],
  ['api.ServiceWorkerGlobalScope.push_event', 'webview_android', '120', false],
])('%s in %s %s: %s', (key, browser, version, expected) => {
  expect(has(key, browser, version)).toBe(expected);
});
