import { describe, expect, test } from 'vitest';
import { errorsIn } from '../../support/check.js';
import { analyse, keysIn, usesIn } from '../../support/detect.js';
import { problemsIn, textsOf } from './support.js';

const HAS = 'css.selectors.has';
const INSET = 'css.properties.inset';
const CLONE = 'api.structuredClone';

describe('a page', () => {
  test.each([
    ['<DIALOG OPEN>', 'html.elements.dialog', 'DIALOG'],
    ['<DIALOG OPEN>', 'html.elements.dialog.open', 'OPEN'],
    ['<p\r\n  title="😀"\r\n  inert>', 'html.global_attributes.inert', 'inert'],
    ['<input type=Month>', 'html.elements.input.type_month', 'Month'],
    ['<input type="m&#111;nth">', 'html.elements.input.type_month', 'm&#111;nth'],
    ['<link rel="icon modulepreload">', 'html.elements.link.rel.modulepreload', 'modulepreload'],
    ['<iframe allow="usb *; midi">', 'html.elements.iframe.allow.midi', 'midi'],
    ['<my-menu popover="hint">', 'html.global_attributes.popover.hint', 'hint'],
    ['<td rowspan="0">', 'html.elements.td.rowspan.rowspan_zero', '0'],
    ['<body><body inert>', 'html.global_attributes.inert', 'inert'],
    ['<table><search></search></table>', 'html.elements.search', 'search'],
    ['<select><button><selectedcontent>', 'html.elements.selectedcontent', 'selectedcontent'],
    ['<noscript><dialog></dialog></noscript>', 'html.elements.dialog', 'dialog'],
    ['<template shadowrootmode="open"><dialog>', 'html.elements.dialog', 'dialog'],
    ['<iframe srcdoc="&lt;p&gt;&lt;dialog&gt;">', 'html.elements.dialog', 'dialog'],
    ['<div onscrollend="go()">', 'api.Element.scrollend_event', 'onscrollend'],
    ['<body onpagereveal="go()">', 'api.Window.pagereveal_event', 'onpagereveal'],
    ['<b><p inert></b>x</p>', 'html.global_attributes.inert', 'inert'],
    ['<div :inert="busy">', 'html.global_attributes.inert', ':inert'],
    ['<div [attr.inert]="busy">', 'html.global_attributes.inert', '[attr.inert]'],
  ])('%j uses %s', async (text, key, written) => {
    expect(await textsOf(key, text)).toEqual([written]);
  });

  test.each([
    ['<p>Text', 'html.elements.body'],
    ['<table><tr><td>', 'html.elements.tbody'],
    ['<!-- <dialog> -->', 'html.elements.dialog'],
    ['<title><dialog></title><textarea><dialog></textarea>', 'html.elements.dialog'],
    ['<script>"<dialog>"</script>', 'html.elements.dialog'],
    ['<div open type="month">', 'html.elements.input.type_month'],
    ['<input type_month>', 'html.elements.input.type_month'],
    ['<a popover="Saves your changes">', 'html.global_attributes.popover'],
    ['<a [popover]="tip" #popover *popover hx-popover>', 'html.global_attributes.popover'],
    ['<tr is="vue:order-row">', 'html.global_attributes.is'],
    ['<a title="{t="the text is long"}">', 'html.global_attributes.is'],
    ['<input type="color" value="#00ff00">', 'html.elements.input.type_color.accepts_css_colors'],
    ['<script type="text/x-template">structuredClone(a)</script>', CLONE],
    ['<script src="a.js">structuredClone(a)</script>', CLONE],
    ['<noscript><script>structuredClone(a)</script></noscript>', CLONE],
    ['<a online="structuredClone(a)">', CLONE],
    ['<style type="text/stylus">a { inset: 0 }</style>', INSET],
  ])('%j does not use %s', async (text, key) => {
    expect(await keysIn(text, 'html')).not.toContain(key);
  });

  test('names that objects inherit are no keys', async () => {
    expect(await keysIn('<constructor __proto__="toString" constructor>', 'html')).toEqual([]);
  });

  test('the viewport is judged only for mobile browsers', async () => {
    const { uses } = await analyse('<meta name="viewport" content="width=device-width">', 'html');
    const viewport = uses.filter((use) => use.feature.includes('viewport'));
    expect(viewport).toHaveLength(2);
    for (const { audience } of viewport) {
      expect(audience.any).toContainEqual({ browser: 'safari_ios' });
      expect(audience.any).not.toContainEqual({ browser: 'chrome' });
    }
  });
});

