import { describe, expect, test } from 'vitest';
import { reportOn } from '../../support/check.js';
import { expectErrors } from './expect-errors.js';

// `at` is only an error on a known receiver, so each of these rows proves an inference.
const AT = 'Array.at';
const TEXT_AT = 'String.at';

describe('inference in JavaScript', () => {
  expectErrors('safari 15', [
    ['[1].at(0)', AT],
    ['`a${b}`.at(0)', TEXT_AT],
    ['("a" + b).at(0)', TEXT_AT],
    ['new Uint8Array(4).subarray(1).at(0)', 'TypedArray.at'],
    ['let a; a = []; a.at(0)', AT],
    ['let a = []; a = other(); a.at(0)'],
    ['let a = "b"; while (c) { a = a.trim(); a.at(0) }', TEXT_AT],
    ['const { a } = { a: [] }; a.at(0)', AT],
    ['const [, b] = [1, "b"]; b.at(0)', TEXT_AT],
    ['const [a, ...rest] = "a b".split(" "); rest.at(0)', AT],
    ['export function f(a = []) { a.at(0) }', AT],
    ['export function f(...a) { a.at(0) }', AT],
    ['export function f({ a = "" }) { a.at(0) }', TEXT_AT],
    ['export const f = (a) => (a || []).at(0)', AT],
    ['Object.keys(a).at(0)', AT],
    ['Object.keys(a)[0].at(0)', TEXT_AT],
    ['for (const [key] of Object.entries(a)) key.at(0)', TEXT_AT],
    ['for (const key in a) key.at(0)', TEXT_AT],
    ['for (const [, list] of new Map([["a", [1]]])) list.at(0)', AT],
    ['Array.from(a, () => "b")[0].at(0)', TEXT_AT],
    ['[...a].at(0)', AT],
    ['Array.prototype.slice.call(a).at(0)', AT],
    ['["a"].forEach((a) => a.at(0))', TEXT_AT],
    ['[1].map(() => []).pop().at(0)', AT],
    ['["a"].reduce((list, a) => list.at(0), [])', AT],
    ['async function f() { (await (await fetch(a)).text()).at(0) }', TEXT_AT],
    ['fetch(a).then((r) => r.text()).then((text) => text.at(0))', TEXT_AT],
    [
      'async function f() { const [a] = await Promise.all([g(), 1]); a.at(0) } async function g() { return [] }',
      AT,
    ],
    ['function list() { return [] } list().at(0)', AT],
    ['const same = (a) => a; same(1); same("b").at(0)', TEXT_AT],
    ['function last(a) { return a.at(-1) } last([1])', AT],
    ['class A { a = []; b() { this.a.at(0) } }', AT],
    ['class A { #a = []; b() { return () => this.#a.at(0) } }', AT],
    ['class A { constructor() { this.a = [] } get b() { return this.a } } new A().b.at(0)', AT],
    ['class A { static a = [] } class B extends A {} B.a.at(0)', AT],
    ['class A extends Array { b() { this.at(0) } }', AT],
    ['class A extends Array { at() {} b() { this.at(0) } }'],
    ['function A() { this.a = [] } A.prototype.b = function () { var self = this; self.a.at(0) }', AT],
    ['const a = { b: [], c() { this.b.at(0) } }', AT],
    ['export function f(a) { if (a instanceof Array) a.at(0) }', AT],
    ['export function f(a) { if (!Array.isArray(a.b)) return; a.b.at(0) }', AT],
    ['export const f = (a) => typeof a === "string" && a.at(0)', TEXT_AT],
    ['export function f(a) { if (Array.isArray(a)) return; a.at(0) }'],
    ['export const f = (a) => a.split(",").at(-1)', AT],
    ['export const f = (a) => a.filter((b) => b).at(-1)', AT],
    ['import { useState } from "react"; const [a] = useState([]); a.at(0)', AT],
    ['/** @param {string[]} a */ export function f(a) { a.at(0) }', AT],
    ['/** @type {Array.<string>|null} */ const a = g(); a[0].at(0)', TEXT_AT],
    ['/** @returns {Promise<string>} */ function f() { return g() } f().then((a) => a.at(0))', TEXT_AT],
    ['(/** @type {string} */ (a)).at(0)', TEXT_AT],
    [
      '/**\n * @typedef {Object} A\n * @property {number[]} b\n */\n/** @param {A} a */ export const f = (a) => a.b.at(0)',
      AT,
    ],
    ['class A { constructor(a) { /** @type {string} */ this.a = a } b() { this.a.at(0) } }', TEXT_AT],
  ]);
});

