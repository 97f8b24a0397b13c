import fc from 'fast-check';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { keyMatcher } from '../../src/model/key-pattern.js';
import { nodeHost } from '../../src/node/host.js';
import { Builds } from '../../src/build/index.js';
import { openProject } from '../../src/settings/project.js';
import { parseBuildSetting } from '../../src/build/setting.js';
import { PREFIXED_KEYS } from '../../src/build/transforms/prefixed-keys.js';
import { SCRIPT_LOWERINGS } from '../../src/build/transforms/script-lowerings.js';
import { STYLE_LOWERINGS } from '../../src/build/transforms/style-lowerings.js';
import { makeProject, reportOnProject, writeFiles } from '../support/check.js';
import { data } from '../support/detect.js';

/** Each probe has one feature that Safari 12 lacks, on a line of its own. */
const SCRIPT = {
  chaining: 'a?.b;',
  'static block': '(class { static {} });',
  lookbehind: '/(?<=a)/;',
  'v flag': '/a/v;',
  hasOwn: 'Object.hasOwn(a, b);',
  allSettled: 'Promise.allSettled(a);',
};
const STYLE = {
  prefix: 'a { backdrop-filter: blur(1px) }',
  nesting: 'a { & b { color: red } }',
  range: '@media (width >= 1px) { a { color: red } }',
  oklch: 'a { color: oklch(50% 0.1 20) }',
  'oklch with var': 'a { color: oklch(var(--a) 0.1 20) }',
  has: 'a:has(b) { color: red }',
};
const SYNTAX = ['chaining', 'static block'];
const BABEL = [...SYNTAX, 'v flag'];
const CSS = ['prefix', 'nesting', 'range', 'oklch'];
const PRESET_ENV = { presets: ['@babel/preset-env'] };
const OLD = { '.browserslistrc': 'safari 12' };

async function probe(configs, path, probes) {
  const files = { ...configs, [path]: Object.values(probes).join('\n') };
  const report = await reportOnProject(files, { paths: [path], targets: 'safari 12' });
  expect(report.problems).toEqual([]);
  const handled = Object.keys(probes).filter((_, index) => {
    const findings = report.findings.filter(({ line }) => line === index + 1);
    expect(findings).not.toEqual([]);
    return findings.every(({ handledBy }) => handledBy === 'build');
  });
  return { handled, assumptions: report.assumptions };
}

const scriptsHandledBy = async (configs, path = 'src/a.ts') => (await probe(configs, path, SCRIPT)).handled;
const stylesHandledBy = async (configs, path = 'src/a.css') => (await probe(configs, path, STYLE)).handled;
const withPackages = (devDependencies, scripts = {}) => ({ 'package.json': { devDependencies, scripts } });
const babelrc = (options) => ({ ...OLD, '.babelrc': { presets: [['@babel/env', options]] } });

