import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { makeProject, runCli } from '../support/check.js';

function start(folderName = 'code') {
  const cwd = makeProject({ 'a.js': 'structuredClone(1);', taken: '' });
  const folder = join(cwd, folderName);
  const run = (env) =>
    runCli(['a.js', '-t', 'safari 14'], { cwd, env: { NODE_COMPILE_CACHE: folder, ...env } });
  const files = () =>
    readdirSync(folder, { recursive: true })
      .map((name) => join(folder, name))
      .filter((path) => statSync(path).isFile());
  return { run, files };
}

test('kept code changes no result, even when it is damaged', async () => {
  const { run, files } = start();
  const plain = await run({ NODE_DISABLE_COMPILE_CACHE: '1' });
  expect(plain).toMatchObject({ code: 1, stdout: expect.stringContaining('structuredClone') });
  expect(await run()).toEqual(plain);
  expect(files().length).toBeGreaterThan(1);
  expect(await run()).toEqual(plain);

  for (const file of files()) writeFileSync(file, readFileSync(file).fill(7, 200));
  expect(await run()).toEqual(plain);
});

test('a folder that cannot be made is done without', async () => {
  const { run } = start('taken/code');
  expect(await run()).toEqual(await run({ NODE_DISABLE_COMPILE_CACHE: '1' }));
});
