import { describe, expect, test } from 'vitest';
import { visitRegExpCall } from '../../../src/detect/js/syntax/regex.js';
import { withRepeats } from '../../../src/model/use.js';
import { analyse, data } from '../../support/detect.js';
import {
  DUPLICATES,
  EXAMPLES,
  INVISIBLE,
  NEED_SCOPE,
  withoutMarks,
} from '../../../scripts/accuracy/js/syntax-examples.js';

/** Each use of a key, as the text that it covers. */
async function textsOf(key, code, language = 'js') {
  const { uses, problems } = await analyse(code, language);
  expect(problems).toEqual([]);
  return uses
    .flatMap(withRepeats)
    .filter((use) => use.feature === `javascript.${key}`)
    .map((use) => code.slice(use.start, use.end));
}

describe('syntax keys', () => {
  test.each(Object.entries(EXAMPLES))('%s is found at its token', async (key, marked) => {
    const { uses, problems } = await analyse(withoutMarks(marked), 'js');
    expect(problems).toEqual([]);
    const ranges = uses
      .filter((use) => use.feature === `javascript.${key}`)
      .map((use) => [use.start, use.end]);
    expect(ranges).toEqual([[marked.indexOf('«'), marked.indexOf('»') - 1]]);
  });

  test('each has an example or a reason to have none', () => {
    const accounted = [EXAMPLES, DUPLICATES, INVISIBLE, NEED_SCOPE].flatMap(Object.keys);
    const keys = data.keys.flatMap((key) => /^javascript\.(?!builtins)(.+)/.exec(key)?.[1] ?? []);
    expect(keys.filter((key) => !accounted.includes(key))).toEqual([]);
    expect(accounted.filter((key) => !data.has(`javascript.${key}`))).toEqual([]);
    expect(Object.values(DUPLICATES).filter((key) => !(key in EXAMPLES))).toEqual([]);
  });

  test.each([
    ['operators.await.top_level', 'async function f() { for await (const a of b) await a; }'],
    ['operators.await.top_level', 'class A { x = async () => await y; }'],
    ['operators.optional_chaining', 'a ? .5 : 1'],
    ['functions.block_level_functions', 'if (a) { function sloppy() {} }'],
    ['functions.block_level_functions', '"use strict"; function f() { function inner() {} }'],
    ['functions.default_parameters', 'function f({ a = 1 }) {}'],
    ['grammar.trailing_commas.trailing_commas_in_functions', 'f(g(a), b); f(a => a, (b)), c'],
    ['grammar.trailing_commas.trailing_commas_in_functions', 'f(a /* , */)'],
    ['grammar.unicode_point_escapes', String.raw`'\\u{1F600}'; <a b="\u{1F600}" />`],
    ['operators.object_initializer.shorthand_property_names', 'const { a } = b;'],
    ['statements.block', 'if (a) { b(); } { var c; }'],
    ['regular_expressions.unicode_character_class_escape', String.raw`/\p{L}/`],
    ['regular_expressions.lookbehind_assertion', String.raw`/\(?<=a[(?<=]/`],
    ['regular_expressions.named_backreference', String.raw`/\k<a>/`],
    ['regular_expressions.buffer_boundary_assertion', String.raw`/\A\z/`],
    ['regular_expressions.named_capturing_group.duplicate_named_capturing_groups', '/(?<a>.)(?<b>.)/'],
  ])('%s is not in %s', async (key, code) => {
    expect(await textsOf(key, code)).toEqual([]);
  });

  test('a class is found past its decorators', async () => {
    const { uses } = await analyse("@tag('class') class A {}", 'js');
    expect(uses.find((use) => use.feature === 'javascript.statements.class')).toMatchObject({ start: 14 });
  });

  test('an operator is found past parentheses and comments', async () => {
    const code = '(a /* ?? */) // ??\n ?? b';
    const { uses } = await analyse(code, 'js');
    expect(uses.find((use) => use.feature.endsWith('nullish_coalescing'))).toMatchObject({
      start: code.lastIndexOf('??'),
      syntax: true,
    });
  });

  test.each(['for await (const a of b);', 'await using a = b;'])('%s makes its module wait', async (code) => {
    expect(await textsOf('operators.await.top_level', `export {}; ${code}`)).toEqual(['await']);
  });
});

