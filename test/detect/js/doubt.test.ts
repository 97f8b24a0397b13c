import { describe, expect, test } from 'vitest';
import { reportOn, reportOnProject } from '../../support/check.js';
import { expectErrors } from './expect-errors.js';

const HAS = '"structuredClone" in window';
const USE = 'structuredClone(a)';
const CLONE = 'structuredClone';

const reportFor = (source, targets = 'safari 15') =>
  typeof source === 'string'
    ? reportOn(source, 'js', targets)
    : reportOnProject(source, { targets, build: 'none' });

test.each([
  ['raw(this).toReversed()', ['warning', 'error']],
  ['apply(this, "toReversed")', ['error']],
  ['this.parent.toReversed()', ['warning', 'warning']],
])(
  'a method that only forwards a call does not take its name from the platform: %s',
  async (call, severities) => {
    const source = `export const list = { toReversed() { return ${call} } }; export const f = (a) => a.toReversed()`;
    expect((await reportFor(source)).findings.map(({ severity }) => severity)).toEqual(severities);
  },
);

test.each([
  ['player.isFullscreen()', 'warning'],
  ['player.focus()', 'error'],
  ['other.isFullscreen()', 'error'],
])(
  "an unknown object is a library's if it has a method that the platform lacks: %s",
  async (call, severity) => {
    const source = `export function toggle(player, other) { ${call}; player.requestFullscreen(); }`;
    expect((await reportFor(source, 'ios_saf 17.2')).findings.at(-1)).toMatchObject({
      feature: 'api.Element.requestFullscreen',
      severity,
    });
  },
);

test('the export of an interface is no use of the global of its name', async () => {
  const featuresIn = async (source) =>
    (await reportOn(source, 'ts', 'firefox 130')).findings.map(({ feature }) => feature);
  expect(await featuresIn('export default Metadata; interface Metadata {}')).toEqual([]);
  expect(await featuresIn('interface EyeDropper {} new EyeDropper()')).toContain('api.EyeDropper');
});

describe('a test beside a handler may hide its button, if the feature is not Baseline', () => {
  const HIDE = 'if (!navigator.share) button.remove();';
  const HANDLER = 'button.addEventListener("click", () => navigator.share({}));';
  expectErrors('firefox 100', [
    [`${HIDE} ${HANDLER}`],
    [`${HIDE} navigator.share({})`, 'Navigator.share'],
    [{ 'a.js': HIDE, 'b.js': HANDLER }, 'Navigator.share'],
  ]);
  expectErrors('safari 15', [
    [`if (!(${HAS})) button.remove(); button.addEventListener("click", () => ${USE})`, CLONE],
  ]);
});

