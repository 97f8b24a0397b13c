import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { nodeHost } from '../../src/node/host.js';
import { ConfigModules } from '../../src/build/config/module.js';
import { at, Imported, UNKNOWN } from '../../src/build/config/value.js';
import { makeProject } from '../support/project.js';

function settingIn(source, others = {}) {
  const folder = makeProject({ 'config.ts': source, ...others });
  return at(new ConfigModules(nodeHost()).configOf(join(folder, 'config.ts'), [{ mode: 'production' }]), 'a');
}

test.each([
  ['const year = 2018; export default { a: `es${year}` as const } satisfies Config', 'es2018'],
  [
    'import { defineConfig } from "vite"; export default defineConfig(async ({ mode }) => ({ a: mode }))',
    'production',
  ],
  ['export default function ({ mode }) { if (mode === "development") return { a: 1 }; return { a: 2 }; }', 2],
  ['module.exports = { a: process.env.NODE_ENV === "production" ? 1 : 2 }', 1],
  ['module.exports = { a: process.env.LEGACY ? 1 : 2 }', 2],
  ['const base = { a: 1 }; export default { ...base, ...(false && { a: 2 }) }', 1],
  ['const make = (a = 1) => ({ a }); export default make(2)', 2],
  ['export default { a: [1, false && 2, ...[3]].filter(Boolean) }', [1, 3]],
  ['const a = [1]; if (!process.env.DEV) a.push(2); else a.push(3); export default { a }', [1, 2]],
  ['const config = {}; config.a = 1; export default config', 1],
  ['let a = 1; if (true) { a = 2; } export default { a }', 2],
  ['const a = 1; export default () => { const a = 2; return { a }; }', 2],
  ['import { lazyPlugins } from "vite-plus"; export default { a: lazyPlugins(() => [1]) }', [1]],
  ['import { mergeConfig } from "vite"; export default mergeConfig({ a: [1] }, { a: [2] })', [1, 2]],
  ['import plugin from "p"; export default { a: plugin({ b: 1 }) }', new Imported('p', [], [{ b: 1 }])],
  ['export default { b: 1 }', undefined],
  ['exports.a = 1', 1],
  ['module.exports = {}; module.exports.a = 1', 1],
  ['const config = { a: 2 }; export { config as default }', 2],
  ['import a from "p"; export default (a) => ({ a: a.mode })', 'production'],
  ['const config = load(); config.a = 1; export default config', 1],

  ['export default { a: make() }; function make() { return 1; }', 1],
  ['import { join } from "node:path"; export default { a: join("b", "..", "c") }', 'c'],
  [
    'export default ({ mode }) => { switch (mode) { case "a": return { a: 1 }; case "production": default: return { a: 2 }; } }',
    2,
  ],
  [
    'export default ({ mode }) => { switch (mode) { case "production": break; default: return { a: 1 }; } return { a: 2 }; }',
    2,
  ],
  ['export default ({ mode }) => { switch (mode) { case "a": return { a: 1 }; } return { a: 2 }; }', 2],
])('reads %s', (source, value) => {
  expect(settingIn(source)).toEqual(value);
});

test.each([
  'export default { a: pick() }',
  'export default { ...shared }',
  'import wrap from "p"; export default wrap({ a: 1 })',
  'let a = 1; if (coin()) a = 2; export default { a }',
  'const config = { a: 1 }; for (const b of c) config.a = b; export default config',
  'export default () => { switch (b) { case 1: return { a: 1 }; } return { a: 2 }; }',
  'const config = { a: 1 }; coin() && (config.a = 2); export default config',
  'const f = () => f() + f(); export default f()',
  'const f = () => f(); export default { a: f() }',
  'var a = b, b = a; export default { a }',
  'import self from "./config"; export default self',
])('does not guess at %s', (source) => {
  expect(settingIn(source)).toBe(UNKNOWN);
});

test('follows local imports', () => {
  const others = { 'base.js': 'export const one = 1;', 'data.json': { two: 2 } };
  const source = 'import { one } from "./base"; export default { a: [one, require("./data.json").two] }';
  expect(settingIn(source, others)).toEqual([1, 2]);
});

test('never runs the config', () => {
  const marker = join(makeProject(), 'ran');
  const source = `require('fs').writeFileSync(${JSON.stringify(marker)}, ''); module.exports = { a: 1 };`;
  expect([settingIn(source), existsSync(marker)]).toEqual([1, false]);
});