describe('types', () => {
  test.each([
    'import type { A } from "a"; import { type B } from "b"; export type { A }; export { type B };',
    'export interface A { f(...a: 1n[]): `a${string}` } export type B = { [K in A]?: 1_000 };',
    'export declare const a: number; declare class A { static b: number } export default interface C {}',
    'export declare function f(a?: number, ...b: string[]): void; declare global { const a: 1 }',
    'export namespace Shapes { export type Round = 1 } export type * as all from "a";',
  ])('%s uses nothing', async (code) => {
    expect((await analyse(code, 'ts')).uses).toEqual([]);
  });

  test('declared and abstract members are erased, and a typed field without a value may be', async () => {
    const code = 'abstract class A { declare a: 1; abstract b: 1; abstract c(d?: 1,): void; e: 1; f = 1 }';
    const { uses } = await analyse(code, 'ts');
    const fields = uses.filter((use) => /class_fields|comma/.test(use.feature));
    expect(fields.map((use) => [code[use.start], 'harmless' in use])).toEqual([
      ['e', true],
      ['f', false],
    ]);
  });

  test('code inside casts, enums and namespaces counts, but their exports do not', async () => {
    const code = 'enum E { A = 2 ** 3 } namespace N { export const a = (b ** 2 as number)! satisfies 1 }';
    expect(await textsOf('operators.exponentiation', code, 'ts')).toHaveLength(2);
    expect(await textsOf('statements.export', code, 'ts')).toEqual([]);
  });

  test('a declaration file uses nothing', async () => {
    const code = 'import { B } from "./b"; export const a: B; export class C { d: 1 }';
    const { uses, links, problems } = await analyse(code, 'ts', 'a.d.ts');
    expect([uses.filter((use) => use.syntax), problems]).toEqual([[], []]);
    expect(links).toMatchObject([{ kind: 'type-import' }]);
  });
});

describe('links and comments', () => {
  test('imports are links', async () => {
    const code = `import 'a'; import b from 'b'; import type C from 'c'; export * from 'd';
      import e = require('e'); import(\`f\`); import(g);
      //${'#'} sourceMappingURL=old.map
      //${'#'} sourceMappingURL=new.map`;
    const { links } = await analyse(code, 'ts');
    expect(links.map(({ kind, target, hasBindings }) => [kind, target, hasBindings])).toEqual([
      ['import', 'a', undefined],
      ['import', 'b', true],
      ['type-import', 'c', true],
      ['import', 'd', true],
      ['import', 'e', true],
      ['source-map', 'new.map', undefined],
      ['dynamic-import', 'f', undefined],
    ]);
  });

  test('a directive is a comment, never a string', async () => {
    const { directives } = await analyse('"// compat-check-enable"; /* compat-check-disable a */', 'js');
    expect(directives).toEqual([{ text: 'compat-check-disable a', start: 26, end: 54 }]);
  });
});

test('a RegExp call is not syntax, and no build reaches it', () => {
  const uses = [];
  const scan = { use: (...use) => uses.push(use) };
  visitRegExpCall({ value: '(?<=a)(?<=b', start: 11, end: 24 }, { value: 's', start: 26, end: 29 }, scan);
  expect(uses.filter(([key]) => !key.endsWith('literal_character'))).toEqual([
    ['javascript.regular_expressions.lookbehind_assertion', 11, 24, { verbatim: true }],
    ['javascript.builtins.RegExp.dotAll', 26, 29, { verbatim: true }],
  ]);
});
