import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const STORE: string = process.env.COMPAT_CHECK_PACKAGES ?? join(tmpdir(), 'compat-check-packages');

/**
 * Installs pinned packages (`name@version`) together, outside the repository and only once.
 * Returns their `node_modules` folder.
 */
export function installPinned(...specs: string[]): string {
  const folder = join(STORE, specs.join('+').replace(/[^\w.@+-]/g, '_'));
  const done = join(folder, '.installed');
  if (!existsSync(done)) {
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, 'package.json'), '{ "private": true }\n');
    execFileSync('npm', ['install', '--ignore-scripts', '--legacy-peer-deps', '--loglevel=error', ...specs], {
      cwd: folder,
      stdio: ['ignore', 'ignore', 'inherit'],
    });
    writeFileSync(done, '');
  }
  return join(folder, 'node_modules');
}
