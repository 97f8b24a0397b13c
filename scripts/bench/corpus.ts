import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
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

const STYLESHEETS = {
  'bootstrap@5.3.9': 'bootstrap/dist/css/bootstrap.css',
  'admin-lte@4.10.0': 'admin-lte/dist/css/adminlte.css',
  '@picocss/pico@2.1.1': '@picocss/pico/css/pico.css',
};
const BUNDLES = {
  'maplibre-gl@5.24.2': 'maplibre-gl/dist/maplibre-gl.js',
  'hls.js@1.7.4': 'hls.js/dist/hls.min.js',
  'reveal.js@6.0.2': 'reveal.js/dist/reveal.js',
};

export const copyStylesheets = (to: string): void => copyFiles(STYLESHEETS, to);
export const copyBundles = (to: string): void => copyFiles(BUNDLES, to);

function copyFiles(files: Record<string, string>, to: string): void {
  for (const [spec, path] of Object.entries(files))
    cpSync(join(installPinned(spec), path), join(to, basename(path)));
}
