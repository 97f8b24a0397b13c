import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { withProgress } from '../../src/cli/progress.js';
import { BIN, makeProject, runCli, writeFiles } from '../support/project.js';

const FILES = {
  '.browserslistrc': 'safari 14',
  'clean.js': 'let a;',
  'error.js': 'structuredClone(1);',
  'warning.html': '<img loading="lazy">',
  'broken.js': 'function ( {',
  'old.json': { chrome: 120 },
  'binary.js': new Uint8Array([0, 0, 0, 1, 2]),
  'code.txt': 'a { inset: 0 }',
};
const run = (args, options) => runCli(args.split(' '), { cwd: makeProject(FILES), ...options });

describe('the exit code', () => {
  test.each([
    ['clean.js', 0],
    ['error.js', 1],
    ['error.js old.json', 0],
    ['error.js --scope old.json', 0],
    ['error.js --only css,html', 0],
    ['warning.html', 0],
    ['warning.html --max-warnings 0 --quiet', 1],
    ['warning.html --max-warnings 1', 0],
    ['code.txt --language css', 1],
    ['--help', 0],
    ['--version', 0],
  ])('of %s is %i', async (args, code) => {
    expect((await run(args)).code).toBe(code);
  });

  test('is 2 for a file that does not parse, and the others are still reported', async () => {
    const { code, stdout, stderr } = await run('broken.js error.js -f json');
    expect(code).toBe(2);
    expect(stderr).toMatch(/^error: broken\.js:1:10: /);
    expect(JSON.parse(stdout)).toMatchObject({
      summary: { errors: 1 },
      problems: [{ file: 'broken.js', fatal: true }],
    });
  });

  test.each([
    ['--formt json', /Did you mean --format/],
    ['-f jsn', /Did you mean "json"/],
    ['--only php', /The choices are html, css, js/],
    ['--max-warnings some', /whole number/],
    ['--report sarif', /as in sarif:results.sarif/],
    ['nowhere', /nowhere/],
    ['binary.js', /no code to check.*binary\.js/],
    ['-t nonsense', /Unknown browser query/],
    ['-t defaults --scope old.json', /Give one of them/],
    ['old.json other.json', /each taken for a scope file/],
    ['-c absent.json', /There is no file absent.json/],
    ['--stdin', /--stdin-filename/],
    ['clean.js -o clean.js/report.txt', /Cannot write/],
    ['--watch --suppress-all', /a run of their own/],
  ])('of %s is 2, with a reason and no stack', async (args, message) => {
    const { code, stdout, stderr } = await run(args);
    expect({ code, stdout }).toEqual({ code: 2, stdout: '' });
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/^\s+at /m);
  });
});

describe('the output', () => {
  test('names standard input by --stdin-filename', async () => {
    const { stdout } = await run('--stdin --stdin-filename src/x.css -f json', {
      input: '\uFEFFa { inset: 0 }',
    });
    expect(JSON.parse(stdout).findings).toMatchObject([{ file: 'src/x.css', column: 5 }]);
  });

  test.each([
    ['', {}, false],
    [' --color', { NO_COLOR: '1' }, true],
    ['', { FORCE_COLOR: '1' }, true],
    ['', { FORCE_COLOR: '1', NO_COLOR: '1' }, false],
    [' --no-color', { FORCE_COLOR: '1' }, false],
  ])('with "%s" and %j has colour: %s', async (flag, env, colored) => {
    expect((await run(`error.js${flag}`, { env })).stdout.includes('\u001b[')).toBe(colored);
  });

  test('goes to the terminal and to files from one run, and its own files are not checked next time', async () => {
    const cwd = makeProject({ 'a.js': FILES['error.js'] });
    const args = ['-t', 'safari 14', '--report', 'json:out/report.json', '--report', 'html:report.html'];
    await runCli(args, { cwd });
    expect((await runCli(args, { cwd })).stdout).toContain('a.js:1:1');
    expect(JSON.parse(readFileSync(join(cwd, 'out/report.json'), 'utf8')).summary).toMatchObject({
      files: 1,
      errors: 1,
    });
  });

  test('arrives whole through a pipe, at over 10 MB', async () => {
    const { stdout } = await runCli(['-t', 'safari 14', '-f', 'json'], {
      cwd: makeProject({ 'a.css': 'a { inset: 0 }\n'.repeat(15_000) }),
    });
    expect(stdout.length).toBeGreaterThan(10_000_000);
    expect(JSON.parse(stdout).findings).toHaveLength(15_000);
  });

  test('ends quietly when its reader stops early', async () => {
    const cwd = makeProject({ 'a.css': 'a { inset: 0 }\n'.repeat(2000) });
    const child = spawn(process.execPath, [BIN, '-t', 'safari 14', '-f', 'json'], { cwd });
    let stderr = '';
    child.stderr.on('data', (chunk) => (stderr += chunk));
    child.stdout.once('data', () => child.stdout.destroy());
    const [code] = await once(child, 'close');
    expect({ code, stderr }).toEqual({ code: 1, stderr: expect.not.stringMatching(/EPIPE/) });
  });
});