describe('scripts', () => {
  test.each([
    ['no build', {}, []],
    ['preset-env', { ...OLD, '.babelrc': PRESET_ENV }, BABEL],
    ['preset-env without targets', { 'package.json': { babel: PRESET_ENV } }, BABEL],
    // The static block becomes a private field, which these targets keep.
    ['preset-env with its own targets', babelrc({ targets: { safari: '15' } }), ['v flag']],
    ['top-level targets', { ...OLD, 'babel.config.json': { ...PRESET_ENV, targets: 'safari 17' } }, []],
    [
      'exclude',
      babelrc({ exclude: ['@babel/plugin-transform-optional-chaining'] }),
      ['static block', 'v flag'],
    ],
    ['include', babelrc({ targets: 'safari 17', include: ['proposal-optional-chaining'] }), ['chaining']],
    [
      'a single plugin',
      { '.babelrc': { plugins: ['@babel/plugin-transform-optional-chaining'] } },
      ['chaining'],
    ],
    ['a preset for tests only', { '.babelrc': { env: { test: PRESET_ENV } } }, []],
    ['a preset for production', { '.babelrc': { env: { production: PRESET_ENV } } }, BABEL],
    ['an ignored file', { '.babelrc': { ...PRESET_ENV, ignore: ['./src'] } }, []],
    ['usage', babelrc({ useBuiltIns: 'usage', corejs: '3.30' }), [...BABEL, 'hasOwn', 'allSettled']],
    ['usage, where 3 means 3.0', babelrc({ useBuiltIns: 'usage', corejs: 3 }), [...BABEL, 'allSettled']],
    ['usage for newer targets', babelrc({ useBuiltIns: 'usage', corejs: '3.30', targets: 'safari 17' }), []],
    ['entry without the import', babelrc({ useBuiltIns: 'entry', corejs: '3.30' }), BABEL],
    [
      'a Babel config that is a function',
      {
        'babel.config.js': `module.exports = (api) => { api.cache(true); return { presets: [[require.resolve('@babel/preset-env'), { targets: api.env('test') ? { node: 'current' } : 'safari 12' }]] }; };`,
      },
      BABEL,
    ],
    [
      'SWC 1.15 by edition',
      { ...withPackages({ '@swc/core': '1.15.0' }), '.swcrc': { jsc: { target: 'es2020' } } },
      ['static block'],
    ],
    [
      'SWC by browser',
      { ...OLD, '.swcrc': { env: { mode: 'usage', coreJs: '3.30' } } },
      [...BABEL, 'hasOwn', 'allSettled'],
    ],
    ['tsc', { 'tsconfig.json': { compilerOptions: { target: 'ES2020' } } }, ['static block']],
    [
      'tsc through extends',
      {
        'tsconfig.json': { extends: '@a/base' },
        'node_modules/@a/base/tsconfig.json': { compilerOptions: { target: 'es6' } },
      },
      SYNTAX,
    ],
    [
      'an inherited noEmit',
      {
        'tsconfig.json': { extends: './base', compilerOptions: { target: 'es6' } },
        'base.json': { compilerOptions: { noEmit: true } },
      },
      [],
    ],
    [
      'tsc that only checks',
      {
        ...withPackages({}, { lint: 'tsc --noEmit' }),
        'tsconfig.json': { compilerOptions: { target: 'es6' } },
      },
      [],
    ],
    [
      'tsc for other files',
      { 'tsconfig.json': { include: ['server'], compilerOptions: { target: 'es6' } } },
      [],
    ],
    [
      'a referenced project',
      {
        'tsconfig.json': { files: [], references: [{ path: './tsconfig.app.json' }] },
        'tsconfig.app.json': { include: ['src'], compilerOptions: { target: 'es6' } },
      },
      SYNTAX,
    ],
    ['Vite 6', withPackages({ vite: '^6.0.0' }, { build: 'vite build' }), ['static block']],
    [
      'Vite 8, installed',
      {
        ...withPackages({ vite: '*' }),
        'vite.config.js': 'export default {}',
        'node_modules/vite/package.json': { version: '8.0.1' },
      },
      [],
    ],
    [
      'Vite, which overrules tsconfig and Babel',
      {
        'vite.config.js': `export default { build: { target: 'esnext' } }`,
        '.babelrc': PRESET_ENV,
        'tsconfig.json': { compilerOptions: { target: 'es6' } },
      },
      [],
    ],
    [
      'Vite by browserslist',
      {
        ...OLD,
        'vite.config.js': `import toEsbuild from 'browserslist-to-esbuild'; export default { build: { target: toEsbuild() } }`,
      },
      SYNTAX,
    ],
    [
      'plugin-legacy',
      {
        ...OLD,
        'vite.config.js': `import legacy from '@vitejs/plugin-legacy'; export default { plugins: [legacy()] }`,
      },
      [...BABEL, 'hasOwn', 'allSettled'],
    ],
    [
      'Nuxt',
      { 'nuxt.config.ts': `export default defineNuxtConfig({ vite: { build: { target: 'es2018' } } })` },
      SYNTAX,
    ],
    ['Astro', { ...withPackages({ vite: '6' }), 'astro.config.mjs': 'export default {}' }, []],
    [
      'esbuild in a script',
      withPackages({}, { build: 'rm -rf dist && npx esbuild src/a.ts --bundle --target=chrome90,safari13' }),
      SYNTAX,
    ],
    [
      'esbuild for the server',
      withPackages({}, { build: 'esbuild a.ts --platform=node --target=node8' }),
      [],
    ],
    [
      'esbuild in a build file',
      {
        ...withPackages({}, { build: 'node tools/make.js' }),
        'tools/make.js': `const { build } = require('esbuild'); const shared = { target: ['es2020'] }; build({ ...shared }).catch(fail);`,
      },
      ['static block'],
    ],
    ['Next.js 15', withPackages({ next: '15.1.0' }, { build: 'next build' }), [...SYNTAX, 'hasOwn']],
    ['Next.js 16', withPackages({ next: '16.0.0' }, { build: 'next build' }), ['hasOwn']],
    ['Angular', { ...withPackages({ '@angular/core': '^20.1.0' }), 'angular.json': {} }, ['static block']],
    ['Create React App', { ...OLD, ...withPackages({ 'react-scripts': '5.0.1' }) }, BABEL],
    [
      'a webpack loader',
      {
        'webpack.config.js': `module.exports = { module: { rules: [{ use: { loader: 'babel-loader', options: { presets: ['@babel/preset-env'] } } }] } }`,
      },
      BABEL,
    ],
    [
      'a described build',
      { 'compat-check.config.json': { build: { tools: ['esbuild'], targets: 'es2020' } } },
      ['static block'],
    ],
    [
      'a described build by browserslist',
      { ...OLD, 'compat-check.config.json': { build: { tools: ['swc'], coreJs: '3.30' } } },
      [...BABEL, 'hasOwn', 'allSettled'],
    ],
  ])('%s', async (_, configs, handled) => {
    expect(await scriptsHandledBy(configs)).toEqual(handled);
  });

  test('tsc leaves JavaScript alone without allowJs', async () => {
    const tsconfig = (allowJs) => ({ 'tsconfig.json': { compilerOptions: { target: 'es6', allowJs } } });
    expect(await scriptsHandledBy(tsconfig(false), 'src/a.js')).toEqual([]);
    expect(await scriptsHandledBy(tsconfig(true), 'src/a.js')).toEqual(SYNTAX);
  });

  test('each package of a monorepo has its nearest config', async () => {
    const configs = {
      ...OLD,
      'babel.config.json': PRESET_ENV,
      'new/.babelrc': { ...PRESET_ENV, targets: 'safari 17' },
    };
    expect(await scriptsHandledBy(configs, 'old/src/a.js')).toEqual(BABEL);
    expect(await scriptsHandledBy(configs, 'new/src/a.js')).toEqual([]);
  });

  test('a .babelrc stops at the next package, and babel.config.json does not', async () => {
    const inner = { 'ui/package.json': {} };
    expect(await scriptsHandledBy({ ...inner, '.babelrc': PRESET_ENV }, 'ui/a.js')).toEqual([]);
    expect(await scriptsHandledBy({ ...inner, 'babel.config.json': PRESET_ENV }, 'ui/a.js')).toEqual(BABEL);
  });

  test('a strict range is lowered to syntax as new as itself, except by postcss-preset-env', async () => {
    const errorsWith = async (tool) => {
      const files = {
        'compat-check.config.json': { build: { tools: [tool], targets: 'safari 14' } },
        'a.css': '@media (1px <= width < 2px) { a { color: red } }',
      };
      return (await reportOnProject(files, { targets: 'safari 14' })).summary.errors;
    };
    expect([await errorsWith('esbuild'), await errorsWith('postcss-preset-env')]).toEqual([1, 0]);
  });

  test('lowered code still needs what it is lowered to', async () => {
    const files = {
      'vite.config.js': `export default { build: { target: 'es2015' } }`,
      'a.js': 'async function f() {}',
    };
    const { findings } = await reportOnProject(files, { targets: 'ie 11, chrome 50' });
    expect(findings).toMatchObject([{ severity: 'error', browsers: [{ browser: 'ie' }] }]);
  });

  test('no build reaches a pattern in a string, or a classic script in a page', async () => {
    const files = {
      '.babelrc': PRESET_ENV,
      'a.js': `new RegExp('a', 'v');`,
      'b.html': '<script>a?.b</script>',
    };
    expect((await reportOnProject(files, { targets: 'safari 12' })).summary).toMatchObject({
      errors: 2,
      handled: 0,
    });
  });
});

