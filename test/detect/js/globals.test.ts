import { describe, expect, test } from 'vitest';
import { reportOn } from '../../support/check.js';
import { expectErrors } from './expect-errors.js';

const CLONE = 'structuredClone';

describe('globals and static members', () => {
  expectErrors('safari 15', [
    ['structuredClone(a)', CLONE],
    ['window.structuredClone(a)', CLONE],
    ['self["structuredClone"](a)', CLONE],
    ['globalThis.window.Object.hasOwn(a, b)', 'Object.hasOwn'],
    ['const w = window; w.structuredClone(a)', CLONE],
    ['const { hasOwn: owns } = Object; owns(a, b)', 'Object.hasOwn'],
    ['const { Object: { hasOwn } } = window; hasOwn(a, b)', 'Object.hasOwn'],
    ['const O = Object; O.hasOwn(a, b)', 'Object.hasOwn'],
    ['let owns; ({ hasOwn: owns } = Object); owns(a, b)', 'Object.hasOwn'],
    ['(function (root) { root.structuredClone(a) })(window)', CLONE],
    ['(function () { return 1 })(); this.structuredClone(a)', CLONE],
    ['const root = typeof self === "object" ? self : global; root.structuredClone(a)', CLONE],
    ['list.map(structuredClone)', CLONE],
    ['new BroadcastChannel("a")', 'BroadcastChannel', 'BroadcastChannel.BroadcastChannel'],
    ['class A extends BroadcastChannel {}', 'BroadcastChannel', 'BroadcastChannel.BroadcastChannel'],
    ['a instanceof OffscreenCanvas', 'OffscreenCanvas'],
    ['new Intl.DurationFormat()', 'Intl.DurationFormat', 'Intl.DurationFormat.DurationFormat'],
    ['Temporal.Now.instant()', 'Temporal', 'Temporal.Now', 'Temporal.Now.instant'],
    ['class A extends Iterator {}', 'Iterator.Iterator'],
    ['const NAME = "structuredClone"; window[NAME](a)', CLONE],
    ['---\nlayout: null\n---\nstructuredClone(a)', CLONE],
    ['---\n---\nstructuredClone(a)', CLONE],
    ['Response.json(a)', 'Response.json_static'],
    ['new Response(a).json()'],
    ['Array.prototype.at.call(a, 0)', 'Array.at'],
    ['Uint8Array.prototype.at.call(a, 0)', 'TypedArray.at'],
    ['[].fromAsync; ({}).hasOwn; Array.at'],
    ['new WebAssembly.Tag(a)', 'webassembly.api.Tag', 'webassembly.api.Tag.Tag'],
  ]);
});

describe('scope', () => {
  expectErrors('safari 15', [
    ['function f() { structuredClone(a); var structuredClone }'],
    ['{ let structuredClone } structuredClone(a)', CLONE],
    ['{ function structuredClone() {} } structuredClone(a)'],
    ['try {} catch (structuredClone) { structuredClone(a) }'],
    ['for (const { structuredClone } of list) structuredClone(a)'],
    ['(function structuredClone() { structuredClone(a) })'],
    ['const f = function structuredClone() {}; structuredClone(a)', CLONE],
    ['const Object = lib; Object.hasOwn(a, b)'],
    ['function f(window) { window.structuredClone(a) }'],
    ['a.structuredClone; ({ structuredClone: 1 }); structuredClone: for (;;) break structuredClone'],
    ['export default { structuredClone }', CLONE],
    ['const { structuredClone } = require("clone"); structuredClone(a)'],
  ]);
});

describe('erased code', () => {
  expectErrors(
    'safari 15',
    [
      ['let a: BroadcastChannel; class B implements OffscreenCanvas {} f<BroadcastChannel>()'],
      ['declare class A extends BroadcastChannel {}'],
      ['import type { structuredClone } from "a"; structuredClone(a)', CLONE],
      ['declare function structuredClone(a: any): any; structuredClone(a)', CLONE],
      ['declare const scheduler: any; scheduler.yield()', 'scheduler', 'Scheduler.yield'],
      ['declare const scheduler: JobQueue; scheduler.yield()'],
      ['(window as unknown as { structuredClone: Function }).structuredClone(a)', CLONE],
      ['(<any>Object).hasOwn!(a, b)', 'Object.hasOwn'],
      ['enum Highlight { On } f(Highlight.On)'],
      ['namespace Temporal { export const a = 1 } f(Temporal.a)'],
    ],
    'ts',
  );
  expectErrors('safari 15', [
    ['// @flow\nfunction f(a: BroadcastChannel): OffscreenCanvas { return (a: any) }'],
  ]);
});

describe("the project's own globals", () => {
  const use = 'navigation.navigate("home")';
  const errors = ['Window.navigation', 'Navigation.navigate'];
  expectErrors('safari 15', [
    [{ 'a.js': 'var navigation = makeMenu()', 'b.js': use }],
    [{ 'a.js': 'function Highlight() {}', 'b.js': 'new Highlight()' }],
    [{ 'a.js': 'function start() { navigation = makeMenu() }', 'b.js': use }],
    [{ 'a.js': 'window.navigation = makeMenu()', 'b.js': use }],
    [{ 'a.html': `<script>var navigation = makeMenu()</script><p onclick='${use}'>` }],
    [{ 'a.js': 'window.port = ""', 'b.js': 'open(port)' }],
    [{ 'a.js': 'server.port = ""', 'b.js': 'open(port)' }, 'AudioWorkletGlobalScope.port'],
    [{ 'a.js': 'export const navigation = makeMenu()', 'b.js': use }, ...errors],
    [{ 'a.js': 'var navigation = require("menu")', 'b.js': use }, ...errors],
    [{ 'a.js': 'var navigation = window.navigation || null', 'b.js': use }, ...errors],
    [{ 'a.html': '<script>var navigation = makeMenu()</script>', 'b.js': use }, ...errors],
  ]);
});

describe('prefixed names', () => {
  expectErrors('safari 12', [
    ['new AudioContext()', 'AudioContext', 'AudioContext.AudioContext'],
    ['new webkitAudioContext()'],
    ['document.body.webkitRequestFullscreen()'],
    ['document.body.mozRequestFullScreen()', 'Element.requestFullscreen'],
  ]);
});

test('a finding covers the name that it is about', async () => {
  const source =
    'window.Object.hasOwn(a, b);\naddEventListener("scrollend", f);\nnew Intl.NumberFormat("en", { roundingMode: "ceil" })';
  const { findings } = await reportOn(source, 'js', 'safari 15');
  const lines = source.split('\n');
  expect(
    findings.map(({ line, column, endColumn }) => lines[line - 1].slice(column - 1, endColumn - 1)),
  ).toEqual(['hasOwn', '"scrollend"', 'roundingMode']);
});
