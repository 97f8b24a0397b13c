import { describe, expect, test } from 'vitest';
import { runCheck } from '../../src/node/check.js';
import { installed, reportOnApp, verdictsIn } from '../dependencies/support.js';
import { makeProject, reportOnProject } from '../support/check.js';

const THEME = ':root {\n--text: oklch(20% 0 0);\n--other: oklch(50% 0 0);\n}';
const READS_TEXT = { 'text.css': 'p { color: var(--text) }' };
const TAILWIND = { 'package.json': { devDependencies: { tailwindcss: '^4.1.0' } } };

const verdictOf = ({ severity, doubt, impact }) =>
  doubt ? 'doubted' : severity === 'error' ? severity : impact;
const inTheme = ({ findings }) => findings.filter(({ file }) => file === 'theme.css').map(verdictOf);
const verdicts = async (files, options) =>
  inTheme(await reportOnProject({ 'theme.css': THEME, ...files }, { targets: 'chrome 110', ...options }));

describe('a value in a custom property', () => {
  test.each([
    ['a colour of text', { 'a.css': 'a { color: var(--other) }' }, 'error'],
    ['a border', { 'a.css': 'a { border-color: var(--other) }' }, 'cosmetic'],
    [
      'a border and text',
      { 'a.css': 'a { border-color: var(--other) }', 'a.html': '<p style="color: var(--other)">' },
      'error',
    ],
    [
      'a variable for a border',
      { 'a.css': 'a { --b: var(--other) }', 'b.css': 'b { outline-color: var(--b) }' },
      'cosmetic',
    ],
    ['a script', { 'a.js': 'draw(style.getPropertyValue("--other"))' }, 'error'],
    ['a variable of Sass', { '_a.scss': '$a: var(--other);' }, 'error'],
    ['a computed name', { 'a.js': 'draw(`var(--oth${end})`)' }, 'error'],
    ['a name that is joined', { 'a.js': 'draw("var(--" + name + ")")' }, 'error'],
    ['only a computed name of another shape', { 'a.js': 'draw(`var(--size-${n})`)' }, 'doubted'],
    ['nothing', {}, 'doubted'],
  ])('that is read by %s', async (_, files, verdict) => {
    expect(await verdicts({ ...READS_TEXT, ...files })).toEqual(['error', verdict]);
  });

  test('stays an error if no other of its file does, since its readers may not have been checked', async () => {
    expect(await verdicts({})).toEqual(['error', 'error']);
    expect(await verdicts({ 'a.css': 'a { border-color: var(--text) }' })).toEqual(['cosmetic', 'error']);
  });

  test("counts for a class that reads it through a package's theme", async () => {
    const files = {
      ...READS_TEXT,
      'package.json': { dependencies: { tailwindcss: '^4.1.0' } },
      'node_modules/kit/package.json': { name: 'kit', version: '1.0.0' },
      'node_modules/kit/theme.css': '@theme { --color-menu: var(--other); }',
      'main.css': '@import "kit/theme.css";',
      'menu.html': '<ul class="bg-menu">',
    };
    expect(await verdicts(files)).toEqual(['error', 'error']);
  });

  test('counts for a package that reads it', async () => {
    const files = {
      ...READS_TEXT,
      ...installed('kit', { 'a.css': 'a { color: var(--other) }' }),
      'a.css': '@import "kit/a.css";',
    };
    expect(await verdicts(files)).toEqual(['error', 'error']);
  });

  test("of a package's waits for a reader", async () => {
    const kit = installed('kit', { 'a.css': ':root { --a: oklch(20% 0 0) }' });
    const withStyles = async (css) =>
      verdictsIn(
        await reportOnApp('import "kit/a.css";', { ...kit, 'src/a.css': css }, { targets: 'chrome 110' }),
      );
    expect(await withStyles('')).toEqual({ oklch: 'doubted' });
    expect(await withStyles('a { color: var(--a) }')).toEqual({ oklch: 'error' });
  });
});

describe("a variable of Tailwind's theme", () => {
  const filesWith = (classes) => ({
    ...TAILWIND,
    ...READS_TEXT,
    'theme.css': `${THEME}\n@theme inline { --color-other: var(--other) }`,
    'index.html': `<p class="${classes}">`,
  });

  test.each([
    ['bg-other', 'error'],
    ['ring-other border-other', 'cosmetic'],
    ['p-2', 'doubted'],
  ])('goes by the classes %s', async (classes, verdict) => {
    expect(await verdicts(filesWith(classes))).toEqual(['error', verdict]);
  });

  test('goes by them also when a linter asks about the stylesheet alone', async () => {
    const options = { cwd: makeProject(filesWith('bg-other')), targets: 'chrome 110' };
    expect(inTheme(await runCheck({ ...options, focus: new Set(['theme.css']) }))).toEqual([
      'error',
      'error',
    ]);
  });

  test('makes its classes known, with their variants', async () => {
    const { findings } = await reportOnProject(filesWith('has-checked:bg-other'), { targets: 'firefox 115' });
    expect(findings).toContainEqual(
      expect.objectContaining({ feature: 'css.selectors.has', severity: 'error' }),
    );
  });
});
