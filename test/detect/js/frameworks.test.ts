import { describe, expect, test } from 'vitest';
import { reportOn } from '../../support/check.js';
import { expectErrors } from './expect-errors.js';

const HAS = '"structuredClone" in window';
const USE = 'structuredClone(a)';
const CLONE = 'structuredClone';
const react = (body) =>
  `import { useCallback, useEffect, useRef, useState } from "react"; export function C() { ${body} }`;
const vue = (body) => `import { computed, onMounted, ref } from "vue"; ${body}`;

describe('a guard around a wrapped component', () => {
  const guarded = (component, markup = `${HAS} && <Copy />`) =>
    `import React, { memo } from "react"; const Plain = () => ${USE}; ${component}; export default () => ${markup}`;
  expectErrors(
    'safari 14',
    [
      [guarded('const Copy = memo(Plain)')],
      [guarded('const Copy = React.forwardRef(() => <Plain />)')],
      [guarded('const Copy = memo(Plain)', '<Copy />'), CLONE],
      [guarded('const Copy = memo(Plain)', `${HAS} ? <Copy /> : <Plain />`), CLONE],
      [guarded('export const Copy = memo(Plain)'), CLONE],
    ],
    'jsx',
  );
});

test('a getter runs where it is read, wherever its value is used', async () => {
  const source = `export class A { get _a() { return ${USE} } f() { const b = this._a; if (${HAS}) g(b) } }`;
  expect((await reportOn(source, 'js', 'safari 14')).findings).toMatchObject([{ severity: 'warning' }]);
});

describe('a test that React keeps', () => {
  expectErrors(
    'safari 14',
    [
      [react(`const [ok] = useState(${HAS}); if (ok) ${USE}`)],
      [react(`const [ok] = useState(() => ${HAS}); if (ok) ${USE}`)],
      [
        react(
          `const [ok, set] = useState(false); useEffect(() => set(${HAS}), []); return ok && <b onClick={() => ${USE}} />`,
        ),
      ],
      [
        react(
          `const [ok, set] = useState(false); useEffect(() => { if (${HAS}) set(true) }); const go = () => ${USE}; return ok ? <b onClick={go} /> : null`,
        ),
      ],
      [react(`const ok = useRef(${HAS}); if (ok.current) ${USE}`)],
      [
        react(
          `const go = useCallback(() => ${USE}, []); if (!(${HAS})) return null; return <b onClick={go} />`,
        ),
      ],
      [react(`const go = useCallback(() => ${USE}, []); return <b onClick={go} />`), CLONE],
    ],
    'jsx',
  );
});

describe('a test that Vue, Angular or a helper keeps', () => {
  expectErrors('safari 14', [
    [vue(`const ok = ref(${HAS}); if (ok.value) ${USE}`)],
    [
      vue(
        `const ok = ref(false); onMounted(() => { ok.value = ${HAS} }); export const f = () => ok.value && ${USE}`,
      ),
    ],
    [
      `import { useSupported } from "@vueuse/core"; const ok = useSupported(() => ${HAS}); if (ok.value) ${USE}`,
    ],
    [`export default { data: () => ({ ok: ${HAS} }), methods: { go() { if (this.ok) ${USE} } } }`],
    [`export default { computed: { ok() { return ${HAS} } }, methods: { go() { if (this.ok) ${USE} } } }`],
    [
      `export default { data() { return { ok: false } }, mounted() { this.ok = ${HAS} }, watch: { a() { if (this.ok) ${USE} } } }`,
    ],
    [`import { signal } from "@angular/core"; const ok = signal(${HAS}); if (ok()) ${USE}`],
    [`import once from "lodash/once"; const ok = once(() => ${HAS}); if (ok()) ${USE}`],
    [`import { signal } from "@angular/core"; const on = signal(false); if (on() || ${HAS}) ${USE}`, CLONE],
  ]);
  expectErrors(
    'safari 14',
    [[`<script>let ok = $state(false); f(() => { ok = ${HAS} }); const go = () => ok && ${USE}</script>`]],
    'svelte',
  );
});

