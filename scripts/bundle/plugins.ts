import { build, type Plugin } from 'esbuild';
import { basename, join, resolve } from 'node:path';

/** Each has a default export, and is named in package.json's `exports`. */
const PLUGINS = ['eslint', 'stylelint', 'vite', 'rollup', 'webpack', 'rspack', 'esbuild'];

const THREADS = ['lint-worker', 'lint-watchdog'];

/**
 * Bundles each plugin apart from the engine, so that a tool's config loads fast, and without a top-level `await`, so that
 * CommonJS can `require` it. `entries` are the engine's entry points, by their names in dist/. Returns the code by file name.
 */
export async function bundlePlugins(entries: Record<string, string>): Promise<Map<string, string>> {
  const names = new Map(Object.entries(entries).map(([name, path]) => [resolve(path), name]));
  const links: Plugin = {
    name: 'plugin-links',
    setup(bundler) {
      bundler.onResolve({ filter: /^\./ }, ({ path, resolveDir }) => {
        const name = names.get(join(resolveDir, path).replace(/\.js$/, '.ts'));
        return name === undefined ? undefined : { path: `./${name}.js`, external: true };
      });
      bundler.onResolve({ filter: /^plugin:/ }, ({ path }) => ({ path: path.slice(7), namespace: 'plugin' }));
      // Node.js gives the export of that odd name to `require`.
      bundler.onLoad({ filter: /./, namespace: 'plugin' }, ({ path }) => ({
        contents: `export { default, default as 'module.exports' } from './src/plugins/${path}.ts';`,
        resolveDir: '.',
      }));
    },
  };
  const { outputFiles } = await build({
    entryPoints: [
      ...PLUGINS.map((name) => ({ in: `plugin:${name}`, out: name })),
      ...THREADS.map((name) => ({ in: `src/plugins/lint/${name}.ts`, out: name })),
    ],
    outdir: 'dist',
    bundle: true,
    packages: 'external',
    format: 'esm',
    platform: 'node',
    target: 'node20.19',
    plugins: [links],
    logLevel: 'warning',
    write: false,
  });
  return new Map(outputFiles.map(({ path, text }) => [basename(path), text]));
}
