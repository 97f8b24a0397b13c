import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { packedPackage, runOrThrow } from '../../support/packed.js';
import { makeProject } from '../../support/project.js';

/** The repository's own packages. */
export const OWN_MODULES = fileURLToPath(new URL('../../../node_modules', import.meta.url));

/**
 * Makes a project with the packed package installed, as npm would lay it out, but with links in place of downloads.
 * `tools` gives, by name, the node_modules folder that holds each further package.
 */
export async function projectWith(tools, files) {
  const cwd = makeProject({ 'package.json': { type: 'module', browserslist: 'safari 15' }, ...files });
  const installed = join(cwd, 'node_modules/compat-check');
  mkdirSync(installed, { recursive: true });
  await runOrThrow('tar', ['-xzf', await packedPackage(), '--strip-components=1', '-C', installed]);

  const { dependencies } = JSON.parse(readFileSync(join(installed, 'package.json'), 'utf8'));
  const links = {
    ...Object.fromEntries(Object.keys(dependencies).map((name) => [name, OWN_MODULES])),
    ...tools,
  };
  for (const [name, modules] of Object.entries(links)) {
    const path = join(cwd, 'node_modules', name);
    mkdirSync(dirname(path), { recursive: true });
    symlinkSync(join(modules, name), path, 'junction');
  }
  return cwd;
}

/** Runs a module in the project, and resolves to the JSON that it prints last. Vite prints its progress before. */
export async function runScript(cwd, code) {
  const output = await runOrThrow(process.execPath, ['--input-type=module', '-e', code], { cwd });
  return JSON.parse(output.trimEnd().split('\n').at(-1));
}
