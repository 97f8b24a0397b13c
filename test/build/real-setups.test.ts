import { describe, expect, test } from 'vitest';
import { keysWith, reportOnProject } from '../support/check.js';

const CHAINING = { code: 'export const a = b?.c;', key: 'javascript.operators.optional_chaining' };
const HAS_OWN = { code: 'Object.hasOwn(a, b);', key: 'javascript.builtins.Object.hasOwn' };
const ENV = "presets: ['@babel/preset-env']";
const BABEL = { '.babelrc': `{ ${ENV} }` };
const VITE = { 'vite.config.js': 'export default { build: { target: "es2015" } }' };
const LOADER = `module: { rules: [{ loader: 'babel-loader', options: { ${ENV} } }] }`;
const scripts = (commands) => ({ 'package.json': { scripts: commands } });
const babel = (config) => ({ 'babel.config.js': `module.exports = ${config}` });

async function verdictOn({ code, key }, path, files, options) {
  const report = await reportOnProject({ ...files, [path]: code }, { targets: 'safari 12', ...options });
  expect(report.problems).toEqual([]);
  const finding = report.findings.find(({ feature, file }) => feature === key && file === path);
  return finding.handledBy ?? finding.severity;
}

describe('syntax', () => {
  test.each([
    ['a Babel override', 'src/a.js', babel(`{ overrides: [{ test: /\\.js$/, ${ENV} }] }`), 'build'],
    [
      'a Babel override for other files',
      'src/a.js',
      babel(`{ overrides: [{ test: './lib', ${ENV} }] }`),
      'error',
    ],
    [
      'a Babel override for newer browsers',
      'src/a.js',
      babel(`{ ${ENV}, overrides: [{ test: './src', targets: 'safari 17' }] }`),
      'error',
    ],
    [
      'targets by caller',
      'src/a.js',
      babel(`(api) => ({ ${ENV}, targets: api.caller((c) => c.target === 'node') ? 'node 22' : 'ie 11' })`),
      'build',
    ],
    [
      'a transform excluded by a pattern',
      'src/a.js',
      babel(`{ presets: [['@babel/env', { exclude: [/optional-chaining/] }]] }`),
      'error',
    ],
    [
      'a plain script under Vite',
      'js/a.js',
      { ...VITE, 'index.html': '<script src="/js/a.js"></script>' },
      'error',
    ],
    [
      'a module under Vite',
      'js/a.js',
      { ...VITE, 'index.html': '<script type="module" src="/js/a.js"></script>' },
      'build',
    ],
    [
      'a file that the babel command is not given',
      'js/a.js',
      { ...BABEL, ...scripts({ build: 'babel src -d lib' }) },
      'error',
    ],
    ['a file that it is given', 'src/a.js', { ...BABEL, ...scripts({ build: 'babel src -d lib' }) }, 'build'],
    [
      'swc with its target as a flag',
      'src/a.js',
      scripts({ build: 'swc src -d lib -C jsc.target=es2015' }),
      'build',
    ],
    ["swc's output folder", 'lib/a.js', scripts({ build: 'swc . -d lib' }), 'error'],
    [
      'tsc that emits only while watching',
      'src/a.ts',
      {
        'tsconfig.json': { compilerOptions: { target: 'es5' } },
        ...scripts({ check: 'tsc --noEmit', watch: 'tsc -w' }),
      },
      'build',
    ],
    ['ng build', 'src/a.ts', { '.browserslistrc': 'safari 12', ...scripts({ build: 'ng build' }) }, 'build'],
    [
      "Angular's output folder",
      'www/a.js',
      {
        '.browserslistrc': 'safari 12',
        'angular.json': { architect: { build: { options: { outputPath: 'www' } } } },
      },
      'error',
    ],
    [
      'a config that cannot be read, which casts doubt',
      'src/a.js',
      { 'vite.config.ts': 'import { a } from "a"; const a = 1; export default { a }' },
      'warning',
    ],
    ['a file that is only served', 'public/a.js', BABEL, 'error'],
    [
      "webpack's output folder",
      'www/a.js',
      {
        ...BABEL,
        'webpack.config.js': `module.exports = { output: { path: require('path').resolve(__dirname, 'www') } }`,
      },
      'error',
    ],
    [
      'webpack --config',
      'src/a.js',
      {
        ...scripts({ build: 'webpack --config conf/web.js' }),
        'conf/web.js': `module.exports = { ${LOADER} }`,
      },
      'build',
    ],
    [
      'vite --config',
      'src/a.js',
      { ...scripts({ build: 'vite build -c conf/web.js' }), 'conf/web.js': VITE['vite.config.js'] },
      'build',
    ],
    ['vite --target', 'src/a.js', { ...VITE, ...scripts({ build: 'vite build --target esnext' }) }, 'error'],
    [
      "esbuild's output file",
      'www/a.js',
      scripts({ build: 'esbuild a.js --target=es2015 --outfile=www/a.js' }),
      'error',
    ],
    [
      'a target for development only',
      'src/a.js',
      scripts({ dev: 'esbuild a.js --target=es2015', build: 'esbuild a.js --target=es2022' }),
      'error',
    ],
    ["tsup's target", 'src/a.ts', { 'tsup.config.ts': 'export default { target: "es2017" }' }, 'build'],
  ])('%s', async (_, path, files, verdict) => {
    expect(await verdictOn(CHAINING, path, files)).toBe(verdict);
  });

  test('the script that runs esbuild is not for browsers', async () => {
    const code = `import { build } from 'esbuild'; build({ target: 'esnext', define: a?.b });`;
    expect(await verdictOn({ ...CHAINING, code }, 'build.mjs', {})).toBe('build');
  });
});

