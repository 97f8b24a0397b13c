import { transformSync } from 'esbuild';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { errorsIn } from '../../support/check.js';

const TARGETS = 'safari 15';

/** Scripts whose local names are `$1`, `$2` and `$3`. `USE` and `TEST` stand for a feature's use and its test. */
const SCRIPTS = [
  'export const $1 = () => USE',
  'const $1 = TEST; export function $2() { if ($1) USE }',
  'const $1 = () => TEST; export function $2() { if (!$1()) return; USE }',
  'import { $1 } from "library"; export function $2() { if ($1()) USE }',
  'import { x as $1 } from "library"; export function $2($3) { $1($3); USE }',
  'import { x as $1 } from "library"; export function $2() { $1(TEST); USE }',
  'import { x as $1 } from "library"; const $2 = $1(() => TEST); export function $3() { if ($2()) USE }',
  'function $1() { if (!(TEST)) throw new Error("old") } export function $2() { $1(); USE }',
  'function $1($3) { log($3) } export function $2() { $1(a); USE }',
  'const $1 = new Set(); if (TEST) $1.add("a"); export const $2 = ($3) => { if ($1.has($3)) USE }',
  'export const $1 = TEST; export function $2() { USE }',
  'function $1($3) { try { $3() } catch {} } export const $2 = () => $1(() => USE)',
  'import { useState as $1 } from "react"; export function $2() { const [$3] = $1(TEST); if ($3) USE }',
  'export const $1 = ($2) => $2.showModal()',
  'export function $1() { const $2 = document.getElementById("a"); $2.showModal() }',
  'export const $1 = ($2) => $2.target.showPopover()',
  'export const $1 = ($2) => $2.closest(":has(a)")',
  'import { x as $1 } from "library"; export function $2() { if ($1(window.structuredClone)) structuredClone(a) }',
  'export function $1() { const $2 = new URLSearchParams(a).size; return $2 > 0 }',
  'export function $1($2) { const $3 = JSON.parse($2); return $3.at(-1) }',
];

const FEATURES = [
  { use: 'f(structuredClone(a))', check: 'typeof structuredClone === "function"' },
  { use: 'navigator.vibrate(1)', check: '"vibrate" in navigator' },
  { use: 'f(Object.hasOwn(a, b))', check: '!!Object.hasOwn' },
];

/** Names that suggest a meaning which the code does not have. */
const NAMES =
  `settings props store options event e assert invariant ensureSupport checkAll isFunction isNative _typeof
  hasItems supportsCopy canShare once memoize useRef reactive $ jQuery Dialog about x`.split(/\s+/);

const scripts = fc.record({
  script: fc.constantFrom(...SCRIPTS),
  feature: fc.constantFrom(...FEATURES),
  names: fc.shuffledSubarray(NAMES, { minLength: 3, maxLength: 3 }),
});

function sourceOf(script, { use, check }, names) {
  return script
    .replace(/\$(\d)/g, (_, position) => names[position - 1])
    .replaceAll('USE', use)
    .replaceAll('TEST', check);
}

test('renaming local names changes no error', { timeout: 60_000 }, async () => {
  await fc.assert(
    fc.asyncProperty(scripts, async ({ script, feature, names }) => {
      const plain = await errorsIn(sourceOf(script, feature, ['one', 'two', 'three']), 'js', TARGETS);
      expect(await errorsIn(sourceOf(script, feature, names), 'js', TARGETS)).toEqual(plain);
    }),
    { numRuns: 300 },
  );
});

test.each(SCRIPTS)('minifying changes no error: %s', async (script) => {
  for (const feature of FEATURES) {
    const source = sourceOf(script, feature, NAMES);
    const { code } = transformSync(source, { minify: true, format: 'esm', target: 'es2020' });
    expect(await errorsIn(code, 'js', TARGETS), code).toEqual(await errorsIn(source, 'js', TARGETS));
  }
});
