import { describe, expect, test } from 'vitest';
import { reportOn } from '../../support/check.js';
import { expectErrors } from './expect-errors.js';

const USE = 'requestIdleCallback(f)';
const IDLE = 'Window.requestIdleCallback';
const HAS = '"requestIdleCallback" in window';

describe('tests that guard', () => {
  const tests = [
    HAS,
    'window.requestIdleCallback',
    '!!self.requestIdleCallback',
    'Boolean(window.requestIdleCallback)',
    'typeof requestIdleCallback !== "undefined"',
    '"function" == typeof window.requestIdleCallback',
    'typeof requestIdleCallback < "u"',
    'typeof requestIdleCallback != UNDEFINED',
    'typeof requestIdleCallback !== undefined + ""',
    'void 0 !== window.requestIdleCallback',
    'window.requestIdleCallback != null',
    'window.requestIdleCallback instanceof Function',
    'window.hasOwnProperty("requestIdleCallback")',
    'Object.prototype.hasOwnProperty.call(window, "requestIdleCallback")',
    'Reflect.has(window, "requestIdleCallback")',
    `${HAS} === true`,
    `a && ${HAS} && b`,
    `!(a || !(${HAS}))`,
    'window.cancelIdleCallback',
    '["fetch", "requestIdleCallback"].every((name) => name in window)',
    'typeof window === "undefined"',
  ];
  expectErrors(
    'safari 15',
    tests.map((condition) => [`if (${condition}) ${USE}`]),
  );
});

describe('branches', () => {
  expectErrors('safari 15', [
    [`${HAS} ? ${USE} : g()`],
    [`!(${HAS}) || ${USE}`],
    [`if (!(${HAS})) g(); else ${USE}`],
    [`function g() { if (!(${HAS})) throw a; ${USE} }`],
    [`function g() { if (!(${HAS})) { h(); return } if (a) { ${USE} } }`],
    [`function g() { if (a) { if (!(${HAS})) return } else return; ${USE} }`],
    [`for (;;) { if (!(${HAS})) continue; ${USE} }`],
    [`switch (true) { case ${HAS}: ${USE} }`],
    [`switch (typeof requestIdleCallback) { case "function": ${USE} }`],
    [`if (${HAS}) setTimeout(() => ${USE})`],
    [`if (g(), ${HAS}) ${USE}`],
    ['window.requestIdleCallback?.(f)'],
    ['window.requestIdleCallback?.call(window, f)'],
    ['(window.requestIdleCallback ?? setTimeout)(f)'],
    ['navigator.wakeLock?.request("screen").then((lock) => lock.release())'],
    ['var a; (a = navigator.wakeLock) === null || a === void 0 ? void 0 : a.request()'],
    ['var a; null == (a = window.requestIdleCallback) || a.call(window, f)'],
    ['a.toSorted ? a.toSorted() : a.slice().sort()'],
    ['if (Array.prototype.at) [].at(0)'],
    ['if (window.BroadcastChannel) new BroadcastChannel("a").postMessage(1)'],
    ['if (window.HTMLDialogElement) a.showModal()'],
    ['const a = document.createElement("dialog"); if (typeof a.showModal === "function") a.showModal()'],
    ['if (CSS.supports("view-transition-name", "a")) document.startViewTransition(f)'],
    ['if (navigator.userAgentData) f(navigator.userAgentData.brands)'],
    ['f(navigator.deviceMemory || 4, navigator.connection?.saveData)'],
    ['const { requestIdleCallback: later = setTimeout } = window; later(f)'],
  ]);
});

