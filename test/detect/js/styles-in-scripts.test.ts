import { describe, expect, it } from 'vitest';
import { errorsIn, keysWith, reportOn } from '../../support/check.js';
import { keysIn, usesIn } from '../../support/detect.js';

const DVH = 'css.types.length.viewport_percentage_units_dynamic';
const LAYER = 'css.at-rules.layer';
const INERT = 'html.global_attributes.inert';

const placesOf = async (key, text) =>
  (await usesIn(text, 'tsx'))
    .filter(({ feature }) => feature === key)
    .map(({ start, end }) => text.slice(start, end));

describe('a style object', () => {
  it.each([
    '<Paper style={{ height: "9dvh" }} />',
    'const styles = { tall: { height: "9dvh" } }; <p style={styles.tall} />',
    '<Box sx={{ height: { xs: "auto", md: "9dvh" } }} />',
    '<Box sx={[{ p: 1 }, (theme) => ({ "&:hover": { height: wide ? "auto" : "9dvh" } })]} />',
    '<p css={{ "@media (min-width: 1px)": { height: "9dvh" } }} />',
    'import s from "@emotion/styled"; s.div({ height: "9dvh" })',
    'import { styled as q } from "@mui/material"; q(Box)(({ theme }) => { return { height: "9dvh" } })',
    'import { makeStyles } from "@mui/styles"; makeStyles({ container: { height: "9dvh" } })',
    'import { style } from "@vanilla-extract/css"; style({ "@media": { print: { height: "9dvh" } } })',
    'import * as x from "@stylexjs/stylex"; x.create({ root: { height: { default: 1, ":hover": "9dvh" } } })',
    'import { css as c } from "lit"; c`p { height: 9dvh }`',
    'const t = make(); t`height: 9dvh;`',
  ])('is read in %s', async (text) => {
    expect(await placesOf(DVH, text)).toEqual(['9dvh']);
  });

  it.each([
    'import { View } from "react-native"; <View style={{ height: "9dvh" }} />',
    'import { style } from "@angular/animations"; style({ height: "9dvh" })',
    'import styled from "styled-components"; styled.img.attrs({ height: "9dvh" })',
    'const css = (options) => options; css({ height: "9dvh" })',
  ])('is none in %s', async (text) => {
    expect(await placesOf(DVH, text)).toEqual([]);
  });

  it('takes the name of a class for no property, and nests without the browser', async () => {
    const keys = await keysIn(
      'import { css } from "goober"; css({ container: { "&:has(a)": { top: 0 } } })',
      'js',
    );
    expect(keys).toContain('css.selectors.has');
    expect(keys.filter((key) => /container|nesting/.test(key))).toEqual([]);
  });

  it('has a fallback in a list of values, but none in the other arm of a condition', async () => {
    const errorsOf = (value) => errorsIn(`<p css={{ height: ${value} }} />`, 'jsx', 'chrome 104');
    expect(await errorsOf('["9vh", "9dvh"]')).toEqual([]);
    expect(await errorsOf('a ? "9vh" : "9dvh"')).toEqual([DVH]);
  });

  it('may refer to itself', async () => {
    expect(
      await keysIn('const a = { height: "9dvh", "& p": a, "& i": [a, a] }; <p sx={a} />', 'jsx'),
    ).toContain(DVH);
  });
});

describe('a stylesheet in a string', () => {
  const severitiesOf = async (code) => {
    const report = await reportOn(`const t = "@layer ui { .chip { top: 0 } }";${code}`, 'jsx', 'chrome 98');
    return report.findings.filter(({ feature }) => feature === LAYER).map(({ severity }) => severity);
  };

  it.each([
    'function n(e){const o=document.createElement("style");o.textContent=e}n(t)',
    'document.querySelector("style").append(document.createTextNode(t))',
    'new CSSStyleSheet().replace(t)',
    'new CSSStyleSheet().replaceSync(t)',
    'export default <style>{t}</style>',
    'o.push([e.i, "a{top:0}", ""]); o.push([e.id, t, ""])',
    'import { u } from "ui/style"; u(t, { name: "chip" })',
    'import Base from "ui/base"; export default Base.extend({ css: t })',
  ])('is an error with %s', async (code) => {
    expect(await severitiesOf(code)).toEqual(['error']);
  });

  it.each([
    'export { t }',
    'export default <Sample code={t} />',
    'document.getElementById("out").textContent = t',
  ])('is in doubt with %s', async (code) => {
    expect(await severitiesOf(code)).toEqual(['warning']);
  });

  it.each([
    '',
    'document.querySelector("pre").textContent = t',
    'export default <code>{t}</code>',
    'console.log(t)',
  ])('is only text with "%s"', async (code) => {
    expect(await severitiesOf(code)).toEqual([]);
  });

  it.each([
    'interface Box { inset: number }',
    'const a = { inset: 0 }',
    '{ "inset": 0 }',
    `${'/**/'.repeat(99)}={`,
  ])('is not %s', async (text) => {
    expect(await keysIn(`send('${text}')`, 'js')).not.toContain('css.properties.inset');
  });
});

describe('an attribute that a script sets', () => {
  it.each([
    ['export const f = (node) => node.setAttribute("inert", "")', INERT],
    ['document.body.toggleAttribute("inert", open)', INERT],
    ['document.createElement("input").setAttribute("type", "month")', 'html.elements.input.type_month'],
    ['document.body.setAttribute("style", `top: ${y}px; height: 9dvh`)', DVH],
  ])('is a use in %s', async (text, key) => {
    expect(await keysIn(text, 'js')).toContain(key);
  });

  it.each([
    'document.body.toggleAttribute("inert", false)',
    'const model = { setAttribute() {} }; model.setAttribute("inert", 1)',
    'if ("inert" in HTMLElement.prototype) document.body.setAttribute("inert", "")',
  ])('is no error in %s', async (text) => {
    expect(keysWith('error', await reportOn(text, 'js', 'firefox 110'))).toEqual([]);
  });
});

it('a rule that a compiler has rewritten is not taken for a property of its name', async () => {
  const code = `import { makeStyles } from "@mui/styles";
    makeStyles({ container: (a = { top: 0 }, a[b] = {}, a), offset: _extends({ top: 0 }, c) })`;
  expect(await errorsIn(code, 'js', 'safari 15')).toEqual([]);
});

describe('an element that is made and never handed on', () => {
  const errorsOf = (code) =>
    errorsIn(
      `export function f() { const e = document.createElement("input"); ${code} }`,
      'js',
      'firefox 100',
    );

  it.each([
    'e.setAttribute("type", "month"); return e.type === "month"',
    'e.style.height = "1dvh"; return e.style.height !== ""',
    'e.style.cssText = "height: 1dvh"; return e.style.length > 0',
  ])('only tests for the feature in %s', async (code) => {
    expect(await errorsOf(code)).toEqual([]);
    expect(await errorsOf(`document.body.append(e); ${code}`)).toHaveLength(1);
  });

  it('is in use if it is told to act', async () => {
    expect(await errorsOf('e.setAttribute("type", "month"); e.click()')).toHaveLength(1);
  });
});

it.each([
  ['options.visibility', 0],
  ['"hidden"', 1],
])('content-visibility is a hint unless it is known to hide: %s', async (value, count) => {
  const code = `document.body.style.contentVisibility = ${value}`;
  expect(await errorsIn(code, 'js', 'safari 17')).toHaveLength(count);
});
