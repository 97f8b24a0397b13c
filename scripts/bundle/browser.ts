import { build, type BuildOptions, type BuildResult, type Plugin } from 'esbuild';
import { fileURLToPath } from 'node:url';

const BROWSER_RUNTIME = fileURLToPath(new URL('../../src/runtime/browser.ts', import.meta.url));

const browserRuntime: Plugin = {
  name: 'browser-runtime',
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\.?\/(?:.*\/)?runtime\/index\.js$/ }, ({ importer }) =>
      importer.includes('node_modules') ? undefined : { path: BROWSER_RUNTIME },
    );
  },
};

/** Bundles code that uses the engine, with all its libraries, for a browser. An import of `node:…` fails the build. */
export function bundleForBrowser<Options extends BuildOptions>(
  options: Options,
): Promise<BuildResult<Options>> {
  const settings: BuildOptions = {
    bundle: true,
    platform: 'browser',
    format: 'esm',
    plugins: [browserRuntime],
    logLevel: 'warning',
    ...options,
    // Babel's packages look for their feature flags there.
    define: { 'process.env': '{}', ...options.define },
  };
  return build(settings);
}