describe('a guard that cannot be followed', () => {
  test.each([
    `const found = new Set(); if (${HAS}) found.add("copy"); if (found.has("copy")) ${USE}`,
    `const mode = ${HAS} ? "native" : "json"; export function f() { if (mode === "native") ${USE} }`,
    `const found = new Set(); if (${HAS}) found.add("copy"); export const f = found.has("copy") ? () => ${USE} : g`,
    `let ok = ${HAS}; export const on = () => { ok = true }; if (ok) ${USE}`,
    `import { when } from "./missing.js"; export const ok = ${HAS}; when(() => ${USE})`,
    `export class A { can = ${HAS}; copy() { ${USE} } }`,
    `assert(${HAS}, "too old"); ${USE}`,
    `const copy = () => ${USE}; if (${HAS}) { ${'f(copy());'.repeat(40)} }`,
  ])('%s', async (source) => {
    expect((await reportFor(source)).findings).toMatchObject([
      { severity: 'warning', doubt: expect.stringContaining(':1 tests for the feature') },
    ]);
  });

  test.each([
    `export const can = (el) => "showPopover" in el; document.body.setAttribute("popover", "manual")`,
    `export const can = document.queryCommandSupported("paste"); document.execCommand("paste")`,
    `export const isOld = !fails(function () { return !new URLSearchParams("a").size })`,
  ])('a use that does not throw may be made up for: %s', async (source) => {
    expect((await reportFor(source)).findings).toMatchObject([
      { severity: 'warning', impact: 'wrong', doubt: expect.stringContaining(':1 tests for the feature') },
    ]);
  });

  test.each([
    ['can() ? <input type="month" /> : null', 'warning'],
    ['<input type="month" />', 'error'],
  ])('an attribute that is set on a test element is tested for: %s', async (markup, severity) => {
    const probe =
      'const can = once(() => { const el = document.createElement("input"); el.setAttribute("type", "month"); return el.type === "month" });';
    const { findings } = await reportFor(`${probe} export const Month = () => ${markup};`);
    expect(findings.at(-1)).toMatchObject({ feature: 'html.elements.input.type_month', severity });
  });

  test.each([
    ['if (hasHas()) document.querySelector("p:has(a)")', 'warning'],
    ['document.querySelector("p:has(a)")', 'error'],
  ])('a selector that is tried is tested for: %s', async (use, severity) => {
    const probe =
      'function hasHas() { try { document.querySelector(":has(a)"); return true } catch { return false } }';
    const { findings } = await reportFor(`${probe} ${use}`);
    expect(findings.map((finding) => finding.severity)).toEqual(['handled', severity]);
  });

  test.each(['ok', 'state.ok'])(
    'a test that tries the feature, and is kept in %s, casts doubt',
    async (name) => {
      const source = `let ok; export const detect = () => { ${name} = typeof structuredClone === "function" && structuredClone(1) };
      export const copy = () => { if (settings.native) ${USE} }`;
      expect((await reportFor(source)).findings.map(({ severity }) => severity)).toEqual([
        'handled',
        'warning',
      ]);
    },
  );

  test('a test that passes in the failing browser casts no doubt', async () => {
    const source = `export function notify() {
      if (!("Notification" in window)) return;
      if (Notification.permission === "granted") new Notification("Hello");
    }`;
    expect((await reportFor(source, 'and_chr 140')).findings).toMatchObject([
      { feature: 'api.Notification.Notification', severity: 'error' },
    ]);
  });

  test('the doubt points to the test, in whichever file', async () => {
    const { findings } = await reportFor({
      'can.js': `const found = [];\nif (${HAS}) found.push("copy");\nexport const can = (name) => found.includes(name)`,
      'copy.js': `export const copy = () => ${USE}`,
      'main.js': 'import { can } from "./can.js"; import { copy } from "./copy.js"; if (can("copy")) copy()',
    });
    expect(findings).toMatchObject([{ file: 'copy.js', doubt: expect.stringMatching(/^can\.js:2 tests/) }]);
  });

  test('a test speaks for what shipped with its feature, and for the objects that come of it', async () => {
    const { findings } = await reportFor(
      'export const ok = !!document.startViewTransition; if (state.on) document.startViewTransition(f).finished.then(g)',
    );
    expect(findings.map(({ severity }) => severity)).toEqual(['warning', 'warning']);
  });

  test.each([
    ['navigator.canShare', 'navigator.share(a)', 'firefox 115', 'warning'],
    ['window.Notification', 'f(Notification.permission === "denied" ? a : b)', 'ios_saf 16', 'warning'],
    ['navigator.share', 'navigator.canShare(a)', 'safari 13', 'error'],
    ['navigator.share', 'navigator.canShare(a)', 'firefox 140', 'warning'],
    ['navigator.canShare', 'navigator.vibrate(1)', 'safari 15', 'error'],
  ])(
    'a test for %s speaks only for the members that come with it: %s',
    async (tested, use, targets, severity) => {
      const { findings } = await reportOn(
        `export const ok = !!${tested}; if (state.on) ${use}`,
        'js',
        targets,
      );
      expect([...new Set(findings.map((finding) => finding.severity))]).toEqual([severity]);
    },
  );

  test('a method that returns the outcome of its test speaks for the other methods', async () => {
    const code = `export class A {
      can(a) { return navigator.canShare && navigator.canShare(a) }
      send(a) { navigator.share(a) }
    }`;
    expect((await reportOn(code, 'js', 'firefox 115')).summary.errors).toBe(0);
  });

  test('an ignored argument may be made up for afterwards', async () => {
    const { findings } = await reportFor(
      'function takes() { try { new FormData(a, 0); return false } catch { return true } }\nconst fields = new FormData(a, b); if (!takes()) fields.append(b.name, b.value)',
    );
    expect(findings.find(({ line }) => line === 2).doubt).toContain('make up for');
  });
});

