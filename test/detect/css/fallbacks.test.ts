import { describe, expect, test } from 'vitest';
import { evaluate } from '../../../src/data/evaluate.js';
import { conditionOfSupports } from '../../../src/detect/css/supports.js';
import { data } from '../../support/detect.js';
import { testDeclarations, testErrors } from './support.js';

const DVH = 'types.length.viewport_percentage_units_dynamic';

describe('feature queries', () => {
  test.each([
    ['(inset: 0)', true],
    ['inset: 0', true],
    ['(height: 1dvh)', false],
    ['not (height: 1dvh)', true],
    ['(inset: 0) and (height: 1dvh)', false],
    ['((inset: 0) or (height: 1dvh)) and (--a: b)', true],
    ['selector(:has(a))', false],
    ['(-moz-appearance: none)', false],
    ['(-ms-ime-align: auto)', false],
    ['(display: made-up)', null],
    ['(made-up: 1)', null],
    ['(inset: 0) and (a: b) or (c: d)', null],
    ['', null],
  ])('%s in Chrome 100 is %s', (text, expected) => {
    const { holds, fails } = evaluate(conditionOfSupports(text, data), data);
    const release = data.releases.at('chrome', '100');
    expect(holds & release ? true : fails & release ? false : null).toBe(expected);
  });

  testErrors([
    ['@supports (inset: 0) { a { inset: 0 } }', 'ie 11, safari 14'],
    ['@supports (inset: 0) or (top: 0) { a { inset: 0 } }', 'safari 14', 'inset'],
    ['@supports (top: 0) { @supports (inset: 0) { a { inset: 0 } } }', 'safari 14'],
    ['@supports (height: 1dvh) { a { inset: 0 } }', 'safari 14'],
    ['@supports not (inset: 0) { a { inset: 0 } }', 'safari 14', 'inset'],
    [
      'a { aspect-ratio: 1 } @supports not (aspect-ratio: 1) { a::before { padding-top: 100% } }',
      'safari 14',
    ],
    [
      'a { aspect-ratio: 1 } @supports not (aspect-ratio: 1) { b { height: 1px } }',
      'safari 14',
      'aspect-ratio',
    ],
    ['a:focus-visible { top: 0 } @supports not selector(:focus-visible) { a:focus { top: 0 } }', 'safari 15'],
    [':root { --a: 1dvh } @supports (height: 1dvh) { a { height: var(--a) } }', 'safari 15'],
    ['@supports not (height: 1dvh) { :root { --a: 1vh } } a { height: var(--a, 1dvh) }', 'safari 15'],
    ['@supports (height: 1dvh) { :root { --a: 1vh } } a { height: var(--a, 1dvh) }', 'safari 15', DVH],
    ['@media (hover) { :root { --a: 1vh } } a { height: var(--a, 1dvh) }', 'safari 15', DVH],
    [':root { --a: var(--b) } a { height: var(--a, 1dvh) }', 'safari 15', DVH],
    ['b { --a: 1vh } a { height: var(--a, 1dvh) }', 'safari 15', DVH],
    [':root { --a: 1vh } a { height: calc(var(--a, 1px) + 1dvh) }', 'safari 15', DVH],
  ]);
});

describe('other declarations', () => {
  testDeclarations([
    ['height: 1vh; height: 1dvh', 'chrome 100'],
    ['height: 1dvh; height: 1vh', 'chrome 100'],
    ['width: 1vh; height: 1dvh', 'chrome 100', DVH],
    ['height: 1svh; height: 1dvh', 'chrome 100', DVH, 'types.length.viewport_percentage_units_small'],
    ['height: 1vh; height: calc(1dvh - var(--a))', 'chrome 100', DVH],
    ['top: 0; top: max(1px, env(safe-area-inset-top))', 'chrome 75', 'types.max'],
    ['color: red; color: var(--a)', 'ie 11'],
    ['--a: red; color: red; color: var(--a)', 'ie 11'],
    ['--a: red; color: var(--a)', 'ie 11', 'custom-property', 'types.var'],
    ['display: none; display: grid', 'chrome 50', 'display.grid'],
    ['background-color: red; background: conic-gradient(red, blue)', 'chrome 60'],
    ['overflow: hidden; overflow-x: clip', 'safari 15'],
    ['animation: a 1s; animation-timeline: view()', 'chrome 110', 'animation-timeline'],
    ['top: 0; right: 0; bottom: 0; left: 0; inset: 0', 'safari 14'],
    ['top: 0; inset: 0', 'safari 14', 'inset'],
    ['margin-left: 1px; margin-right: 1px; margin-inline: 1px', 'safari 14'],
    ['margin: 0 auto; margin-inline: auto', 'safari 14'],
    ['margin: 0; margin-inline: auto', 'safari 14', 'margin-inline'],
    ['word-wrap: break-word; overflow-wrap: break-word', 'ie 11'],
  ]);
  testErrors([
    ['a, b { height: 1vh } a { height: 1dvh }', 'chrome 100'],
    ['a { color: red } @media (color-gamut: p3) { a { color: color(display-p3 1 0 0) } }', 'chrome 100'],
    ['a { height: 1vh } a, b { height: 1dvh }', 'chrome 100', DVH],
    ['@media print { a { height: 1vh } } a { height: 1dvh }', 'chrome 100', DVH],
  ]);
});

