import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { DiskStore } from '../../src/node/cache/disk-store.js';
import { AnalysisStore } from '../../src/node/cache/store.js';
import { analyseInThreads } from '../../src/node/threads.js';
import { runCheck } from '../../src/node/check.js';
import { keysWith, makeProject, runCli, writeFiles } from '../support/check.js';
import { data } from '../support/detect.js';

const PADDING = `/* ${'x'.repeat(30_000)} */\n`;

function mixedProject() {
  const files = { '.browserslistrc': 'safari 13', 'bad.js': 'function (' };
  for (let i = 0; i < 6; i++) {
    files[`list${i}.ts`] = `${PADDING}export const list: number[] = [];`;
    files[`use${i}.js`] =
      `${PADDING}import { list } from './list${i}'; list.at(0); if (window.X) structuredClone(a?.b);`;
    files[`style${i}.scss`] = `${PADDING}a { height: 1vh; height: 1dvh; inset: 0 }`;
    files[`page${i}.html`] = `${PADDING}<dialog onclick="Object.hasOwn(a, 1)"></dialog>`;
  }
  return makeProject(files);
}

test('the report is the same bytes with one thread, with several, and from the cache', async () => {
  const cwd = mixedProject();
  const run = async (...args) => (await runCli(['-f', 'json', ...args], { cwd })).stdout;
  const single = await run('--concurrency', '1');
  expect(JSON.parse(single).summary.errors).toBeGreaterThan(20);
  expect(await run('--concurrency', '3', '--cache')).toBe(single);
  expect(await run('--cache')).toBe(single);
});

test('a worker that dies costs one file', async () => {
  const worker = `export default (documents) => documents.map(({ text }) => text === 'poison' ? process.exit(1) : { problems: [] });`;
  const workerFile = join(makeProject({ 'worker.mjs': worker }), 'worker.mjs');
  const documents = ['a', 'poison', 'b', 'c'].map((text) => ({ name: text, language: 'js', text }));
  const problems = {};
  await analyseInThreads(documents, {
    workers: 1,
    workerFile,
    onAnalysed: ({ name }, analysis) => (problems[name] = analysis.problems),
  });
  expect(problems).toEqual({
    a: [],
    b: [],
    c: [],
    poison: [{ offset: 0, fatal: true, message: expect.stringMatching(/thread .* stopped/) }],
  });
});

test('nesting that overflows the main stack is still read', async () => {
  const cwd = makeProject({
    'a.js': `${'f(function () {'.repeat(450)}structuredClone(1)${'})'.repeat(450)}`,
  });
  const { stdout } = await runCli(['-t', 'safari 14', '-f', 'json'], { cwd });
  expect(JSON.parse(stdout)).toMatchObject({ problems: [], summary: { errors: 1 } });
});

describe('the cache', () => {
  const FILES = {
    'list.js': 'export const list = [];',
    'use.js': 'import { list } from "./list.js"; list.at(0);',
  };
  const AT = ['javascript.builtins.Array.at'];

  function start(options) {
    const cwd = makeProject(FILES);
    const run = async () => {
      let read = 0;
      const report = await runCheck({ cwd, targets: 'safari 14', onProgress: () => read++, ...options });
      return { read, errors: keysWith('error', report) };
    };
    return { cwd, run, file: join(cwd, '.compat-check-cache') };
  }

  test.each([
    ['on disk', () => ({ cache: true })],
    ['in memory', () => ({ store: new AnalysisStore() })],
  ])("%s reads only what changed, yet follows another file's types and polyfills", async (_, options) => {
    const { cwd, run } = start(options());
    expect(await run()).toEqual({ read: 2, errors: AT });
    expect(await run()).toEqual({ read: 0, errors: AT });
    writeFiles(cwd, { 'list.js': 'export const list = { at() {} };' });
    expect(await run()).toEqual({ read: 1, errors: [] });
    writeFiles(cwd, { 'list.js': 'import "core-js/actual/array/at"; export const list = [];' });
    expect(await run()).toEqual({ read: 1, errors: [] });
  });

  test.each([
    ['cut short', (bytes) => bytes.subarray(0, bytes.length >> 1)],
    ['with one changed byte', (bytes) => bytes.map((byte, i) => (i === bytes.length - 20 ? byte ^ 1 : byte))],
    ['overwritten', () => 'junk'],
  ])('%s is made anew', async (_, damage) => {
    const { run, file } = start({ cache: true });
    await run();
    writeFileSync(file, damage(readFileSync(file)));
    expect(await run()).toEqual({ read: 2, errors: AT });
    expect(await run()).toEqual({ read: 0, errors: AT });
  });

  test('survives runs at the same time', async () => {
    const { cwd, file } = start({});
    const run = () => runCli(['--cache', '-t', 'safari 14'], { cwd });
    const results = await Promise.all([run(), run(), run()]);
    const written = statSync(file).mtimeMs;
    for (const result of results) expect(result).toEqual(await run());
    expect(statSync(file).mtimeMs).toBe(written);
  });

  test('reads the text of a known file late, and refuses it if it has changed by then', async () => {
    const { cwd, file } = start({});
    await runCheck({ cwd, targets: 'safari 14', cache: true });
    const store = new DiskStore(file, data.version);
    const read = (name) => store.readFile(join(cwd, name), { language: 'js' }, name);
    const [list, use] = [read('list.js'), read('use.js')];
    writeFiles(cwd, { 'list.js': '' });
    expect(use.text).toBe(FILES['use.js']);
    expect(() => list.text).toThrow(/list\.js changed while it was being checked/);
  });

  test("never overwrites a file of the user's", async () => {
    const { cwd, run } = start({ cache: 'list.js' });
    await expect(run()).rejects.toThrow(/is not a cache/);
    expect(readFileSync(join(cwd, 'list.js'), 'utf8')).toBe(FILES['list.js']);
  });
});