describe('no doubt without both a test and something unfollowed', () => {
  const FLAG = `export const ok = ${HAS};`;
  const functions = 'f(() => {});'.repeat(1100);
  expectErrors('safari 15', [
    [`if (state.on) ${USE}`, CLONE],
    [`${FLAG} ${USE}`, CLONE],
    [`${FLAG} export const copy = () => ${USE}`, CLONE],
    [`${FLAG} button.onclick = () => { if (list.length > 1) ${USE} }`, CLONE],
    [`${FLAG} const copy = () => ${USE}; if (state.on) copy(); setTimeout(copy)`, CLONE],
    [`${FLAG} if (!ok) ${USE}`, CLONE],
    [`export const ok = "fetch" in window; if (state.on) ${USE}`, CLONE],
    ['export const ok = !!window.Promise; if (state.on) Promise.withResolvers()', 'Promise.withResolvers'],
    [`export const copy = (a) => (${HAS} ? ${USE} : a); if (state.on) ${USE}`, CLONE],
    [
      {
        'a.js': FLAG,
        'b.js': `export const copy = () => ${USE}`,
        'c.js': 'import { copy } from "./b.js"; copy()',
      },
      CLONE,
    ],
  ]);

  test.each([
    ['far from it in a bundle', `${FLAG} ${functions} if (state.on) ${USE}`],
    ['in a bundle beside the file', { 'a.js': `${FLAG} ${functions}`, 'b.js': `if (state.on) ${USE}` }],
  ])('a test %s is that of another package', async (_title, source) => {
    expect((await reportFor(source)).findings).toMatchObject([{ severity: 'error' }]);
  });
});

describe('callers that catch', () => {
  const PACK = 'a.pipeThrough(new CompressionStream())';
  const STREAM = ['CompressionStream', 'CompressionStream.CompressionStream'];
  const GRAB = `export async function grab() { ${PACK} }`;
  const importing = (code) => `import { grab } from "./a.js"; ${code}`;
  expectErrors('safari 15', [
    [{ 'a.js': GRAB, 'b.js': importing('try { await grab() } catch {}') }],
    [{ 'a.js': GRAB, 'b.js': importing('grab().catch(f)') }],
    [{ 'a.js': GRAB, 'b.js': importing('try { grab() } catch {}') }, ...STREAM],
    [{ 'a.js': GRAB, 'b.js': importing('try { await grab() } catch {} grab()') }, ...STREAM],
    [
      {
        'a.js': `const copy = () => ${PACK}; export const grab = () => copy()`,
        'b.js': importing('try { grab() } catch {}'),
      },
      ...STREAM,
    ],
    [
      {
        'a.js': `export const grab = () => new Promise((done) => done(${PACK}))`,
        'b.js': importing('grab().then(f).catch(g)'),
      },
    ],
    ['class A { moveBefore(a) { document.body.moveBefore(a) } } try { box.moveBefore(a) } catch {}'],
    [`class A { render() { ${USE} } } try { box.render() } catch {}`, CLONE],
  ]);
});