describe('inference from TypeScript', () => {
  expectErrors(
    'safari 15',
    [
      ['export const f = (a: readonly string[] | undefined) => a?.at(0)', AT],
      ['type A = B; type B = Array<1>; export const f = (a: A) => a.at(0)', AT],
      [
        'interface A { b(): string } interface C extends A {} export const f = (c: C) => c.b().at(0)',
        TEXT_AT,
      ],
      ['interface Box<T> { a: T } export const f = ({ a }: Box<string>) => a.at(0)', TEXT_AT],
      ['class Box<T> { a!: T; get() { return this.a } } new Box<string>().get().at(0)', TEXT_AT],
      ['export const f = <T extends string>(a: T) => a.at(0)', TEXT_AT],
      ['export const f = (a: Record<string, Partial<{ b: [1] }>>) => a[k].b.at(0)', AT],
      ['new Map<string, number[]>().get("a")!.at(0)', AT],
      ['class A { constructor(private a: string) {} b() { this.a.at(0) } }', TEXT_AT],
      ['const f: (a: string) => void = (a) => a.at(0)', TEXT_AT],
      ['function each(f: (a: string) => void) {} each((a) => a.at(0))', TEXT_AT],
      ['const a = { b: "c" }; export const f = (c: (typeof a)["b"]) => c.at(0)', TEXT_AT],
      ['interface A { toSorted(): A } export const f = (a: A) => a.toSorted()'],
      ['import type { A } from "lib"; export const f = (a: A) => a.toSorted()'],
      ['export const f = (a: WakeLockSentinel) => a.release()'],
      ['export const f = (a: any) => a.toSorted()', 'Array.toSorted'],
      [
        'interface A extends Document { startViewTransition(): void } (document as A).startViewTransition()',
        'Document.startViewTransition',
      ],
      [
        'import { useRef } from "react"; useRef<HTMLDialogElement>(null).current?.close()',
        'HTMLDialogElement.close',
      ],
      ['document.querySelector<HTMLDialogElement>("#a")!.close()', 'HTMLDialogElement.close'],
    ],
    'ts',
  );
});

describe('elements and events', () => {
  expectErrors('safari 15', [
    ['document.createElement("dialog").close()', 'html.elements.dialog', 'HTMLDialogElement.close'],
    ['document.querySelector("main > dialog.a[open]").close()', 'HTMLDialogElement.close'],
    ['document.querySelectorAll("dialog").forEach((a) => a.close())', 'HTMLDialogElement.close'],
    ['const $ = (a) => document.querySelector(a); $("dialog").close()', 'HTMLDialogElement.close'],
    ['document.querySelector("my-dialog").showModal()'],
    ['document.querySelector("#a").close()'],
    [
      'document.getElementById("a").showModal(); const own = { showModal() {} }',
      'HTMLDialogElement.showModal',
    ],
    ['document.getElementById("a").inert = true', 'HTMLElement.inert'],
    [
      'class A extends HTMLElement { b = this.attachInternals(); c() { this.showModal() } }',
      'HTMLElement.attachInternals',
    ],
    [
      'import { LitElement } from "lit"; class A extends LitElement { b = this.attachInternals() }',
      'HTMLElement.attachInternals',
    ],
    ['document.forms[0].addEventListener("submit", (a) => f(a.submitter))'],
    [
      'function on(a) { a.getCoalescedEvents() } el.addEventListener("pointermove", on)',
      'PointerEvent.getCoalescedEvents',
    ],
    ['document.createElement("a").focus(); a.submitter.focus()'],
    ['addEventListener("touchstart", (a) => f(a.touches[0].clientX))'],
    ['new AbortController().signal.reason.name', 'AbortSignal.reason'],
  ]);
  expectErrors('ie 11', [
    ['document.onkeydown = (a) => f(a.code.length)', 'KeyboardEvent.code'],
    ['export const f = (event) => event.target.closest("a")', 'Element.closest'],
    ['document.querySelectorAll("a").forEach(f)', 'NodeList.forEach'],
    ['export const f = (a) => a.parentNode.prepend(b)', 'Element.prepend'],
    ['$("a").closest("b").append(c).find("d").replaceAll("e")'],
    ['export const f = (a) => a.filter(".b").find(".c")'],
    ['export const f = (a) => a.focusable.findLast({ container: a })'],
  ]);
});

