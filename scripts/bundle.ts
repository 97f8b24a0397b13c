// Bundles src/ into dist/. Each dynamic import becomes a chunk, so a run loads only what it needs.
import { build, type Plugin } from 'esbuild';
import glob from 'fast-glob';
import { rmSync } from 'node:fs';

/**
 * Loads these with `require`. To `import` CommonJS, Node first scans its source for exports, which takes longer
 * than running it; and a built-in module that is imported loads all its lazy parts.
 */
const REQUIRED =
  /^(?:node:|@babel\/|@eslint-community\/regexpp$|postcss|commander$|fast-glob$|fastest-levenshtein$|ignore$|picomatch$|piscina$)/;

const requireCommonJs: Plugin = {
  name: 'require-commonjs',
  setup(bundler) {
    bundler.onResolve({ filter: REQUIRED }, ({ path, namespace }) =>
      namespace === 'required' ? { path, external: true } : { path, namespace: 'required' },
    );
    bundler.onLoad({ filter: /./, namespace: 'required' }, ({ path }) => ({
      contents: `module.exports = require(${JSON.stringify(path)});`,
    }));
  },
};

for (const stale of glob.sync('dist/*.js')) rmSync(stale);

await build({
  entryPoints: { index: 'src/index.ts', cli: 'src/cli/main.ts', worker: 'src/check/analysis/worker.ts' },
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20.19',
  packages: 'external',
  plugins: [requireCommonJs],
  banner: { js: `const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);` },
  logLevel: 'warning',
});