describe('code that only looks guarded', () => {
  expectErrors('safari 15', [
    [`if (a) ${USE}`, IDLE],
    [`if (window.fetch) ${USE}`, IDLE],
    [`if (a || ${HAS}) ${USE}`, IDLE],
    [`if (!(${HAS})) ${USE}`, IDLE],
    [`if (${HAS}) g(); ${USE}`, IDLE],
    [`function g() { if (a && !(${HAS})) return; ${USE} }`, IDLE],

    [`function g() { ${USE}; if (!(${HAS})) return }`, IDLE],
    [`if (typeof window !== "undefined") ${USE}`, IDLE],
    [`if (typeof window === "undefined") self.onmessage = () => ${USE}`, IDLE],
    [`const self = {}; if (typeof window === "undefined") self.onmessage = () => ${USE}`],
    [`if (typeof requestIdleCallback) ${USE}`, IDLE],
    [`if (typeof requestIdleCallback !== undefined) ${USE}`, IDLE],
    [`if (window.requestIdleCallback !== null) ${USE}`, IDLE],
    ['if (requestIdleCallback) g()', IDLE],
    ['requestIdleCallback?.(f)', IDLE],
    ['window?.requestIdleCallback(f)', IDLE],
    ['a?.toSorted()', 'Array.toSorted'],
    ['if (navigator.wakeLock.request) g()', 'Navigator.wakeLock'],
    ['if (typeof Temporal.Now === "object") g()', 'Temporal'],
    [
      `let on = false; export const start = () => { on = true }; export function g() { if (on) ${USE} }`,
      IDLE,
    ],
    [`const DEBUG = false; if (DEBUG) ${USE}`, IDLE],

    ['const later = window.requestIdleCallback; if (!later) g(); later(f)', IDLE],
    ['const query = new URLSearchParams(); f(query.size ? "?" : "")', 'URLSearchParams.size'],
  ]);
});