describe('built-ins', () => {
  const next = scripts({ build: 'next build' });
  const oldNext = { 'package.json': { ...next['package.json'], dependencies: { next: '13.0.0' } } };
  const shim = 'Object.hasOwn = Object.hasOwn || function () {};';
  const entry = (options) => ({
    '.babelrc': { presets: [['@babel/env', { useBuiltIns: 'entry', ...options }]] },
    'src/main.js': 'import "core-js/stable";',
  });
  const page = (body) => ({ 'index.html': `<!doctype html>${body}` });

  test.each([
    ['a route handler of Next.js', 'app/api/route.ts', oldNext, 'build'],
    ['a page of Next.js', 'pages/a.tsx', oldNext, 'error'],
    [
      "SvelteKit's server code",
      'src/routes/+page.server.ts',
      { ...VITE, 'package.json': { dependencies: { '@sveltejs/kit': '2' } } },
      'build',
    ],
    ['a file named so without a framework', 'src/routes/+page.server.ts', {}, 'error'],
    [
      "a polyfill in webpack's entry",
      'src/a.js',
      { 'webpack.config.js': `module.exports = { entry: { app: ['core-js/stable', './src/a'] } }` },
      'build',
    ],
    [
      'a polyfill in angular.json',
      'src/a.ts',
      {
        'angular.json': {
          projects: { a: { architect: { build: { options: { polyfills: ['core-js/es/object'] } } } } },
        },
      },
      'build',
    ],
    ['core-js as an entry', 'src/a.js', entry({ corejs: '3.36' }), 'polyfill'],
    [
      'an entry that Babel cuts down to newer targets',
      'src/a.js',
      entry({ corejs: '3.36', targets: 'safari 17' }),
      'error',
    ],
    ['an entry that Babel takes for an older core-js', 'src/a.js', entry({ corejs: '3.8' }), 'error'],
    ['a polyfill for tests only', 'src/a.js', { 'src/setupTests.js': shim }, 'error'],
    [
      'a polyfill written above an import, which runs first',
      'a.js',
      { ...page('<script type="module" src="main.js"></script>'), 'main.js': `${shim} import './a.js';` },
      'error',
    ],
    [
      'a polyfill written above a require()',
      'a.js',
      { ...page('<script src="main.js"></script>'), 'main.js': `${shim} require('./a.js');` },
      'polyfill',
    ],
  ])('%s', async (_, path, files, verdict) => {
    expect(await verdictOn(HAS_OWN, path, files)).toBe(verdict);
  });

  test.each([
    ['import fs from "node:fs/promises";', 'safari 12', 'build'],
    ['import fs from "node:fs";', 'node 14', 'error'],
    ['import { Buffer } from "node:buffer";', 'safari 12', 'error'],
    ['if (isNode) require("node:fs");', 'safari 12', 'error'],
  ])('after %s in %s', async (start, targets, verdict) => {
    expect(await verdictOn({ ...HAS_OWN, code: start + HAS_OWN.code }, 'a.js', {}, { targets })).toBe(
      verdict,
    );
  });

  test.each([
    ['no build', {}, 'build'],
    ['a build, which may drop the import', VITE, 'error'],
    ['a page that loads it', page('<script type="module" src="a.js"></script>'), 'error'],
  ])('a script that imports one for Node.js, with %s', async (_title, files, verdict) => {
    const server = { 'b.js': 'import "./c.js"', 'c.js': 'import fs from "node:fs"' };
    const code = `import "./b.js"; ${HAS_OWN.code}`;
    expect(await verdictOn({ ...HAS_OWN, code }, 'a.js', { ...server, ...files })).toBe(verdict);
  });

  test('TypeScript may import only types from a script for Node.js', async () => {
    const code = `import { B } from "./b.js"; ${HAS_OWN.code}`;
    expect(await verdictOn({ ...HAS_OWN, code }, 'a.ts', { 'b.ts': 'import fs from "node:fs"' })).toBe(
      'error',
    );
  });

  test.each([
    ['import postcss from "postcss";', 'warning'],
    ['', 'error'],
  ])("a bundler's plugin of the project's own may lower styles: %s", async (imports, verdict) => {
    const files = {
      'rollup.config.js': 'import styles from "./styles.js"; export default { plugins: [styles()] }',
      'styles.js': `${imports} export default () => ({ name: "styles" })`,
    };
    const nested = { code: 'a { & b { top: 0 } }', key: 'css.selectors.nesting' };
    expect(await verdictOn(nested, 'a.css', files)).toBe(verdict);
  });

  test.each([
    ['a build of src', { ...VITE, 'src/b.js': '' }, 'build'],
    ['an import from src', { ...VITE, 'src/b.js': 'import "../scripts/a.js"' }, 'error'],
    ['no src', VITE, 'error'],
    ['no build', { 'src/b.js': '' }, 'error'],
  ])('a file in scripts/, with %s', async (_title, files, verdict) => {
    expect(await verdictOn(HAS_OWN, 'scripts/a.js', { ...scripts({}), ...files })).toBe(verdict);
  });

  test.each([
    ['a private server', { private: true, scripts: { start: 'node app.js' } }, 'build'],
    ['a package that others may bundle', { scripts: { start: 'node demo.js' } }, 'error'],
    ['a package that Node.js does not start', { private: true }, 'error'],
  ])('CommonJS without a build, in %s', async (_title, manifest, verdict) => {
    const code = `module.exports = ${HAS_OWN.code}`;
    expect(await verdictOn({ ...HAS_OWN, code }, 'api/a.js', { 'package.json': manifest })).toBe(verdict);
  });

  test('src/ counts on the polyfills of the page beside it, but not on its modules', async () => {
    const files = {
      ...page('<script src="/shim.js"></script><script type="module" src="/src/a.js"></script>'),
      'shim.js': shim,
      'src/a.js': `${HAS_OWN.code} var a = () => 1;`,
    };
    const report = await reportOnProject(files, { paths: ['src/'], targets: 'ie 11' });
    expect([keysWith('handled', report), keysWith('error', report)]).toEqual([
      [HAS_OWN.key],
      ['javascript.functions.arrow_functions'],
    ]);
    expect(report.summary.files).toBe(1);
  });
});

