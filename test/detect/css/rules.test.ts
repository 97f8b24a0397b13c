import { describe, expect, test } from 'vitest';
import { keysWith, reportOn } from '../../support/check.js';
import { testErrors } from './support.js';

describe('selectors', () => {
  testErrors([
    ['a:HAS(b) {}', 'firefox 115', 'selectors.has'],
    ['a:not(.b.c) {}', 'chrome 87', 'selectors.not.selector_list'],
    ['a:not(.b):not([c]) {}', 'chrome 87'],
    ['a:nth-child(2 of .b) {}', 'chrome 110', 'selectors.nth-child.of_syntax'],
    ['a:nth-child(2n + 1) {}', 'ie 9'],
    ['[a="b" i] {}', 'ie 11', 'selectors.attribute.case_insensitive_modifier'],
    ['[a=b s] {}', 'chrome 120', 'selectors.attribute.case_sensitive_modifier'],
    ['[a=i], [a="b i"], .has, #is {}', 'ie 11'],
    ['a::before {}', 'ie 8', 'selectors.before'],
    ['a:before {}', 'ie 8, chrome 120'],
    [':host(a) {}', 'ie 11', 'selectors.hostfunction'],
    ['a:state(b) {}', 'chrome 110', 'selectors.state'],
    ['a { & b {} }', 'chrome 111', 'selectors.nesting'],
    ['a { @media print { color: red } }', 'chrome 111', 'selectors.nesting'],
    ['a { & b {} .c {} }', 'chrome 115'],
    ['a { b {} }', 'chrome 115', 'selectors.nesting'],
    ['@scope (a:has(b)) { c {} }', 'firefox 115', 'at-rules.scope', 'selectors.has'],
  ]);

  test.each([
    'li::marker { color: red }',
    'a:focus:not(:focus-visible) { outline: none }',
    'a { text-wrap: balance }',
  ])('%s only warns', async (source) => {
    const report = await reportOn(source, 'css', 'chrome 80');
    expect([report.summary.errors, keysWith('warning', report).length]).toEqual([0, 1]);
  });
});

test('a cursor is not missed on a touch screen', async () => {
  expect((await reportOn('a { cursor: pointer }', 'css', 'ios_saf 12.2, ios_saf 17.0')).findings).toEqual([]);
});

describe('at-rules', () => {
  testErrors([
    ['@MEDIA (1em<=width) {}', 'safari 16.3', 'at-rules.media.range_syntax'],
    ['@media (hover) or (color) {}', 'safari 16.3', 'at-rules.media.or_syntax'],
    ['@media not all and (min-width: 1px) {}', 'ie 9'],
    ['@media (min-resolution: 2dppx) {}', 'safari 15', 'at-rules.media.resolution'],
    ['@media (scripting: none) {}', 'chrome 110', 'at-rules.media.scripting'],
    [
      '@import "a.css" supports(inset: 0) (width > 1px);',
      'safari 14',
      'at-rules.import.supports',
      'at-rules.media.range_syntax',
    ],
    ['@container style(--a: 1) {}', 'firefox 120', 'at-rules.container.style_queries_for_custom_properties'],
    ['@container a (width > 1px) {}', 'chrome 105'],
    [
      '@font-face { font-feature-settings: "a"; unicode-range: U+1e00 }',
      'chrome 120',
      'at-rules.font-face.font-feature-settings',
    ],
    ['@font-face { src: local(a), url(a.woff2) }', 'ie 11', 'at-rules.font-face.WOFF_2'],
    [
      '@font-face { src: url(a.woff2) format("woff2"), url(a.woff), url(a.svg) format("svg") }',
      'ie 11, chrome 120',
    ],
    ['@font-face { src: url(a.eot), url(a.svg) format("svg") }', 'chrome 120'],
    ['@font-face { src: url(a.svg) format("svg") }', 'chrome 120', 'at-rules.font-face.SVG_fonts'],
    [
      '@keyframes a { entry 0% { inset: 0 } }',
      'chrome 80',
      'at-rules.keyframes.named_range_keyframes',
      'inset',
    ],
    ['@counter-style a { system: cyclic; symbols: "a" }', 'safari 16.0', 'at-rules.counter-style'],
  ]);
});
