import { expect, test } from 'vitest';
import { keysWith, makeProject, reportOnProject, runCli } from '../support/check.js';

const BROKEN = 'structuredClone(1);';
const FILES = {
  '.browserslistrc': 'safari 15',
  '.gitignore': 'dist',
  'compat-check.config.json': { ignore: ['src/vendor'] },
  'package.json': { name: 'shop', version: '1.0.0', browser: 'a.js' },
  'tsconfig.json': { compilerOptions: {} },
  'en.json': { chrome: 'Google Chrome' },
  'new.json': { safari: '17' },
  'README.md': '# Shop',
  'src/a.js': BROKEN,
  'src/a.test.js': BROKEN,
  'src/vendor/b.js': BROKEN,
  'dist/c.js': BROKEN,
  'parser/testdata/d.js': BROKEN,
  'spec/fixtures/e.js': BROKEN,
};
const SCRIPTS = Object.keys(FILES).filter((name) => name.endsWith('.js'));
const LENIENT = '--no-error-on-unmatched-pattern';

async function run(...args) {
  const { code, stdout, stderr } = await runCli([...args, '-f', 'json'], { cwd: makeProject(FILES) });
  return { code, stderr, files: stdout && JSON.parse(stdout).findings.map(({ file }) => file) };
}

test('what is gone, or is not code, is named and passed over', async () => {
  const others = ['package.json', 'tsconfig.json', 'en.json', 'README.md', 'gone.js', 'gone.json'];
  expect(await run(LENIENT, 'src/a.js', ...others)).toEqual({
    code: 1,
    files: ['src/a.js'],
    stderr: expect.stringContaining('README.md, en.json, gone.js and 3 more'),
  });
  expect(await run('src/a.js', 'gone.js')).toMatchObject({ code: 2 });
});

test.each(['text', 'markdown', 'html', 'sarif'])('a commit without code passes, as %s', async (format) => {
  expect(await runCli([LENIENT, 'README.md', '-f', format], { cwd: makeProject(FILES) })).toMatchObject({
    code: 0,
  });
});

test('a real scope file among the paths still names the targets, and package.json never does', async () => {
  expect(await run(LENIENT, 'src/a.js', 'new.json', 'package.json')).toMatchObject({ code: 0 });
  expect((await run('src/a.js', 'package.json')).stderr).toContain('"package.json" is not in a language');
});

test('a named file is read, unless --force-exclude lets the ignores and skips apply', async () => {
  expect((await run(...SCRIPTS)).files).toEqual(SCRIPTS.toSorted());
  expect((await run('--force-exclude', ...SCRIPTS, 'dist')).files).toEqual(['src/a.js']);
  expect(await run('--force-exclude', 'dist/c.js')).toMatchObject({ code: 0, files: [] });
});

test("other ecosystems' test folders are skipped, and a site's own spec folder is not", async () => {
  const files = {
    'go/testdata/a.js': BROKEN,
    'rb/spec/spec_helper.rb': '',
    'rb/spec/a.js': BROKEN,
    'spec/a.js': '[].at(0)',
  };
  const report = await reportOnProject(files, { targets: 'safari 15' });
  expect(keysWith('error', report)).toEqual(['javascript.builtins.Array.at']);
  expect(report.notices[0]).toContain('tests (go/testdata/, rb/spec/)');
});