describe('a catch that is there for other failures', () => {
  const SORT = 'Array.toSorted';
  expectErrors('safari 15', [
    [
      'try { await fetch(a, { signal: AbortSignal.timeout(5) }) } catch { offline() }',
      'AbortSignal.timeout_static',
    ],
    ['try { list = JSON.parse(text).toSorted() } catch { list = [] }', SORT],
    ['try { a(); b(); c(); d(); e(); f(); [].toSorted() } catch (error) { log(error) }', SORT],
    ['fetch(a).then(() => [].toSorted()).catch(log)', SORT],
    ['function show() { [].toSorted() } try { show() } catch (error) { log(error) }', SORT],
    [
      {
        'a.js': 'export const show = () => [].toSorted()',
        'b.js': 'import { show } from "./a.js"; try { show() } catch {}',
      },
      SORT,
    ],
    [
      {
        'a.js': 'export const list = []',
        'b.js': 'import { list } from "./a.js"; try { await f(list.toSorted()) } catch {}',
      },
      SORT,
    ],
    [
      {
        'a.js': 'export const list = []',
        'b.js': 'import { list } from "./a.js"; try { f(list.toSorted()) } catch {}',
      },
    ],
    ['try { copy = items.map((item) => structuredClone(item)) } catch { copy = items }'],
    ['const make = () => crypto.randomUUID(); try { id = make() } catch { id = Math.random() }'],
    ['try { if ([].toSorted) await f([].toSorted()) } catch {}'],
    ['try { id = crypto.randomUUID() } catch { id = String(Math.random()) }'],
    [
      'try { let signal; try { signal = AbortSignal.timeout(5) } catch {} await fetch(a, { signal }) } catch {}',
    ],
    ['try { await send(a.pipeThrough(new CompressionStream())) } catch { await send(a) }'],
  ]);
});

describe('markup and styles in a try', () => {
  expectErrors('safari 15', [
    [
      'try { await a(); document.body.style.cssText = "height: 100dvh" } catch {}',
      'css.types.length.viewport_percentage_units_dynamic',
    ],
    ['try { document.body.setAttribute("popover", ""); document.body.showPopover() } catch {}'],
    ['try { await a(); document.body.setAttribute("inert", "") } catch {}', 'html.global_attributes.inert'],
    ['try { await a(); document.querySelector("a:has(b)") } catch {}'],
    ['try { document.styleSheets[0].insertRule("a:has(b) { display: none }") } catch {}'],
  ]);
});

describe('a method of a guessed type', () => {
  expectErrors('safari 15', [
    [
      {
        'a.js': 'export const dom = { closest(a) {} }',
        'b.js': 'export const f = (e) => e.target.closest("a").checkVisibility()',
      },
      'Element.checkVisibility',
    ],
    [
      {
        'a.js': 'export const dom = { checkVisibility() {} }',
        'b.js': 'export const f = (e) => e.target.closest("a").checkVisibility()',
      },
    ],
  ]);
});

describe('code that only runs where a feature exists', () => {
  const NOTIFY = 'self.registration.showNotification("a")';
  expectErrors('safari 15', [
    [`self.addEventListener("push", () => ${NOTIFY})`],
    [`self.onpush = () => ${NOTIFY}`],
    [`self.onconnect = () => ${USE}`],
    [
      {
        'a.js': `export const f = () => ${NOTIFY}`,
        'b.js': 'import { f } from "./a.js"; self.addEventListener("push", f)',
      },
    ],
    [`self.addEventListener("message", () => ${NOTIFY})`, 'ServiceWorkerRegistration.showNotification'],
    [`try { document.startViewTransition(f).ready.then(() => ${USE}) } catch {}`],
  ]);
  expectErrors('safari 10', [['self.addEventListener("install", f); self.clients.claim()']]);
});

describe('branches on the user agent', () => {
  const VIBRATE = 'navigator.vibrate(1)';
  const IS_SAFARI = '/^((?!chrome|android).)*safari/i.test(navigator.userAgent)';
  expectErrors('safari 17, ios_saf 17, chrome 120', [
    [`if (!${IS_SAFARI}) ${VIBRATE}`],
    [`const agent = navigator.userAgent.toLowerCase(); if (agent.includes("android")) ${VIBRATE}`],
    [`if (navigator.userAgent.indexOf("Chrome") !== -1) ${VIBRATE}`],
    [`if (${IS_SAFARI}) ${VIBRATE}`, 'Navigator.vibrate'],
    [`if (/Mobile/.test(navigator.userAgent)) ${VIBRATE}`, 'Navigator.vibrate'],
    [`if (/Android/.test(location.href)) ${VIBRATE}`, 'Navigator.vibrate'],
    [`if (/(.*)*(.*)*Android/.test(navigator.userAgent)) ${VIBRATE}`, 'Navigator.vibrate'],
    [`if (a && ${IS_SAFARI}) f(); else if (a) ${VIBRATE}`],
    [`if (a && ${IS_SAFARI}) ${VIBRATE}`, 'Navigator.vibrate'],
    [`if (/Macintosh|iPhone|iPad/.test(navigator.userAgent) && a) f(); else ${VIBRATE}`, 'Navigator.vibrate'],
  ]);

  test.each([
    ['safari 17', 'warning', expect.stringContaining('a test for these browsers')],
    ['safari 17, chrome 30', 'error', null],
  ])(
    'a test beside an unknown condition speaks only for its browsers: %s',
    async (targets, severity, doubt) => {
      const { findings } = await reportFor(`if (a && ${IS_SAFARI}) f(); else ${VIBRATE}`, targets);
      expect(findings).toMatchObject([{ severity, doubt }]);
    },
  );
});