describe('prefixes', () => {
  testDeclarations([
    ['position: -webkit-sticky; position: sticky', 'safari 12, chrome 120'],
    ['-webkit-user-select: none; user-select: none', 'safari 17.0, firefox 60'],
    ['-moz-user-select: none; user-select: none', 'safari 17.0', 'user-select'],
    ['-moz-backdrop-filter: blur(1px); backdrop-filter: blur(1px)', 'firefox 100', 'backdrop-filter'],
    ['-webkit-backdrop-filter: blur(1px)', 'firefox 120', 'backdrop-filter'],
    ['-moz-border-radius: 1px', 'firefox 120', 'border-radius'],
    ['-moz-appearance: none; -ms-flex: 1; -webkit-touch-callout: none', 'chrome 120, safari 17.0'],
    ['-webkit-mask: url(a.png) no-repeat; mask: url(a.png) no-repeat', 'chrome 100'],
    ['-webkit-background-clip: text; background-clip: text', 'chrome 100'],
    ['-webkit-text-decoration: underline dotted; text-decoration: underline dotted', 'safari 12'],
    ['display: -ms-flexbox; display: flex; -ms-flex-align: center; align-items: center', 'ie 10'],
    ['width: -moz-available; width: -webkit-fill-available; width: stretch', 'firefox 100, chrome 100'],
    ['opacity: 0.5; filter: alpha(opacity=50)', 'ie 8, firefox 30'],
    ['height: -webkit-fill-available', 'firefox 120'],
    ['inline-size: -webkit-fill-available', 'safari 17, firefox 120'],
    ['outline: 5px auto -webkit-focus-ring-color', 'ie 11'],
    ['*zoom: 1; _filter: none; filter: none\\9', 'firefox 30'],
  ]);
  testErrors([
    ['a:-webkit-full-screen {} a:fullscreen {}', 'safari 15, firefox 120'],
    ['b:-webkit-full-screen {} a:fullscreen {}', 'safari 15', 'selectors.fullscreen'],
    ['a:-webkit-full-screen, a:-moz-full-screen {}', 'safari 15', 'selectors.fullscreen'],
    ['a::-moz-range-thumb { inset: 0 } a:-moz-focusring {}', 'safari 14'],
    ['a, a::-webkit-inner-spin-button {}', 'firefox 120'],
    ['a, a::-moz-range-thumb {}', 'chrome 120', 'selectors.-moz-range-thumb'],
    ['_:-ms-fullscreen, :root a { top: 0 }', 'chrome 120'],
    [
      '@-webkit-keyframes a { to { -webkit-transform: none } } @keyframes a { to { transform: none } }',
      'safari 8, firefox 40',
    ],
    ['@-webkit-keyframes a {} @keyframes b {}', 'safari 8', 'at-rules.keyframes'],
    ['@-moz-document url-prefix() { a { inset: 0 } }', 'safari 14, firefox 120'],
    ['@media (-ms-high-contrast: none) { a { inset: 0 } }', 'safari 14'],
  ]);
});

describe('lists', () => {
  testErrors([
    [':is(a, :popover-open) {}', 'chrome 100'],
    [':where(a:has(b)) {}', 'chrome 100', 'selectors.has'],
    [':not(a, :popover-open) {}', 'chrome 100', 'selectors.popover-open'],
    ['@media (-webkit-min-device-pixel-ratio: 2), (min-resolution: 2dppx) {}', 'safari 15, firefox 50'],
    ['@media (max-width: 1px), (width <= 1px) {}', 'safari 15'],
    ['@media print, (width <= 1px) {}', 'safari 15', 'at-rules.media.range_syntax'],
  ]);
});

describe('a neighbour that does other work is no fallback', () => {
  testDeclarations([
    ['right: 0; inset-inline-start: 4px', 'safari 14', 'inset-inline-start'],
    ['right: 4px; inset-inline-start: 4px', 'safari 14'],
    ['left: 0; inset-inline-start: 4px', 'safari 14'],
    ['word-break: normal; overflow-wrap: anywhere', 'safari 15', 'overflow-wrap.anywhere'],
    ['word-wrap: break-word; word-break: break-word', 'firefox 60'],
    ['white-space: normal; text-wrap: nowrap', 'safari 16', 'text-wrap'],
    ['white-space: nowrap; text-wrap: nowrap', 'safari 16'],
    ['background: none; background-color: oklch(1 0 0)', 'chrome 109', 'types.color.oklch'],
    ['margin: 0; margin-top: 50dvh', 'chrome 100', DVH],
    ['margin: 50vh 0; margin-top: 50dvh', 'chrome 100'],
    ['background: linear-gradient(red, blue); background-clip: text', 'chrome 110', 'background-clip.text'],
    ['background: none; background: oklch(1 0 0)', 'chrome 109', 'types.color.oklch'],
    ['background-image: url(a); background: oklch(1 0 0)', 'chrome 109', 'types.color.oklch'],
    ['-ms-grid-row: 1; grid-row: 1; -ms-grid-column-span: 2; grid-column-end: span 2', 'ie 11'],
  ]);
  testErrors([
    [
      '.a:has(b) { top: 0 } @supports not selector(:has(a)) { .c { top: 0 } }',
      'firefox 115',
      'selectors.has',
    ],
    ['.a:has(b) { top: 0 } @supports not selector(:has(a)) { .a-full { top: 0 } }', 'firefox 115'],
    [
      'a { --b: oklch(1 0 0) } @supports not (color: oklch(0 0 0)) { a { --c: red } }',
      'chrome 109',
      'types.color.oklch',
    ],
    ['a { --b: oklch(1 0 0) } @supports not (color: oklch(0 0 0)) { a { --b: red } }', 'chrome 109'],
  ]);
});
