import { describe } from 'vitest';
import { expectErrors } from './expect-errors.js';

const CLONE = 'structuredClone';
const USE = 'structuredClone(a)';
const EVENT = 'CustomEvent.CustomEvent';

describe('ways of coping that libraries have', () => {
  expectErrors('safari 15', [
    [`export function f({ copy = typeof ${CLONE} === "function" }) { if (copy) ${USE} }`],
    [`function safely(job) { try { job() } catch {} } safely(() => ${USE})`],
    [`function assert(job) { try { return !!job() } catch {} } assert(() => ${USE})`],
    [`function run(job) { if (job) job() } run(window.${CLONE})`],
    [`const copy = window.a || window.${CLONE}; if (copy) copy(b)`],
    [`var A = class { b() { ${USE} } }; if (window.${CLONE}) new A()`],
    [
      `function g() {} var A = function () { function B() { ${USE} } g(B); return B }(); if (window.${CLONE}) new A()`,
    ],
    ['if (Object.getOwnPropertyDescriptor(Array.prototype, "at")) [].at(0)'],
    ['if (navigator.deviceMemory < 4) f()'],
    ['export const make = (tag, is) => document.createElement(tag, { is })'],
    ['export const open = (props) => props.showModal("login")'],
    [`if (import.meta.env.DEV) ${USE}`],
    [`if (import.meta.vitest) ${USE}`],
    [
      'export async function f() { const a = await navigator.gpu?.requestAdapter(); if (a) a.requestDevice() }',
    ],
    ['export async function f() { const a = await navigator.gpu?.requestAdapter(); a?.requestDevice() }'],
    [
      `function status() { if (!("${CLONE}" in window)) return "unsupported"; return ${CLONE}(b) }
      export function f() { if (status() !== "unsupported") ${USE} }`,
    ],
    [`export function f() { if (process.env.NODE_ENV === "production") return; ${USE} }`],
    [`const isDev = "production" !== process.env.NODE_ENV; if (isDev && b) ${USE}`],
    [`try { ${USE} } catch (e) { if (e.name !== "TypeError") throw e }`],
    [`try { ${USE} } catch (e) { if (e instanceof ReferenceError) g(); else throw e }`],
    [`try { ${USE} } catch (e) { if (e.name === "AbortError") throw e; g() }`],
    [`export function f() { try { ${USE} } catch (e) { try { return g() } catch {} throw e } }`],
    [`export function f() { try { ${USE} } catch (e) { if (b) g(); else return; throw e } }`],
    [`try { ${USE} } catch (e) { if (isStrict) throw e }`],
  ]);
  expectErrors('safari 12', [
    [
      'a.addEventListener("pointerup", (event) => f(event.pointerType === "mouse"))',
      'Element.pointerup_event',
    ],
    ['export function g(form, button) { if (a) button = null; f(new FormData(form, button)) }'],
  ]);
  expectErrors('chrome 60', [
    ['const root = document.querySelector("a") || window; if (root.scrollTo) root.scrollTo({ top: 1 })'],
  ]);
  expectErrors('ie 11', [
    ['if (typeof CustomEvent === "function") new CustomEvent("a")'],
    ['var old = /MSIE|Trident/.test(navigator.userAgent); if (!old) new CustomEvent("a")'],
    ['if (navigator.userAgent.indexOf("Trident") === -1) new CustomEvent("a")'],
    ['document.addEventListener("keyup", (event) => event.code === "Space" || event.keyCode === 32)'],
    ['var Later = a ? b : window.Promise; if (Later) Later.resolve()'],
    ['f(new WebKitCSSMatrix(a).m41)'],
  ]);
  expectErrors('safari 16', [['document.querySelector("svg").createSVGMatrix().scaleNonUniform(2, 1)']]);
});

