import { describe, expect, test } from 'vitest';
import { errorsIn, reportOn } from '../../support/check.js';
import { keysIn } from '../../support/detect.js';
import { problemsIn, textsOf } from './support.js';

const CLONE = ['api.structuredClone', 'structuredClone'];
const HAS_OWN = ['javascript.builtins.Object.hasOwn', 'hasOwn'];
const INERT = 'html.global_attributes.inert';
const INSET = ['css.properties.inset', 'inset'];
const RATIO = 'css.properties.aspect-ratio';
const DIALOG = ['html.elements.dialog', 'dialog'];
const template = (markup) => `<template>${markup}</template>`;

function findsAtItsPlace(language, cases) {
  test.each(cases)('%j uses %s', async (text, key, written) => {
    expect(await problemsIn(text, language)).toEqual([]);
    expect(await textsOf(key, text, language)).toEqual([written]);
  });
}

function findsNothing(language, cases) {
  test.each(cases)('%j has no finding', async (text) => {
    const { findings, problems } = await reportOn(text, language, 'safari 14');
    expect([...problems, ...findings.filter(({ severity }) => severity !== 'handled')]).toEqual([]);
  });
}

describe('Vue', () => {
  findsAtItsPlace('vue', [
    ['<script setup lang="ts" generic="T extends A<B>">const a = structuredClone(b as T)</script>', ...CLONE],
    ['<script lang="tsx">export default () => <p>{structuredClone(a)}</p></script>', ...CLONE],
    ['<style lang="scss">// a\n.a { &-b { inset: $c } }</style>', ...INSET],
    [template('<template v-if="a"><Card /></template><dialog />'), ...DIALOG],
    [template('<p :inert="a">'), INERT, ':inert'],
    [template('<p v-bind:inert>'), INERT, 'v-bind:inert'],
    [template(`<input :type="'month'">`), 'html.elements.input.type_month', 'month'],
    [template(`<input :type="a === 'week' ? 'month' : 'text'">`), 'html.elements.input.type_month', 'month'],
    [template('<p @scrollend.once="go">'), 'api.Element.scrollend_event', '@scrollend.once'],
    [template(`<p :style="[a, { color: f(a, b), aspectRatio: c }]">`), RATIO, 'aspectRatio'],
    [template('{{ a <b && Object.hasOwn(a, b) }}'), ...HAS_OWN],
    [template('<Card :a="a &amp;&amp; Object.hasOwn(a, b)" />'), ...HAS_OWN],
    [template('<p @click="a++; Object.hasOwn(a, b) // c">'), ...HAS_OWN],
    [
      template('<p v-for="({ a }, i) of b" v-if="a" /><p v-else-if="Object.hasOwn(a, b)" /><p v-else />'),
      ...HAS_OWN,
    ],
    [template('<Card #item="{ a = 1 }">{{ Object.hasOwn(a, b) }}</Card>'), ...HAS_OWN],
    [template('<feDropShadow />'), 'svg.elements.feDropShadow', 'feDropShadow'],
  ]);

  findsNothing('vue', [
    template('<Dialog inert><Search /><el-dialog inert /><model /></Dialog>'),
    template('<component is="p" /><p :is="a" v-inert v-popover:inert /><tr is="order-row" />'),
    template('<p @click="navigation.back()">{{ scheduler.name }} {{ structuredClone(a) }}</p>'),
    template('<p :class="class" />'),
    template('<p v-pre>{{ Object.hasOwn( }}</p><textarea><dialog></textarea>'),
    template('<p v-if="Object.hasOwn">{{ Object.hasOwn(a, b) }}</p>'),
    template('<p v-if="!Object.hasOwn" /><!-- c --><p v-else>{{ Object.hasOwn(a, b) }}</p>'),
    '<docs><dialog> {{ ( </docs><i18n>{ "a": "<dialog>" }</i18n>',
    '<script>import a from "a"; export default {}</script><script setup>import b from "b"</script>',
  ]);

  test("the template knows the types of the script's names and of its loop variables", async () => {
    const text = `<script setup>\nconst rows = [[1]]\n</script>${template('<p v-for="row in rows">{{ row.at(-1) }}</p>')}`;
    expect(await errorsIn(text, 'vue', 'safari 15')).toEqual(['javascript.builtins.Array.at']);
  });

  test('made-up code uses nothing', async () => {
    const keys = await keysIn(
      template('<Card v-for="a in b" #default="c" @go="d"><i @x="e" /></Card>'),
      'vue',
    );
    expect(keys).toEqual(['html.elements.i']);
  });

  test.each([
    '<template lang="pug">p {{</template>',
    '<style lang="stylus">a\n  b c</style>',
    '<script lang="coffee">a -></script>',
  ])('%j is said to be unchecked', async (text) => {
    expect(await problemsIn(text, 'vue')).toEqual([
      expect.stringMatching(/^warning: .*was not checked.*lang=/),
    ]);
  });
});

