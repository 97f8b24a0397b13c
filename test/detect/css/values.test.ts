import { describe } from 'vitest';
import { testDeclarations, testErrors } from './support.js';

const DVH = 'types.length.viewport_percentage_units_dynamic';

describe('names', () => {
  testDeclarations([
    ['INSET: 0; Height: 1DVH', 'safari 14', 'inset', DVH],
    ['\\69 nset: 0; height: 1\\64 vh', 'safari 14', 'inset', DVH],
    ['width: min(2*1cqi, 1px)', 'chrome 100', 'types.length.container_query_length_units'],
    ['width: 1Q', 'chrome 62', 'types.length.Q'],
    ['color: REVERT-LAYER', 'chrome 98', 'types.global_keywords.revert-layer'],
    ['border: 1px solid AccentColor', 'chrome 110', 'types.color.system-color.accentcolor'],
    ['box-shadow: 0 0 rebeccapurple', 'chrome 37', 'types.color.named-color.rebeccapurple'],
    ['transition: opacity 1s linear(0, 1)', 'chrome 112', 'types.easing-function.linear-function'],
    ['width: calc(1px * infinity)', 'chrome 98', 'types.calc-keyword.infinity'],
    ['top: env(viewport-segment-top 0 0)', 'safari 17.0', 'types.env.viewport-segment-top'],
    ['grid: subgrid / auto', 'chrome 116', 'grid-template-rows.subgrid'],
    ['clip-path: rect(0 1px 1px 0)', 'chrome 117', 'types.basic-shape.rect'],
    ['color: var(--a, oklch(50% 0 0))', 'chrome 110', 'types.color.oklch'],
    ['--a: 1dvh', 'chrome 100', DVH],
    ['--a: sticky; position: var(--a)', 'safari 12', 'position.sticky'],
    ['background-clip: text', 'chrome 110', 'background-clip.text'],
    ['mask: url(a.png) center', 'chrome 110', 'mask'],
  ]);
});

describe('one mistake is one error', () => {
  testDeclarations([
    ['container-type: inline-size', 'safari 15', 'container-type'],
    ['aspect-ratio: round(1, 2)', 'safari 14', 'aspect-ratio'],
    ['background-image: linear-gradient(red, blue)', 'ie 9', 'types.gradient.linear-gradient'],
    ['overflow: clip', 'safari 15', 'overflow.clip'],
    ['background-image: image-set(url(a.png) 1x)', 'firefox 80', 'types.image.image-set'],
    ['text-decoration: underline dotted', 'safari 17.0', 'text-decoration.includes_color-and-style'],
  ]);
  testErrors([['@property --a { syntax: "*"; inherits: false }', 'firefox 120', 'at-rules.property']]);
});

describe('lookalikes', () => {
  testDeclarations([
    [
      'animation: rebeccapurple 1s; animation-name: scroll',
      'chrome 30, ie 11',
      'animation',
      'animation-name',
    ],
    ['grid-area: subgrid; grid-template-columns: [subgrid animation] 1fr', 'chrome 100'],
    ['font: 1em Mark Pro, Cambria math, serif', 'chrome 80'],
    ['font: normal 1.21em KaTeX_Main, math, serif', 'chrome 80'],
    ['transition: inset 1s; will-change: translate', 'safari 14'],
    ['content: "1dvh"; background: url(1dvh.png)', 'chrome 80'],
    ['clip: rect(0 0 0 0); filter: alpha(opacity=50)', 'chrome 80'],
    ['background-clip: text', 'firefox 100'],
    ['mask: url(a.svg#shape)', 'chrome 110'],
    ['color: rgba(var(--rgb), 0.05); background: hsl(var(--hs) 50% / 1)', 'safari 12.1, chrome 65'],
    ['color: rgba(0, 0, 0, 0.5); background: hsla(0, 0%, 0%, 0.5)', 'ie 9'],
    ['color: oklch(45% 0.15 250 / 50%)', 'chrome 111'],
    ['font-weight: 700; border: 1px solid transparent; text-align: center', 'ie 8'],
    ['display: flex; justify-content: space-between; align-items: baseline', 'ie 11, safari 9'],
    ['display: is_animatable; opacity: percentages', 'chrome 60'],
    ['___: 0; margin-___: ___dvh; overflow: hidden ___; color: rgb(___ ___); height: 1___', 'ie 11'],
    ['constructor: toString; __proto__: 1; color: constructor', 'ie 11'],
  ]);
});