describe('across files', () => {
  const use = 'import { a } from "./a.js"; a.at(0)';
  expectErrors('safari 15', [
    [{ 'a.js': 'export const a = []', 'b.js': use }, AT],
    [
      {
        'c.js': 'export default []',
        'd.js': 'export { default as a } from "./c.js"',
        'a.js': 'export * from "./d.js"',
        'b.js': use,
      },
      AT,
    ],
    [
      { 'a.js': 'export const a = () => ""', 'b.js': 'import * as all from "./a.js"; all.a().at(0)' },
      TEXT_AT,
    ],
    [{ 'a.js': 'module.exports = { a: [] }', 'b.js': 'require("./a.js").a.at(0)' }, AT],
    [{ 'a.js': 'exports.a = []', 'b.js': use }, AT],
    [
      {
        'a.js': 'export class A { toSorted() {} }',
        'b.js': 'import { A } from "./a.js"; new A().toSorted()',
      },
    ],
    [
      {
        'a.js': 'export class A { a = [] }',
        'b.js': 'import { A } from "./a.js"; class B extends A { b() { this.a.at(0) } }',
      },
      AT,
    ],
    [{ 'a.js': 'export * from "./b.js"', 'b.js': `export * from "./a.js"; ${use}` }],
    [
      {
        'a.ts': 'export interface A<T> { a: T }',
        'b.ts': 'import type { A } from "./a"; export const f = (b: A<string>) => b.a.at(0)',
      },
      TEXT_AT,
    ],
    [
      {
        'a.js': 'export const clone = window.structuredClone',
        'b.js': 'import { clone } from "./a.js"; clone(1)',
      },
      'structuredClone',
    ],
  ]);
  expectErrors('safari 14', [
    [
      {
        'context.ts': 'export class Context { gl: WebGL2RenderingContext }',
        'texture.ts':
          'import type { Context } from "./context"; export class A { context: Context; b() { this.context.gl.texStorage2D() } }',
      },
      'WebGL2RenderingContext.texStorage2D',
    ],
  ]);
});

describe('confidence on an unknown receiver', () => {
  test.each([
    ['[].toSorted()', 'certain'],
    ['a.toSorted()', 'likely'],
    ['a.requestSubmit()', 'likely'],
    ['f(a.adoptedStyleSheets)', 'likely'],
    ['a.at(0)', 'possible'],
    ['a.at(-1)', 'likely'],
    ['a.at(-1); class B { at() {} }', 'possible'],
    ['import make from "lib"; make().toSorted()', 'likely'],
    ['import { usePath } from "lib"; usePath().split("/").at(0)', 'likely'],
    ['a.toSorted(); class B { toSorted() {} }', 'possible'],
    ['import make from "lib"; make().findLast(f)', 'possible'],
    ['import { query } from "lib"; query().data.toSorted()', 'likely'],
    ['import lib from "lib"; lib.toSorted(a)', undefined],
    ['import { List } from "immutable"; List(a).map(f).findLast(g)', undefined],
    ['_.chain(a).findLast(f)', undefined],
    ['a.map(f); f(a.size, a.key, a.state, a.signal, a.reason); a.dispose(); a.navigate()', undefined],
    ['f(a.at, a.toSorted)', undefined],
  ])('%s is %s', async (source, confidence) => {
    const { findings } = await reportOn(source, 'js', 'safari 15');
    expect(findings.map((finding) => finding.confidence)).toEqual(confidence ? [confidence] : []);
  });
});

describe('what comes of an object that is only handed to the script', () => {
  const errorsOf = async (code, targets) =>
    (await reportOn(code, 'ts', targets)).findings
      .filter(({ severity, feature }) => severity === 'error' && !feature.includes('operators'))
      .map(({ feature, browsers }) => `${feature} ${browsers.map(({ browser }) => browser)}`);

  test.each([
    ['(s: XRSession) => s.addEventListener("select", (event) => event.inputSource)', []],
    ['(a: FileSystemFileHandle) => a.createWritable()', []],
    ['(e: Event) => (e.target as BroadcastChannel).close()', []],
    [
      '(): BroadcastChannel => new BroadcastChannel("a")',
      ['api.BroadcastChannel safari', 'api.BroadcastChannel.BroadcastChannel safari'],
    ],
    ['(s: XRSession) => f(s.enabledFeatures[0])', ['api.XRSession.enabledFeatures chrome']],
    [
      '(s: CSSStyleDeclaration) => s.getPropertyValue("a").at(0)',
      ['javascript.builtins.String.at chrome,safari'],
    ],
    [
      '() => navigator.xr.requestSession("inline")',
      ['api.Navigator.xr safari', 'api.XRSystem.requestSession safari'],
    ],
  ])('%s', async (code, expected) => {
    expect(await errorsOf(code, 'chrome 90, safari 15')).toEqual(expected);
  });
});
