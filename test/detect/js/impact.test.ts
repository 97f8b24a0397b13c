import { describe, expect, test } from 'vitest';
import { reportOn, reportOnProject } from '../../support/check.js';
import { expectErrors } from './expect-errors.js';

/** One test for each row: source, the end of a key, and the impact of its first finding. */
function expectImpacts(targets, rows) {
  test.each(rows)(`${targets}: %s`, async (source, key, impact) => {
    const { findings } = await reportOn(source, 'js', targets);
    const finding = findings.find(({ feature }) => feature.endsWith(key));
    expect(finding).toMatchObject({ impact, severity: impact === 'cosmetic' ? 'warning' : 'error' });
  });
}

describe('what throws', () => {
  expectImpacts('safari 15', [
    ['export const f = (a) => structuredClone(a)', 'structuredClone', 'throws'],
    ['export const f = () => g(BroadcastChannel)', 'BroadcastChannel', 'throws'],
    [
      'export const f = () => document.querySelector("video").controlsList.add("a")',
      'controlsList',
      'throws',
    ],
    ['export function f() { const { brands } = navigator.userAgentData }', 'userAgentData', 'throws'],
    ['export function f() { const owns = Object.hasOwn; return owns(a, b) }', 'hasOwn', 'throws'],
    ['export const f = (a) => a.map(window.structuredClone)', 'structuredClone', 'throws'],
    ['setTimeout(() => structuredClone(a))', 'structuredClone', 'throws'],
    ['(async () => structuredClone(a))()', 'structuredClone', 'throws'],
  ]);
});

describe('what throws while the script loads', () => {
  expectImpacts('safari 15', [
    ['structuredClone(a)', 'structuredClone', 'fatal'],
    ['(() => { if (a) structuredClone(a) })()', 'structuredClone', 'fatal'],
    ['function f() { [1].forEach(() => structuredClone(a)) } f()', 'structuredClone', 'fatal'],
    ['class A { b = structuredClone(a) } new A()', 'structuredClone', 'fatal'],
  ]);

  test('a call at the top level of an importer', async () => {
    const { findings } = await reportOnProject(
      {
        'a.js': 'export const copy = (a) => structuredClone(a)',
        'b.js': 'import { copy } from "./a.js"; copy(1)',
      },
      { targets: 'safari 15' },
    );
    expect(findings).toMatchObject([{ impact: 'fatal' }]);
  });

  test('not a handler in an attribute', async () => {
    const { findings } = await reportOn('<p onclick="structuredClone(a)">', 'html', 'safari 15');
    expect(findings).toMatchObject([{ impact: 'throws' }]);
  });
});

describe('reads', () => {
  expectImpacts('safari 15', [['export class A { [Symbol.dispose]() {} }', 'Symbol.dispose', 'cosmetic']]);

  test('a member that has passed `instanceof` is there', async () => {
    const code =
      '/** @param {AbortSignal} a */ export function f(a) { if (a.reason instanceof B) a.reason.c = 1 }';
    expect((await reportOn(code, 'js', 'safari 15')).summary.errors).toBe(0);
  });

  test('each prefixed name in a chain stands in for the first', async () => {
    const code = 'export const f = () => document.hidden || document.msHidden || document.mozHidden';
    expect((await reportOn(code, 'js', 'safari 15')).summary.errors).toBe(0);
  });

  const SIZE = 'new URLSearchParams(a).size';
  expectImpacts('safari 15', [
    [`if (${SIZE} > 0) f()`, 'size', 'wrong'],
    [`const count = ${SIZE}; f(count + 1)`, 'size', 'wrong'],
    [`export const f = () => ${SIZE}`, 'size', 'wrong'],
    [`f(Math.max(1, ${SIZE}))`, 'size', 'wrong'],
    [`export class A { b() { this.n = ${SIZE} } c() { return this.n > 1 } }`, 'size', 'wrong'],
    [`log(${SIZE})`, 'size', 'cosmetic'],
    [`log({ count: ${SIZE} }, [${SIZE}])`, 'size', 'cosmetic'],
    ['saved.timers = { soon: window.setImmediate }', 'setImmediate', 'cosmetic'],
    ['log(`at ${new Error().fileName}`)', 'fileName', 'cosmetic'],
  ]);
});