describe('tests that are kept', () => {
  expectErrors('safari 15', [
    [`const ok = ${HAS}; export const g = () => ok && ${USE}`],
    [`var ok = false; if (${HAS}) ok = true; if (ok) ${USE}`],
    [`var old = true; if (${HAS}) old = false; if (!old) ${USE}`],
    [`function ok() { return ${HAS} } if (ok()) ${USE}`],
    [`function ok() { if (!(${HAS})) return false; return a } if (ok()) ${USE}`],
    [`const has = (name) => name in window; if (has("requestIdleCallback")) ${USE}`],
    [`const known = (a) => typeof a === "function"; if (known(window.requestIdleCallback)) ${USE}`],
    [`const ok = (() => { try { ${USE}; return true } catch { return false } })(); if (ok) ${USE}`],
    [`let ok = false; try { new RegExp("(?<=a)"); ok = true } catch {} if (ok) RegExp("(?<=b)")`],
    [`const Browser = { idle: ${HAS} }; if (Browser.idle) ${USE}`],
    [`const Browser = {}; Browser.idle = ${HAS}; const { idle } = Browser; if (idle) ${USE}`],
    [`export class A { ok = ${HAS}; b() { if (this.ok) ${USE} } }`],
    [`export class A { constructor() { this.ok = ${HAS} } b() { if (this.ok) ${USE} } }`],
    [`export class A { static get ok() { return ${HAS} } b() { if (A.ok) ${USE} } }`],
    ['const later = window.requestIdleCallback; if (later) later(f)'],
    [`export class A { static ok() { return ${HAS} } b() { if (this.constructor.ok()) ${USE} } }`],
    [`function ensureIdle() { if (!(${HAS})) throw a } export function g() { ensureIdle(); ${USE} }`],
    [`assert(window.requestIdleCallback, "too old"); ${USE}`],
    ['const list = matchMedia("a"); if (list.addListener) list.addListener(f); else structuredClone(a)'],
    [
      'const view = (a) => (a ? a.defaultView || window : window); export function g(a) { var b = (h(a) ? view(a) : window).navigation; return a && b ? b.canGoBack : 0 }',
    ],
    ['if (navigator.msLaunchUri) structuredClone(a); f(a === window.BroadcastChannel)'],
    ['let Channel = window.BroadcastChannel; if (!Channel) Channel = Fake; new Channel().close()'],
    [
      'export class A { b() { if (window.BroadcastChannel) this.c = new BroadcastChannel("") } d() { this.c?.close() } }',
    ],
    [{ 'a.js': `export const ok = ${HAS}`, 'b.js': `import { ok } from "./a.js"; if (ok) ${USE}` }],
    [
      {
        'a.js': 'export const has = (name) => name in window',
        'b.js': `import { has } from "./a.js"; if (has("requestIdleCallback")) ${USE}`,
      },
    ],
    [
      {
        'a.js': `export default { idle: ${HAS} }`,
        'b.js': `import Browser from "./a.js"; if (Browser.idle) ${USE}`,
      },
    ],
    [
      {
        'a.js': 'export const ok = () => "fetch" in window',
        'b.js': `import { ok } from "./a.js"; if (ok()) ${USE}`,
      },
      IDLE,
    ],
    [
      {
        'a.js': 'export const hasHas = CSS.supports("selector(:has(a))")',
        'b.js': 'import { hasHas } from "./a.js"; if (hasHas) a.querySelector(":has(b)")',
      },
    ],
  ]);
  expectErrors('safari 14', [
    ['const gl = a.getContext("webgl2"); if (gl) gl.texStorage2D()'],
    ['const gl = a.getContext("webgl2") || a.getContext("webgl"); gl.flush()'],
    ['const Context = window.AudioContext || window.webkitAudioContext; new Context().createGain()'],
    [
      'if (a.requestFullscreen) a.requestFullscreen(); else if (a.webkitRequestFullscreen) a.webkitRequestFullscreen()',
    ],
    ['(a.requestFullscreen || a.webkitRequestFullscreen || a.mozRequestFullScreen).call(a)'],
  ]);
  expectErrors('ie 11', [
    [
      'var ok = false; try { addEventListener("a", null, { get passive() { ok = true } }) } catch (e) {} addEventListener("b", f, ok ? { passive: true } : false)',
    ],
    ['if (!document.documentMode) fetch(a)'],
    [
      'window.fetch, window.requestIdleCallback; var Channel = window.BroadcastChannel; export default { Channel }',
    ],
    [
      'function ok() { try { var a = !g(Reflect.construct(Boolean, [])) } catch (e) {} return (ok = function () { return !!a })() } if (ok()) Reflect.construct(b, [])',
    ],
    ['var assign = Object.assign || function () {}; assign(a, b)'],
    ['var Context = window.AudioContext || window.webkitAudioContext; if (Context) new Context()'],
    ['var Context = window.AudioContext || window.webkitAudioContext; new Context()', 'AudioContext'],
  ]);
});

describe('functions that only run under a guard', () => {
  expectErrors('safari 15', [
    [`function g() { ${USE} } if (${HAS}) g()`],
    [`const g = () => { ${USE}; g() }, h = () => g(); export default ${HAS} ? h : null`],
    [`export class A { b() { if (${HAS}) this.#c() } #c() { ${USE} } }`],
    [`export class A { b() { if (${HAS}) this.c() } c() { ${USE} } }`],
    [`class A { b() { ${USE} } } if (${HAS}) new A()`],
    [`function g() { ${USE} } if (${HAS}) g(); g()`, IDLE],
    [`export function g() { ${USE} } if (${HAS}) g()`, IDLE],
    [`function g() { ${USE} }`, IDLE],
    [{ 'a.js': `export function g() { ${USE} }`, 'b.js': `import { g } from "./a.js"; if (${HAS}) g()` }],
    [
      {
        'a.js': `export function g() { ${USE} }`,
        'b.js': `import { g } from "./a.js"; if (${HAS}) g(); g()`,
      },
      IDLE,
    ],
  ]);
});

