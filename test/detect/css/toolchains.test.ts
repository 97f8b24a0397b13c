import { describe, expect, test } from 'vitest';
import { makeProject, runCli } from '../../support/check.js';
import { analyse } from '../../support/detect.js';
import { testErrors } from './support.js';

const DVH = 'types.length.viewport_percentage_units_dynamic';

describe('SCSS', () => {
  testErrors(
    [
      ['@use "a"; .a { &-b, c & { @extend %d; @media print { top: 0 } } } // inset: 0', 'ie 11'],
      [
        '$inset: 0; $map: (inset: 0, height: 1dvh); $unused: 1dvh; a { top: map.get($map, inset) }',
        'safari 14',
      ],
      [
        '@function f($a) { @return 1dvh; } a { top: round(1.5px) abs($a) min($a, 1px) rem(16px) if($a, 1, 2) }',
        'ie 11',
      ],
      ['a { color: rgb(0 0 0 / 50%); background: #0008; border-color: color(primary) invert($a) }', 'ie 11'],
      ['@function clamp($a, $b) { @return $a; } a { top: clamp(1px, 1vw) }', 'ie 11'],
      ['a { top: var(--#{$a}b); @include c(--#{$a}d) }', 'chrome 80'],
      ['a { width: unquote("max(1%, #{$a})") }', 'chrome 78', 'types.max'],
      ['a { width: min(100%, 1px) }', 'chrome 78', 'types.min'],
      ['a { width: clamp(#{$a}, 5vw, $b) }', 'chrome 78', 'types.clamp'],
      ['$a: 1dvh; $b: $a; a { height: $b }', 'safari 15', DVH],
      ['$a: 1dvh !default;', 'safari 15', DVH],
      ['$a: sticky; a { position: $a }', 'safari 12', 'position.sticky'],
      ['a { height: #{$a}dvh }', 'safari 15', DVH],
      ['@mixin size($height) { height: $height } a { @include size($height: 1dvh) }', 'safari 15', DVH],
      // A mixin from another file may write a fallback.
      ['a { @include size($height: 1dvh) }', 'safari 15'],
      ['@mixin m { @if $a { inset: 0 } @else { top: 0 } }', 'safari 14', 'inset'],
      ['a { @if $a { height: 1vh } @else { height: 1dvh } }', 'safari 15', DVH],
      ['a { margin: { inline: 0 } }', 'safari 14', 'margin-inline'],
      ['a { margin: 0 { block: 1px } }', 'safari 14', 'margin-block'],
      [
        '.a-#{$b}:has(c) { #{$d}-inset: 0; content: "#{f("//")}"; inset: 0 }',
        'safari 14',
        'inset',
        'selectors.has',
      ],
      ['a { display: flex; @include wide { gap: 1px } }', 'safari 14', 'gap.flex_context'],
      ['a { display: flex; b { gap: 1px } }', 'safari 14'],
      ['@media #{$query} and (min-width: $a) { @supports (#{$b}: $c) { a { top: 0 } } }', 'ie 11'],
    ],
    'scss',
  );
});

describe('Less', () => {
  testErrors(
    [
      [
        '@import (reference) "a"; @layer: 1; @container : 2; .m(@a: 1) when (@a > 0) { &:extend(.b all); top: @a }',
        'ie 11',
      ],
      [
        'a { top: round(1.5px) sqrt(4px) mod(3px, 2px); color: contrast(#000); .m(); b { top: 0 } } // inset: 0',
        'ie 11',
      ],
      ['.m() { inset: 0 }', 'safari 14', 'inset'],
      ['@rules: { inset: 0 };', 'safari 14', 'inset'],
      ['@a: 1dvh; .@{b} { height: @a }', 'safari 15', DVH],
      ['a { height: ~"calc(1dvh - @{b})" }', 'safari 15', DVH],
      ['.size(@h) { height: @h } a { .size(1dvh) !important; }', 'safari 15', DVH],
    ],
    'less',
  );
});

