import { describe, expect, test } from 'vitest';
import { keysWith, reportOn } from '../../support/check.js';
import { testDeclarations, testErrors } from './support.js';

describe('what is missed, and what is not', () => {
  testDeclarations(
    [
      ['zoom: 1; speak: none; ime-mode: disabled; color-adjust: exact', 'firefox 120, chrome 120'],
      ['zoom: 1.5', 'firefox 120', 'zoom'],
      ['mask-mode: match-source, match-source', 'chrome 100'],
      ['touch-action: none', 'safari 12'],
      ['touch-action: pan-x pan-y pinch-zoom', 'ios_saf 12.2'],
      ['touch-action: none', 'ios_saf 12.2', 'touch-action.none'],
      ['--blue: #00f', 'ie 11'],
      ['--blue: #00f; color: var(--blue)', 'ie 11', 'custom-property', 'types.var'],
      ['position: absolute; left: 0; align-self: center', 'chrome 120'],
      [
        'position: absolute; top: 0; bottom: 0; align-self: center',
        'chrome 120',
        'align-self.context_position_absolute',
      ],
      ['display: -webkit-flex; -webkit-box-shadow: none', 'edge 120, opera 100'],
    ],
    'css',
    { failOn: 'layout' },
  );
  testErrors(
    [
      ['li::marker { color: red }', 'chrome 85'],
      ['li::marker { content: "-" }', 'chrome 85', 'selectors.marker'],
      ['::selection { color: transparent }', 'ios_saf 17.0'],
    ],
    'css',
    { failOn: 'layout' },
  );
});

describe('a value is judged too where a build could mend its property', () => {
  testDeclarations([
    ['inset: 1dvh', 'safari 14', 'inset', 'types.length.viewport_percentage_units_dynamic'],
    ['mask-image: linear-gradient(oklch(1 0 0), red)', 'chrome 110', 'mask-image', 'types.color.oklch'],
  ]);
});

test.each([
  ['box-shadow: 0 0 1px red inset', 'ie 11', []],
  ['box-shadow: inset 0 0 1px red', 'ie 11', ['css.properties.box-shadow.inset']],
])('partial support warns only where its note can apply: %s', async (declaration, targets, keys) => {
  expect(keysWith('warning', await reportOn(`a { ${declaration} }`, 'css', targets))).toEqual(keys);
});

test.each([
  ['url(icon.svg)', false],
  ['url(masks.svg#a)', true],
  ['url(#a)', true],
])('mask-image: %s names a mask element: %s', async (value, isElement) => {
  const { findings } = await reportOn(`a { mask-image: ${value} }`, 'css', 'safari 18');
  expect(findings.some(({ feature }) => feature.endsWith('svg_masks'))).toBe(isElement);
});
