import { describe, expect, test } from 'vitest';
import { joinScripts } from '../../../src/detect/js/join/index.js';
import { analyse, data, usesIn } from '../../support/detect.js';

const numbered = (count, write) => Array.from({ length: count }, (_, index) => write(index)).join('');

describe('inference is bounded', () => {
  test.each([
    ['a chain of members', `a${'.at(0)'.repeat(5000)}`],
    ['a chain of operators', `if (a${' && window.fetch'.repeat(1500)}) f()`],
    ['a chain of aliases', `var a0 = [];${numbered(3000, (n) => `var a${n + 1} = a${n};`)} a3000.at(0)`],
    [
      'early returns',
      `function f() {${numbered(2000, (n) => `if (a${n} || !window.fetch) return; fetch();`)}}`,
    ],
    [
      'tests that double',
      `var a0 = !window.fetch;${numbered(80, (n) => `var a${n + 1} = a${n} ? !a${n} : a${n} && b;`)} if (a80) fetch()`,
    ],
    [
      'calls that double',
      `const f0 = (a) => a;${numbered(60, (n) => `const f${n + 1} = (a) => f${n}(a) || f${n}([a]);`)} f60("").at(0)`,
    ],
    [
      'cycles',
      'class A extends B {} class B extends A {} new A().at(0); var a = b, b = a; a.at(0); type T<U> = T<U[]>; (c as T<1>).at(0)',
    ],
    [
      'a list of itself',
      'let a = []; for (;;) a = [a, ...a].map((b) => a); interface I extends I {} for (const b of c as I) b.at(0)',
    ],
  ])('%s', async (_name, source) => {
    const text = `${source}; structuredClone(a)`;
    const analysis = await analyse(text, 'ts');
    expect(analysis.problems).toEqual([]);
    expect(JSON.stringify(analysis).length).toBeLessThan(text.length * 100);
    expect((await usesIn(text, 'ts')).map(({ feature }) => feature)).toContain('api.structuredClone');
  });
});

test.each([
  ['a bundle', 500_000],
  ['a huge bundle', 2_100_000],
])('%s still has its globals, members and guards found', async (_name, length) => {
  const code = '(function (w) { var ok = "fetch" in w; if (ok) w.fetch(a); a.toSorted(); [].at(0) })(window)';
  const uses = await usesIn(`/*${' '.repeat(length)}*/${code}`, 'js');
  const useOf = (key) => uses.find(({ feature }) => feature === key);
  expect(useOf('api.fetch').guard).toEqual({ feature: 'api.fetch' });
  expect(useOf('javascript.builtins.Array.toSorted').confidence).toBe('likely');
  expect(useOf('javascript.builtins.Array.at')).not.toHaveProperty('confidence');
});

test('the join reads analyses that went through JSON, and leaves them as they were', async () => {
  const fileOf = async (text, linked = []) => {
    const analysis = structuredClone(await analyse(text, 'js'));
    return {
      document: { name: 'a.js', language: 'js', text: '' },
      analysis,
      linked: new Map(linked),
      judged: true,
    };
  };
  const library = await fileOf('export const list = [], ok = "fetch" in window');
  const user = await fileOf('import { list, ok } from "./a.js"; if (ok) list.at(0)', [['./a.js', library]]);
  const before = JSON.stringify([library.analysis, user.analysis]);
  expect(joinScripts([library, user], data).get(user)).toMatchObject([
    { feature: 'javascript.builtins.Array.at', start: 48, end: 50, guard: { feature: 'api.fetch' } },
  ]);
  expect(JSON.stringify([library.analysis, user.analysis])).toBe(before);
});

test.each([
  ['const a = require("./a")', [{ kind: 'import', target: './a', hasBindings: true }]],
  ['require("./a")', [{ kind: 'import', target: './a' }]],
  ['function f(require, Worker) { require("./a"); new Worker("b.js") }', []],
  ['new Worker(new URL("./a.js", import.meta.url))', [{ kind: 'worker', target: './a.js' }]],
  ['const url = "/a.js"; new window.SharedWorker(url)', [{ kind: 'worker', target: '/a.js' }]],
  ['navigator.serviceWorker.register("/sw.js")', [{ kind: 'worker', target: '/sw.js' }]],
  ['context.audioWorklet.addModule("a.js")', [{ kind: 'worker', target: 'a.js' }]],
  [
    'window.fetch || document.write(\'<script defer src="a.js"><\\/script>\')',
    [{ kind: 'script', target: 'a.js' }],
  ],
  ['importScripts("a.js", b)', [{ kind: 'script', target: 'a.js' }]],
])('links of %s', async (source, expected) => {
  const { links } = await analyse(source, 'js');
  expect(links.map(({ kind, target, hasBindings }) => ({ kind, target, hasBindings }))).toEqual(expected);
});
