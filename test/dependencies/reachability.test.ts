import { describe, expect, test } from 'vitest';
import { installed, reportOnApp, verdictsIn } from './support.js';

const CALL = "import { run } from 'lib';\nrun(1);";
const verdictsOf = async (lib, main = CALL, manifest = {}) =>
  verdictsIn(await reportOnApp(main, installed('lib', lib, manifest)));

describe('what ships', () => {
  test('an export that is not imported does not, with its syntax', async () => {
    const lib = 'export const run = (a) => structuredClone(a);\nexport const other = () => /(?<=a)b/;';
    expect(await verdictsOf(lib)).toEqual({ structuredClone: 'error' });
  });

  test.each([
    [false, {}],
    [true, { structuredClone: 'error' }],
    [['index.js', 'other.js'], { structuredClone: 'error' }],
  ])('sideEffects: %j', async (sideEffects, expected) => {
    const files = {
      'index.js': "export * from './run.js';\nexport * from './other.js';",
      'run.js': 'export function run() {}',
      'other.js': 'window.copy = structuredClone(1);\nexport const other = 1;',
    };
    expect(await verdictsOf(files, CALL, { sideEffects })).toEqual(expected);
  });

  test('a call that is marked pure is dropped', async () => {
    const lib = 'export function run() {}\nexport const copy = /* @__PURE__ */ structuredClone(1);';
    expect(await verdictsOf(lib)).toEqual({});
  });

  test('syntax is fatal even in a method that is never called', async () => {
    const lib = 'export const run = () => ({ never: () => /(?<=a)b/ });';
    const { findings } = await reportOnApp(CALL, installed('lib', lib));
    expect(findings).toMatchObject([{ impact: 'fatal', severity: 'error' }]);
  });

  test.each([
    [{ vite: '8.0.0' }, 'safari15', { lookbehind_assertion: 'error' }],
    [{ vite: '8.0.0' }, 'safari17', {}],
    [{ vite: '7.0.0' }, 'safari15', {}],
  ])(
    'with %o for %s, an unused pattern at the top of a module leaves %o',
    async (tools, target, expected) => {
      const lib = 'const unused = /(?<=a)b/;\nexport const other = () => /a/v;\nexport function run() {}';
      const files = {
        ...installed('lib', lib),
        'package.json': { name: 'app', devDependencies: tools },
        'vite.config.js': `export default { build: { target: '${target}' } }`,
      };
      expect(verdictsIn(await reportOnApp(CALL, files))).toEqual(expected);
    },
  );

  test.each([
    ['safari15', CALL, 'doubted'],
    ['es2017', CALL, 'doubted'],
    ['safari15', `${CALL.slice(0, -1)}.never();`, 'error'],
    ['safari17', CALL, 'error'],
  ])('unless the build, for %s, moves a pattern into new RegExp(): %s', async (target, main, expected) => {
    const files = {
      ...installed('lib', 'export const run = () => ({ never: () => /(?<=a)b/ });'),
      'vite.config.js': `export default { build: { target: '${target}' } }`,
    };
    expect(verdictsIn(await reportOnApp(main, files))).toEqual({ lookbehind_assertion: expected });
  });
});

