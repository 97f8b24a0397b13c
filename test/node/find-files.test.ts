import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { UserError } from '../../src/model/user-error.js';
import { findFiles } from '../../src/node/walk/find-files.js';
import { whenLoaded } from '../../src/model/lazy.js';
import { nodeHost } from '../../src/node/host.js';
import { IgnoreRules } from '../../src/files/ignore-rules.js';
import { languageOfName } from '../../src/files/languages.js';
import { shownPath } from '../../src/files/paths.js';
import { makeProject } from '../support/project.js';

const empty = (...names) => Object.fromEntries(names.map((name) => [name, '']));

async function find(cwd, inputs, { patterns = [], gitignore = true } = {}) {
  const ignored = IgnoreRules.of([{ folder: cwd, patterns }]);
  const found = await whenLoaded(() =>
    findFiles(inputs, { cwd, host: nodeHost(), ignored, gitignore, configuredLanguage: () => undefined }),
  );
  return {
    ...found,
    names: [...found.named, ...found.walked].map(({ path }) => shownPath(cwd, path)).sort(),
  };
}

const namesIn = async (...args) => (await find(...args)).names;

it.each([
  ['INDEX.HTM', 'html'],
  ['show.html.erb', 'template'],
  ['card.blade.php', 'template'],
  ['a.min.CJS', 'js'],
  ['a.mts', 'ts'],
  ['site.webmanifest', 'manifest'],
  ['nginx.conf.j2', undefined],
  ['entity.tsx.ejs', undefined],
  ['home.fr.njk', 'template'],
  ['a.constructor', undefined],
  ['js', undefined],
])('reads %s as %s', (name, language) => {
  expect(languageOfName(name)).toBe(language);
});

describe('a folder walk', () => {
  it("reads an application's own config among its sources", async () => {
    const cwd = makeProject(
      empty(
        'src/app/app.config.ts',
        'src/app/app.config.spec.ts',
        'src/tailwind.config.js',
        'src/ui/package.json',
        'src/ui/vite.config.ts',
        'lib/a.config.js',
      ),
    );
    expect((await find(cwd, ['.'])).names).toEqual(['src/app/app.config.ts']);
  });

  it('skips what does not ship, and says so once', async () => {
    const cwd = makeProject({
      ...empty(
        'src/a.js',
        'src/latest.js',
        'src/config.js',
        'src/coverage/page.tsx',
        'README.md',
        '.git/x.js',
      ),
      ...empty('src/a.test.js', 'src/__tests__/b.js', 'test/c.js', 'src/env.d.ts', 'vite.config.ts'),
      ...empty(
        '.eslintrc.cjs',
        '.next/d.js',
        'node_modules/e/e.js',
        'coverage/lcov-report/f.js',
        'src/g.sass',
      ),
    });
    const { names, notices } = await find(cwd, ['.']);
    expect(names).toEqual(['src/a.js', 'src/config.js', 'src/coverage/page.tsx', 'src/latest.js']);
    expect(notices).toEqual([
      'Skipped: config files (.eslintrc.cjs, vite.config.ts); dependencies (node_modules/); ' +
        'tests (src/__tests__/, src/a.test.js and 1 more); tool folders (.next/, coverage/); ' +
        'type declarations (src/env.d.ts). Name a path to check it.',
      'Not in a language that can be read: src/g.sass. Check the built output too.',
    ]);
  });

  it('names Markdown and server code that holds a script or a stylesheet', async () => {
    const style = '<style>\n.card { display: grid; gap: 1rem; min-height: 100dvh }\n</style>';
    const cwd = makeProject({
      'a.js': '',
      'page.md': `# Page\n\n${style}`,
      'example.md': `Write \`<style>\`:\n\n\`\`\`html\n${style}\n\`\`\``,
      'page.go': `const page = \`${style}\``,
      'page_test.go': `const page = \`${style}\``,
      'tags.py': 'TAG = "<script src=%s></script>"',
    });
    expect((await find(cwd, ['.'])).notices).toEqual([
      'Not in a language that can be read: page.go, page.md. Check the built output too.',
    ]);
  });

  it('obeys nested and parent .gitignore files and info/exclude', async () => {
    const root = makeProject({
      '.git/info/exclude': 'scratch.js\n',
      '.gitignore': '\uFEFF*.gen.js\r\nlib/\r\n/top.js\r\n',
      'app/.gitignore': '!keep.gen.js\n!lib/\nlocal/\n',
      ...empty(
        'app/a.gen.js',
        'app/keep.gen.js',
        'app/scratch.js',
        'app/top.js',
        'app/lib/b.js',
        'app/local/c.js',
      ),
    });
    const cwd = join(root, 'app');
    expect(await namesIn(cwd, ['.'])).toEqual(['keep.gen.js', 'lib/b.js', 'top.js']);
    expect(await namesIn(cwd, ['.'], { gitignore: false })).toHaveLength(6);
  });

  it("takes a manifest.json only if it is a web app's", async () => {
    const cwd = makeProject({
      'app/manifest.json': { name: 'Shop', display: 'standalone' },
      'build/manifest.json': { 'main.js': { file: 'main-1.js' } },
      'extension/manifest.json': { manifest_version: 3, short_name: 'Shop' },
    });
    expect(await namesIn(cwd, ['.'])).toEqual(['app/manifest.json']);
  });

  it('follows links, ends their loops and prefers real names', async () => {
    const cwd = makeProject(empty('src/z/a.js', 'shared/b.js', 'outside.js'));
    const links = {
      'src/alias': 'z',
      'src/z/up': '../..',
      'src/shared': '../shared',
      'shared/back': '../src',
    };
    for (const [link, target] of Object.entries({ ...links, 'src/self.js': 'self.js' })) {
      symlinkSync(target, join(cwd, link));
    }
    expect(await namesIn(cwd, ['src'])).toEqual(['src/shared/b.js', 'src/z/a.js']);
  });
});

