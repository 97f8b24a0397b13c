// The one bundler plugin. It only reads: it changes no module, and turns on no source maps, since these change
// content hashes in esbuild and what css-loader emits in webpack.
import { createUnplugin } from 'unplugin';
import type { CheckBuild, Options } from './build.js';
import { esbuildHooks } from './esbuild-hooks.js';
import { rollupHooks, viteHooks } from './rollup-hooks.js';
import { webpackHooks } from './webpack-hooks.js';

export const unplugin = createUnplugin<Options | undefined, false>((options = {}) => {
  const check: CheckBuild = async (build) => (await import('./check-build.js')).checkBuild(build, options);
  return {
    name: 'compat-check',
    vite: viteHooks(check),
    rollup: rollupHooks(check),
    webpack: webpackHooks(check),
    rspack: webpackHooks(check),
    esbuild: esbuildHooks(check),
  };
});
