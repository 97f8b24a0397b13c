import { describe, expect, it } from 'vitest';
import { makeProject } from '../support/project.js';
import { gatherIn } from './support/gather.js';

const script = (src) => `<script src="${src}"></script>`;
const fromPage = (files, options) => gatherIn(makeProject(files), [Object.keys(files)[0]], options);

describe('a named page', () => {
  it('pulls in all that it loads, each once, and nothing else', async () => {
    const { judged, problems, notices } = await fromPage({
      'index.html': `<link rel=stylesheet href="css/a.css?v=1"><link rel=manifest href="app.json">
        <script type=module src="js/my%20app.js#top"></script><a href="other.html">More</a>`,
      'css/a.css': '@import url(b.css);',
      'css/b.css': '@import "a.css?v=2";',
      'app.json': '{}',
      'js/my app.js': `import './a.js'; import('./lazy.js');
        new Worker('js/by-page.js'); new Worker(new URL('./by-script.js', import.meta.url));`,
      'js/a.js': "import './my%20app.js'; import data from './data.json' with { type: 'json' };",
      'js/data.json': '{}',
      'js/lazy.js': '',
      'js/by-page.js': "importScripts('helper.js');",
      'js/by-script.js': '',
      'js/helper.js': '',
      'js/unused.js': '',
      'other.html': '',
    });
    expect(judged).toEqual([
      ...['app.json', 'css/a.css', 'css/b.css', 'index.html', 'js/a.js', 'js/by-page.js', 'js/by-script.js'],
      ...['js/helper.js', 'js/lazy.js', 'js/my app.js'],
    ]);
    expect([...problems, ...notices]).toEqual([]);
  });

  it.each([
    ['a relative base', 'index.html', `<base href="v2/">${script('a.js')}`, 'v2/a.js', ['a.js']],
    ['a base at the root', 'dist/index.html', `<base href="/">${script('a.js')}`, 'dist/a.js', ['a.js']],
    ['a base for a prefix', 'dist/index.html', `<base href="/shop/">${script('a.js')}`, 'dist/a.js', []],
    ['the root above', 'blog/index.html', script('/a.js'), 'a.js', ['index.html', 'blog/a.js']],
    ['the root of the output', 'dist/x/p.html', script('/a.js'), 'dist/a.js', ['index.html', 'a.js']],
    ['the public folder', 'index.html', script('/a.js'), 'public/a.js', []],
    ['a prefix', 'dist/index.html', script('/shop/assets/a.js'), 'dist/assets/a.js', []],
    ['backslashes', 'index.html', script('js\\a.js'), 'js/a.js', []],
    ['a name without an extension', 'index.html', script('bundle'), 'bundle', []],
  ])('finds a script by %s', async (_, page, html, expected, decoys) => {
    const others = Object.fromEntries([expected, ...decoys].map((name) => [name, '']));
    expect((await fromPage({ [page]: html, ...others })).judged).toEqual([page, expected].sort());
  });

  it('resolves imports by its import map', async () => {
    const map = {
      imports: { plot: './lib/plot.js', 'kit/': '/lib/kit/', './old.js': './new.js' },
      scopes: { '/lib/kit/': { plot: './lib/plot-1.js' } },
    };
    const { judged, packageLinks } = await fromPage({
      'index.html': `<script type=importmap>${JSON.stringify(map)}</script>
        <script type=module>import 'plot'; import 'kit/menu.js'; import './old.js'; import 'react';</script>`,
      'lib/kit/menu.js': "import 'plot';",
      ...{ 'lib/plot.js': '', 'lib/plot-1.js': '', 'old.js': '', 'new.js': '' },
    });
    expect(judged).toEqual(['index.html', 'lib/kit/menu.js', 'lib/plot-1.js', 'lib/plot.js', 'new.js']);
    expect([...packageLinks.values()].flatMap((names) => [...names.values()])).toEqual(['react']);
  });

  it('follows the sources of a bundled app, and only consults its types', async () => {
    const { judged, consulted, problems } = await fromPage({
      'index.html': '<script type=module src="/src/main.ts"></script>',
      'src/main.ts':
        "import './app.scss'; import type { Cart } from './cart'; import W from './w?worker'; new W();",
      'src/app.scss': '@use "sass:math"; @use "parts/card"; @import "bootstrap/scss/grid";',
      'src/parts/_card.scss': '',
      'src/cart.ts': '',
      'src/w.ts': '',
    });
    expect(judged).toEqual(['index.html', 'src/app.scss', 'src/main.ts', 'src/parts/_card.scss', 'src/w.ts']);
    expect({ consulted, problems }).toEqual({ consulted: ['src/cart.ts'], problems: [] });
  });

  it("finds a script's TypeScript source, and the module after webpack's loaders", async () => {
    const { judged, packageLinks, problems } = await fromPage({
      'index.html': '<script type=module src="./main.js"></script>',
      'main.ts':
        "import W from 'worker-loader?inline=1!./w.js'; import a from '!!raw-loader!./a.js'; new W(a);",
      ...{ 'w.js': '', 'a.js': '' },
    });
    expect(judged).toEqual(['index.html', 'main.ts', 'w.js']);
    expect({ packages: packageLinks.size, problems }).toEqual({ packages: 0, problems: [] });
  });

  it('decodes its scripts in its own encoding', async () => {
    const { files } = await fromPage({
      'index.html': `<meta charset=shift_jis>${script('a.js')}`,
      'a.js': Buffer.from('"\x95\x5c"', 'latin1'),
    });
    expect(files[0].document.text).toBe('"表"');
  });

  it('leaves out what an ignore pattern names, and says so', async () => {
    const cwd = makeProject({ 'index.html': script('vendor/a.js'), 'vendor/a.js': '' });
    const { judged, notices } = await gatherIn(cwd, ['index.html'], {
      ignorePatterns: ['vendor'],
    });
    expect(judged).toEqual(['index.html']);
    expect(notices).toEqual(['Linked, but left out by an ignore pattern: vendor/a.js.']);
  });

  it('names what a script imports from outside the inputs', async () => {
    const cwd = makeProject({ 'a.js': 'import "./b.js"; import "./c.css"', 'b.js': '', 'c.css': '' });
    expect((await gatherIn(cwd, ['a.js'])).notices).toEqual([
      expect.stringContaining('not checked: b.js, c.css.'),
    ]);
    expect((await gatherIn(cwd, ['.'])).notices).toEqual([]);
  });
});

