import postcss from 'postcss';
import { compile } from 'tailwindcss';
import tailwind3 from 'tailwindcss-3';
import { describe, expect, it } from 'vitest';
import theme from '../../src/generated/tailwind-theme.js';
import { keysWith, reportOn, reportOnProject } from '../support/check.js';

const DVH = 'css.types.length.viewport_percentage_units_dynamic';
const HAS = 'css.selectors.has';
const FLEX_GAP = 'css.properties.gap.flex_context';

const using = (name, version) => ({ 'package.json': { devDependencies: { [name]: version } } });
const TAILWIND_4 = using('tailwindcss', '^4.1.0');
const TAILWIND_3 = using('tailwindcss', '^3.4.0');
const UNO = using('unocss', '^66.0.0');

const check = (files, targets = 'chrome 104') => reportOnProject(files, { targets, only: ['css'] });
const errorsOf = async (files, targets) => keysWith('error', await check(files, targets));
const page = (classes) => ({ 'index.html': `<p class="${classes}">` });

describe.each([
  ['Tailwind CSS 4', TAILWIND_4],
  ['Tailwind CSS 3', TAILWIND_3],
  ['UnoCSS', UNO],
])('a class of %s', (name, library) => {
  it('that clips is an error only beside a class that limits the box', async () => {
    const clipping = (others) => errorsOf({ ...library, ...page(`overflow-clip ${others}`) }, 'chrome 89');
    expect(await clipping('max-h-4')).toEqual(['css.properties.overflow.clip']);
    expect(await clipping('rounded')).toEqual([]);
  });

  it('has the finding of its CSS, with variants and arbitrary values', async () => {
    const { findings } = await check({ ...library, ...page('p-2 md:h-[50dvh] has-[img]:grid') });
    const errors = findings.filter(({ severity }) => severity === 'error');
    expect(errors.map(({ feature, column, endColumn }) => [feature, column, endColumn])).toEqual([
      [DVH, 15, 27],
      [HAS, 28, 42],
    ]);
    expect(errors[0].message).toContain(name);
  });

  it('is served by a fallback or a test beside it', async () => {
    expect(await errorsOf({ ...library, ...page('h-screen h-[100dvh]') })).toEqual([]);
    expect(await errorsOf({ ...library, ...page('supports-[height:1dvh]:h-[100dvh]') })).toEqual([]);
  });

  it('takes its layout from the classes beside it', async () => {
    expect(await errorsOf({ ...library, ...page('flex gap-2') }, 'safari 14')).toEqual([FLEX_GAP]);
    expect(await errorsOf({ ...library, ...page('grid gap-2') }, 'safari 14')).toEqual([]);
  });

  it('is known under a variant of the project', async () => {
    expect(await errorsOf({ ...library, ...page('tablet:h-[50dvh]') })).toEqual([DVH]);
  });

  it('may be malformed', async () => {
    const report = await check({ ...library, ...page('w-[calc(1px] [@]:flex [&{]:p-1 [[[ h-[50dvh]') });
    expect([keysWith('error', report), report.problems]).toEqual([[DVH], []]);
  });
});

