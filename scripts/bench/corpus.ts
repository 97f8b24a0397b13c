import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { installPinned } from '../packages.js';

const SCRIPTS = { three: 'three/src', leaflet: 'leaflet/src', bootstrap: 'bootstrap/js/src' };

/** A folder with the benchmark's targets, removed when the process ends. */
export function makeWorkspace(): string {
  const folder = mkdtempSync(join(tmpdir(), 'compat-check-bench-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  writeFileSync(join(folder, '.browserslistrc'), 'safari 14\nchrome 90\nfirefox 90\n');
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }\n');
  return folder;
}

/** Copies the sources of three, leaflet and bootstrap: JavaScript alone, since that is all that the peer reads. */
export function copyScripts(to: string): void {
  const modules = installPinned('three@0.187.0', 'leaflet@1.9.4', 'bootstrap@5.3.9');
  for (const [name, from] of Object.entries(SCRIPTS)) {
    cpSync(join(modules, from), join(to, name), {
      recursive: true,
      filter: (path) => !/\.(?:svg|css|html)$/.test(path),
    });
  }
}

export function copyStylesheet(to: string): void {
  cpSync(join(installPinned('bulma@1.0.4'), 'bulma/css/bulma.css'), to);
}