describe('receivers', () => {
  expectErrors('safari 15', [
    ['if (document.caretRangeFromPoint) f(); else document.caretPositionFromPoint(1, 2)'],
    [
      'if (document.hidden) f(); else document.caretPositionFromPoint(1, 2)',
      'Document.caretPositionFromPoint',
    ],
    ['useBreakpoints().greaterOrEqual("wide")'],
    ['import door from "door"; door.addEventListener("statechange", (step) => step.newState === "open")'],
    ['const { items } = await (await fetch(a)).json(); items.at(-1)', 'Array.at'],
    ['JSON.parse(a).rows[0].cells.at(-1)', 'Array.at'],
    ['JSON.parse(a).adoptedStyleSheets.length'],
    ['export function f(rows) { a.onclick = () => { rows = rows.toReversed() } }', 'Array.toReversed'],
    ['window.trustedTypes ??= { createPolicy: f }; trustedTypes.createPolicy("a").createHTML(b)'],
  ]);
});

describe('what a name or a likeness suggests', () => {
  expectErrors('safari 15', [
    [
      `export function f(form) { return structuredClone({ pending: true, data: form, method: "POST" }) }`,
      CLONE,
    ],
    ['const settings = document.getElementById("a"); settings.showModal()', 'HTMLDialogElement.showModal'],
    [
      {
        'a.js': 'export const hasItems = () => localStorage.length > 0',
        'b.js': 'import { hasItems } from "./a.js"; if (hasItems()) document.querySelector(":has(a)")',
      },
      'css.selectors.has',
    ],
  ]);
});

describe('a global with members that no browser has is a namesake', () => {
  expectErrors('ios_saf 15', [
    ['Notification.queries.all(); Notification.findOne(1)'],
    ['f(Notification.unread)', 'Notification'],
    ['Notification.prototype.a = f', 'Notification'],
    ['Notification.requestPermission()', 'Notification', 'Notification.requestPermission_static'],
  ]);
});

describe("a WebGL extension's methods count where the extension is asked for", () => {
  expectErrors('op_mob 80', [
    ['export const draw = (extension) => extension.drawBuffersWEBGL([])'],
    [
      'canvas.getContext("webgl").getExtension("WEBGL_draw_buffers").drawBuffersWEBGL([])',
      'WEBGL_draw_buffers',
    ],
  ]);
});

describe('a guess at a method of a rare type is no error where that type is missing', () => {
  expectErrors('safari 17', [
    ['export const today = (utils) => utils.startOfDay(new Date())'],
    ['Temporal.Now.zonedDateTimeISO()', 'Temporal', 'Temporal.Now', 'Temporal.Now.zonedDateTimeISO'],
  ]);
});

describe('the objects of a global are as safe as their making', () => {
  const measurer = `class Measurer {
    constructor() { this.canvas = new OffscreenCanvas(1, 1) }
    clear() { this.canvas.transferToImageBitmap() }
  }`;
  const MAKING = ['OffscreenCanvas', 'OffscreenCanvas.OffscreenCanvas'];
  expectErrors('safari 15', [
    [`${measurer} try { window.a = new Measurer() } catch { f() }`],
    [`${measurer} window.a = new Measurer()`, ...MAKING, 'OffscreenCanvas.transferToImageBitmap'],
  ]);
});

describe('a function that is run to see whether it throws is a test', () => {
  expectErrors('safari 17', [
    ['import fails from "fails"; export const has = !fails(function () { JSON.rawJSON("1") })'],
    ['import later from "later"; later(function () { JSON.rawJSON("1") })', 'JSON.rawJSON'],
  ]);
});