describe('a kept join is made again when', () => {
  const AT = ['javascript.builtins.Array.at'];
  const CLONE = ['api.structuredClone'];
  const USER = { 'use.js': 'import { list } from "./all.js"; list.at(0);' };
  const HELPER = { 'copy.js': 'export function copy(a) { return structuredClone(a); }' };
  const GUARDED = 'import { copy } from "./copy.js"; if (window.structuredClone) copy(1);';

  test.each([
    [
      'a file behind a re-export changes',
      { ...USER, 'all.js': 'export * from "./list.js";', 'list.js': 'export const list = [];' },
      AT,
      { 'list.js': 'export const list = { at() {} };' },
      [],
    ],
    [
      'a method comes to return something else',
      {
        'use.js': 'import { Box } from "./box.js"; new Box().items().at(0);',
        'box.js': 'export class Box { items() { return { at() {} }; } }',
      },
      [],
      { 'box.js': 'export class Box { items() { return []; } }' },
      AT,
    ],
    [
      'a file further along the imports changes',
      {
        ...USER,
        'all.js': 'import { make } from "./make.js"; export const list = make();',
        'make.js': 'export const make = () => [];',
      },
      AT,
      { 'make.js': 'export const make = () => ({ at() {} });' },
      [],
    ],
    ['an import starts to lead somewhere', USER, [], { 'all.js': 'export const list = [];' }, AT],
    [
      'an importer drops its guard',
      { ...HELPER, 'a.js': GUARDED },
      [],
      { 'a.js': GUARDED.replace(/if \(.*?\)/, '') },
      CLONE,
    ],
    [
      'a new importer has no guard',
      { ...HELPER, 'a.js': GUARDED },
      [],
      { 'b.js': GUARDED.replace(/if \(.*?\)/, '') },
      CLONE,
    ],
  ])('%s', async (_, files, before, change, after) => {
    const cwd = makeProject(files);
    const errors = async () => keysWith('error', await runCheck({ cwd, targets: 'safari 14', cache: true }));
    expect(await errors()).toEqual(before);
    writeFiles(cwd, change);
    expect(await errors()).toEqual(after);
  });
});

test('an edit that leaves the exports as they were has no other file joined again', async () => {
  const list = (body) => `export function make() { ${body} return []; }`;
  const cwd = makeProject({
    'list.js': list(''),
    'use.js': 'import { make } from "./list.js"; make().at(0);',
  });
  const store = new AnalysisStore();
  await runCheck({ cwd, targets: 'safari 14', store });
  const setJoined = vi.spyOn(store, 'setJoined');
  writeFiles(cwd, { 'list.js': list('structuredClone(1);') });
  const report = await runCheck({ cwd, targets: 'safari 14', store });
  expect(setJoined.mock.calls.map(([{ name }]) => name)).toEqual(['list.js']);
  expect(keysWith('error', report)).toEqual(['api.structuredClone', 'javascript.builtins.Array.at']);
});

test('uses that differ only in their place are each found, counted and suppressed', async () => {
  const cwd = makeProject({ 'a.js': 'a?.b;\n// compat-check-disable-next-line\na?.b;\na?.b;' });
  for (const attempt of ['fresh', 'cached']) {
    const { findings, features } = await runCheck({ cwd, targets: 'safari 12', cache: true });
    expect(
      findings.map(({ line, severity }) => `${line} ${severity}`),
      attempt,
    ).toEqual(['1 error', '3 handled', '4 error']);
    expect(features['javascript.operators.optional_chaining'].count).toBe(3);
  }
  const { features } = await runCheck({ cwd, targets: 'safari 17', cache: true });
  expect(features['javascript.operators.optional_chaining'].count).toBe(3);
});