test('the built command loads the parser of each dialect', async () => {
  const cwd = makeProject({
    'a.scss': 'a { inset: $b }',
    'b.less': 'a { inset: @b }',
    'c.css': 'a { inset: 0',
  });
  const { stdout } = await runCli(['--targets', 'safari 14', '--format', 'json'], { cwd });
  expect(JSON.parse(stdout).findings.map(({ file }) => file)).toEqual(['a.scss', 'b.less', 'c.css']);
});

describe('Tailwind and CSS Modules', () => {
  testErrors([
    ['@tailwind base; @layer components { a { @apply inset-0; top: theme(spacing.4) } }', 'safari 14'],
    ['@layer components { a { top: 0 } }', 'safari 14', 'at-rules.layer'],
    ['@import "tailwindcss"; @utility a { &:hover { top: --spacing(4); inset: 0 } }', 'safari 14', 'inset'],
    [':global(.a) :local(.b) { composes: inset from "./c.css" } :export { inset: 0 }', 'ie 11'],
    [':global(a:has(b)) {}', 'firefox 115', 'selectors.has'],
  ]);
});

describe('scoping selectors', () => {
  const selectorsIn = async (text, name) =>
    (await analyse(text, 'css', name)).uses
      .map((use) => use.feature)
      .filter((key) => /host|slotted/.test(key));

  test("Vue's :slotted() is not ::slotted()", async () => {
    expect(await selectorsIn(':slotted(a) :deep(b) ::v-deep c >>> d /deep/ e {}', 'a.css')).toEqual([]);
    expect(await selectorsIn('::slotted(a) {}', 'a.css')).toEqual(['css.selectors.slotted']);
  });

  test('Angular rewrites :host-context()', async () => {
    expect(await selectorsIn(':host-context(a) {}', 'a.component.css')).toEqual([]);
    expect(await selectorsIn(':host-context(a) {}', 'a.css')).toEqual(['css.selectors.host-context']);
  });
});

describe('a flex container that is declared elsewhere', () => {
  testErrors(
    [
      ['.a { display: flex; &--wide { gap: 1px } }', 'safari 14', 'gap.flex_context'],
      ['@mixin row { display: flex } .a { @include row; gap: 1px }', 'safari 14', 'gap.flex_context'],
      ['%row { display: flex } .a { @extend %row; gap: 1px }', 'safari 14', 'gap.flex_context'],
      ['@mixin row { display: flex } .a { @include row; display: grid; gap: 1px }', 'safari 14'],
      ['@mixin row { display: flex } .a { @include other; gap: 1px }', 'safari 14'],
    ],
    'scss',
  );
  testErrors([['.row() { display: flex } .a { .row(); gap: 1px }', 'safari 14', 'gap.flex_context']], 'less');
});

describe("Less's variables, however they are spaced", () => {
  testErrors(
    ['@h:1lh;', '@h :1lh;', '@h: 1lh;', '@h:calc(1lh + 1px);', '@h:0 1lh;'].map((definition) => [
      `${definition} a { margin: @h }`,
      'safari 14',
      'types.length.lh',
    ]),
    'less',
  );
});

describe('a Less variable without a semicolon', () => {
  testErrors([['a { top: @h; @h:1lh } b { top: 1dvh; top: 0 }', 'safari 14', 'types.length.lh']], 'less');
});

describe("a site generator's tags", () => {
  testErrors(
    [
      ['{{ with .Site.Params.top }}\n@import "top";\n{{ end }} a { inset: 0 }', 'safari 14', 'inset'],
      ['$c: {{ site.color | default: "red" }}; {% if a %} a { inset: 0 } {% endif %}', 'safari 14', 'inset'],
    ],
    'scss',
  );
});

describe('front matter', () => {
  testErrors(
    ['---\n---\n', "---\r\n# it's for Jekyll\r\n---\r\n"].map((matter) => [
      `${matter}a { inset: 0 }`,
      'safari 14',
      'inset',
    ]),
    'scss',
  );
});