describe('what runs', () => {
  const STRICT = 'export function run(options) { if (options.strictly) structuredClone(options); }';
  const CHOSEN =
    'export function native(a) { return structuredClone(a) }\n' +
    "export const run = typeof structuredClone === 'function' ? native : (a) => a;";
  const KEPT =
    'class A { #strictly; constructor(o) { this.#strictly = o.strictly } get strictly() { return this.#strictly } }\n' +
    'export function run(options) { if (new A(options).strictly) structuredClone(options); }';
  const CLASS = 'export class Store { duplicate() { return structuredClone(this); } }';

  test.each([
    ['an option that is never set', STRICT, CALL, 'doubted'],
    ['an option that is set', STRICT, "import { run } from 'lib';\nrun({ strictly: true });", 'error'],
    [
      'an option that only an error message names',
      `${STRICT.slice(0, -1)} if (!options) throw new Error('strictly'); }`,
      CALL,
      'doubted',
    ],
    ['an export that is guarded, and not imported', CHOSEN, CALL, 'handled'],
    ['an export that is guarded, but imported', CHOSEN, "import { native } from 'lib';\nnative(1);", 'error'],
    ['an option in a private field that is never set', KEPT, CALL, 'doubted'],
    ['an option in a private field', KEPT, "import { run } from 'lib';\nrun({ strictly: true });", 'error'],
    [
      "an option in a compiler's variable",
      "export function run(o) { var mode = o.copyMode; if (mode === 'deeply') structuredClone(o); }",
      CALL,
      'doubted',
    ],
    ['a method that is never called', CLASS, "import { Store } from 'lib';\nnew Store();", 'doubted'],
    ['a method that is called', CLASS, "import { Store } from 'lib';\nnew Store().duplicate();", 'error'],
    ['an export of CommonJS', 'exports.run = (a) => structuredClone(a);', CALL, 'error'],
    ['another export of CommonJS', 'exports.other = (a) => structuredClone(a);', CALL, 'doubted'],
    [
      'a test with a fallback',
      "export const run = (a) => typeof structuredClone === 'function' ? structuredClone(a) : a;",
      CALL,
      'handled',
    ],
    [
      'a test that throws, for a caller with a fallback',
      `class Native {
         constructor() { if (typeof structuredClone !== 'function') throw new Error(); }
         copy(a) { return structuredClone(a); }
       }
       export function run(a) {
         let copier;
         try { copier = new Native(); } catch { copier = a; }
         if (a.mode === 'deep') copier.copy(a);
       }`,
      CALL,
      'doubted',
    ],
    [
      'a test that only throws',
      `let copy;
       export function run(a) {
         if (!copy) {
           if (typeof structuredClone !== 'function') throw new Error('Load a polyfill');
           copy = structuredClone(a);
         }
       }`,
      CALL,
      'error',
    ],
  ])('%s', async (_, lib, main, verdict) => {
    expect(await verdictsOf(lib, main)).toEqual({ structuredClone: verdict });
  });

  test.each([
    ["getSelection().direction === 'forward'", { direction: 'doubted' }],
    ["document.addEventListener('scrollend', a)", { scrollend_event: 'doubted' }],
    ['document.body.inert = true', { inert: 'doubted' }],
    ['a.fullscreenElement + 1', { fullscreenElement: 'doubted' }],
    ['new URLSearchParams(a).size > 0', { size: 'error' }],
  ])('what does not throw fails only if the ordinary case goes wrong: %s', async (code, expected) => {
    expect(await verdictsOf(`export const run = (a) => ${code};`)).toEqual(expected);
  });

  test.each([
    ['as long as a bundle', `// ${'long '.repeat(100_000)}`],
    ['that nests deeper than the stack', `a${'.b()'.repeat(6000)}`],
  ])('a call from a script %s reaches the package too', async (_, rest) => {
    const main = `${CALL}\n${rest}`;
    expect(await verdictsOf('export const run = (a) => structuredClone(a);', main)).toEqual({
      structuredClone: 'error',
    });
  });

  test('a package that insists on what a current browser lacks is taken to do so on request', async () => {
    const lib = `export function run(a) {
      if (!navigator.gpu) throw new Error('No WebGPU');
      navigator.gpu.requestAdapter();
    }`;
    expect(await verdictsOf(lib)).toMatchObject({ requestAdapter: 'doubted' });
  });

  test.each([
    ['if (a.mode === "buzz") navigator.vibrate(1)', { vibrate: 'doubted' }],
    ['navigator.vibrate(1)', { vibrate: 'error' }],
    ['state.canBuzz = "vibrate" in navigator; navigator.vibrate(1)', { vibrate: 'doubted' }],
    [
      'navigator.vibrate(1); a.can = () => { if (!navigator.vibrate) return false; return navigator.vibrate(0) }',
      { vibrate: 'doubted' },
    ],
    [
      'state.canBuzz = "vibrate" in navigator; if (navigator.vibrate) return; navigator.vibrate(1)',
      { vibrate: 'doubted' },
    ],
    ['if (a.mode === "buzz") structuredClone(1)', { structuredClone: 'error' }],
  ])('what a current browser lacks is doubted under a condition: %s', async (code, expected) => {
    const main = "import { run } from 'lib';\nrun({ mode: 'buzz' });";
    expect(await verdictsOf(`export function run(a) { ${code} }`, main)).toEqual(expected);
  });

  test.each([
    ['export const run = (a) => structuredClone(a);', 'doubted'],
    ['export const run = structuredClone(1);', 'error'],
  ])("a test anywhere in a package's bundle speaks for all that runs later: %s", async (code, verdict) => {
    const lib = `window.ok = 'structuredClone' in window; ${'f(() => {});'.repeat(1100)} ${code}`;
    const main = "import { run } from 'lib';\nsetTimeout(() => run(1));";
    expect(await verdictsOf(lib, main)).toEqual({ structuredClone: verdict });
  });

  test.each([
    ['requestFullscreen', 'doubted'],
    ['play', 'error'],
  ])('a method of an imported package may be what a plugin calls: %s', async (method, verdict) => {
    const report = await reportOnApp(CALL, {
      ...installed(
        'lib',
        "import { make } from 'player';\nexport const run = (a) => a.requestFullscreen(make);",
      ),
      ...installed('player', `export const make = () => ({ ${method}() {} });`),
    });
    expect(verdictsIn(report)).toEqual({ requestFullscreen: verdict });
  });

  test('a stylesheet in a string counts, and a message that names an at-rule does not', async () => {
    const lib = `export function run() {
      console.log("@container missing '{'");
      document.createElement('style').textContent = '@layer ui { p { display: none } }';
    }`;
    expect(await verdictsOf(lib)).toEqual({ layer: 'error' });
  });
});