describe('styles', () => {
  const postcss = (plugins) => ({ ...OLD, '.postcssrc.json': { plugins } });
  const vite = (config, version = '7') => ({
    ...withPackages({ vite: version }),
    'vite.config.js': `export default ${JSON.stringify(config)}`,
  });

  test.each([
    ['Autoprefixer', postcss({ autoprefixer: {} }), ['prefix']],
    ['Autoprefixer, turned off', postcss({ autoprefixer: false }), []],
    [
      'Autoprefixer for other browsers',
      postcss([['autoprefixer', { overrideBrowserslist: ['chrome 100'] }]]),
      [],
    ],
    [
      'plugins that are required',
      {
        ...OLD,
        'postcss.config.cjs': `module.exports = { plugins: [require('postcss-nesting'), require('autoprefixer')()] }`,
      },
      ['prefix', 'nesting'],
    ],
    ['postcss-preset-env', postcss({ 'postcss-preset-env': {} }), CSS],
    [
      'its stage and features',
      postcss({
        'postcss-preset-env': { stage: 3, autoprefixer: false, features: { 'nesting-rules': true } },
      }),
      ['nesting', 'range'],
    ],
    ['Lightning CSS', withPackages({}, { css: `lightningcss --targets 'safari >= 12' a.css` }), CSS],
    [
      'Lightning CSS in a build file',
      {
        'build.mjs': `import { transform } from 'lightningcss'; transform({ targets: { safari: (16 << 16) | (4 << 8) } });`,
      },
      ['prefix', 'nesting'],
    ],
    ['Tailwind 4, in a file without its directives', withPackages({ '@tailwindcss/postcss': '4' }), []],
    ['Vite 7', vite({}), CSS],
    ['Vite 8', vite({}, '8'), ['prefix', 'nesting']],
    ['Vite+, whose version starts with 0', vite({}, '0.2.6'), ['prefix', 'nesting']],
    ['cssTarget', vite({ build: { cssTarget: 'safari12' } }), CSS],
    ['esbuild given no browser', vite({ build: { target: 'es2018' } }), []],
    ['Vite without its minifier', vite({ build: { minify: false } }), []],
    ['Babel', { '.babelrc': PRESET_ENV }, []],
  ])('%s', async (_, configs, handled) => {
    expect(await stylesHandledBy(configs)).toEqual(handled);
  });
});