describe('their lookalikes, which break', () => {
  expectErrors('safari 15', [
    [`if (process.env.FLAG) ${USE}`, CLONE],
    [`if (import.meta.env.MODE !== "production") ${USE}`, CLONE],
    [`if (import.meta.env.PROD) ${USE}`, CLONE],
    [`if (import.meta.env.MODE === "staging") ${USE}`, CLONE],
    [`if (process.env.NODE_ENV !== "test") ${USE}`, CLONE],
    [`try { ${USE} } catch (e) { if (e.name !== "AbortError") throw e }`, CLONE],
    [`try { ${USE} } catch (e) { if (e instanceof HttpError) g(); else throw e }`, CLONE],
    [
      `export function f() { try { ${USE} } catch (e) { if (e instanceof Error && e.name === "AbortError") return; throw e } }`,
      CLONE,
    ],
    [`if (window.${CLONE} !== false) ${USE}`, CLONE],
    [`try { ${USE} } catch (error) { if (b) log(error); throw error }`, CLONE],
    [`function later(job) { try { setTimeout(job) } catch {} } later(() => ${USE})`, CLONE],
    [`function run(job) { if (job) log(); job() } run(window.${CLONE})`, CLONE],
    [`var A = class { b() { ${USE} } }; new A()`, CLONE],
    [`var A = function () { function B() { ${USE} } return B }(); new A()`, CLONE],
    [`${USE}; window.${CLONE} ||= g`, CLONE],
    [`window.${CLONE} = undefined; ${USE}`, CLONE],
    [`if (typeof window === "undefined") globalThis.${CLONE} = g; ${USE}`, CLONE],
    ['if (options.showModal) document.querySelector("dialog").showModal()', 'HTMLDialogElement.showModal'],
    ['export const f = ({ showModal }) => showModal && a.showModal()', 'HTMLDialogElement.showModal'],
    ['if (new URLSearchParams(a).size === 0) f()', 'URLSearchParams.size'],
    ['if (!/iPhone/.test(navigator.userAgent)) navigator.vibrate(1)', 'Navigator.vibrate'],
  ]);
  expectErrors('safari 13', [
    ['if (typeof EventTarget === "function") new EventTarget()', 'EventTarget.EventTarget'],
  ]);
  expectErrors('ie 11', [
    ['if (-1 < navigator.userAgent.indexOf("Trident")) new CustomEvent("a")', EVENT],
    ['var Maker = window.Object; if (Maker) Maker.assign(a)', 'Object.assign'],
    ['if (window.CustomEvent) new CustomEvent("a")', EVENT],
    ['if (!/MSIE/.test(navigator.userAgent)) new CustomEvent("a")', EVENT],
    ['if (navigator.userAgent.indexOf("Trident") > -1) new CustomEvent("a")', EVENT],
    ['document.addEventListener("keyup", (event) => event.code === "Space")', 'KeyboardEvent.code'],
  ]);
});

describe('a test counts beside many others', () => {
  const others = Array.from({ length: 40 }, (_, n) => `(window.fetch && a${n} || window.Map)`).join(' && ');
  expectErrors('safari 15', [
    [`export function f() { if (!(${others}) || !window.${CLONE}) return; if (${others}) ${USE} }`],
  ]);
});

describe('receivers that frameworks and chains give', () => {
  expectErrors('safari 14', [
    ['export const f = (a) => a.sort(g).at(0)', 'Array.at'],
    ['export const f = (a) => a.join("").at(0)', 'String.at'],
    ['export const f = (a) => a.reduce(g, []).at(0)', 'Array.at'],
    ['import { useMemo } from "react"; useMemo(() => [1], []).at(0)', 'Array.at'],
    ['import { computed } from "vue"; computed(() => [1]).value.at(0)', 'Array.at'],
    ['a.addEventListener("submit", (event) => f(event.submitter.name))', 'SubmitEvent.submitter'],
  ]);
  expectErrors(
    'safari 14',
    [
      [
        'import type { FC } from "react"; export const A: FC<{ b: string[] }> = ({ b }) => b.at(0)',
        'Array.at',
      ],
      ['defineProps<{ b: string }>().b.at(0)', 'String.at'],
    ],
    'ts',
  );
});

describe("a comparison with the browser's platform only singles one out", () => {
  expectErrors('chrome 92', [
    ['f(navigator.userAgentData.platform === "macOS")'],
    ['f(navigator.userAgentData.platform.length)', 'NavigatorUAData.platform'],
  ]);
});