describe('code in a page', () => {
  test.each([
    ['<style>\r\na {}\r\nb { inset: 0 }</style>', INSET, 'inset'],
    ['<p style="content: &quot;a&quot;;\r\n inset: 0">', INSET, 'inset'],
    ['<script>\r\n\r\nstructuredClone(a)</script>', CLONE, 'structuredClone'],
    ['<script>structuredClone(a)', CLONE, 'structuredClone'],
    ['<script><!--\nstructuredClone(a)\n//--></script>', CLONE, 'structuredClone'],
    ['<a onclick="a &amp;&amp; structuredClone(a); return false">', CLONE, 'structuredClone'],
    ['<a href="javascript:void%20structuredClone(a)">', CLONE, 'structuredClone'],
    ['<script>function f() {{ structuredClone(a) }}</script>', CLONE, 'structuredClone'],
    ['<script>class A{#a;b(){structuredClone(a)}}</script>', CLONE, 'structuredClone'],
    ['<style>@media print{#nav{inset:0}}</style>', INSET, 'inset'],
  ])('%j uses %s at its place', async (text, key, written) => {
    expect(await textsOf(key, text)).toEqual([written]);
    expect(await problemsIn(text)).toEqual([]);
  });

  test.each([
    ['<link rel="stylesheet" media="(width > 40em)">', 'css.at-rules.media.range_syntax'],
    [
      '<img src="a" sizes="(min-width: 9em) 50dvw, 100vw">',
      'css.types.length.viewport_percentage_units_dynamic',
    ],
    ['<svg><style><![CDATA[ g:has(> a) { fill: red } ]]></style></svg>', HAS],
  ])('%j uses %s', async (text, key) => {
    expect(await keysIn(text, 'html')).toContain(key);
  });

  test.each([
    ['<script>structuredClone(a)</script>', true],
    ['<a onclick="structuredClone(a)">', true],
    ['<a style="inset: 0">', true],
    ['<script type="module">structuredClone(a)</script>', undefined],
    ['<style>a { inset: 0 }</style>', undefined],
  ])('%j is out of reach of a build: %s', async (text, verbatim) => {
    const uses = await usesIn(text, 'html');
    expect(uses.find((use) => use.feature === CLONE || use.feature === INSET)).toSatisfy(
      (use) => use.verbatim === verbatim,
    );
  });

  test.each([
    ['<script>let = = 1</script>', /^fatal/],
    ['<script>var user = @Html.Raw(Model);</script>', /^warning/],
    ['<script><li>{{ name }}<br></li></script>', /^warning/],
    ['<a onclick="go(">', /^warning/],
  ])('%j is a problem', async (text, kind) => {
    expect(await problemsIn(text)).toEqual([expect.stringMatching(kind)]);
  });
});

