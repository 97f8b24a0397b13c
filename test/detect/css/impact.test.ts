import { describe, expect, test } from 'vitest';
import { keysWith, reportOn } from '../../support/check.js';

const OVERLAY = 'content: ""; position: absolute; height: 60px';
const MIX = 'color-mix(in srgb, red, blue)';

/** Each row has a source and the impact of its one open finding in Safari 15, or `nothing` for none. */
function testImpacts(rows, language = 'css', targets = 'safari 15') {
  test.each(rows)('%s costs %s', async (source, impact) => {
    const { findings } = await reportOn(source, language, targets);
    const open = findings.filter(({ severity }) => severity !== 'handled');
    expect(open.map((finding) => [finding.impact, finding.severity])).toEqual(
      impact === 'nothing' ? [] : [[impact, impact === 'cosmetic' ? 'warning' : 'error']],
    );
  });
}

describe('a declaration goes by its property', () => {
  testImpacts([
    [`a { color: ${MIX} }`, 'layout'],
    [`a { background: ${MIX} }`, 'layout'],
    [`a { box-shadow: 0 0 1px ${MIX} }`, 'cosmetic'],
    [`a { border: 1px solid ${MIX} }`, 'cosmetic'],
    [`a { background-image: linear-gradient(red, ${MIX}) }`, 'layout'],
    [`a { background-color: red; background-image: linear-gradient(red, ${MIX}) }`, 'cosmetic'],
    ['a { height: 100dvh }', 'layout'],
    ['a { border-radius: 4px; overflow: clip }', 'cosmetic'],
    ['a { max-height: 4em } a.shut { overflow: clip }', 'layout'],
    ['a { white-space: nowrap; overflow-x: clip }', 'layout'],
    ['a { height: 100%; overflow: clip }', 'cosmetic'],
    ['a { backface-visibility: hidden }', 'cosmetic'],
    ['a { backface-visibility: hidden } b { transform: rotateY(180deg) }', 'layout'],
    ['a { max-height: 4em; overflow-x: clip }', 'cosmetic'],
    ['a:has(:disabled) { opacity: 50% }', 'cosmetic'],
    ['a:has(:checked) { opacity: 100% }', 'layout'],
    ['a { white-space-collapse: preserve }', 'layout'],
    ['a::after { content: "!" / "New" }', 'layout'],
    ['a::after { content: "|" / "" }', 'cosmetic'],
    ['a { user-select: none }', 'cosmetic'],
    ['a { contain: strict }', 'cosmetic'],
    ['a { display: flex; align-items: safe center }', 'cosmetic'],
    ['a { display: flex; justify-content: left }', 'cosmetic'],
    ['a { display: flex; justify-content: right }', 'layout'],
    ['a { content-visibility: hidden }', 'layout'],
    ['a { opacity: 0; content-visibility: hidden }', 'cosmetic'],
    ['details::details-content { opacity: 0; height: 0 }', 'cosmetic'],
    ['details::details-content { content-visibility: visible }', 'layout'],
    ['a:fullscreen { padding: 8px }', 'cosmetic'],
    ['a:not(:fullscreen) { display: none }', 'layout'],
    ['a { text-wrap: balance }', 'cosmetic'],
    ['@media (width >= 48em) { p br { display: inline } }', 'cosmetic'],
    ['@media (width >= 48em) { br, p { display: none } }', 'layout'],
    ['@media (scripting: none) { a { display: none } }', 'cosmetic'],
    ['a { anchor-name: --a }', 'cosmetic'],
    ['a { position-try-fallbacks: --b }', 'cosmetic'],
    ['@position-try --b { bottom: 0 }', 'cosmetic'],
    ['img { aspect-ratio: attr(width) }', 'cosmetic'],
    ['a::scroll-marker { content: "•" }', 'cosmetic'],
    ['body:has(dialog) { overflow: hidden }', 'cosmetic'],
    ['main:has(table) { overflow: auto }', 'layout'],
    ['a { text-wrap: nowrap }', 'cosmetic'],
    ['a { container-type: inline-size }', 'cosmetic'],
    ['a { background: color-mix(in srgb, var(--a) 10%, transparent) }', 'cosmetic'],
    ['a { background: color-mix(in srgb, var(--a), transparent 90%) }', 'cosmetic'],
    ['a { background-color: oklch(50% 0.1 20 / 0.08) }', 'cosmetic'],
    ['a { background: color-mix(in srgb, var(--a) 50%, transparent) }', 'cosmetic'],
    ['a { background: color-mix(in srgb, var(--a) 78%, transparent) }', 'layout'],
    ['a { background: color-mix(in srgb, var(--a), transparent 10%) }', 'layout'],
    ['a { background: color-mix(in srgb, var(--a) var(--share), transparent) }', 'layout'],
    ['a { background: oklch(50% 0.1 20 / var(--alpha)) }', 'layout'],
    ['a { background: light-dark(rgb(0 0 0 / 10%), transparent) }', 'cosmetic'],
    ['a { background: light-dark(rgb(0 0 0 / 10%), black) }', 'layout'],
    [`a { background: linear-gradient(${MIX} 10%, transparent 70%) }`, 'cosmetic'],
    [`a { background: linear-gradient(${MIX}, transparent), black }`, 'layout'],
    ['.day { height: 12px } .day.low { background: oklch(50% 0.1 20 / 20%) }', 'layout'],
    ['hr { height: 1px; background: color-mix(in srgb, red, transparent 85%) }', 'cosmetic'],
    ['.tab { height: 32px; padding: 4px } .tab.on { background: oklch(50% 0.1 20 / 20%) }', 'cosmetic'],
    ['a { color: white; background: oklch(0% 0 0 / 50%) }', 'layout'],
    ['a { color: navy; background: oklch(50% 0.1 20 / 20%) }', 'cosmetic'],
    [`a { color: white; background: linear-gradient(${MIX} 80%, transparent) }`, 'layout'],
    ['a { --muted: oklch(50% 0.1 20 / 50%) }', 'layout'],
    ['body:has(table) { overflow: auto }', 'layout'],
    [`a:has(b)::before { ${OVERLAY}; background: linear-gradient(#111, transparent) }`, 'cosmetic'],
    [`a:has(b)::before { ${OVERLAY}; background: #111 }`, 'layout'],
    [`a:has(b)::before { ${OVERLAY}; background: transparent; border: solid }`, 'layout'],
    [`a:has(b)::before { ${OVERLAY} }`, 'layout'],
    ['a { --tint: oklch(50% 0.1 20 / 12%) }', 'cosmetic'],
    ['a { --tint: oklch(50% 0.1 20 / 12%); background: var(--tint) }', 'cosmetic'],
    ['a { --muted: oklch(50% 0.1 20 / 12%); color: var(--muted) }', 'layout'],
    [`@media screen and (forced-colors: active) { a { --c: ${MIX} } }`, 'cosmetic'],
    ['a { background: color-mix(in srgb, var(--a) 10%, black) }', 'layout'],
    ['a { color: color-mix(in srgb, var(--a) 10%, transparent) }', 'layout'],
    ['@keyframes a { to { height: 1dvh } }', 'cosmetic'],
    ['@media print { a { height: 1dvh } }', 'cosmetic'],
  ]);
  testImpacts(
    [
      ['a { contain-intrinsic-size: 9px }', 'cosmetic'],
      ['a { contain: size; contain-intrinsic-size: 9px }', 'layout'],
    ],
    'css',
    'safari 16.4',
  );
});