describe('built output is judged as written', () => {
  const configs = { 'vite.config.js': `export default { build: { target: 'es6', outDir: 'www' } }` };

  test.each(['dist/a.js', 'www/a.js', 'public/a.js', 'src/a.min.js'])('%s', async (path) => {
    expect(await scriptsHandledBy(configs, path)).toEqual([]);
  });

  test('but not a source folder of such a name', async () => {
    expect(await scriptsHandledBy(configs, 'src/build/a.js')).toEqual(SYNTAX);
  });

  test.each([
    ['source-mapped', 'a?.b;\n//# sourceMappingURL=a.js.map', 'error'],
    ['minified', `a?.b;${'if(a){b()}'.repeat(200)}`, 'error'],
    ['holding one long string', `a?.b;\nc = '${'d'.repeat(5000)}';`, 'handled'],
  ])('a file that is %s', async (_, text, severity) => {
    const { findings } = await reportOnProject({ ...configs, 'a.js': text }, { targets: 'safari 12' });
    expect(findings).toMatchObject([{ severity }]);
  });
});

describe('the report', () => {
  test.each([
    [
      { ...OLD, '.babelrc': PRESET_ENV },
      '.babelrc: Babel lowers syntax for the browsers of .browserslistrc; rewrites import and export.',
    ],
    [
      { 'vite.config.js': 'export default { build: { target: pick() } }' },
      /^vite\.config\.js: .* build\.target is computed/,
    ],
    [{ 'webpack.config.js': 'module.exports = make();' }, /^webpack\.config\.js: .* was not found/],
    [{ '.babelrc': '{ presets' }, /^\.babelrc: What Babel does is not known.* not valid JSON/],
    [{ 'tsconfig.json': { extends: './tsconfig.json' } }, /extends itself/],
  ])('states what it assumed from %j', async (configs, line) => {
    const { assumptions } = await probe(configs, 'src/a.ts', SCRIPT);
    expect(assumptions).toEqual(
      typeof line === 'string'
        ? [line]
        : [expect.stringMatching(line), expect.stringContaining('set "build"')],
    );
  });
});

