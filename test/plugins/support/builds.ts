import { OWN_MODULES } from './install.js';
import { bundlers } from './tools.js';

const webpackLike = (name, imports, css) => `
  import { createRequire } from 'node:module';
  import { resolve } from 'node:path';
  import { promisify } from 'node:util';
  ${imports}
  // Most of these configs are CommonJS.
  const compatCheck = createRequire(resolve('config.cjs'))('compat-check/${name}');
  async function bundle({ entry, out, server, maps, plugins, more }) {
    const stats = await promisify(bundler)({
      mode: 'production',
      target: server ? 'node' : 'web',
      entry: './' + entry,
      devtool: maps && 'hidden-source-map',
      output: { path: resolve(out), filename: '[name].[contenthash].js' },
      module: { rules: [{ test: /[.]css$/, type: 'javascript/auto', use: [${css}.loader, 'css-loader'] }] },
      plugins: [new ${css}(), ...plugins],
      ...more,
    });
    if (stats.hasErrors()) throw new Error(stats.toJson().errors.map(({ message }) => message).join());
    warnings.push(...stats.toJson().warnings.map(({ message }) => message));
  }`;

/** For each bundler: its packages, and code that defines `compatCheck` and `bundle`, which throws if the build fails. */
export const BUILDS = {
  vite: {
    tools: () => ({ vite: OWN_MODULES }),
    code: `
      import { build, createLogger } from 'vite';
      import compatCheck from 'compat-check/vite';
      const bundle = ({ entry, out, server, maps, plugins }) => build({
        plugins,
        customLogger: { ...createLogger('silent'), warn: (message) => warnings.push(message) },
        build: { outDir: out, ssr: server, sourcemap: maps && 'hidden', rollupOptions: { input: entry } },
      });`,
  },
  rollup: {
    tools: () => ({ rollup: bundlers(), '@rollup/plugin-node-resolve': bundlers() }),
    code: `
      import { rollup } from 'rollup';
      import nodeResolve from '@rollup/plugin-node-resolve';
      import compatCheck from 'compat-check/rollup';
      async function bundle({ entry, out, server, maps, plugins }) {
        const build = await rollup({ input: entry, plugins: [nodeResolve(), ...plugins], onwarn: ({ message }) => warnings.push(message) });
        await build.write({ dir: out, format: server ? 'cjs' : 'es', sourcemap: maps && 'hidden', entryFileNames: '[name].[hash].js' });
      }`,
  },
  webpack: {
    tools: () => ({ webpack: bundlers(), 'css-loader': bundlers(), 'mini-css-extract-plugin': bundlers() }),
    code: webpackLike(
      'webpack',
      "import bundler from 'webpack'; import Extract from 'mini-css-extract-plugin';",
      'Extract',
    ),
  },
  rspack: {
    tools: () => ({ '@rspack/core': bundlers(), 'css-loader': bundlers() }),
    code: webpackLike(
      'rspack',
      "import { rspack as bundler } from '@rspack/core';",
      'bundler.CssExtractRspackPlugin',
    ),
  },
  esbuild: {
    tools: () => ({ esbuild: OWN_MODULES }),
    code: `
      import { build } from 'esbuild';
      import compatCheck from 'compat-check/esbuild';
      async function bundle({ entry, out, server, maps, plugins, more }) {
        const result = await build({
          entryPoints: [entry], outdir: out, bundle: true, minify: true, entryNames: '[name].[hash]', logLevel: 'silent',
          platform: server ? 'node' : 'browser', sourcemap: maps && 'external', plugins, ...more,
        });
        warnings.push(...result.warnings.map(({ text }) => text));
      }`,
  },
};