test.each([
  ['scale: 0', 'error'],
  ['opacity: 0; scale: 0', 'warning'],
  ['opacity: 0; translate: 0 30px', 'warning'],
  ['opacity: 0; translate: -50% 0', 'error'],
  ['scale: 1.05', 'warning'],
  ['scale: -1 1', 'warning'],
  ['scale: 0.7', 'warning'],
  ['scale: 3', 'error'],
  ['text-indent: 1rem hanging', 'warning'],
  ['scale: 1', 'handled'],
  ['rotate: 90deg', 'warning'],
  ['translate: -50% 0', 'error'],
  ['position: absolute; translate: 0 -50%', 'warning'],
  ['position: absolute; translate: -50%', 'error'],
  ['position: absolute; translate: -50% -50%', 'error'],
  ['position: fixed; translate: 0 -50%', 'error'],
  ['position: absolute; height: 80vh; translate: 0 -50%', 'error'],
  ['translate: 0 -1px', 'warning'],
  ['translate: 0 calc(2px * -1)', 'warning'],
  ['translate: 0 calc(20px * -1)', 'error'],
  ['translate: 0 0.5rem', 'warning'],
  ['translate: 0 0.75rem', 'error'],
  ['translate: 0 8.9px', 'error'],
  [
    '--tw-translate-y: calc(var(--spacing) * -2); translate: var(--tw-translate-x) var(--tw-translate-y)',
    'warning',
  ],
  [
    '--tw-translate-y: calc(var(--spacing) * 12); translate: var(--tw-translate-x) var(--tw-translate-y)',
    'error',
  ],
])('the value can make a small loss of a large one: %s', async (declaration, severity) => {
  expect((await reportOn(`a { ${declaration} }`, 'css', 'chrome 100')).findings).toMatchObject([
    { severity },
  ]);
});