describe('Svelte', () => {
  findsAtItsPlace('svelte', [
    [
      '<script module lang="ts">let a: 1</script><script lang="ts" generics="T extends { a: 1 }">structuredClone(a)</script>',
      ...CLONE,
    ],
    ['<style lang="less">.a { .b(); inset: 0 }</style>', ...INSET],
    ['<p class={a > b ? "}" : `${c}}`} {inert}></p>', INERT, 'inert'],
    ['<p title="a {b ? "c" : /}/} d" inert></p>', INERT, 'inert'],
    ['<p on:scrollend|once={go}></p>', 'api.Element.scrollend_event', 'on:scrollend|once'],
    ['<svelte:window onpagereveal={go} />', 'api.Window.pagereveal_event', 'onpagereveal'],
    ['<svelte:element this={a} inert />', INERT, 'inert'],
    ['<p style:aspect-ratio={a}></p>', RATIO, 'aspect-ratio'],
    ['<p style="top: {a}px; {b}; inset: 0"></p>', ...INSET],
    ['<p onclick={() => structuredClone(a)} {...b} {@attach c}></p>', ...CLONE],
    ['{#if a < b}<li>{:else if c}<li>{:else}{structuredClone(a)}{/if}', ...CLONE],
    [
      '{#each a as { b }, i (b.id)}{@const c = structuredClone(b)}{:else}-{/each}{#each a, i}{/each}',
      ...CLONE,
    ],
    ['{#await a}{:then b}{@html structuredClone(b)}{:catch c}{/await}{#await a then}{/await}', ...CLONE],
    ['{#snippet row(a)}{#key a}{structuredClone(a)}{/key}{/snippet}{@render row(1)}', ...CLONE],
    ['<svelte:head><script>structuredClone(a)</script></svelte:head>', ...CLONE],
  ]);

  findsNothing('svelte', [
    '<Dialog inert /><ui.dialog /><p class:inert use:popover transition:inert></p>',
    '{#each a as navigation}{navigation.id}{/each}',
    '<Card let:scheduler>{scheduler.id}</Card>',
    '<script>export let navigation;</script>{navigation.id}',
    '{#if window.structuredClone}{structuredClone(a)}{/if}',
    '<A>{@const a = 1}</A><A>{@const a = 2}</A>',
  ]);

  test('bind:this gives a variable its element', async () => {
    const text =
      '<script>let form; const go = () => form.requestSubmit();</script><form bind:this={form}></form>';
    const { findings } = await reportOn(text, 'svelte', 'safari 15');
    expect(findings).toMatchObject([{ feature: 'api.HTMLFormElement.requestSubmit', confidence: 'certain' }]);
  });

  test.each(['{#if a}', '{/if}', '{a', '<p title="a'])('%j cannot be read', async (text) => {
    expect(await problemsIn(text, 'svelte')).toEqual([expect.stringMatching(/^fatal/)]);
  });
});

describe('Astro', () => {
  findsAtItsPlace('astro', [
    ['---\nconst a = "<dialog>";\n---\n<dialog />', ...DIALOG],
    ["{list.map((a) => a < 1 ? <p>It's {a}</p> : <><br><dialog /></>)}", ...DIALOG],
    ['<Card icon={<dialog />} title=`a ${b}` />', ...DIALOG],
    ['<p inert={a > b} />', INERT, 'inert'],
    ['<p style={{ aspectRatio: a }} />', RATIO, 'aspectRatio'],
    ['<script>const a: string = structuredClone(b)</script>', ...CLONE],
    ['{a && <script is:inline>structuredClone(b)</script>}', ...CLONE],
    ['<style lang="scss" is:global>a { inset: $b }</style>', ...INSET],
  ]);

  findsNothing('astro', [
    '---\nconst a = structuredClone(b);\n---\n<p title={structuredClone(a)}>{Object.hasOwn(a, b)}</p>',
    '<Dialog inert client:load /><p is:raw>{ <dialog></p>',
    '<script define:vars={{ navigation }}>navigation.id</script>',
    '<script type="application/ld+json" set:html={a} />',
  ]);
});

test.each([
  ['vue', template('<form @submit="send($event.submitter)" />')],
  ['vue', template('<form @submit="(event) => send(event.submitter)" />')],
  ['svelte', '<form onsubmit={(event) => send(event.submitter)}></form>'],
])('in %s, the listener in %j knows its event', async (language, text) => {
  const { findings } = await reportOn(text, language, 'safari 14');
  expect(findings).toMatchObject([{ feature: 'api.SubmitEvent.submitter', confidence: 'certain' }]);
});