describe('styles', () => {
  const MASK = { code: 'a { mask: url(a.svg) }', key: 'css.properties.mask' };
  const OKLCH = { code: 'a { color: oklch(0.5 0.1 20) }', key: 'css.types.color.oklch' };
  const presetEnv = (browserslist) => ({
    'package.json': { browserslist, postcss: { plugins: { 'postcss-preset-env': {} } } },
  });

  // Each row was tried with postcss-preset-env 10.4.0.
  test.each([
    [MASK, 'chrome 140', 'error'],
    [MASK, 'chrome 140, and_uc 15.5', 'build'],
    [OKLCH, 'chrome 140, and_uc 15.5', 'error'],
    [OKLCH, 'chrome 140, op_mini all', 'build'],
  ])('postcss-preset-env on $key', async (use, browsers, verdict) => {
    expect(await verdictOn(use, 'src/a.css', presetEnv(browsers), { targets: 'chrome 100' })).toBe(verdict);
  });

  test("Emotion prefixes MUI's sx", async () => {
    const code =
      "import Box from '@mui/material/Box';\nexport const a = <Box sx={{ position: 'sticky' }} />;";
    expect(await verdictOn({ code, key: 'css.properties.position.sticky' }, 'src/a.jsx', {})).toBe('build');
  });

  test('an at-rule that only a build can serve is an error without one', async () => {
    const code = '@custom-media --narrow (max-width: 30em);';
    expect(await verdictOn({ code, key: 'css.at-rules.custom-media' }, 'src/a.css', {})).toBe('error');
  });
});

test.each([
  ['package-lock.json', '{ "packages": { "node_modules/core-js": {\n "version": "3.40.0" } } }'],
  ['pnpm-lock.yaml', 'packages:\n\n  core-js@2.6.12:\n\n  core-js@3.40.0:\n'],
  ['yarn.lock', 'core-js@^3.0.0, core-js@^3.8.0:\r\n  version "3.40.0"\n\ncore-js@^2:\n  version "2.6.12"'],
  ['yarn.lock', '"core-js@npm:^3.0.0":\n  version: 3.40.0'],
  ['bun.lock', '{ "packages": { "core-js": ["core-js@3.40.0", "", {}] } }'],
])('%s gives the version of a package that is not installed', async (name, text) => {
  const use = { ...HAS_OWN, code: `import 'core-js/stable';\n${HAS_OWN.code}` };
  const files = { 'package.json': { dependencies: { 'core-js': '^3.0.0' } } };
  expect(await verdictOn(use, 'src/a.js', files)).toBe('error');
  expect(await verdictOn(use, 'src/a.js', { ...files, [name]: text })).toBe('polyfill');
});

