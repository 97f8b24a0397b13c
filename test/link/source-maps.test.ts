import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import glob from 'fast-glob';
import { readFileSync } from 'node:fs';
import { build } from 'vite';
import { describe, expect, it } from 'vitest';
import { check } from '../../src/index.js';
import { makeProject, reportOnProject, runCli } from '../support/check.js';
import { respond, serve } from './support/serve.js';

const targets = 'safari 15';
const CODE = 'var a=1;structuredClone(a);';
const bundle = (url) => `${CODE}\n//# sourceMappingURL=${url}\n`;
/** Takes column 9 of the bundle to line 3, column 5 of the source. */
const mapTo = (source, more) => ({
  version: 3,
  sources: [source],
  names: [],
  mappings: 'AAAA,QAEI',
  ...more,
});
const MAP = JSON.stringify(mapTo('../src/a.ts'));

async function originalIn(report) {
  const { findings, problems } = await report;
  expect(findings).toMatchObject([{ feature: 'api.structuredClone', severity: 'error', line: 1, column: 9 }]);
  expect(problems).toEqual([]);
  return findings[0].original;
}

const originalOf = (url, map = '') =>
  originalIn(reportOnProject({ 'dist/a.js': bundle(url), 'dist/a.js.map': map }, { targets }));

describe('a source map', () => {
  it.each([
    ['linked', 'a.js.map?v=1', MAP],
    ['linked from the root', '/a.js.map', MAP],
    ['guarded', 'a.js.map', `)]}'\n${MAP}`],
    ['with a source root', 'a.js.map', mapTo('a.ts', { sourceRoot: '../src' })],
    [
      'indexed',
      'a.js.map',
      { version: 3, sections: [{ offset: { line: 0, column: 0 }, map: JSON.parse(MAP) }] },
    ],
    ['inline', `data:application/json;charset=utf-8;base64,${btoa(MAP)}`],
    ['inline as text', `data:application/json,${encodeURIComponent(MAP)}`],
  ])('gives the original place when it is %s', async (_, url, map) => {
    expect(await originalOf(url, map)).toEqual({ file: 'src/a.ts', line: 3, column: 5 });
  });

  it.each([
    ['../node_modules/chart/a.js', 'node_modules/chart/a.js', 'chart'],
    ['..\\node_modules\\@acme\\ui\\a.js', 'node_modules/@acme/ui/a.js', '@acme/ui'],
    ['../node_modules/.pnpm/b@1/node_modules/b/a.js', 'node_modules/.pnpm/b@1/node_modules/b/a.js', 'b'],
    ['webpack://@acme/shop/./node_modules/chart/a.js', 'node_modules/chart/a.js', 'chart'],
    ['webpack:///./src/my cart.js', 'src/my cart.js', undefined],
    ['../src/not_node_modules/x/a.js', 'src/not_node_modules/x/a.js', undefined],
  ])('names the file and package of %s', async (source, file, name) => {
    expect(await originalOf('a.js.map', mapTo(source))).toEqual({ file, line: 3, column: 5, package: name });
  });

  it.each([
    ['missing', 'gone.map', ''],
    ['cut short', 'a.js.map', MAP.slice(0, 30)],
    ['not a map', 'a.js.map', 'null'],
    ['without its sources', 'a.js.map', mapTo('a.ts', { sources: [] })],
    ['not base64', 'data:application/json;base64,%%%', ''],
  ])('costs only the original place when it is %s', async (_, url, map) => {
    expect(await originalOf(url, map)).toBeUndefined();
  });

  it('serves a stylesheet too', async () => {
    const files = {
      'a.css': '.shop a{text-emphasis-style:dot}\n/*# sourceMappingURL=a.css.map */',
      'a.css.map': mapTo('a.scss'),
    };
    const { findings } = await reportOnProject(files, { targets: 'chrome 90' });
    expect(findings[0].original).toEqual({ file: 'a.scss', line: 3, column: 5 });
  });
});

describe('a remote source map', () => {
  it('may be named by a header, and is fetched only for a file with findings', async () => {
    const { origin, requests } = await serve({
      '/': '<script src=js/a.js></script><script src=b.js></script>',
      '/js/a.js': respond({ SourceMap: 'a.map' }, CODE),
      '/js/a.map': MAP,
      '/b.js': '//# sourceMappingURL=b.map',
    });
    const original = await originalIn(reportOnProject({}, { paths: [origin], targets }));
    expect(original.file).toBe(`${origin}/src/a.ts`);
    expect(requests).not.toContain('/b.map');
  });

  it('is not taken from another origin or from the disk', async () => {
    const cwd = makeProject({ 'a.map': MAP });
    const other = await serve({ '/a.map': MAP });
    for (const url of [`${other.origin}/a.map`, pathToFileURL(join(cwd, 'a.map')).href]) {
      const { origin } = await serve({ '/a.js': bundle(url) });
      expect(await originalIn(check({ cwd, paths: [`${origin}/a.js`], targets }))).toBeUndefined();
    }
    expect(other.requests).toEqual([]);
  });
});

it('reports a too-new dependency of a Vite build under its name, from dist/ and from a URL', async () => {
  const cwd = makeProject({
    '.gitignore': 'dist\nnode_modules\n',
    'package.json': { name: 'shop', type: 'module' },
    'index.html': '<!doctype html><script type="module" src="/src/main.js"></script>',
    'src/main.js': "import { ranked } from 'rank-kit';\ndocument.title = ranked([2, 1]).join();\n",
    'node_modules/rank-kit/package.json': { name: 'rank-kit', type: 'module', main: 'index.js' },
    'node_modules/rank-kit/index.js': 'export function ranked(list) {\n  return list.toSorted();\n}\n',
  });
  await build({ root: cwd, configFile: false, logLevel: 'silent', build: { sourcemap: true } });
  const built = glob.sync('**', { cwd: join(cwd, 'dist') });
  const { origin } = await serve(
    Object.fromEntries(built.map((name) => [`/${name}`, readFileSync(join(cwd, 'dist', name))])),
  );

  for (const input of ['dist', `${origin}/index.html`]) {
    const { findings } = await check({ cwd, paths: [input], targets });
    expect(findings.filter((finding) => finding.severity === 'error')).toMatchObject([
      {
        feature: 'javascript.builtins.Array.toSorted',
        original: { package: 'rank-kit', line: 2, column: 15 },
      },
    ]);
    const { code, stdout } = await runCli([input, '--targets', targets], { cwd });
    expect(code).toBe(1);
    expect(stdout).toContain('rank-kit');
  }
});

it.each([
  ['has # in its name', '../src/c#/a#1.ts', { file: 'src/c#/a#1.ts', line: 3, column: 5 }],
  ['is null', null, undefined],
])('a source that %s', async (_, source, original) => {
  const files = { 'dist/a.js': bundle('a.js.map'), 'dist/a.js.map': mapTo(source, { sourceRoot: '.' }) };
  expect(await originalIn(reportOnProject(files, { targets }))).toEqual(original);
});