describe('the build', () => {
  const LIB = installed('lib', 'export class Run { static { this.a = /(?<=a)b/; } }');
  const loader = (more) =>
    `module.exports = { module: { rules: [{ loader: 'babel-loader', ${more} options: { presets: [['@babel/preset-env', { targets: 'safari 15' }]] } }] } };`;

  test.each([
    ['Vite', { 'vite.config.js': "export default { build: { target: 'safari15' } };" }, 'handled'],
    ['a loader for all files', { 'webpack.config.js': loader('') }, 'handled'],
    ['a loader without packages', { 'webpack.config.js': loader('exclude: /node_modules/,') }, 'error'],
  ])('%s, and a lookbehind under any', async (_, config, verdict) => {
    const report = await reportOnApp("import { Run } from 'lib';\nnew Run();", { ...LIB, ...config });
    expect(verdictsIn(report)).toMatchObject({
      initialization_blocks: verdict,
      lookbehind_assertion: 'error',
    });
  });

  test("the app's polyfills cover its packages", async () => {
    const lib = 'export const run = (a) => [a].at(0);';
    expect(await verdictsOf(lib, `import 'core-js/actual/array/at';\n${CALL}`)).toEqual({ at: 'handled' });
  });
});

test('the names in a script that imports nothing reach no package', async () => {
  const report = await reportOnApp("import { lib } from 'lib';\nlib.start();", {
    ...installed('lib', 'export const lib = { start() {}, copy() { structuredClone(1) } };'),
    'src/legacy.js': 'clipboard.copy()',
  });
  expect(verdictsIn(report)).toEqual({ structuredClone: 'doubted' });
});

test('a class of the language that is not Baseline is for those who ask for it', async () => {
  const lib = 'export const run = (tag) => (tag ? Temporal.Now.instant() : Object.groupBy([], run));';
  expect(await verdictsOf(lib)).toMatchObject({ Temporal: 'doubted', groupBy: 'error' });
});

test.each([
  [
    'f(document.createElement("canvas").getContext("webgl").getExtension("WEBGL_multi_draw"))',
    { WEBGL_multi_draw: 'doubted' },
  ],
  ["document.body.style.display = 'ruby'", { ruby: 'doubted' }],
  ["document.body.style.height = '100dvh'", { viewport_percentage_units_dynamic: 'error' }],
])('what a package can do without: %s', async (code, expected) => {
  const files = installed('lib', `export const run = () => { ${code} };`);
  const report = await reportOnApp("import { run } from 'lib';\nonclick = run;", files, {
    targets: 'safari 15, firefox 115',
  });
  expect(verdictsIn(report)).toEqual(expected);
});

describe("a rule in a package's stylesheet", () => {
  const READER = '@property --x { syntax: "*"; inherits: false; initial-value: 0 } .a { top: var(--x) }';
  const verdictWith = async (css, classes) => {
    const files = {
      ...installed('kit', { 'kit.css': css }, { main: 'kit.css' }),
      'src/a.css': '@import "kit";',
      'src/index.html': `<p class="${classes}">`,
    };
    return Object.values(verdictsIn(await reportOnApp('', files)));
  };

  test.each([
    ['@utility tall { height: 100dvh }', 'tall', 'short'],
    ['.md\\:tall { height: 100dvh }', 'md:tall', 'md:short'],
    ['.\\32 xl\\:tall { height: 100dvh }', '2xl:tall', 'tall'],
    [READER, 'a', 'b'],
  ])('%s counts with the class %s, and not with %s', async (css, used, other) => {
    expect(await verdictWith(css, used)).toEqual(['error']);
    expect(await verdictWith(css, other)).toEqual(['doubted']);
  });

  test('whose class Sass computes is doubted, even where a script has an empty key', async () => {
    const kit = installed('kit', { '_a.scss': '.#{$prefix}-tall { height: 100dvh }' });
    const report = await reportOnApp('import "kit/_a.scss"; use({ "": 1 });', kit);
    expect(Object.values(verdictsIn(report))).toEqual(['doubted']);
  });
});

