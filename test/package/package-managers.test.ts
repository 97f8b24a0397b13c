import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { installPinned } from '../../scripts/packages.js';
import { packedPackage, run, runOrThrow } from '../support/packed.js';
import { makeProject } from '../support/project.js';

const INSTALL_MS = 600_000;

const MANAGERS = {
  pnpm: {
    spec: 'pnpm@10.18.0',
    bin: 'pnpm/bin/pnpm.cjs',
    install: ['--no-frozen-lockfile'],
    mark: 'node_modules/.pnpm',
  },
  "Yarn's Plug'n'Play": {
    spec: '@yarnpkg/cli-dist@4.18.1',
    bin: '@yarnpkg/cli-dist/bin/yarn.js',
    install: ['--no-immutable'],
    mark: '.pnp.cjs',
  },
};

/** Yarn does not read npm's config. */
async function yarnSettings() {
  const registry = (await runOrThrow('npm', ['config', 'get', 'registry'])).trim();
  return {
    YARN_NPM_REGISTRY_SERVER: registry,
    YARN_UNSAFE_HTTP_WHITELIST: new URL(registry).hostname,
    YARN_ENABLE_TELEMETRY: '0',
  };
}

test.for(Object.keys(MANAGERS))(
  'the packed package works under %s',
  { timeout: INSTALL_MS },
  async (name) => {
    const { spec, bin, install, mark } = MANAGERS[name];
    const cwd = makeProject({
      'package.json': { private: true, dependencies: { 'compat-check': `file:${await packedPackage()}` } },
      'yarn.lock': '',
      'src/index.html': '<!doctype html><dialog></dialog><script src="main.js"></script>',
      'src/main.js': 'structuredClone([1]);',
      'src/a.scss': '.a:has(b) { display: none; }',
      'api.mjs':
        "import { check } from 'compat-check';\nconsole.log((await check({ paths: ['src'], targets: 'safari 15' })).summary.errors);",
    });
    const options = { cwd, env: await yarnSettings() };
    const manager = join(installPinned(spec), bin);
    await runOrThrow(process.execPath, [manager, 'install', ...install], options);
    expect(existsSync(join(cwd, mark))).toBe(true);

    const exec = (...args) => run(process.execPath, [manager, 'exec', ...args], options);
    const check = ['compat-check', 'src', '--targets=safari 15'];
    expect(await exec(...check)).toMatchObject({ code: 1, stdout: expect.stringContaining('3 errors') });
    expect(await exec(...check, '-f', 'html', '--concurrency', '2')).toMatchObject({
      code: 1,
      stdout: expect.stringContaining('html.elements.dialog'),
    });
    expect(await exec('node', 'api.mjs')).toMatchObject({ code: 0, stdout: '3\n' });
    expect(await exec('compat-check', 'init', '--yes')).toMatchObject({ code: 0 });

    const watcher = spawn(process.execPath, [manager, 'exec', ...check, '--watch'], { cwd, detached: true });
    onTestFinished(() => process.kill(-watcher.pid));
    let said = '';
    for await (const chunk of watcher.stderr) if ((said += chunk).includes('Watching')) break;
    expect(said).toContain('Watching for changes');
  },
);
