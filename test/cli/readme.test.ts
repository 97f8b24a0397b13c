import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { runCli } from '../support/project.js';

test("the README shows the demo's real output", async () => {
  const cwd = fileURLToPath(new URL('../..', import.meta.url));
  const { code, stdout } = await runCli(['fixtures/demo-site'], { cwd });
  expect(code).toBe(1);
  const [, shown] = /```text\n([^]*?)```/.exec(readFileSync(`${cwd}/README.md`, 'utf8'));
  const [start, end] = shown.split('\n…\n');
  expect([stdout.slice(0, start.length), stdout.slice(-end.length)]).toEqual([start, end]);
});
