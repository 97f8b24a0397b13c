// Apps on popular libraries: our errors from their source, those from their real build, and what old browsers make of it.
import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { check } from '../../../src/index.js';
import { installPinned } from '../../packages.js';
import { BROWSERS } from '../browsers/index.js';
import { APPS } from '../packages/apps.js';
import { failureOf } from '../packages/run-app.js';

const PRELUDE = `const root = document.getElementById('root');`;

function build(packages: string, code: string): string {
  const modules = installPinned('vite@8.4.4', ...packages.split(' '));
  const cwd = dirname(modules);
  const files = {
    'index.html': '<!doctype html><div id="root"></div><script type="module" src="/src/main.js"></script>',
    'src/main.js': `${PRELUDE}\n${code}`,
    'vite.config.mjs': "export default { build: { target: ['chrome80', 'firefox91'] } };",
  };
  mkdirSync(join(cwd, 'src'), { recursive: true });
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  execFileSync(process.execPath, [join(modules, 'vite/bin/vite.js'), 'build'], { cwd, stdio: 'pipe' });
  return cwd;
}

/** The page shows only whether its scripts ran, so only what stops them is counted. */
async function errorsIn(cwd: string, path: string, targets: string): Promise<string> {
  const { findings } = await check({ cwd, paths: [path], targets, failOn: 'throws' });
  const errors = findings.filter(({ severity, cause }) => severity === 'error' && !cause);
  return (
    [...new Set(errors.map(({ feature }) => feature.split('.').slice(-2).join('.')))].sort().join(', ') || '–'
  );
}

console.log(
  '| App | Browser | Errors from `src` | Errors from `dist` | The page |\n| --- | --- | --- | --- | --- |',
);
for (const [name, { packages, code }] of Object.entries(APPS)) {
  const cwd = build(packages, code);
  for (const browser of BROWSERS) {
    const targets = `${browser.browser} ${browser.version}`;
    const [source, built] = [await errorsIn(cwd, 'src', targets), await errorsIn(cwd, 'dist', targets)];
    const failure = await failureOf(join(cwd, 'dist'), browser);
    console.log(
      `| ${name} | ${browser.name} | ${source} | ${built} | ${failure?.split('\n')[0] ?? 'works'} |`,
    );
  }
}