describe('a variable goes by the declarations that read it', () => {
  testImpacts([
    [`:root { --a: ${MIX} } a { outline-color: var(--a) }`, 'cosmetic'],
    [`:root { --a: ${MIX}; --b: var(--a) } a { outline-color: var(--a); color: var(--b) }`, 'layout'],
    [`:root { --a: ${MIX}; --b: var(--a) } a { outline-color: var(--a) }`, 'cosmetic'],
    [`a { color: var(--a) } a:hover { --a: ${MIX} }`, 'cosmetic'],
    [`:root { --a: ${MIX} }`, 'layout'],
    [`a:hover { --a: ${MIX} }`, 'cosmetic'],
    [`:root { --a: ${MIX}; --b: 0 0 1px var(--a) }`, 'cosmetic'],
    [`:root { --a: 0 1px 2px ${MIX} }`, 'cosmetic'],
    [`a { --a: var(--b) ${MIX}; --b: var(--a) }`, 'layout'],
  ]);
  testImpacts([[`$a: ${MIX}; a { outline-color: $a }`, 'cosmetic']], 'scss');
});

describe('a dropped rule costs the worst of what it holds', () => {
  testImpacts([
    ['a:has(b) { cursor: pointer; border-color: red }', 'cosmetic'],
    ['a:has(b) { cursor: pointer; display: none }', 'layout'],
    ['a:has(b) { pointer-events: none }', 'wrong'],
    ['a { b { font-weight: bold } }', 'cosmetic'],
    ['a { @media (hover) { top: 0 } }', 'layout'],
    ['@media (width > 1px) { a { border-radius: 0 } }', 'cosmetic'],
    ['@media (width > 1px) { a { float: left } }', 'layout'],
    ['a { top: 0 } @container (min-width: 1px) { a { top: 1px } }', 'layout'],
    ['@container (min-width: 1px) { a { top: 1px } }', 'layout'],
    ['a { top: 0 } @layer a { a { cursor: pointer } }', 'cosmetic'],
    ['a { cursor: pointer } @layer a { a { top: 0 } }', 'fatal'],
    ['@import "https://example.invalid/a.css" layer(a);', 'fatal'],
  ]);
  testImpacts(
    [
      ['a:has(b) { c { top: 0 } }', 'layout'],
      ['a:has(b) { cursor: pointer; @include wide; }', 'layout'],
      ['::backdrop { @apply bg-black; }', 'cosmetic'],
      [':deep(a::backdrop) { background: black }', 'cosmetic'],
    ],
    'scss',
  );
});

describe('a rule for a special case is cosmetic if it only fine-tunes', () => {
  testImpacts([
    ['a:has(b) { padding: 0 1.5rem; margin-top: -4px; align-items: center }', 'cosmetic'],
    ['a:has(b) { gap: var(--space-100); font-size: 0.9em }', 'cosmetic'],
    ['a:dir(rtl) { padding-left: 0; transform: scaleX(-1) }', 'cosmetic'],
    ['a { top: 0 } @container (min-width: 1px) { a { padding: 2px } }', 'cosmetic'],
    ['@media (width > 1px) { a { text-align: left } }', 'cosmetic'],
    ['a:has(b) { padding-right: 155px }', 'layout'],
    ['a:has(b) { margin-left: calc(1px + 50%) }', 'layout'],
    ['a:has(b) { padding: 1px; display: none }', 'layout'],
    ['a:has(b) { font-size: 0 }', 'layout'],
    ['a { b { padding: 1px } }', 'layout'],
    ['a { padding: 1px } @container (min-width: 1px) { a { top: 0 } }', 'layout'],
  ]);
});