describe('writes', () => {
  expectImpacts('safari 10', [
    ['document.querySelector("video").srcObject = a', 'srcObject', 'wrong'],
    ['document.body.inert = true', 'inert', 'wrong'],
    ['document.querySelector("img").loading = "lazy"', 'loading', 'cosmetic'],
  ]);
  expectImpacts('chrome 120', [
    ['const Badge = () => {}; Badge.displayName = "Badge"', 'displayName', 'cosmetic'],
  ]);
});

describe('options and arguments', () => {
  expectImpacts('safari 12', [
    ['fetch(a, { keepalive: true })', 'keepalive', 'cosmetic'],
    ['new Error("a", { cause })', 'options_cause_parameter', 'cosmetic'],
    ['TypeError("a", { cause })', 'options_cause_parameter', 'cosmetic'],
    [
      'class A extends Error { constructor(cause) { super("a", { cause }) } }',
      'options_cause_parameter',
      'cosmetic',
    ],
    ['new AbortController().abort("why")', 'reason_parameter', 'cosmetic'],
    ['addEventListener("click", f, { signal })', 'options_signal_parameter', 'wrong'],
    ['new Intl.DateTimeFormat("en", { dateStyle: "long" })', 'options_dateStyle_parameter', 'wrong'],
    ['new URLSearchParams().has("a", "b")', 'value_parameter', 'wrong'],
    ['new FormData(form, button)', 'submitter', 'wrong'],
    ['new Worker("a.js", { type: "module" })', 'ecmascript_modules', 'wrong'],
  ]);
});

describe('events', () => {
  expectImpacts('safari 15', [
    ['document.addEventListener("scrollend", f)', 'scrollend_event', 'wrong'],
    ['new Worker("a.js").addEventListener("messageerror", f)', 'messageerror_event', 'cosmetic'],
    ['self.addEventListener("push", f)', 'push_event', 'cosmetic'],
    ['window.onbeforeinstallprompt = f', 'beforeinstallprompt_event', 'cosmetic'],
  ]);
});

describe('what an iPhone has no use for', () => {
  expectImpacts('ios_saf 15', [
    ['export const isFull = () => document.fullscreenElement === a', 'fullscreenElement', 'cosmetic'],
  ]);
  expectErrors('ios_saf 17', [
    ['document.addEventListener("fullscreenchange", f)'],
    ['document.body.requestFullscreen()', 'Element.requestFullscreen'],
  ]);
  expectErrors('ios_saf 15', [
    ['addEventListener("mousemove", (event) => pan(x + event.movementX))'],
    ['addEventListener("pointermove", (event) => pan(x + event.movementX))', 'MouseEvent.movementX'],
  ]);
});

describe('what only might be there', () => {
  const draw = (type) => `export const f = (a: ${type}, b: CanvasRenderingContext2D) => b.drawImage(a, 0, 0)`;
  expectErrors(
    'safari 15',
    [
      [draw('HTMLImageElement | SVGImageElement')],
      [draw('SVGImageElement'), 'CanvasRenderingContext2D.drawImage.SVGImageElement_source_image'],
      ['document.body.style.background = `linear-gradient(${stops.join()})`'],
      [
        'document.body.style.background = `linear-gradient(red)`',
        'css.types.gradient.linear-gradient.single_color_stop',
      ],
    ],
    'ts',
  );
});

describe('nobody drops a folder on a phone', () => {
  const code = 'addEventListener("drop", (event) => event.dataTransfer.items[0].webkitGetAsEntry())';
  expectErrors('and_ff 130', [[code]]);
  expectErrors('firefox 49', [[code, 'DataTransfer.items', 'DataTransferItem.webkitGetAsEntry']]);
});

describe("a canvas's filter costs what it does in CSS", () => {
  const filtered = (value) => `document.createElement("canvas").getContext("2d").filter = ${value}`;
  expectImpacts('safari 17', [
    [filtered('"blur(4px)"'), 'filter', 'cosmetic'],
    [filtered('"invert(1)"'), 'filter', 'wrong'],
    [filtered('chosen'), 'filter', 'wrong'],
  ]);
});