describe('a bundle is mostly packages, whose lost options are doubted', () => {
  const code = 'new URLSearchParams(a).delete("b", "c");';
  const wrapper = 'Pane.prototype.checkVisibility = function () { return document.body.checkVisibility() };';
  const filler = 'f(() => {});'.repeat(1100);
  test.each([
    ['a script', code, 'error'],
    ['a bundle', filler + code, 'warning'],
    ['a wrapper in a script', wrapper, 'error'],
    ['a wrapper in a bundle', filler + wrapper, 'warning'],
    ['what is not Baseline, under a condition', 'if (a.b) requestIdleCallback(f)', 'error'],
    ['the same in a bundle', `${filler} if (a.b) requestIdleCallback(f)`, 'warning'],
    ['the same without a condition', `${filler} requestIdleCallback(f)`, 'error'],
    ['a class that data picks', 'f((a) => (a === "URL" ? b : Temporal[a.slice(9)]))', 'warning'],
    ['a class that data always picks', 'f((a) => Temporal[a.slice(9)])', 'error'],
    ['the same in a bundle', `${filler} f((a) => Temporal[a.slice(9)])`, 'warning'],
    ['a class that the code picks', 'f((a) => (a === "URL" ? b : Temporal.from(a)))', 'error'],
    ['a call that throws in a bundle', `${filler} URL.parse(a)`, 'error'],
  ])('%s', async (_, source, severity) => {
    const { findings } = await reportOn(source, 'js', 'safari 16');
    expect(findings.map((finding) => finding.severity)).toEqual([severity]);
  });
});

describe('what only asks, or stands in', () => {
  expectErrors('firefox 140', [
    ['export const isSlow = () => Number(navigator.deviceMemory) <= 2'],
    ['export const size = () => Number(navigator.deviceMemory) * 2', 'Navigator.deviceMemory'],
    ['if (navigator.canShare) navigator.canShare({ files })'],
    ['const { style } = document.body; style.writingMode = a; if (b) style.webkitWritingMode = a'],
  ]);
});

test("a test that guards a class's own wrapper may guard the use in a subclass", async () => {
  const files = {
    'base.ts':
      "export class A { media: HTMLMediaElement; go() { if ('fastSeek' in this.media) this.fastSeek() } }",
    'player.ts':
      "import { A } from './base'; export class B extends A { fastSeek() { this.media.fastSeek(1) } }",
  };
  const { findings } = await reportOnProject(files, { targets: 'chrome 120' });
  expect(findings).toMatchObject([{ file: 'player.ts', severity: 'warning' }]);
});

test("a ponyfill's own test casts no doubt on a use that goes round it", async () => {
  const { findings } = await reportFor({
    'idle.js':
      'export const idle = window.requestIdleCallback ? (f) => window.requestIdleCallback(f) : setTimeout;',
    'a.js': 'export function start(store) { if (store.items().length > 0) requestIdleCallback(load); }',
  });
  expect(findings.map(({ file, severity }) => [file, severity])).toEqual([
    ['a.js', 'error'],
    ['idle.js', 'handled'],
  ]);
});

describe("a type that only describes a platform object's member leaves its tests in force", () => {
  const WIN = 'const win = window as { launchQueue?: { setConsumer(f: () => void): void }; own: string[] };';
  expectErrors(
    'safari 15',
    [
      [`${WIN} win.launchQueue?.setConsumer(f)`],
      [`${WIN} if (win.launchQueue) win.launchQueue.setConsumer(f)`],
      [`${WIN} win.launchQueue!.setConsumer(f)`, 'LaunchQueue.setConsumer', 'Window.launchQueue'],
      [`${WIN} win.own.at(0)`, 'Array.at'],
    ],
    'ts',
  );
});

describe('what only tells browsers apart', () => {
  expectErrors('safari 17.0, opera 120', [
    ['if (window.mozInnerScreenX !== null) a()'],
    [
      'export function f() { if (performance.memory) var panel = add(); return () => panel && show(performance.memory.usedJSHeapSize) }',
    ],
    [
      'const Speech = window.SpeechRecognition || window.webkitSpeechRecognition; if (Speech) new Speech().onresult = (e) => e.results[0]',
    ],
  ]);
});