describe('the type of what a framework keeps', () => {
  expectErrors(
    'safari 14',
    [
      [react('const [a, set] = useState(null); f(() => set([1])); a.at(0)'), 'Array.at'],
      [react('const [a] = useState<string>(); a.at(0)'), 'String.at'],
      [react('const [a, set] = useState(null); f(set); a.toSorted()'), 'Array.toSorted'],
      [
        react('const r = useRef(null); f(() => { r.current = null }); r.current.showModal()'),
        'HTMLDialogElement.showModal',
      ],
      ['export default { data: () => ({ a: [] }), methods: { go() { this.a.at(0) } } }', 'Array.at'],
      [
        'export default { data: () => ({ a: null }), methods: { go() { this.a.toSorted() } } }',
        'Array.toSorted',
      ],
      ['export default { methods: { toSorted() {} }, mounted() { this.toSorted() } }'],
      ['import { signal } from "@angular/core"; signal<string[]>([])().at(0)', 'Array.at'],
    ],
    'tsx',
  );
});

describe("Vue's reactive objects, and refs in a template", () => {
  const component = (script, template) =>
    `<script setup>\nimport { computed, reactive, ref } from "vue"\n${script}\n</script><template>${template}</template>`;
  const GO = `function go() { ${USE} }`;
  expectErrors(
    'safari 14',
    [
      [component(`const ok = ref(${HAS})\n${GO}`, '<b v-if="ok" @click="go" />')],
      [component(`const ok = computed(() => ${HAS})\n${GO}`, '<b v-if="ok" @click="go" />')],
      [component(`const state = reactive({ ok: ${HAS} })\n${GO}`, '<b v-if="state.ok" @click="go" />')],
      [component(`const ok = ref(${HAS})\n${GO}`, '<b @click="go" />'), CLONE],
      [component('const list = ref([])', '{{ list.at(0) }}'), 'Array.at'],
      [
        component(
          'const state = reactive({ list: null })\nf(() => { state.list = [] })',
          '{{ state.list.at(0) }}',
        ),
        'Array.at',
      ],
    ],
    'vue',
  );
});

describe('a value whose type a framework fixes', () => {
  const SIZE = 'URLSearchParams.size';
  const angular = (field) =>
    `import { input } from "@angular/core"; class A { a = ${field}; b() { this.a().at(0) } }`;
  expectErrors(
    'safari 15',
    [
      ['import { useSearchParams } from "next/navigation"; f(useSearchParams().size > 0)', SIZE],
      ['import { useSearchParams } from "react-router"; const [a] = useSearchParams(); f(a.size > 0)', SIZE],
      ['import { useSearchParams } from "other"; f(useSearchParams().size > 0)'],
      [angular('input<string[]>([])'), 'Array.at'],
      [angular('input.required<string[]>()'), 'Array.at'],
    ],
    'ts',
  );
});

test.each([
  ['<script dangerouslySetInnerHTML={{ __html: code }} />', 1],
  ['<script innerHTML={code} />', 1],
  ['<Script id="a">{`start()`}</Script>', 1],
  ['<script type="application/ld+json" dangerouslySetInnerHTML={{ __html: data }} />', 0],
  ['<Script src="https://example.invalid/a.js" />', 0],
])('an inline script in JSX is named as not read: %s', async (element, count) => {
  const { notices } = await reportOn(`export default () => ${element}`, 'jsx', 'safari 15');
  expect(notices.filter((notice) => notice.includes('1 inline JSX script'))).toHaveLength(count);
});

test("a substitution in setAttribute('style') may stand for whole declarations", async () => {
  const code = "document.body.setAttribute('style', `top: 0;${more} height: 1dvh;${rest}`)";
  const { findings, problems } = await reportOn(code, 'js', 'safari 15');
  expect(findings.map(({ feature }) => feature)).toEqual([
    'css.types.length.viewport_percentage_units_dynamic',
  ]);
  expect(problems).toEqual([]);
});