describe('try and catch', () => {
  expectErrors('safari 15', [
    [`try { ${USE} } catch {}`],
    [`try { [1].forEach(() => ${USE}) } catch {}`],
    [`function g() { ${USE} } try { g() } catch {}`],
    [`async function g() { ${USE} } try { await g() } catch {}`],
    [`function g() { try { ${USE} } catch { return } cancelIdleCallback(1) }`],
    [`a.then(() => ${USE}).catch(g)`],
    [`try { ${USE} } finally {}`, IDLE],
    [`try { g() } catch { ${USE} }`, IDLE],
    [`try { ${USE} } catch (error) { log(error); throw error }`, IDLE],
    [`try { setTimeout(() => ${USE}) } catch {}`, IDLE],
    [`async function g() { ${USE} } try { g() } catch {}`, IDLE],
  ]);
});

describe("the project's own polyfills", () => {
  expectErrors('safari 15', [
    [`window.requestIdleCallback ||= g; ${USE}`],
    [`window.requestIdleCallback = window.requestIdleCallback || g; ${USE}`],
    [`if (typeof requestIdleCallback === "undefined") requestIdleCallback = g; ${USE}`],
    [`(function (w) { w.requestIdleCallback = w.requestIdleCallback || g })(this); ${USE}`],
    ['if (!Array.prototype.at) Object.defineProperty(Array.prototype, "at", { value: g }); [].at(0)'],
    ['Object.assign(Array.prototype, { at() {} }); [].at(0); "".at(0)', 'String.at'],
    ['for (const type of [Array, String]) type.prototype.at ??= g; [].at(0); "".at(0)'],
    ['Array.prototype.findLast ??= g; a.findLast(f)'],
    ['crypto.randomUUID ??= g; crypto.randomUUID()'],
    ['window.BroadcastChannel ??= Fake; new BroadcastChannel("a").close()'],
    [`window.cancelIdleCallback ||= g; ${USE}`, IDLE],
    [`self.globalThis = self; ${USE}`, IDLE],
    [`window = root; ${USE}`, IDLE],
    ['document = root.document; document.startViewTransition(g)', 'Document.startViewTransition'],
    ['document.scrollingElement = g; document.body.checkVisibility()', 'Element.checkVisibility'],
    ['window.crypto = window.crypto || window.msCrypto; crypto.randomUUID()', 'Crypto.randomUUID'],
    ['window.crypto ||= window.msCrypto; crypto.randomUUID()', 'Crypto.randomUUID'],
    ['if (!window.URL) window.URL = Fake; URL.parse(a)', 'URL.parse_static'],
    ['window.URL = Fake; URL.parse(a)'],
    ['if (!URL.parse) window.URL = Fake; URL.parse(a)'],
    [`a.requestIdleCallback = g; ${USE}`, IDLE],
    [`if (${HAS}) window.requestIdleCallback = g; ${USE}`, IDLE],
    [`const real = window.requestIdleCallback; window.requestIdleCallback = (a) => real(a); ${USE}`, IDLE],
  ]);
  expectErrors('safari 12', [
    ['window.AudioContext = window.AudioContext || window.webkitAudioContext; new AudioContext()'],
    ['window.Promise = window.Promise || Fake; Promise.any([])', 'Promise.any'],
  ]);
});

test('a pure test is no finding, and a guarded use is handled', async () => {
  const { findings } = await reportOn(
    `if (typeof requestIdleCallback === "function" && window.scheduler)\n${USE}`,
    'js',
    'safari 15',
  );
  expect(findings).toMatchObject([
    { feature: `api.${IDLE}`, line: 2, severity: 'handled', handledBy: 'guard' },
  ]);
});

test('a guard is decided for each release', async () => {
  const { findings } = await reportOn(
    'if (Array.prototype.at) [].findLast(f)',
    'js',
    'chrome 91, chrome 92, chrome 97',
  );
  expect(findings).toMatchObject([
    { severity: 'error', browsers: [{ browser: 'chrome', versions: ['92'] }] },
  ]);
});

