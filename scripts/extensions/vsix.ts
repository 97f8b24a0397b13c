import { build } from 'esbuild';
import { execFileSync } from 'node:child_process';
import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PACKAGE_ROOT, TOOL_VERSION } from '../../src/node/package-info.js';
import { installPinned } from '../packages.js';
import { writeLicences } from './licences.js';
import { inRepository, readJson } from './repository.js';

/** The builds of the native resolver for the systems that VS Code runs on. npm would install this machine's only. */
const NATIVE_BUILDS = /-(?:darwin|win32|linux)-(?:x64|arm64)\b/;

export async function packVsix(staging: string, vsix: string): Promise<void> {
  const { metafile } = await build({
    absWorkingDir: PACKAGE_ROOT,
    entryPoints: ['extensions/vscode/extension.ts'],
    outdir: staging,
    bundle: true,
    minify: true,
    platform: 'node',
    external: ['vscode'],
    metafile: true,
    logLevel: 'warning',
  });
  const manifest = { ...readJson(inRepository('extensions/vscode/manifest.json')), version: TOOL_VERSION };
  writeFileSync(join(staging, 'package.json'), JSON.stringify(manifest, null, 2));
  cpSync(inRepository('extensions/vscode/README.md'), join(staging, 'README.md'));
  cpSync(inRepository('extensions/icon.png'), join(staging, 'icon.png'));
  writeFileSync(join(staging, '.vscodeignore'), '**/*.{map,d.ts,d.mts,d.cts}\n**/.bin/**\n');
  writeLicences(metafile, PACKAGE_ROOT, staging);
  installServer(join(staging, 'server'));

  const vsce = join(installPinned('@vscode/vsce@3.6.0'), '@vscode/vsce/vsce');
  const flags = ['--no-dependencies', '--allow-missing-repository', '--out', vsix];
  execFileSync(process.execPath, [vsce, 'package', ...flags], {
    cwd: staging,
    stdio: 'pipe',
    encoding: 'utf8',
  });
}

/** The command-line tool, for a project that has none: the package's files, and its dependencies as they are locked. */
function installServer(folder: string): void {
  const { name, version, type, bin, files, dependencies } = readJson<{
    [field: string]: unknown;
    files: string[];
    dependencies: object;
  }>(inRepository('package.json'));
  for (const path of [...files, 'package-lock.json'])
    cpSync(inRepository(path), join(folder, path), { recursive: true });

  const { optionalDependencies } = readJson<{ optionalDependencies: Record<string, string> }>(
    inRepository('node_modules/oxc-resolver/package.json'),
  );
  const builds = Object.entries(optionalDependencies).filter(([binding]) => NATIVE_BUILDS.test(binding));
  const manifest = {
    name,
    version,
    type,
    bin,
    dependencies: { ...dependencies, ...Object.fromEntries(builds) },
  };
  writeFileSync(join(folder, 'package.json'), JSON.stringify(manifest));
  // Without --force, npm refuses a package that is built for another system.
  execFileSync('npm', ['install', '--force', '--ignore-scripts', '--no-audit', '--loglevel=error'], {
    cwd: folder,
    stdio: ['ignore', 'ignore', 'inherit'],
  });
}