test.each([
  ["process.env.NODE_ENV === 'production'", ''],
  ["process.env.NODE_ENV === 'production' && a", ''],
  ["process.env.NODE_ENV !== 'production'", '; else'],
])('the branch for production runs, behind %s', async (test, otherwise) => {
  const lib = `export function run(a) { if (${test}) ${otherwise} structuredClone(a); }`;
  expect(await verdictsOf(lib)).toEqual({ structuredClone: 'error' });
});

test.each([
  ['checkVisibility', 'doubted'],
  ['isShown', 'error'],
])("a package's wrapper that is reached by the name %s", async (name, verdict) => {
  const lib = `class Pane { ${name}() { return document.body.checkVisibility() } }
    export function run(a) { return new Pane()[a] ?? "${name}" }`;
  expect(await verdictsOf(lib)).toEqual({ checkVisibility: verdict });
});

test.each([
  ['union', 'new Set(this)', 'doubted'],
  ['at', '[...this]', 'error'],
  ['hasOwn', 'Object', 'error'],
])("a package's %s() that calls that of %s is %s", async (name, receiver, verdict) => {
  const lib = `class Bag { ${name}(other) { return ${receiver}.${name}(other) } }
    export function run(a) { return new Bag()[a] ?? "${name}" }`;
  expect(await verdictsOf(lib)).toEqual({ [name]: verdict });
});

test.each([
  ['if (a.name) return `@layer ${a.name} { ${a.css} }`', { layer: 'doubted' }],
  ['return a.all && a.all.map((name) => `@layer ${name} { ${a.css} }`)', { layer: 'doubted' }],
  ['return `@layer ${a.name} { ${a.css} }`', { layer: 'error' }],
  ['if (!a.isAdded) return "@layer ui { a { color: red } }"', { layer: 'error' }],
  ['if (a.isModal) document.body.setAttribute("inert", "")', { inert: 'doubted' }],
  ['document.body.setAttribute("inert", "")', { inert: 'error' }],
  ['if (a.drags) document.body.style.translate = "50% 50%"', { translate: 'doubted' }],
  ['document.body.style.translate = "50% 50%"', { translate: 'error' }],
])('what a package sets: %s', async (code, verdicts) => {
  const files = installed('lib', `export function run(a) { ${code} }`);
  expect(verdictsIn(await reportOnApp(CALL, files, { targets: 'chrome 90' }))).toEqual(verdicts);
});

test.each([
  ['if (error.name === "AbortError") log(error); else throw error', 'error'],
  ['if (error.name === "AbortError") throw error', 'handled'],
])("a package's catch with %s", async (handler, verdict) => {
  const lib = `export function run(a) { try { structuredClone(a) } catch (error) { ${handler} } }`;
  expect(await verdictsOf(lib)).toEqual({ structuredClone: verdict });
});

test('the browser reads the observedAttributes of a custom element', async () => {
  const lib = `class Tab extends HTMLElement { static get observedAttributes() { return structuredClone([]) } }
    export const run = () => customElements.define('x-tab', Tab);`;
  expect(await verdictsOf(lib)).toEqual({ structuredClone: 'error' });
});

test.each([
  ['a.childNodes.at(-1)', 'at'],
  ['a.getAnimations()', 'getAnimations'],
])('%s on a parameter is an error', async (code, name) => {
  const files = installed('lib', `export const run = (a) => ${code};`);
  expect(verdictsIn(await reportOnApp(CALL, files, { targets: 'chrome 80' }))).toEqual({ [name]: 'error' });
});

test.each([
  ['const text = describe(a); throw new Error(text);', 'doubted'],
  ['throw TypeError(describe(a));', 'doubted'],
  ['send(describe(a)); throw new Error();', 'error'],
  ['throw redirect(describe(a));', 'error'],
])('what only words an error is doubted: %s', async (block, verdict) => {
  const lib = `const describe = (a) => structuredClone(a); export function run(a) { if (a < 0) { ${block} } }`;
  expect(await verdictsOf(lib)).toEqual({ structuredClone: verdict });
});