test.each([
  ['typeof OffscreenCanvas', 'new OffscreenCanvas(1, 1)', 'warning'],
  ['typeof structuredClone', USE, 'error'],
  ['typeof OffscreenCanvas < "u" && a instanceof OffscreenCanvas && a', 'new OffscreenCanvas(1, 1)', 'error'],
])('far away in a bundle, only a test for a class counts: %s', async (tested, use, severity) => {
  const code = `send(${tested} !== "undefined"); ${'f(() => {});'.repeat(1100)} if (mode.isOn) ${use}`;
  const { findings } = await reportFor(code);
  expect(findings.at(-1).severity).toBe(severity);
});

test.each([
  'if (done) return fails; done = 1; fails = FAILS; return fails',
  'return done ? fails : ((done = 1), (fails = FAILS))',
])('a probe is caught by a helper that Rollup loads late: %s', async (body) => {
  const helper = body.replace('FAILS', 'function (f) { try { return !!f() } catch (e) { return true } }');
  const code = `var fails, done; function load() { ${helper} } export const isBroken = load()(function () { return ${USE} })`;
  expect((await reportFor(code)).findings).toMatchObject([{ severity: 'handled' }]);
});

test('a factory that may also return a helper which catches nothing excuses nothing', async () => {
  const code = `function make() { if (a) return (f) => { try { f() } catch {} }; return (f) => f() }
    const run = make(); run(() => ${USE})`;
  expect((await reportFor(code)).findings).toMatchObject([{ severity: 'error' }]);
});

test.each([
  [{}, 'error'],
  [{ lib: '*' }, 'warning'],
])('a test in another package of a workspace, with the dependencies %j', async (dependencies, severity) => {
  const { findings } = await reportFor({
    'package.json': { workspaces: ['app', 'lib'] },
    'app/package.json': { name: 'app', dependencies },
    'app/a.js': `if (state.on) ${USE}`,
    'lib/package.json': { name: 'lib' },
    'lib/b.js': `export const ok = ${HAS};`,
  });
  expect(findings).toMatchObject([{ severity }]);
});

describe('a public method whose known callers are guarded', () => {
  const OWN = `const box = { copy() { return ${USE} } };`;
  expectErrors('safari 15', [
    [`${OWN} if (${HAS}) box.copy()`],
    [`${OWN} function run() { box.copy() } if (${HAS}) run()`],
    [`${OWN} if (${HAS}) box.copy(); box.copy()`, CLONE],
    [`${OWN} if ("fetch" in window) box.copy()`, CLONE],
  ]);
  expectErrors('android 159', [['if (navigator.userAgentData) f(navigator.userAgentData.platform.length)']]);
});

test('a try around a whole stylesheet excuses none of it', async () => {
  const css = `${'a { color: red }'.repeat(200)} b { height: 100dvh }`;
  const { findings } = await reportFor(`try { document.styleSheets[0].replaceSync('${css}') } catch {}`);
  expect(findings.find(({ feature }) => feature.endsWith('units_dynamic')).severity).toBe('error');
});

test.each([
  ['id = requestIdleCallback(f)', 'warning'],
  ['requestIdleCallback(f)', 'error'],
])('a test hands its outcome on through a result that it stores: %s', async (call, severity) => {
  const { findings } = await reportFor(`let id = null;
    export function start() { if (window.requestIdleCallback) ${call} }
    export function stop() { if (id !== null) cancelIdleCallback(id) }`);
  expect(findings.at(-1)).toMatchObject({ feature: 'api.Window.cancelIdleCallback', severity });
});

test('a guard that a huge script hides from the analysis gives a doubt, and no error', async () => {
  const code = `function copy(a) { return ${USE} } export function f(a) { if (${HAS}) return copy(a); return false }`;
  const severitiesIn = async (source) => (await reportFor(source)).findings.map(({ severity }) => severity);
  expect(await severitiesIn(code)).toEqual(['handled']);
  expect(await severitiesIn(code + ' '.repeat(2_000_000))).toEqual(['warning']);
});