describe('a first value that is replaced where a feature is missing', () => {
  expectErrors('ie 11', [
    ['var ok = true; if (!window.fetch) ok = false; if (ok) fetch(a)'],
    ['var old = false; if (typeof fetch === "undefined") old = true; if (!old) fetch(a)'],
    ['var has = { ok: true }; if (!window.fetch) has.ok = false; if (has.ok) fetch(a)'],
    [
      'class A { ok = true; constructor() { if (!window.fetch) this.ok = false } m() { if (this.ok) fetch(a) } }',
    ],
    [
      'function A() { this.ok = true } A.prototype.init = function () { if (!window.fetch) this.ok = false }; A.prototype.m = function () { if (this.ok) fetch(a) }',
    ],
    [
      'var options = { passive: true }; if (!window.fetch) options = false; addEventListener("a", f, options)',
    ],
    ['var ok = true; try { new Event("a") } catch (e) { ok = false } if (ok) new Event("b")'],
    ['var ok = true; try { new RegExp("a", "y") } catch (e) { ok = false } if (ok) new RegExp("b", "y")'],
    [
      'var make = function (a) { return new Event(a) }; try { new Event("a") } catch (e) { make = g } make("b")',
    ],

    ['var ok = true; if (!window.Element) ok = false; if (ok) fetch(a)', 'fetch'],
    ['class A { ok = true; m() { if (window.Map) this.ok = false } n() { if (this.ok) fetch(a) } }', 'fetch'],
    [
      'var top = true; each(function (a) { if (top) { if (`${a}`.startsWith("#")) return; top = false } })',
      'String.startsWith',
    ],
    ['try { JSON.parse(a) } catch (e) { fetch(a) }', 'fetch'],
  ]);
});

describe('tests of what a value is', () => {
  expectErrors('ie 11', [
    ['if (typeof a === "bigint") BigInt(1)'],
    ['if (typeof a === "symbol") Symbol.keyFor(a)'],
    ['if (typeof a !== "symbol") Symbol.keyFor(a)', 'Symbol', 'Symbol.keyFor'],

    ['var ok = false; try { new Event("a"); ok = true } catch (e) {} if (ok) new Event("b")'],
    ['var P = a.Promise || window.Promise; if (P) new P(f)'],
    ['var P = a.Promise || window.Promise; new P(f)', 'Promise', 'Promise.Promise'],
    ['var types = window.trustedTypes; if (_typeof(types) === "object") types.createPolicy("a")'],
  ]);
});

describe('options with a getter are a test, and no use', () => {
  expectErrors('ie 11', [
    ['addEventListener("a", null, { get passive() { b = true } })'],
    [
      'var o = Object.defineProperty({}, "once", { get: f }); addEventListener("a", g, o); removeEventListener("a", g, o)',
    ],
    ['var o = {}; Object.defineProperty(o, "passive", { get: f }); addEventListener("a", g, o)'],
  ]);
});

describe('an old name that stands in for the standard one', () => {
  expectErrors('firefox 60', [
    ['addEventListener("click", (e) => (e.target || e.srcElement).focus())'],
    [
      'addEventListener("click", (e) => { if (e.preventDefault) e.preventDefault(); else e.returnValue = false })',
    ],
    ['var s = document.styleSheets[0]; "insertRule" in s ? s.insertRule(a) : s.addRule(a, b)'],
    ['addEventListener("click", (e) => e.srcElement.focus())', 'Event.srcElement'],
    ['addEventListener("click", (e) => (a.target || e.srcElement).focus())', 'Event.srcElement'],
    ['var el = document.body; el.id || el.attachShadow(a)', 'Element.attachShadow'],
    [
      'var g = typeof window === "object" && a ? window : void 0; var U = g.URL || g.webkitURL; U.createObjectURL(a)',
    ],
  ]);
});

