import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { makeProject, runCli } from '../support/project.js';

const page = readFileSync(new URL('../../docs/ci.md', import.meta.url), 'utf8');
const commands = page.match(/(?<=npx --no compat-check ).*/g);

test.each(commands)('docs/ci.md: compat-check %s', async (command) => {
  const cwd = makeProject({ '.browserslistrc': 'safari 15', 'src/a.js': '[1].at(0);' });
  const args = command.replace('$GITHUB_STEP_SUMMARY', 'summary.md').replaceAll('"', '').split(' ');
  const { code, stdout } = await runCli(args, { cwd });
  expect(code).toBe(1);
  expect(stdout).toContain('src/a.js:1:5');
  for (const report of args.filter((_, i) => args[i - 1] === '--report')) {
    expect(readFileSync(join(cwd, report.split(':')[1]), 'utf8')).toContain('src/a.js');
  }
});