describe('a class', () => {
  it.each([
    ['a.jsx', 'export default <Card className={cx("p-2", open && "h-dvh")} />'],
    ['a.js', 'export const sizes = variants({ full: "w-full h-dvh" })'],
    ['a.js', 'export const name = join({ "h-dvh": open })'],
    ['a.js', 'document.body.classList.add("h-dvh")'],
    ['a.vue', `<template><Card :class="{ 'h-dvh': open }" /></template>`],
    ['a.vue', `<template><p :class="['p-2','h-dvh']" /></template>`],
    ['a.svelte', '<p class:h-dvh={open} />'],
    ['a.astro', '<p class:list={["h-dvh"]} />'],
    ['a.html', '<p [class.h-dvh]="open">'],
    ['a.html.erb', '<%= link_to "Home", root_path, class: "p-2 h-dvh" %>'],
    ['a.njk', '<p class="{% if open %}h-dvh{% endif %}">'],
    ['a.css', '.shell { @apply flex h-dvh; }'],
  ])('is found once in %s: %s', async (name, text) => {
    const { findings } = await check({ ...TAILWIND_4, [name]: text });
    const columns = findings.filter(({ feature }) => feature === DVH).map(({ column }) => column);
    expect(columns).toEqual([text.indexOf('h-dvh') + 1]);
  });

  it.each([
    ['a.js', '// h-dvh'],
    ['a.js', 'alert("try the h-dvh class for this")'],
    ['a.js', 'addEventListener("resize", () => log("text-wrap"))'],
    ['a.js', 'export const c = CSS.supports("height", "1dvh") ? "h-dvh" : "h-screen"'],
    ['a.html', '<p>h-dvh</p><!-- <p class="h-dvh"> -->'],
  ])('is no error in %s: %s', async (name, text) => {
    expect(await errorsOf({ ...TAILWIND_4, [name]: text })).toEqual([]);
  });

  it('is only a name in a project without such a library', async () => {
    expect(await errorsOf({ 'package.json': { name: 'plain' }, ...page('h-dvh') })).toEqual([]);
  });

  it.each([
    [{ 'app/main.css': '@import "tailwindcss";', ...page('h-dvh') }],
    [{ 'config/tailwind.config.js': 'module.exports = {}', ...page('h-dvh') }],
    [{ 'index.html': '<script src="https://cdn.tailwindcss.com"></script><p class="h-dvh">' }],
  ])('is judged without an installed library: %j', async (files) => {
    expect(await errorsOf(files)).toContain(DVH);
  });

  it('differs between versions of Tailwind', async () => {
    const nudged = page('translate-y-1 -scale-x-100 scale-y-[-1]');
    expect(await errorsOf({ ...TAILWIND_4, ...nudged }, 'chrome 100')).toEqual([]);
    const moved = page('translate-x-1/2');
    expect(await errorsOf({ ...TAILWIND_4, ...moved }, 'chrome 100')).toEqual(['css.properties.translate']);
    expect(await errorsOf({ ...TAILWIND_3, ...moved }, 'chrome 100')).toEqual([]);
  });

  it.each([
    ['absolute -translate-y-1/2', []],
    ['absolute -translate-1/2', ['css.properties.translate']],
    ['fixed -translate-y-1/2', ['css.properties.translate']],
  ])('may only centre an icon: %s', async (classes, errors) => {
    expect(await errorsOf({ ...TAILWIND_4, ...page(classes) }, 'chrome 100')).toEqual(errors);
  });

  it('gets the credit of the build for stylesheets, in a script too', async () => {
    const files = { 'a.jsx': 'export default <p className="[mask-image:url(a.svg)]" />' };
    const severityOf = async (more) =>
      (await check({ ...TAILWIND_3, ...files, ...more })).findings.find(
        ({ feature }) => feature === 'css.properties.mask-image',
      ).severity;
    const prefixed = {
      'postcss.config.js': 'module.exports = { plugins: { tailwindcss: {}, autoprefixer: {} } }',
      '.browserslistrc': 'chrome 104',
    };
    expect(await severityOf(prefixed)).toBe('handled');
    expect(await severityOf({})).not.toBe('handled');
  });
});

describe('a config', () => {
  it("gives Tailwind 3's prefix and theme, and is not run", async () => {
    const config = `throw new Error('run');
      module.exports = { prefix: 'tw-', theme: { extend: { height: { app: '100dvh' } } }, plugins: [require('forms')] }`;
    const files = { ...TAILWIND_3, 'tailwind.config.js': config };
    expect(await errorsOf({ ...files, ...page('tw-h-app') })).toEqual([DVH]);
    expect(await errorsOf({ ...files, ...page('h-dvh') })).toEqual([]);
  });

  const uno = {
    ...UNO,
    'uno.config.ts': `import { defineConfig, presetAttributify } from 'unocss';
      export default defineConfig({
        presets: [presetAttributify()],
        shortcuts: { shell: 'grid h-90dvh' },
        rules: [[/^h-100dvh$/, () => withFallback()]],
      })`,
  };

  it.each(['<p class="shell">', '<p h-90dvh>', '<p h="md:90dvh">'])("gives UnoCSS's %s", async (text) => {
    expect(await errorsOf({ ...uno, 'index.html': text })).toEqual([DVH]);
  });

  it('leaves a class that it computes unread, and says so', async () => {
    const report = await check({ ...uno, ...page('h-100dvh') });
    expect(keysWith('error', report)).toEqual([]);
    expect(report.notices).toContain(
      'Not read, and so not checked: 1 config-computed class name (index.html).',
    );
  });
});