describe('a test is not lost to the limits on work and size', () => {
  const CONSTRUCT = `function isNative() {
    if (typeof Reflect === 'undefined' || !Reflect.construct) return false;
    if (Reflect.construct.sham) return false;
    if (typeof Proxy === 'function') return true;
    try { Boolean.prototype.valueOf.call(Reflect.construct(Boolean, [], f)); return true } catch (e) { return false }
  }
  function make() { make = isNative() ? Reflect.construct : f; return make.apply(null, arguments) }
  var R = typeof Reflect !== 'undefined' && Reflect, construct = R.construct;
  if (!construct) construct = function () { return make() }`;
  const callers = Array.from(
    { length: 80 },
    (_, n) => `function f${n}() { ${n ? `f${n - 1}()` : 'structuredClone(a)'} }`,
  );
  expectErrors('ie 11', [[CONSTRUCT]]);
  expectErrors('safari 15', [
    ...[20, 25, 30, 35, 40].map((depth) => [
      `${callers.slice(0, depth).join(' ')} if (window.requestIdleCallback) { f${depth - 1}(); ${USE} } f0()`,
      'structuredClone',
    ]),
  ]);
});

describe('guards in classes', () => {
  const CHECK = `if (!(${HAS})) throw new Error("old");`;
  expectErrors('safari 15', [
    [`export class A { constructor() { ${CHECK} } go() { ${USE} } }`],
    [`export class A { go = () => ${USE}; start() { if (${HAS}) later(this.go) } }`],
    [`export class A { constructor() { this.go(); ${CHECK} } go() { ${USE} } }`, IDLE],

    [`export class A { go = () => ${USE}; start() { later(this.go) } }`, IDLE],
  ]);
});

describe('a value that is kept', () => {
  const observing = (body) =>
    `new ResizeObserver((all) => all.forEach(({ contentBoxSize: size, contentRect: rect }) => { ${body} }))`;
  expectErrors('safari 15', [
    [observing('f(Array.isArray(size) ? size[0] : 1)')],
    [observing('f(Array.isArray(size) ? 1 : size.inlineSize)'), 'ResizeObserverEntry.contentBoxSize'],
    [observing('const box = size; f(rect ? rect.width : box.inlineSize)')],
    [observing('const box = size; f(rect ? box.inlineSize : 1)'), 'ResizeObserverEntry.contentBoxSize'],
  ]);
});

describe('a value that is kept, and tested before it is used', () => {
  const kept = (code) => `export function f(other) { const shown = document.fullscreenElement; ${code} }`;
  const KEY = 'Document.fullscreenElement';
  expectErrors('safari 16.0', [
    [kept('if (shown instanceof HTMLElement) shown.focus()')],
    [kept('if (other instanceof HTMLElement) shown.focus()'), KEY],
    [kept('if (shown !== null) shown.focus()'), KEY],
    [kept('if (Boolean(shown)) shown.focus()')],
    [kept('log(shown); if (document.fullscreenEnabled) shown.focus()')],
    [kept('log(shown); shown.focus()'), KEY],
    ['a.value = document.fullscreenElement; b.value()', KEY],
    [`a.value = document.fullscreenElement; b.value(); ${'f(c.value);'.repeat(50)}`],
  ]);
});

test('the reason names only the tests that the targets fail', async () => {
  const source = `if (window.structuredClone && window.WeakMap && new Set(a).has(b)) structuredClone(a)`;
  expect((await reportOn(source, 'js', 'safari 15')).findings).toMatchObject([
    { reason: 'guarded by a test for structuredClone()' },
  ]);
});

describe('a test that a polyfill makes pass guards nothing', () => {
  const tested = `if (Object.hasOwn(a, b)) ${USE}`;
  expectErrors('safari 15', [
    [`Object.hasOwn ||= g; ${tested}`, IDLE],
    [`import "core-js/actual/object/has-own"; ${tested}`, IDLE],
    [`Object.hasOwn ||= g; if (window.scheduler) ${USE}`],
  ]);
});