describe('a named path', () => {
  it.each(['dist', 'dist/', '/dist/*', 'dist/**', '*.js'])(
    'is read though git ignores %s',
    async (pattern) => {
      const cwd = makeProject({ '.gitignore': pattern, ...empty('dist/assets/a.js') });
      expect(await namesIn(cwd, ['dist'])).toEqual(['dist/assets/a.js']);
    },
  );

  it.each([
    ['node_modules/x/src', ['node_modules/x/src/a.js']],
    ['b.test.js', ['b.test.js']],
    ['test', ['test/c.test.js']],
    ['app/[slug]/(shop)/página uno.tsx', ['app/[slug]/(shop)/página uno.tsx']],
    ['app\\[slug]', ['app/[slug]/(shop)/página uno.tsx']],
  ])('%s is read', async (input, expected) => {
    const files = empty(...expected, 'app/s/shop/página uno.tsx', 'node_modules/x/src/node_modules/y/d.js');
    expect(await namesIn(makeProject({ '.gitignore': 'node_modules', ...files }), [input])).toEqual(expected);
  });

  it('lifts only the ignore pattern that hides it', async () => {
    const cwd = makeProject(empty('vendor/a.js', 'vendor/a.min.js', 'b.js'));
    const patterns = ['vendor', '*.min.js'];
    expect(await namesIn(cwd, ['.'], { patterns })).toEqual(['b.js']);
    expect(await namesIn(cwd, ['vendor'], { patterns })).toEqual(['vendor/a.js']);
  });
});

describe('a glob', () => {
  const files = {
    '.gitignore': 'dist',
    ...empty('a.js', 'src/b.js', 'src/b.test.js', 'src/c.css', 'src/[id]/d.vue', 'node_modules/x/x.test.js'),
    ...empty('packages/p/src/e.ts', 'packages/p/dist/e.js', 'dist/f.js', 'src/(shop)/g.tsx'),
  };

  it.each([
    ['*.js', ['a.js']],
    ['./**/*.js', ['a.js', 'src/b.js']],
    ['src\\**\\*.{css,vue}', ['src/[id]/d.vue', 'src/c.css']],
    ['src/[id]/*', ['src/[id]/d.vue']],
    ['src/\\[id\\]/*', ['src/[id]/d.vue']],
    ['**/(shop)/*', ['src/(shop)/g.tsx']],
    ['packages/*/src', ['packages/p/src/e.ts']],
    ['packages/*/dist/*.js', ['packages/p/dist/e.js']],
    ['{dist,src}/*.js', ['dist/f.js', 'src/b.js']],
    ['**/*.test.js', ['src/b.test.js']],
  ])('%s matches %j', async (glob, expected) => {
    expect(await namesIn(makeProject(files), [glob])).toEqual(expected);
  });

  it('may be absolute', async () => {
    const cwd = makeProject(files);
    expect(await namesIn(cwd, [join(cwd, 'src/*.css')])).toEqual(['src/c.css']);
  });
});

it.each([
  ['scr', 'No file or folder matches "scr". Did you mean "src"?'],
  ['localhost:3000', 'start its URL with http://'],
  ['src/*.css', 'No HTML, CSS or JavaScript files match "src/*.css". Check the path'],
  ['types', 'No HTML, CSS or JavaScript files in "types". Skipped: type declarations (types/a.d.ts).'],
  ['notes.txt', '"notes.txt" is not in a language that compat-check reads. If it holds'],
  ['a.styl', 'Check what it compiles to instead.'],
])('refuses %s with the next step', async (input, message) => {
  const finding = find(makeProject(empty('src/a.js', 'types/a.d.ts', 'notes.txt', 'a.styl')), ['src', input]);
  await expect(finding).rejects.toThrow(UserError);
  await expect(finding).rejects.toThrow(message);
});
