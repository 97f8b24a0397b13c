import { describe, expect, test } from 'vitest';
import { HAS_MODULES, not } from '../../../src/model/condition.js';
import { analyse, usesIn } from '../../support/detect.js';

describe('links', () => {
  test.each([
    ['<script src=" a.js?b&amp;c "></script>', ['script a.js?b&c']],
    ['<LINK REL="alternate Stylesheet" HREF=a.css>', ['stylesheet a.css']],
    [`<link rel="preload" href="a.css" onload="this.rel='stylesheet'">`, ['stylesheet a.css']],
    ['<link rel="manifest" href="m.json"><base href="/app/">', ['manifest m.json', 'base /app/']],
    ['<a href="b.html"></a><iframe src="c.html"></iframe>', ['page b.html', 'page c.html']],
    ['<link rel="modulepreload" href="a.js"><link rel="icon" href="a.svg">', []],
    ['<a href="#top"></a><a href="mailto:a@example.com"></a><a href="a.zip" download></a>', []],
    ['<script type="text/plain" src="a.js"></script>', []],
    ['<script src="{{ root }}/a.js"></script><link rel="manifest" href="%PUBLIC_URL%/m.json">', []],
  ])('%j has %j', async (text, expected) => {
    const { links } = await analyse(text, 'html');
    expect(links.map(({ kind, target }) => `${kind} ${target}`)).toEqual(expected);
  });

  test('an SVG file links to its style sheet and script', async () => {
    const { links } = await analyse('<?xml-stylesheet href="a.css"?><svg><script href="a.js"/></svg>', 'svg');
    expect(links.map(({ target }) => target)).toEqual(['a.css', 'a.js']);
  });
});

describe('scripts', () => {
  test.each([
    ['<script src="a"></script>', 'blocking', undefined],
    ['<script defer async>a</script>', 'blocking', undefined],
    ['<script defer src="a"></script>', 'deferred', undefined],
    ['<script defer async src="a"></script>', 'async', undefined],
    ['<script type="module">a</script>', 'deferred', HAS_MODULES],
    ['<script type="module" async nomodule>a</script>', 'async', HAS_MODULES],
    ['<script nomodule src="a"></script>', 'blocking', not(HAS_MODULES)],
  ])('%j is %s', async (text, timing, audience) => {
    const { pageScripts, links } = await analyse(`<p>${text}<p>`, 'html');
    expect(pageScripts).toEqual([{ start: 3, end: 3 + text.length, timing, audience }]);
    expect(links[0]?.audience).toEqual(text.includes('src') ? audience : undefined);
  });

  test('an import map is handed on, and is no script', async () => {
    const { importMaps, pageScripts } = await analyse(
      '<script type="importmap">{"imports":{}}</script>',
      'html',
    );
    expect({ importMaps, pageScripts }).toEqual({ importMaps: ['{"imports":{}}'], pageScripts: [] });
  });

  test("a component's script belongs to no page", async () => {
    const text = '<script>structuredClone(a)</script>';
    expect((await analyse(text, 'svelte')).pageScripts).toEqual([]);
    expect(await usesIn(text, 'svelte')).toContainEqual({
      feature: 'api.structuredClone',
      impact: 'throws',
      start: 8,
      end: 23,
    });
  });
});

test.each([
  ['html', '<!-- compat-check-disable a.b -->'],
  ['template', '{#- compat-check-disable a.b -#}'],
  ['template', '<%# compat-check-disable a.b %>'],
  ['template', '{{!-- compat-check-disable a.b --}}'],
  ['vue', '<!-- compat-check-disable a.b -->'],
  ['astro', '{/* compat-check-disable a.b */}'],
])('in %s, %j is a directive', async (language, text) => {
  const { directives } = await analyse(text, language);
  expect(directives).toEqual([{ text: 'compat-check-disable a.b', start: 0, end: text.length }]);
});
