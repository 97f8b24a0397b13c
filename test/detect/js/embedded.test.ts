import { parseExpression } from '@babel/parser';
import { describe, expect, test } from 'vitest';
import { literalFragment } from '../../../src/detect/js/embedded/literal.js';
import { analyse } from '../../support/detect.js';

async function usesOf(key, code) {
  const { uses, problems } = await analyse(code, 'tsx');
  expect(problems).toEqual([]);
  return uses.filter((use) => use.feature === key);
}

test.each([
  ['html.elements.dialog', '<«dialog» open />'],
  ['html.elements.button.popovertarget', '<button «popoverTarget»="a" />'],
  ['html.global_attributes.inert', '<my-card {...{ «inert»: isHidden }} />'],
  ['html.elements.input.type_month', '<input type={a ? "«month»" : "text"} />'],
  ['svg.elements.feDropShadow', '<«feDropShadow» />'],
  ['svg.global_attributes.paint-order', '<svg><Group><text «paintOrder»="stroke" /></Group></svg>'],
  ['html.elements.details', '<svg><foreignObject><«details» /></foreignObject></svg>'],
  ['mathml.elements.mfrac', '<math><«mfrac» /></math>'],
  ['api.Element.scrollend_event', '<div «onScrollEndCapture»={f} />'],
  ['api.Element.scrollend_event', '<div «on:scrollend»={f} />'],
  ['css.properties.backdrop-filter', '<div style={{ «backdropFilter»: blur }} />'],
  ['css.properties.position.sticky', '<div style={{ position: a ? "fixed" : "«sticky»" }} />'],
  ['css.properties.aspect-ratio', '<div style="«aspect-ratio»: 1" />'],
  ['css.selectors.has', '<style jsx>{`a«:has»(b) { color: red }`}</style>'],
  ['css.properties.inset', 'styled(A).attrs({})<Props>`\r\n  ${mixin}\r\n  «inset»: ${gap}px;`'],
  ['css.properties.inset', 'import s from "@emotion/styled"; s.div`${B}:hover & { «inset»: 0 }`'],
  ['css.properties.rotate', 'keyframes`to { «rotate»: 1turn }`'],
  ['html.elements.dialog', 'html`<tr><td><«dialog» id=${id}></dialog></td></tr>`'],
  ['svg.elements.feDropShadow', 'svg`<«feDropShadow» />`'],
])('%s is in %j', async (key, marked) => {
  const [start, end] = [marked.indexOf('«'), marked.indexOf('»') - 1];
  const uses = await usesOf(key, marked.replace(/[«»]/g, ''));
  expect(uses).toHaveLength(1);
  expect([uses[0].start <= start, uses[0].end >= end, uses[0].end - uses[0].start < 24]).toEqual([
    true,
    true,
    true,
  ]);
});

test.each([
  ['html.elements.dialog', '<><Dialog /><ui.dialog /></>'],
  ['html.global_attributes.popover', '<Menu popover="auto" />'],
  ['html.global_attributes.inert', '<div inert={false} />'],
  ['html.global_attributes.inert', '<mesh inert />'],
  ['html.global_attributes.autofocus', '<input autoFocus />'],
  ['css.selectors.nesting', 'styled.a`&:hover { color: red }`'],
  ['css.properties.inset', 'import styled from "styled-components/native"; styled.View`inset: 0;`'],
  ['css.properties.inset', 'sql`inset: 0;`; css`a { ${broken} ((`'],
])('%s is not in %s', async (key, code) => {
  expect(await usesOf(key, code)).toEqual([]);
});

test("Lit's CSS keeps its nesting, and no build reaches it", async () => {
  const code = 'import { css } from "lit"; css`a { & b { color: red } }`';
  expect(await usesOf('css.selectors.nesting', code)).toMatchObject([{ verbatim: true }]);
});

test('a unit after a placeholder is seen', async () => {
  expect(
    await usesOf('css.types.length.viewport_percentage_units_dynamic', 'css`height: ${a}dvh;`'),
  ).toHaveLength(1);
});

describe('literalFragment', () => {
  const fragmentOf = (code) => literalFragment(parseExpression(code), code);

  test.each([String.raw`'a\x41\u0042\u{1F600}\n\\\'\101z'`, "'a\\\nz'", '`a\r\n\\tz`'])(
    'undoes the escapes of %j',
    (code) => {
      const node = parseExpression(code);
      const { text, locate } = fragmentOf(code);
      expect(text).toBe(node.value ?? node.quasis[0].value.cooked);
      expect(locate(text.length - 1)).toBe(code.lastIndexOf('z'));
    },
  );

  test('has made-up text for an expression, and nothing for other nodes', () => {
    const { text, locate } = fragmentOf('`#${id} a`');
    expect([text, locate(1), locate(3)]).toEqual(['#x a', undefined, 8]);
    expect(fragmentOf('a')).toBeUndefined();
  });
});