describe('a value that asks for what happens anyway', () => {
  testImpacts(
    [
      ['a { translate: 0% 0% }', 'nothing'],
      ['a { display: block; align-content: stretch }', 'nothing'],
    ],
    'css',
    'chrome 100',
  );
  testImpacts(
    [
      ['document.body.style.zoom = 1', 'nothing'],
      ['document.body.style.zoom = 2', 'layout'],
    ],
    'js',
    'firefox 115',
  );
});

test.each([
  ['mask-image: linear-gradient(red, transparent); mask-size: 200%', 'warning'],
  ['mask-image: url(a.svg); mask-size: contain', 'error'],
  ['mask-image: linear-gradient(red 0 0), linear-gradient(red 0 0); mask-composite: exclude', 'error'],
])('the longhands of a mask go by its image: %s', async (declarations, severity) => {
  const { findings } = await reportOn(`a { ${declarations} }`, 'css', 'chrome 110');
  expect(findings.length).toBeGreaterThan(1);
  expect([...new Set(findings.map((finding) => finding.severity))]).toEqual([severity]);
});

describe('what Firefox lacks', () => {
  const inFirefox = (rows, language) => testImpacts(rows, language, 'firefox 130');
  inFirefox(
    [
      ['a { -webkit-margin-end: -1px }', 'cosmetic'],
      ['a { -webkit-margin-end: 200px }', 'layout'],
      ['a { -moz-columns: 2; column-count: 2 }', 'cosmetic'],
    ],
    'css',
  );
  inFirefox([['<svg><text><tspan textLength="9">a</tspan></text></svg>', 'cosmetic']], 'html');
});

test('a container is lost at its queries', async () => {
  const code = 'a { container-type: size } @container (min-width: 1px) { b { top: 0 } }';
  expect((await reportOn(code, 'css', 'safari 15')).findings).toMatchObject([
    { feature: 'css.properties.container-type', severity: 'warning' },
    { feature: 'css.at-rules.container', severity: 'error' },
  ]);
});

describe('a passing state matters where it brings something into view', () => {
  testImpacts([
    ['a:focus-visible { color: red; transform: translateY(-1px) }', 'cosmetic'],
    ['a:focus-visible, a.current { color: red }', 'layout'],
    ['a:focus-visible { top: 0 }', 'layout'],
    ['a:has(:hover) b { opacity: 1 }', 'layout'],
    ['a:has(:hover) b { transform: translateX(0) }', 'layout'],
    [`a:not(:hover) { color: ${MIX} }`, 'layout'],
    [`a:is(:hover, .open) { color: ${MIX} }`, 'layout'],
    [`::selection { background: ${MIX} }`, 'cosmetic'],
    [`.fade-enter-from, .fade-leave-to b { color: ${MIX} }`, 'cosmetic'],
    [`a[data-starting-style] { color: ${MIX} }`, 'cosmetic'],
    [`.fade-enter-from, .shut { color: ${MIX} }`, 'layout'],
    [`a:not(.fade-enter-from) { color: ${MIX} }`, 'layout'],
    [`.button-leave { color: ${MIX} }`, 'layout'],
  ]);
});

describe('@property matters where it gives the only value', () => {
  const registered = '@property --a { syntax: "*"; inherits: false; initial-value: 1px }';
  testImpacts([
    [`${registered} a { top: var(--a) }`, 'layout'],
    [`${registered} a { outline-width: var(--a) }`, 'cosmetic'],
    [`${registered} * { --a: 1px } a { top: var(--a) }`, 'cosmetic'],
    [`${registered} a { top: var(--a, 0) }`, 'cosmetic'],
    [`${registered} a { --a: 2px; top: var(--a) }`, 'cosmetic'],
    [`${registered} b { --a: 2px } a { top: var(--a) }`, 'layout'],
    [`${registered.replace('false', 'true')} b { --a: 2px } a { top: var(--a) }`, 'cosmetic'],
    [`${registered} @keyframes b { to { --a: 2px } } a { top: var(--a) }`, 'layout'],
    [`${registered} @supports (animation-timeline: scroll()) { a { top: var(--a) } }`, 'nothing'],
  ]);
});

