import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { makeProject, runCli, writeFiles } from '../support/project.js';
import { installed, reportOnApp, verdictsIn } from './support.js';

const MAIN = "import { run } from 'lib';\nrun(1);";
const CODE = 'export const run = (a) => [structuredClone(a), Object.hasOwn(a, 1)];';
const APP = { 'package.json': { browserslist: 'safari 15' }, 'src/main.js': MAIN, ...installed('lib', CODE) };

test('the report names the package and the import, and the other commands include it', async () => {
  const cwd = makeProject(APP);
  const { code, stdout } = await runCli(['src'], { cwd });
  expect(code).toBe(1);
  expect(stdout).toContain('lib 1.2.3, imported at src/main.js:1, fails to load in Safari 15');
  expect((await runCli(['src', '-f', 'github'], { cwd })).stdout).toMatch(
    /^::error .*,file=src\/main\.js,line=1,/,
  );
  expect((await runCli(['minimum', 'src'], { cwd })).stdout).toMatch(/Safari +15\.4/);
  expect((await runCli(['polyfills', 'src'], { cwd })).stdout).toContain('core-js/actual/object/has-own');
});

test.each([
  [['lib'], { structuredClone: 'handled', hasOwn: 'handled' }],
  [{ lib: ['Object.hasOwn'] }, { structuredClone: 'error', hasOwn: 'handled' }],
  [['other'], { structuredClone: 'error', hasOwn: 'error' }],
])('allowPackages: %j', async (allowPackages, expected) => {
  const files = { ...installed('lib', CODE), 'compat-check.config.json': { allowPackages } };
  expect(verdictsIn(await reportOnApp(MAIN, files))).toEqual(expected);
});

test('a recorded error survives an upgrade, and a new one fails', async () => {
  const cwd = makeProject(APP);
  await runCli(['src', '--suppress-all'], { cwd });
  expect(JSON.parse(readFileSync(join(cwd, 'compat-check-suppressions.json'), 'utf8'))).toEqual({
    version: 2,
    files: {},
    packages: { lib: ['api.structuredClone', 'javascript.builtins.Object.hasOwn'] },
  });
  writeFiles(cwd, installed('lib', { 'new.js': CODE }, { version: '2.0.0', main: 'new.js' }));
  expect((await runCli(['src'], { cwd })).code).toBe(0);
  writeFiles(cwd, { 'node_modules/lib/new.js': `${CODE}\n[1].at(0);` });
  expect((await runCli(['src'], { cwd })).code).toBe(1);
});

test("a package's warnings stay out of --max-warnings", async () => {
  const cwd = makeProject({ ...APP, ...installed('lib', 'exports.other = () => structuredClone(1);') });
  expect((await runCli(['src', '--max-warnings', '0'], { cwd })).code).toBe(0);
  expect((await runCli(['src', '--max-warnings', '0', '--verbose'], { cwd })).code).toBe(1);
});

test('packages are cached without a flag, and the report stays the same bytes', async () => {
  const cwd = makeProject(APP);
  const cold = await runCli(['src', '-f', 'json'], { cwd });
  expect(existsSync(join(cwd, 'node_modules/.cache/compat-check/packages'))).toBe(true);
  expect(await runCli(['src', '-f', 'json'], { cwd })).toEqual(cold);

  const below = makeProject(
    Object.fromEntries(Object.entries(APP).map(([name, text]) => [`web/${name}`, text])),
  );
  await runCli(['.'], { cwd: below });
  expect(existsSync(join(below, 'web/node_modules/.cache/compat-check/packages'))).toBe(true);

  const unwritable = makeProject({ ...APP, 'node_modules/.cache': 'a file where the folder would be' });
  expect(await runCli(['src', '-f', 'json'], { cwd: unwritable })).toEqual(cold);
});

test("a cached doubt follows the package's other files", async () => {
  const files = {
    'index.js':
      "import './probe.js';\nexport const run = (a) => (a.mode === 'native' ? structuredClone(a) : a);",
    'probe.js': 'window.flags = {};',
  };
  const cwd = makeProject({ ...APP, ...installed('lib', files) });
  expect((await runCli(['src'], { cwd })).code).toBe(1);
  writeFiles(cwd, { 'node_modules/lib/probe.js': "window.flags = { native: 'structuredClone' in window };" });
  expect((await runCli(['src'], { cwd })).code).toBe(0);
});
