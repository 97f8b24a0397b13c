import { describe } from 'vitest';
import { expectErrors } from './expect-errors.js';

const SIGNAL = 'EventTarget.addEventListener.options_parameter.options_signal_parameter';
const DATE_STYLE = 'Intl.DateTimeFormat.DateTimeFormat.options_parameter.options_dateStyle_parameter';
const WEBGL2 = 'HTMLCanvasElement.getContext.webgl2_context';
const LOOKBEHIND = 'javascript.regular_expressions.lookbehind_assertion';

describe('options and arguments', () => {
  expectErrors('safari 14', [
    ['a.addEventListener("click", f, { signal })', SIGNAL],
    ['const options = { once: true, signal }; addEventListener("click", f, options)', SIGNAL],
    ['const base = { signal }; addEventListener("click", f, { ...base })', SIGNAL],
    ['addEventListener("click", f, { signal: undefined })'],
    ['fetch(a, { headers: { duplex: 1 } })'],

    ['Intl.DateTimeFormat("en", { dateStyle: "long" })', DATE_STYLE],
    ['a.toLocaleDateString("en", { dateStyle: "long" })', DATE_STYLE],
    ['new URLSearchParams().has("a", "b")', 'URLSearchParams.has.value_parameter'],
    ['new URLSearchParams().has("a")'],

    ['a.getContext("webgl2").flush()', WEBGL2, 'WebGL2RenderingContext.flush'],
    ['a.getContext("webgl")'],
    ['document.body.contentEditable = "plaintext-only"'],
    [
      'document.adoptedStyleSheets.push(a)',
      'Document.adoptedStyleSheets',
      'Document.adoptedStyleSheets.mutable',
    ],
  ]);
  expectErrors('safari 16.4', [
    ['new Intl.NumberFormat("en", { signDisplay: "always" })'],
    ['new CompressionStream("brotli")', 'CompressionStream.CompressionStream.brotli'],
    ['navigator.permissions.query({ name: "midi" })', 'Permissions.permission_midi'],
    ['crypto.subtle.generateKey({ name: "Ed25519" }, true, [])', 'SubtleCrypto.generateKey.ed25519'],
    [
      'async function f() { for await (const a of (await fetch(b)).body) g(a) }',
      'ReadableStream.@@asyncIterator',
    ],
  ]);
  expectErrors('ie 11', [
    ['document.body.classList.toggle("a", true)', 'DOMTokenList.toggle.force_parameter'],
    ['new Set([1])', 'Set.Set.iterable_allowed'],
    ['[...document.querySelectorAll("a")]', 'NodeList.@@iterator'],
    ['for (const a of [1]) f(a)'],
    [
      'document.querySelector("video").play().catch(f)',
      'HTMLMediaElement.play.returns_promise',
      'Promise.catch',
    ],
    ['document.querySelector("video").play()'],
    ['new XMLHttpRequest().responseType = "json"', 'XMLHttpRequest.responseType.json_value'],
    ['new CustomEvent("a")', 'CustomEvent.CustomEvent'],
    ['history.pushState({}, "", "/a")'],
  ]);
});

describe('events', () => {
  expectErrors('safari 15', [
    ['document.body.addEventListener("scrollend", f)', 'Element.scrollend_event'],
    ['document.onscrollend = f', 'Document.scrollend_event'],
    ['const NAME = "scrollend"; a.addEventListener(NAME, f)', 'Element.scrollend_event'],
    ['document.removeEventListener("scrollend", f); document.onscrollend = null'],
    ['a.addEventListener("close", f); a.addEventListener("my-event", f)'],
    ['new EventTarget().addEventListener("scrollend", f)'],
    ['addEventListener("click", f); document.addEventListener("input", f)'],
    ['document.addEventListener("fullscreenchange", f)'],
    ['f(document.fullscreenElement || document.webkitFullscreenElement || document.msFullscreenElement)'],
  ]);
  expectErrors('safari 6', [
    ['document.body.addEventListener("transitionend", f)', 'Element.transitionend_event'],
    [
      'document.body.addEventListener("transitionend", f); document.body.addEventListener("webkitTransitionEnd", f)',
    ],
    ['["transitionend", "webkitTransitionEnd"].forEach((name) => document.body.addEventListener(name, f))'],
  ]);
});

describe('other languages in strings', () => {
  expectErrors('safari 15', [
    ['document.querySelector("a:has(b)")', 'css.selectors.has'],
    ['a.matches(`#${id}:has(b)`)', 'css.selectors.has'],
    ['$("a").closest(":has(b)"); ({ matches() {} }).matches(":has(b)")'],
    ['try { document.querySelector(":has(b)") } catch {}'],
    ['if (CSS.supports("selector(:has(a))")) document.querySelector(":has(b)")'],
    ['document.querySelector("a:")'],
    ['a.style.offsetDistance = "50%"', 'css.properties.offset-distance'],
    ['a.style.setProperty("offset-path", b)', 'css.properties.offset-path'],
    ['Object.assign(a.style, { offsetPath: b })', 'css.properties.offset-path'],
    ['a.style.cssText = "height: 1dvh"', 'css.types.length.viewport_percentage_units_dynamic'],
    ['a.style.height = "1vh"; a.style.height = "1dvh"'],
    ['a.style.webkitBackdropFilter = b; a.style.backdropFilter = b'],
    ['if ("offsetPath" in a.style) a.style.offsetPath = b'],
    ['a.offsetPath = b; a.style.offsetPath = ""'],
    ['a.innerHTML = `<dialog>${b}</dialog>`', 'html.elements.dialog'],
    ['a.insertAdjacentHTML("beforeend", "<dialog>")', 'html.elements.dialog'],
    ['new RegExp("(?<=a)" + b)', LOOKBEHIND],
    ['const a = String.raw`(?<!\\d)`; RegExp(a, "g")', LOOKBEHIND],
    ['const before = "(?<!a)"; new RegExp(`${before}${b}c`)', LOOKBEHIND],
    ['function f(RegExp) { new RegExp("(?<=a)") }'],
  ]);
});

describe('a name that rejects the promise is allowed for by a catch', () => {
  const query = 'navigator.permissions.query({ name: "clipboard-read" }).then(use)';
  const sign = 'crypto.subtle.sign("Ed25519", key, data).then(use)';
  expectErrors('firefox 127', [
    [query, 'Permissions.permission_clipboard-read'],
    [`${query}.catch(fallBack)`],
    [sign, 'SubtleCrypto.sign.ed25519'],
    [`${sign}.catch(fallBack)`],
  ]);
});

describe('selectors that are joined from a list', () => {
  expectErrors('firefox 115', [
    [
      'const all = ["a[href]", "p:has(a)"]; const one = all.join(","); document.querySelector(one)',
      'css.selectors.has',
    ],
    ['document.querySelector(["a[href]", "p:not(a)"].join())'],
  ]);
});

describe('a list of adopted stylesheets that cannot be changed', () => {
  const [push, assign] = ['document.adoptedStyleSheets.push(a)', 'document.adoptedStyleSheets = [a]'];
  expectErrors('chrome 92', [
    [`if (isMutable) ${push}; else ${assign}`],
    [`${assign}; if (more) ${push}`, 'Document.adoptedStyleSheets.mutable'],
  ]);
});