describe("a value is weighed with the rule's own variables in it", () => {
  testImpacts(
    [
      ['a { --x: 95%; scale: var(--x) var(--x) }', 'cosmetic'],
      ['a { --x: 50%; scale: var(--x) var(--x) }', 'layout'],
    ],
    'css',
    'chrome 100',
  );
});

describe('a font in an image', () => {
  const style = '<svg><style>@font-face { font-family: a; src: url(#a) format("svg") }</style></svg>';
  testImpacts([[style, 'cosmetic']], 'svg', 'chrome 120');
});

describe('what changes nothing, or is wrong everywhere, is no error', () => {
  testImpacts([
    ['a { width: env(viewport-segment-width 0 0, 100%) }', 'nothing'],
    ['a { width: env(viewport-segment-width 0 0) }', 'layout'],
    ['a { width: env(titlebar-area-width) }', 'nothing'],
    ['a { translate: none; container-name: initial }', 'nothing'],
    ['a { -moz-user-modify: read-only }', 'nothing'],
    ['.#{$name}-wrapper { a { top: 0 } }', 'nothing'],
    ['a { -ms-flex: 1; line-clamp: 2 }', 'cosmetic'],
  ]);
  for (const targets of ['chrome 100', 'chrome 125'])
    testImpacts([['a { color: color-mix(#eee, #333, 40%) }', 'nothing']], 'css', targets);

  test('nor is anything inside a rule whose selector no browser can parse', async () => {
    const report = await reportOn('a!b { c { top: 0 } }', 'css', 'safari 15');
    expect([report.findings, report.problems.length]).toEqual([[], 1]);
  });
});

test.each([
  ['@include elsewhere.size(1dvh)', 'warning'],
  ['@include guarded(1dvh)', 'warning'],
  ['@include plain(1dvh)', 'error'],
])('the argument of a mixin is doubted if that may guard it: %s', async (call, severity) => {
  const mixins = '@mixin plain($a) { top: $a } @mixin guarded($a) { @supports (top: 1dvh) { top: $a } }';
  const { findings } = await reportOn(`${mixins} a { ${call}; }`, 'scss', 'safari 15');
  expect(findings).toMatchObject([
    { severity, doubt: severity === 'error' ? null : expect.stringContaining('mixin') },
  ]);
});

describe('markup', () => {
  testImpacts(
    [
      ['<svg><g style="height: 1dvh"/></svg>', 'cosmetic'],
      [`<svg><g style="fill: ${MIX}"/></svg>`, 'layout'],
      ['<svg><style>g { height: 1dvh }</style></svg>', 'layout'],
    ],
    'svg',
  );
  testImpacts([['<svg><g style="height: 1dvh"/></svg>', 'layout']], 'html');
  testImpacts(
    [
      ['<dialog></dialog>', 'wrong'],
      ['<search></search>', 'cosmetic'],
      ['<svg><use href="{icons}"/></svg>', 'nothing'],
      ['<link rel="preload" href="https://example.invalid/a.css">', 'cosmetic'],
      [`<link rel="preload" href="https://example.invalid/a.css" onload="this.rel='stylesheet'">`, 'fatal'],
    ],
    'html',
    'firefox 78',
  );
});

describe('a rule for full screen alone is cosmetic', () => {
  testImpacts([
    ['.map:fullscreen { height: 100% }', 'cosmetic'],
    ['.map:fullscreen, .wide { height: 100% }', 'layout'],
    ['.map:not(:fullscreen) { height: 100% }', 'layout'],
  ]);
});

testImpacts([['@container scroll-state(stuck: top) { a { opacity: 1 } }', 'cosmetic']], 'css', 'chrome 125');

test.each([
  ['a::-webkit-scrollbar-thumb, a b { background: red }', 'ios_saf 17', []],
  ['a { flex: 0 1 fit-content; flex-basis: max-content }', 'safari 15.4', []],
  ['a { flex: 1 0 fit-content }', 'safari 15.4', ['css.properties.flex.fit-content']],
])('%s in %s', async (css, targets, errors) => {
  expect(keysWith('error', await reportOn(css, 'css', targets))).toEqual(errors);
});
