import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { runCli } from '../support/project.js';

test("the README shows the demo's real output", async () => {
  const cwd = fileURLToPath(new URL('../..', import.meta.url));
  const { code, stdout } = await runCli(['fixtures/demo-site'], { cwd });
  expect(code).toBe(1);
  expect(readFileSync(`${cwd}/README.md`, 'utf8')).toContain(`\`\`\`text\n${stdout}\`\`\``);
});
