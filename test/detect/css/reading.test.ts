import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { analyse } from '../../support/detect.js';

describe('ranges', () => {
  test.each([
    ['css', 'a{ inset /* b */ : 0 }', 'css.properties.inset', 'inset'],
    ['css', '\ufeffa {\r\n  top : /* b */ calc(1px + 2dvh) !important }', 'dynamic', '2dvh'],
    ['css', 'a { *inset: 0 }', 'css.properties.inset', 'inset'],
    ['css', 'a,\r\n/* b */ c:has(d) {}', 'css.selectors.has', ':has'],
    ['css', 'a [b="c" i] {}', 'modifier', '[b="c" i]'],
    ['css', '@media/**/print and (1px<width) {}', 'range_syntax', '(1px<width)'],
    ['css', '.a,\n#b  ~ c {}', 'subsequent-sibling', '~'],
    ['css', '@layer a;', 'layer', '@layer'],
    ['css', 'a { display:  inline flex }', 'multi-keyword_values', 'inline flex'],
    ['css', 'a { top: 0; ; } } b { color: oklch(0 0 0) ', 'oklch', 'oklch'],
    ['scss', 'a { // b\n top: #{$c} // d\n 2dvh; }', 'dynamic', '2dvh'],
    ['scss', 'a { @include b(1px, 2dvh); }', 'dynamic', '2dvh'],
    ['less', "// it's\n@a:  2dvh; b { top: @a }", 'dynamic', '2dvh'],
    ['less', 'a { .b( 1px; 2dvh); }', 'dynamic', '2dvh'],
    ['less', '.@{a} { .b(); @{c}-d: 1; top: 2dvh }', 'dynamic', '2dvh'],
  ])('%s: %j', async (language, text, key, expected) => {
    const use = (await analyse(text, language)).uses.find(({ feature }) => feature.endsWith(key));
    expect(text.slice(use.start, use.end)).toBe(expected);
  });
});

describe('a long stylesheet, which is parsed in parts,', () => {
  const RULES = 'a { top: 0 }\n'.repeat(3000);

  test.each([
    ['after many rules', `${RULES}b { inset: 0 }`, []],
    ['inside an at-rule that spans the parts', `@media print { ${RULES}b { inset: 0 } }`, []],
    [
      'after a string that holds a line break and a brace',
      `${RULES}b { content: "\\\n}" } ${RULES}b { inset: 0 }`,
      [],
    ],
    ['after the byte order marks of joined files', `${'\ufeffa{top:0}'.repeat(5000)}b { inset: 0 }`, []],
    ['after a mistake in a later part', `${RULES}b { oops } ${RULES}b { inset: 0 }`, ['oops']],
  ])('places a use %s', async (_, text, mistakes) => {
    const { uses, problems } = await analyse(text, 'css');
    const { start, end } = uses.find(({ feature }) => feature === 'css.properties.inset');
    expect([start, end]).toEqual([text.indexOf('inset'), text.indexOf('inset') + 5]);
    expect(problems.map(({ offset }) => text.slice(offset, offset + 4))).toEqual(mistakes);
  });

  test('finds a fallback in an earlier part', async () => {
    const { uses } = await analyse(`b { height: 1vh } ${RULES}b { height: 1dvh }`, 'css');
    expect(uses.find(({ feature }) => feature.endsWith('dynamic')).fallback).toBeDefined();
  });
});

describe('links and comments', () => {
  const linksIn = async (text, language) =>
    (await analyse(text, language)).links.map((link) => `${link.kind} ${link.target}`);

  test('finds imports and the source map', async () => {
    const text = '@import "a.css"; @import URL( b.css ) print;\n/*# sourceMappingURL=c.map */';
    expect(await linksIn(text, 'css')).toEqual(['source-map c.map', 'stylesheet a.css', 'stylesheet b.css']);
  });

  test("finds a preprocessor's imports", async () => {
    const sass = '@use "sass:math"; @use "a" with ($b: "c"); @import "d", "e";';
    expect(await linksIn(sass, 'scss')).toEqual(['stylesheet a', 'stylesheet d', 'stylesheet e']);
    expect(await linksIn('@import (reference) "a";', 'less')).toEqual(['stylesheet a']);
  });

  test('finds directives wherever a comment can stand', async () => {
    const text =
      'a { top: 0 /* compat-check-disable-line */; content: "/* compat-check-x */" } // compat-check-enable';
    const { directives } = await analyse(text, 'scss');
    expect(directives.map((directive) => directive.text)).toEqual([
      'compat-check-disable-line',
      'compat-check-enable',
    ]);
  });
});

describe('bad input', () => {
  test.each([
    'a { color red; inset: 0 }',
    'a { inset: 0',
    '} a { inset: 0 }',
    'a { inset: 0 } /* b',
    'a { inset: 0; content: "b }',
  ])('reads on through %j, with a warning', async (text) => {
    const { uses, problems } = await analyse(text, 'css');
    expect(uses.map((use) => use.feature)).toContain('css.properties.inset');
    expect(problems.map((problem) => problem.fatal)).toEqual([false]);
  });

  test('says where SCSS cannot be parsed', async () => {
    expect((await analyse('a {}\nb {', 'scss')).problems).toMatchObject([{ fatal: true, offset: 5 }]);
  });

  test.each(['a{', 'a{top:calc(', ':not('])('refuses a deep nest of %s', async (opening) => {
    const { problems } = await analyse(opening.repeat(100_000), 'css');
    expect(problems).toMatchObject([{ fatal: true, message: expect.stringContaining('too deeply') }]);
  });

  test('refuses a long run of declarations without semicolons', async () => {
    const { problems } = await analyse(`a { ${'top: 0\n'.repeat(5000)} }`, 'css');
    expect(problems).toMatchObject([{ fatal: true, message: expect.stringContaining('no semicolon') }]);
  });

  test('reads a nest just inside the limit', async () => {
    const text = `${'a{'.repeat(990)}inset:0${'}'.repeat(990)} b{top:${'calc('.repeat(990)}1px${')'.repeat(990)}}`;
    expect((await analyse(text, 'css')).problems).toEqual([]);
  });

  test('never fails, and keeps each range inside the text', async () => {
    const pieces =
      `{ } ( ) [ ] ; : , " ' \\ /* */ // & @ #{ $a @a * ! a inset 1dvh url( var(--a) rgb( from :not( :is( @media
      @supports @import @font-face src @include @container style( not --a font display flex gap selector( @scope`.split(
        /\s+/,
      );
    const text = fc
      .array(fc.constantFrom(' ', '\n', ...pieces), { maxLength: 30 })
      .map((parts) => parts.join(''));
    const property = fc.asyncProperty(
      text,
      fc.constantFrom('css', 'scss', 'less'),
      async (source, language) => {
        const { uses, problems } = await analyse(source, language);
        expect(problems.filter(({ message }) => message.includes('failed on this file'))).toEqual([]);
        expect(
          uses.filter(({ start, end }) => !(start >= 0 && start <= end && end <= source.length)),
        ).toEqual([]);
      },
    );
    await fc.assert(property, { seed: 4, numRuns: 600 });
  });
});
