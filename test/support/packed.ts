import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** Runs a program. Resolves to `{ code, stdout, stderr }`. */
export function run(command, args, { cwd, env } = {}) {
  return new Promise((resolve) =>
    execFile(
      command,
      args,
      { cwd, env: { ...process.env, ...env }, maxBuffer: Infinity },
      (error, stdout, stderr) => resolve({ code: error?.code ?? 0, stdout, stderr }),
    ),
  );
}

/** Runs a program that must succeed, and resolves to its output. */
export async function runOrThrow(command, args, options) {
  const { code, stdout, stderr } = await run(command, args, options);
  if (code !== 0) throw new Error(`${command} ${args.join(' ')} failed:\n${stdout}\n${stderr}`);
  return stdout;
}

let tarball;

/** The path of the tarball that users install, packed from what is in dist/. */
export function packedPackage() {
  return (tarball ??= pack());
}

async function pack() {
  const folder = mkdtempSync(join(tmpdir(), 'compat-check-pack-'));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  const output = await runOrThrow('npm', ['pack', '--ignore-scripts', '--pack-destination', folder], {
    cwd: ROOT,
  });
  return join(folder, output.trim().split('\n').at(-1));
}
