// Bundles src/ into dist/. Each dynamic import becomes a chunk, so a run loads only what it needs.
import { build } from 'esbuild';
import glob from 'fast-glob';
import { rmSync } from 'node:fs';

for (const stale of glob.sync('dist/*.js')) rmSync(stale);

await build({
  entryPoints: { index: 'src/index.ts', cli: 'src/cli/main.ts' },
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20.19',
  packages: 'external',
  logLevel: 'warning',
});
