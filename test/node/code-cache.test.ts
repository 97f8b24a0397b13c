import { mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { CodeCache } from '../../src/node/code-cache.js';

let [folder, script] = ['', ''];

beforeEach(() => {
  folder = realpathSync(mkdtempSync(join(tmpdir(), 'compat-check-code-')));
  script = join(folder, 'script.cjs');
  writeFileSync(script, 'module.exports = () => 1;');
});
afterEach(() => rmSync(folder, { recursive: true }));

/** Does what a process of its own would. */
function run(...parts: string[]): number {
  const cache = CodeCache.in(join(folder, 'cache'))!;
  const result = (cache.require(script, 'script') as () => number)();
  for (const part of parts) cache.note(part);
  cache.save();
  delete createRequire(script).cache[script];
  return result;
}

const keptFile = (): string => join(folder, 'cache', readdirSync(join(folder, 'cache'))[0]!);
const keptParts = (): string => readFileSync(keptFile()).subarray(4).toString().split('\n')[0]!;

test('adds to the kept code when a run does a new part', () => {
  run('css');
  expect(run('js')).toBe(1);
  run('css');
  expect(keptParts()).toBe('css js');
});

test('does not run the code of another text of the same length', () => {
  run('css');
  writeFileSync(script, 'module.exports = () => 2;');
  expect(run('js')).toBe(2);
  expect(keptParts()).toBe('js');
});

test.each([0, 2, 100])('makes a file anew that is cut to %i bytes', (length) => {
  run('css');
  writeFileSync(keptFile(), readFileSync(keptFile()).subarray(0, length));
  expect(run('js')).toBe(1);
  expect(keptParts()).toBe('js');
});

test('shares what it has loaded with require', () => {
  const exports = CodeCache.in(folder)!.require(script, 'script');
  expect(createRequire(script)(script)).toBe(exports);
});

test('there is none where nothing can be written', () => {
  expect(CodeCache.in(join(script, 'cache'))).toBeUndefined();
});
