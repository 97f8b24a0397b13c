import { expect, test } from 'vitest';
import { keysWith, reportOn } from '../../support/check.js';

const SCRIPT = "<script>Object.hasOwn({}, 'a')</script>";
const HAS_OWN = 'javascript.builtins.Object.hasOwn';

test.each([
  ['vue', `${SCRIPT}\n<template>{{ a b }} {{ [1].at(0) }}</template>`],
  ['svelte', `${SCRIPT}\n<p>{a b} {[1].at(0)}</p>`],
])('a bad expression in a %s template costs only itself', async (language, source) => {
  const report = await reportOn(source, language, 'safari 15');
  expect(keysWith('error', report).sort()).toEqual(['javascript.builtins.Array.at', HAS_OWN]);
  expect(report.problems).toMatchObject([{ line: 2, fatal: false }]);
});

test('a template full of bad expressions is given up, and the script is still checked', async () => {
  const report = await reportOn(
    `${SCRIPT}<template>${'{{ a b }}'.repeat(50)}</template>`,
    'vue',
    'safari 15',
  );
  expect(keysWith('error', report)).toEqual([HAS_OWN]);
  expect(report.problems.at(-1).message).toContain("None of the template's code was checked");
});

test.each(['let a b', 'function a() {', 'a(', 'let a = `'])('a bad script stays fatal: %s', async (code) => {
  const report = await reportOn(`<script>${code}</script><template>{{ a }}</template>`, 'vue', 'safari 15');
  expect(report.problems).toMatchObject([{ fatal: true }]);
});