describe('forms without a name', () => {
  testDeclarations([
    ['display: inline flex', 'chrome 114', 'display.multi-keyword_values'],
    ['overflow: hidden auto', 'safari 13', 'overflow.multiple_keywords'],
    ['color: #0008', 'ie 11', 'types.color.rgb_hexadecimal_notation.alpha_hexadecimal_notation'],
    ['color: rgb(0 0 0 / 50%)', 'chrome 64', 'types.color.rgb.space_separated_parameters'],
    ['color: rgb(0, 0, 0, 0.5)', 'chrome 64', 'types.color.rgb.alpha_parameter'],
    ['color: hsl(0 0 0)', 'chrome 120', 'types.color.hsl.mixed_type_parameters'],
    ['color: oklch(from red calc(l / 2) c h)', 'chrome 118', 'types.color.oklch.relative_syntax'],
    [
      'background: linear-gradient(red 0 50%, blue)',
      'chrome 70',
      'types.gradient.linear-gradient.doubleposition',
    ],
    ['background: linear-gradient(to top left, red 5%, blue)', 'chrome 70'],
    [
      'background: conic-gradient(in oklab, red, blue)',
      'chrome 110',
      'types.gradient.conic-gradient.interpolation_color_space',
    ],
    ['background: linear-gradient(red)', 'chrome 130', 'types.gradient.linear-gradient.single_color_stop'],
    ['background: linear-gradient(var(--stops))', 'chrome 130'],
    ['opacity: 50%', 'chrome 77', 'opacity.percentages'],
    ['font-weight: 450', 'ie 11', 'font-weight.number'],
    ['content: "*" / "star"', 'firefox 120', 'content.alt_text'],
    ['width: attr(size px)', 'chrome 130', 'types.attr.declaration-value', 'types.attr.type_function'],
  ]);
});

describe('layout contexts', () => {
  const FLEX_GAP = 'gap.flex_context';
  testErrors([
    ['a { gap: 1px; display: inline-flex }', 'safari 14', FLEX_GAP],
    ['a { flex-direction: column; gap: 1px }', 'safari 14', FLEX_GAP],
    ['a, b { display: flex } c {} b { gap: 1px }', 'safari 14', FLEX_GAP],
    ['a { display: flex } @media print { a { column-gap: 1px } }', 'safari 14', 'column-gap.flex_context'],
    ['a { gap: 1px } @media print { a { display: flex } }', 'safari 14', FLEX_GAP],
    ['.a { display: flex } .a.dense:hover { gap: 1px }', 'safari 14', FLEX_GAP],
    ['a { display: flex; gap: 1px; gap: 1em }', 'safari 14', FLEX_GAP],
    ['@supports (gap: 1px) { a { display: flex; gap: 1px } }', 'safari 14', FLEX_GAP],
    ['a { display: flex } @media print { a { display: grid; gap: 1px } }', 'safari 14'],
    ['.a { display: flex } .a b, .a::after { gap: 1px }', 'safari 14'],
    ['a { display: flex; gap: 0 }', 'safari 14'],
    ['a { display: grid; gap: 1px }', 'safari 11', 'gap', 'gap.grid_context'],
    ['a { display: grid; grid-gap: 1px; gap: 1px }', 'safari 11'],
    ['a { display: flex; justify-content: end }', 'chrome 92', 'justify-content.end'],
    ['a { display: grid; justify-content: end; align-self: end; place-items: start }', 'chrome 80'],
    ['a { display: flex; align-items: start }', 'chrome 92', 'align-items.context_flex.start_in_flex'],
    ['a { display: block; align-content: center }', 'chrome 120', 'align-content.context_block'],
    [
      'a { position: absolute; inset: 0; align-self: center }',
      'chrome 120',
      'align-self.context_position_absolute',
    ],
  ]);
});

describe('grammars that the specifications leave unfinished', () => {
  testDeclarations([
    ['fill: color-mix(in srgb, red, blue)', 'chrome 110', 'types.color.color-mix'],
    ['stroke: oklch(1 0 0)', 'chrome 110', 'types.color.oklch'],
  ]);
});