test('progress shows on a terminal after a second, and is erased', async () => {
  vi.useFakeTimers({ toFake: ['Date'] });
  vi.stubEnv('TERM', 'xterm');
  onTestFinished(() => void vi.useRealTimers().unstubAllEnvs());
  const written = [];
  const work = async (onProgress) => {
    onProgress?.('early');
    vi.advanceTimersByTime(1001);
    onProgress?.('late');
  };
  await withProgress(work, { isTTY: false, write: (text) => written.push(text) });
  await withProgress(work, { isTTY: true, write: (text) => written.push(text) });
  expect(written).toEqual(['\r\u001b[2Klate', '\r\u001b[2K']);
});

/** Starts a watch. The function that it gives writes files, and waits for some output. */
function watchIn(cwd, args) {
  const child = spawn(process.execPath, [BIN, ...args, '--watch'], { cwd });
  onTestFinished(() => void child.kill());
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));
  return async (files, expected, timeout = 60_000) => {
    output = '';
    writeFiles(cwd, files);
    await vi.waitFor(() => expect(output).toMatch(expected), { timeout });
  };
}

test('--watch follows edits, new files and the config, and outlives a mistake in it', async () => {
  const cwd = makeProject({ '.browserslistrc': 'safari 14', 'src/a.js': 'let a;' });
  const after = watchIn(cwd, ['src', '-f', 'compact']);
  await after({}, /Watching/);
  await after({ 'src/a.js': FILES['error.js'] }, /src\/a\.js:1:1/);
  await after({ 'src/new/b.css': 'a { inset: 0 }' }, /src\/new\/b\.css:1:5/);
  await after({ '.browserslistrc': 'nonsense' }, /Unknown browser query/);
  await after({ '.browserslistrc': 'firefox 60' }, /Firefox 60|firefox 60/);
});

test('--watch follows an imported file in a folder whose name only starts like an input', async () => {
  const cwd = makeProject({
    'src/a.js': "import '../src-shared/polyfills.js'; structuredClone({});",
    'src-shared/polyfills.js': '',
  });
  const after = watchIn(cwd, ['src', '-t', 'safari 14']);
  await after({}, /Watching/);
  const files = { 'src-shared/polyfills.js': "import 'core-js/stable';" };
  // A folder is added to the watch a moment after the message, so the change is made until it is seen.
  await vi.waitFor(() => after(files, /No errors/, 2000), { timeout: 30_000 });
});

test.each([
  [
    'a script that a page lacked',
    { 'index.html': '<script src="js/a.js"></script>' },
    'index.html',
    { 'js/a.js': FILES['error.js'] },
  ],
  [
    'an imported file that did not parse',
    { 'src/a.js': "import '../lib/b.js'; structuredClone({});", 'lib/b.js': '(' },
    'src',
    { 'lib/b.js': '' },
  ],
  [
    'a new file of a configured language',
    { 'compat-check.config.json': { languages: { '*.es': 'js' } }, 'src/a.js': '' },
    'src',
    { 'src/b.es': FILES['error.js'] },
  ],
])('--watch notices %s', async (_, files, input, change) => {
  const after = watchIn(makeProject(files), [input, '-t', 'safari 14', '-f', 'compact']);
  await after({}, /Watching/);
  await vi.waitFor(() => after(change, /structuredClone/, 2000), { timeout: 30_000 });
});

test("--watch follows the targets at the repository's root", async () => {
  const root = makeProject({
    '.git/HEAD': '',
    '.browserslistrc': 'safari 17',
    'app/a.js': FILES['error.js'],
  });
  const after = watchIn(join(root, 'app'), ['-f', 'compact']);
  await after({}, /Watching/);
  await after({ '../.browserslistrc': 'safari 14' }, /structuredClone/);
});