describe('a link that leads nowhere', () => {
  it('is a problem at its place, which is not fatal', async () => {
    const { problems } = await fromPage({
      'index.html': `<p>\n${script('gone.js')}${script('a.js')}`,
      'a.js': "import('./lost.js');",
    });
    expect(problems).toEqual([
      {
        file: 'index.html',
        line: 2,
        column: 14,
        fatal: false,
        message: expect.stringContaining('"gone.js" was not found'),
      },
      {
        file: 'a.js',
        line: 1,
        column: 8,
        fatal: false,
        message: expect.stringContaining('"./lost.js" was not found'),
      },
    ]);
  });

  it('is stated once in a walk, and not for templates or placeholders', async () => {
    const cwd = makeProject({
      'a.html':
        script('gone.js') +
        script('%PUBLIC_URL%/b.js') +
        script('%sveltekit.assets%/d.js') +
        script('{{ root }}/c.js'),
      'b.html': script('./gone.js'),
      'layout.erb': script('/assets/d.js'),
      'django.html': `{% extends "base.html" %}${script('/static/e.js')}`,
    });
    const { problems, notices } = await gatherIn(cwd, ['.']);
    expect(problems.map((problem) => problem.file)).toEqual(['a.html']);
    expect(notices).toEqual([]);
  });
});

describe('a walked page', () => {
  it('has its manifest judged, and the scripts outside the inputs only consulted', async () => {
    const cwd = makeProject({
      'site/index.html': `<link rel=manifest href=app.json><link rel=stylesheet href=../a.css>${script('../shim.js')}`,
      ...{ 'site/app.json': '{}', 'site/data.json': '{}', 'a.css': '', 'shim.js': '' },
    });
    expect(await gatherIn(cwd, ['site'])).toMatchObject({
      judged: ['site/app.json', 'site/index.html'],
      consulted: ['shim.js'],
    });
  });
});

describe('a crawl', () => {
  const site = {
    'index.html':
      '<a href="#top"></a><a href="report.pdf"></a><a href="/about"></a><a href="blog/"></a><a href="mailto:a@b.test"></a>',
    'about.html': '<a href="index.html?from=about"></a><a href="gone.html"></a>',
    'blog/index.html': `<iframe src="post.html"></iframe>${script('/a.js')}`,
    ...{ 'blog/post.html': '', 'blog/a.js': '', 'a.js': '', 'report.pdf': '', 'orphan.html': '' },
  };

  it("reaches the site's other pages and what they load", async () => {
    const { judged, problems, notices } = await fromPage(site, { crawl: true });
    expect(judged).toEqual(['a.js', 'about.html', 'blog/index.html', 'blog/post.html', 'index.html']);
    expect(problems).toMatchObject([{ file: 'about.html', fatal: false }]);
    expect(notices).toEqual([]);
  });

  it('stops at the limit, and says so', async () => {
    const { judged, notices } = await fromPage(site, { crawl: true, maxPages: 2 });
    expect(judged).toEqual(['about.html', 'index.html']);
    expect(notices).toEqual([expect.stringMatching(/left out: blog\/.*--max-pages/)]);
  });
});