describe("a tool's own code", () => {
  const errorsOf = async (files, targets) =>
    (await reportOnProject(files, { targets })).findings
      .filter(({ severity }) => severity === 'error')
      .map(({ file, feature }) => `${file} ${feature.split('.').at(-1)}`);

  test('Next.js has a floor even if every component runs on the server', async () => {
    const files = {
      'package.json': { dependencies: { next: '16.2.0' } },
      'app/page.js': 'export default () => 1;',
    };
    expect(await errorsOf(files, 'safari 15')).toEqual(['package.json initialization_blocks']);
  });

  test("Vite's helper for import() has the syntax of its target", async () => {
    const files = { 'vite.config.js': 'export default {};', 'src/a.js': "import('./b.js');" };
    expect(await errorsOf(files, 'safari 13')).toEqual(['src/a.js optional_chaining']);
    expect(await errorsOf({ ...files, ...VITE }, 'safari 13')).toEqual([]);
  });

  test.each([
    ['5.113.0', '5.16.2', []],
    ['5.114.1', '5.16.2', ['src/a.js optional_chaining']],
    ['5.114.1', '5.16.3', []],
  ])('webpack %s, with its minifier %s, after Babel', async (version, minifier, expected) => {
    const files = {
      'package.json': { browserslist: 'safari 12', devDependencies: { webpack: '^5.0.0' } },
      'node_modules/webpack/package.json': { version },
      'node_modules/minimizer-webpack-plugin/package.json': { version: minifier },
      'webpack.config.js': `module.exports = { ${LOADER} }`,
      'src/a.js': CHAINING.code,
    };
    expect(await errorsOf(files, 'safari 12')).toEqual(expected);
  });
});

test('a glob after ! leaves files out', async () => {
  const report = await reportOnProject(
    { 'src/a.js': '', 'src/b.js': HAS_OWN.code },
    { paths: ['src/*.js', '!./src/b.*'], targets: 'safari 12' },
  );
  expect(report.summary).toMatchObject({ files: 1, errors: 0 });
});

test('a package.json with a trailing comma still names the targets', async () => {
  const report = await reportOnProject({ 'package.json': '{ "browserslist": ["safari 12",] }', 'a.js': '' });
  expect(report.targets).toMatchObject([{ source: 'package.json', browsers: { safari: ['12'] } }]);
});

describe("a build's share of users goes by the installed caniuse-lite", () => {
  const caniuse = (modules, share) => ({
    [`${modules}/caniuse-lite/data/agents.js`]: `module.exports={E:{A:{"1A":${share},B:9},B:"webkit"}};`,
    [`${modules}/caniuse-lite/data/browsers.js`]: 'module.exports={E:"safari"};',
    [`${modules}/caniuse-lite/data/browserVersions.js`]: 'module.exports={"1A":"12",B:"17.6"};',
  });

  test.each([
    ['> 0.5%, not dead', caniuse('node_modules', 0.6), 'build'],
    ['> 0.5%, not dead', caniuse('node_modules/.pnpm/node_modules', 0.6), 'build'],
    ['defaults', caniuse('node_modules', 0.6), 'build'],
    ['> 0.5%, not dead', caniuse('node_modules', 0.4), 'error'],
    ['> 0.5%, not safari 12', caniuse('node_modules', 0.6), 'error'],
    ['> 0.5%, not dead', { 'node_modules/caniuse-lite/data/agents.js': 'broken' }, 'error'],
  ])('%s', async (query, files, expected) => {
    const project = { ...BABEL, '.browserslistrc': query, ...files };
    expect(await verdictOn(CHAINING, 'src/a.js', project)).toBe(expected);
  });
});

test("Mantine's preset of PostCSS writes out light-dark(), nesting and its rem()", async () => {
  const files = { 'a.css': '.a { color: light-dark(red, blue); width: rem(16px); & .b { top: 0 } }' };
  const errorsWith = async (plugins) => {
    const all = { ...files, 'package.json': { postcss: { plugins } } };
    const { findings } = await reportOnProject(all, { targets: 'safari 15' });
    return findings.filter(({ severity }) => severity === 'error').map(({ feature }) => feature);
  };
  expect(await errorsWith({})).toEqual(['css.types.color.light-dark', 'css.selectors.nesting']);
  expect(await errorsWith({ 'postcss-preset-mantine': {} })).toEqual([]);
});