test.each([
  ['off', 'must be "auto", "none", or an object'],
  [{ tool: 'babel' }, 'Did you mean "tools"?'],
  [{ tools: ['bable'] }, 'Did you mean "babel"?'],
  [{ tools: [] }, '"tools" of "build" must be a string or a list'],
  [{ tools: 'babel', coreJs: 3.4 }, 'must be a version in quotes'],
])('the setting %j is refused', (value, message) => {
  expect(() => parseBuildSetting(value, '"build"')).toThrow(message);
});

test('a config of any shape is read or passed over, and never ends the run', async () => {
  const keys = fc.constantFrom(
    ...'presets plugins targets target env build css extends include files references compilerOptions jsc corejs useBuiltIns features stage browsers autoprefixer postcss-preset-env overrides outDir'.split(
      ' ',
    ),
  );
  const leaf = fc.constantFrom(
    null,
    true,
    0,
    3,
    '',
    '.',
    'a.ts/b',
    '[',
    'es6',
    'usage',
    'safari 12',
    '@babel/env',
    'autoprefixer',
  );
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4 },
      leaf,
      fc.array(tie('value'), { maxLength: 2 }),
      fc.dictionary(keys, tie('value'), { maxKeys: 6 }),
    ),
  }));
  const names = fc.constantFrom(
    '.babelrc',
    '.swcrc',
    'tsconfig.json',
    '.postcssrc',
    'vite.config.js',
    'webpack.config.js',
  );
  const cwd = makeProject({ '.git/HEAD': '', 'a.ts': '' });
  const file = {
    document: { path: join(cwd, 'a.ts'), language: 'ts', text: '' },
    analysis: { links: [], uses: [] },
  };
  const property = fc.property(names, value, (name, config) => {
    writeFiles(cwd, { [name]: `${name.endsWith('.js') ? 'export default ' : ''}${JSON.stringify(config)}` });
    const credit = new Builds(openProject({ cwd }, nodeHost(), data), []).of(file);
    rmSync(join(cwd, name));
    expect(
      credit.assumptions.filter((line) => !line.startsWith(`${name}: `) && !line.includes('set "build"')),
    ).toEqual([]);
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});

test('every key in the tables is in BCD', () => {
  const patterns = [
    ...SCRIPT_LOWERINGS.flatMap(({ keys, becomes = [] }) =>
      keys.concat(becomes).map((key) => `javascript.${key}`),
    ),
    ...STYLE_LOWERINGS.flatMap(({ keys, becomes = [] }) => keys.concat(becomes).map((key) => `css.${key}`)),
    ...Object.values(PREFIXED_KEYS).flat(),
  ];
  const isKnown = (pattern) => data.has(pattern) || data.keys.some(keyMatcher([pattern]));
  expect([...new Set(patterns)].filter((pattern) => !isKnown(pattern))).toEqual([]);
});
