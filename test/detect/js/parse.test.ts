import { expect, test } from 'vitest';
import { reportOn } from '../../support/check.js';
import { analyse } from '../../support/detect.js';

test.each([
  ['a hashbang', 'js', '#!/usr/bin/env node\nrun();'],
  ['JSX in .js', 'js', 'render(<a href="b">c</a>);'],
  ['Flow with a pragma', 'js', '// @flow\nimport typeof A from "a"; f<A>((b: any));'],
  ['Flow without one', 'js', 'type A = {| b: ?string |}; function f(a: A): void {}'],
  ['legacy decorators', 'ts', '@a.b().c export class A { constructor(@Inject(B) private b: B) {} }'],
  ['standard decorators', 'js', 'export @a class A { @(b[0]) accessor c = 1; }'],
  ['a sloppy script', 'js', 'with (a) { var yield = 010, await, static; delete b; }'],
  ['HTML comments', 'js', '<!-- hide\nrun();\n--> done'],
  ['a CommonJS return', 'js', 'if (done) return; module.exports = 1;'],
  ['an angle-bracket cast', 'ts', 'const a = <string>b; const f = <T>(c: T) => c;'],
  ['what only a type checker refuses', 'ts', 'let a; let a; class B { abstract c(): void; override d() {} }'],
  ['an export of a global type', 'ts', 'export { Elsewhere };'],
  ['a long flat chain', 'js', `a${'.b()'.repeat(2000)}; x = 1${' + 1'.repeat(2000)};`],
])('reads %s', async (_, language, code) => {
  expect((await analyse(code, language)).problems).toEqual([]);
});

test.each([
  ['js', 'run();\nfunction «( {', 'Syntax error: Unexpected token.'],
  ['js', 'with (a) {}\nvar b = «;', 'Syntax error: Unexpected token.'],
  ['js', 'function f(a: string) {}\nvar b = «;', 'Syntax error: Unexpected token.'],
  ['js', 'a «|> f(%)', 'Syntax error: This is not standard JavaScript.'],
  ['ts', 'let a; let a; const b = «"c', 'Syntax error: Unterminated string constant.'],
])('places the error in %s %j', async (language, marked, message) => {
  const { problems } = await analyse(marked.replace('«', ''), language);
  expect(problems).toEqual([{ offset: marked.indexOf('«'), message, fatal: true }]);
});

test('a mistake that leaves the tree whole is pointed out, and the file is checked', async () => {
  const { problems, uses } = await analyse('let a; let a; b?.c', 'js');
  expect(problems).toMatchObject([{ offset: 11, fatal: false }]);
  expect(uses.map((use) => use.feature)).toContain('javascript.operators.optional_chaining');
});

test.each(['[', '(', '{', 'f(', '<a>'])('refuses a deep nest of %s', async (opening) => {
  const { problems } = await analyse(opening.repeat(100_000), 'js');
  expect(problems).toMatchObject([{ fatal: true, message: expect.stringContaining('Nested too deeply') }]);
});

test('refuses nested angle-bracket casts, whose parsing doubles with each', async () => {
  const { problems } = await analyse(`a = ${'<T>('.repeat(50)}b${')'.repeat(50)}`, 'ts');
  expect(problems).toMatchObject([{ offset: 4, fatal: true, message: expect.stringContaining('casts') }]);
});

test.each([
  'var a = <%- JSON.stringify(b) %>;',
  'var a = {{ b | tojson }};',
  '{% if b %}f();{% endif %}',
  'import c from "c";\nvar a = <?= $b ?>;',
])('a script that a server fills in is checked: %s', async (start) => {
  const { findings, problems } = await reportOn(`${start} structuredClone(1)`, 'js', 'safari 15');
  expect([findings.map(({ feature }) => feature), problems]).toEqual([['api.structuredClone'], []]);
});
