import { execFileSync } from 'node:child_process';
import { chmodSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { MAX_FILE_BYTES } from '../../src/model/limits.js';
import { makeProject, reportOnProject, runCli } from '../support/check.js';
import { gatherIn } from './support/gather.js';

const VIDEO = Buffer.from('G@\x00\x10'.padEnd(188, '\xff').repeat(30), 'latin1');

it('refuses a file past the size limit, and still reports the others', async () => {
  const cwd = makeProject({ 'huge.js': '', 'a.js': 'structuredClone(1);' });
  truncateSync(join(cwd, 'huge.js'), MAX_FILE_BYTES + 1);
  const { code, stdout } = await runCli(['-t', 'safari 15', '-f', 'json'], { cwd });
  expect(code).toBe(2);
  expect(JSON.parse(stdout)).toMatchObject({
    findings: [{ file: 'a.js' }],
    problems: [{ file: 'huge.js', fatal: true, message: expect.stringContaining('the limit is 32 MB') }],
  });
});

it('passes over videos of any size with a notice', async () => {
  const cwd = makeProject({ 'a.ts': '', 'short.ts': VIDEO, 'long.ts': VIDEO });
  truncateSync(join(cwd, 'long.ts'), MAX_FILE_BYTES + 1);
  expect(await gatherIn(cwd, ['.'])).toMatchObject({
    judged: ['a.ts'],
    problems: [],
    notices: ['Passed over, as binary data and not code: long.ts, short.ts.'],
  });
});

it.skipIf(process.platform === 'win32')('never opens a pipe', async () => {
  const cwd = makeProject({ 'index.html': '<script src=pipe.js></script>' });
  execFileSync('mkfifo', [join(cwd, 'pipe.js'), join(cwd, '.gitignore')]);
  expect((await gatherIn(cwd, ['.'])).notices).toEqual([
    expect.stringContaining('not regular files (pipe.js)'),
  ]);
  expect((await gatherIn(cwd, ['index.html'])).problems).toMatchObject([
    { file: 'index.html', fatal: false },
  ]);
  expect((await gatherIn(cwd, ['pipe.js'])).problems).toMatchObject([{ file: 'pipe.js', fatal: true }]);
});

// Root may read anything.
it.skipIf(!process.getuid?.())('states a file or folder that may not be read', async () => {
  const cwd = makeProject({ 'a.js': '', 'locked.js': '', 'private/b.js': '' });
  for (const name of ['locked.js', 'private']) chmodSync(join(cwd, name), 0);
  const { judged, problems } = await gatherIn(cwd, ['.']);
  chmodSync(join(cwd, 'private'), 0o700);
  expect(judged).toEqual(['a.js']);
  expect(problems).toMatchObject([
    { file: 'private', fatal: true, message: expect.stringContaining('permission denied') },
    { file: 'locked.js', fatal: true },
  ]);
});

it('gives true columns and a short excerpt in a line of 2 MB', async () => {
  const padding = `var a = "${'x'.repeat(2_000_000)}";`;
  const { findings } = await reportOnProject(
    { 'a.js': `${padding}structuredClone(a);` },
    { targets: 'safari 15' },
  );
  expect(findings).toMatchObject([{ line: 1, column: padding.length + 1 }]);
  expect(findings[0].excerpt.text.length).toBeLessThan(400);
});