describe('the errors of classes and of the stylesheet that is built from them', () => {
  const TARGETS = 'safari 15, chrome 99, firefox 100';
  const classes = (
    'min-h-dvh has-[img]:grid aspect-video px-4 bg-white/80 text-red-500 shadow-lg ring-2 translate-x-2 md:grid-cols-2 ' +
    'grid-cols-subgrid space-y-2 line-clamp-2 focus-visible:ring-sky-500 size-[3cqw] backdrop-blur text-balance'
  ).split(' ');
  const errorsOfSheet = async (css) => keysWith('error', await reportOn(css, 'css', TARGETS));
  const oneEach = { 'index.html': classes.map((name) => `<p class="${name}">`).join('') };

  it('agree for Tailwind 3', async () => {
    const plugin = tailwind3({ content: [{ raw: classes.join(' ') }] });
    const { css } = await postcss([plugin]).process('@tailwind utilities;', { from: undefined });
    const built = await errorsOfSheet(css);
    expect(built).toContain(DVH);
    expect(await errorsOf({ ...TAILWIND_3, ...oneEach }, TARGETS)).toEqual(built);
  });

  it('agree for Tailwind 4, but for what its theme needs and its optimiser lowers', async () => {
    const css = (await compile(`${theme}@tailwind utilities;`)).build(classes);
    const built = (await errorsOfSheet(css)).filter(
      (key) => !/oklch|color-mix|backdrop|nesting|range_syntax|at-rules\.(?:layer|property)/.test(key),
    );
    expect(built).toContain(DVH);
    expect(await errorsOf({ ...TAILWIND_4, ...oneEach }, TARGETS)).toEqual(built);
  });
});

it('a class that makes a container is no error, and one that queries it is', async () => {
  expect(await errorsOf({ ...TAILWIND_4, ...page('@container') })).toEqual([]);
  expect(await errorsOf({ ...TAILWIND_4, ...page('@lg:hidden') })).toEqual(['css.at-rules.container']);
});

it('skips the classes in built output, which comes with their CSS', async () => {
  const script = 'element.className = "flex h-dvh";';
  expect(await errorsOf({ ...TAILWIND_4, 'a.js': script })).toEqual([DVH]);
  expect(await errorsOf({ ...TAILWIND_4, 'a.js': `${script}\n//# sourceMappingURL=a.js.map` })).toEqual([]);
});

it("skips NativeWind's classes, though its app has a stylesheet for Tailwind", async () => {
  const app = { 'global.css': '@tailwind utilities;', 'a.jsx': '<View className="h-[50dvh]" />' };
  expect(await errorsOf({ ...app, ...TAILWIND_3 })).toEqual([DVH]);
  expect(await errorsOf({ ...app, ...using('nativewind', '^4.0.0') })).toEqual([]);
});

it.each([
  ['a.vue', '<template><Transition enter-from-class="-translate-x-full" /></template>', []],
  ['a.html', '<p x-transition:leave-end="-translate-x-full">', []],
  ['a.html', '<p class="data-starting-style:-translate-x-full">', []],
  ['a.jsx', '<Transition leaveTo="opacity-50 -translate-x-full" />', []],
  ['a.jsx', '<Transition enterTo="opacity-50 -translate-x-full" />', ['css.properties.translate']],
])('a class that applies only during a transition is cosmetic: %s %s', async (name, text, errors) => {
  expect(await errorsOf({ ...TAILWIND_4, [name]: text }, 'chrome 103')).toEqual(errors);
});
