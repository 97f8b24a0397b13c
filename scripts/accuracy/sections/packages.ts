// Apps on popular libraries: our errors from their source, those from their real build, and what old Chromium makes of it.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { check } from '../../../src/index.js';
import { installPinned } from '../../packages.js';
import { CHROMIUM_VERSIONS, loadPage } from '../chromium.js';
import { APPS } from '../packages/apps.js';

const PRELUDE = `const root = document.getElementById('root');
const done = (isRight) => void (document.title = isRight ? 'WORKS' : 'WRONG');`;

function build(packages: string, code: string): string {
  const modules = installPinned('vite@8.4.4', ...packages.split(' '));
  const cwd = dirname(modules);
  const files = {
    'index.html': '<!doctype html><div id="root"></div><script type="module" src="/src/main.js"></script>',
    'src/main.js': `${PRELUDE}\n${code}`,
    'vite.config.mjs': "export default { base: './', build: { target: 'chrome80' } };",
  };
  mkdirSync(join(cwd, 'src'), { recursive: true });
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  execFileSync(process.execPath, [join(modules, 'vite/bin/vite.js'), 'build'], { cwd, stdio: 'pipe' });
  return cwd;
}

/** Old Chromium loads no module from a file, so the page gets it as a data: URL. */
function pageOf(cwd: string): string {
  const html = readFileSync(join(cwd, 'dist/index.html'), 'utf8').replace(
    /(?<=src=")[^"]+/,
    (path) => `data:text/javascript;base64,${readFileSync(join(cwd, 'dist', path), 'base64')}`,
  );
  writeFileSync(join(cwd, 'inlined.html'), html);
  return join(cwd, 'inlined.html');
}

/** The page shows only whether its scripts ran, so only what stops them is counted. */
async function errorsIn(cwd: string, path: string, version: string): Promise<string> {
  const { findings } = await check({ cwd, paths: [path], targets: `chrome ${version}`, failOn: 'throws' });
  const errors = findings.filter(({ severity, cause }) => severity === 'error' && !cause);
  return (
    [...new Set(errors.map(({ feature }) => feature.split('.').slice(-2).join('.')))].sort().join(', ') || '–'
  );
}

console.log(
  '| App | Chromium | Errors from `src` | Errors from `dist` | The page |\n| --- | --- | --- | --- | --- |',
);
for (const [name, { packages, code }] of Object.entries(APPS)) {
  const cwd = build(packages, code);
  for (const version of CHROMIUM_VERSIONS) {
    const [source, built] = [await errorsIn(cwd, 'src', version), await errorsIn(cwd, 'dist', version)];
    const works = loadPage(version, pageOf(cwd), true).includes('<title>WORKS');
    console.log(`| ${name} | ${version} | ${source} | ${built} | ${works ? 'works' : 'breaks'} |`);
  }
}