describe('SVG and MathML', () => {
  test.each([
    ['<svg><a ping="x">', 'html', 'svg.elements.a.ping'],
    ['<svg><TEXTPATH path="M0 0">', 'html', 'svg.elements.textPath.path'],
    ['<svg><foreignObject><dialog>', 'html', 'html.elements.dialog'],
    ['<svg><g><p></p><dialog>', 'html', 'html.elements.dialog'],
    ['<svg><title/></svg><dialog>', 'html', 'html.elements.dialog'],
    ['<math><mtext><search>', 'html', 'html.elements.search'],
    ['<math><mo lspace="thinmathspace">', 'html', 'mathml.elements.mo.named_spaces'],
    [
      '<s:svg xmlns:s="http://www.w3.org/2000/svg"><s:feDropShadow/></s:svg>',
      'svg',
      'svg.elements.feDropShadow',
    ],
    [
      '<svg xmlns:l="http://www.w3.org/1999/xlink"><a l:show="new"/></svg>',
      'svg',
      'svg.elements.a.xlink_show',
    ],
    ['<svg><foreignObject><dialog xmlns="http://www.w3.org/1999/xhtml"/>', 'svg', 'html.elements.dialog'],
    ['<svg><style/><script><![CDATA[ if (a < b) structuredClone(a) ]]></script></svg>', 'svg', CLONE],
    ['<svg><style>g:has(&gt; a) { fill: red }</style></svg>', 'svg', HAS],
    ['<svg><path fill="oklch(0.5 0.1 20)"/></svg>', 'svg', 'css.types.color.oklch'],
    [
      '<?xml version="1.0"?><!DOCTYPE svg [<!ENTITY ns "http://www.w3.org/2000/svg"><!ENTITY st "inset:0">]>' +
        '<svg xmlns="&ns;"><g style="&st;"/></svg>',
      'svg',
      INSET,
    ],
  ])('%j as %s uses %s', async (text, language, key) => {
    expect(await keysIn(text, language)).toContain(key);
  });

  test.each([
    ['<svg><dialog inert>', 'html'],
    ['<svg><metadata><view/></metadata></svg>', 'svg'],
    ['<svg xmlns:i="urn:editor"><i:view i:autofocus=""/><view xmlns="urn:editor"/></svg>', 'svg'],
    ['<svg><![CDATA[ a > b <view/> ]]></svg>', 'svg'],
  ])('%j as %s uses only <svg>', async (text, language) => {
    expect((await keysIn(text, language)).filter((key) => !key.endsWith('metadata'))).toEqual([
      'svg.elements.svg',
    ]);
  });

  test('an exported icon works wherever SVG does', async () => {
    const icon = `<svg version="1.1" xml:space="preserve" data-name="Layer 1" viewBox="0 0 9 9">
      <linearGradient id="a" x1="0" x2="1" gradientUnits="userSpaceOnUse"><stop stop-opacity=".5"/></linearGradient>
      <path d="M0 0" fill-rule="evenodd" clip-rule="evenodd" stroke="#000" stroke-width="2" mask="url(#m)"
        clip-path="url(#c)" style="font-variation-settings:normal;mix-blend-mode:normal;isolation:auto"/></svg>`;
    expect(await errorsIn(icon, 'svg', 'ie 11, edge 18, firefox 40, ios 12')).toEqual([]);
  });
});

describe('limits', () => {
  test.each([
    ['astro', '{<p>'.repeat(300)],
    ['html', `<iframe srcdoc="${'<iframe srcdoc=a></iframe>'.repeat(60)}">`],
  ])('code within code in %s has a lower limit', async (language, text) => {
    expect(await problemsIn(text, language)).toEqual([expect.stringMatching(/^fatal: .*the limit is \d+/)]);
  });

  test.each(['html', 'svg', 'svelte', 'astro'])('deep nesting in %s is refused', async (language) => {
    expect(await problemsIn('<g>'.repeat(100_000), language)).toEqual([
      expect.stringMatching(/^fatal: Nested too deeply/),
    ]);
  });

  test.each(['<li><b>a', '<p><font>a', '<tr><td>a<td>b', '<option>a', '<dt>a<dd>b', '<br>', '<a name="x">'])(
    'many %s without end tags are not nested',
    async (item) => {
      expect(await problemsIn(item.repeat(1500))).toEqual([]);
    },
  );
});
