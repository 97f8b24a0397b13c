// Bundles src/ into one file, dist/bundle.cjs: loading sixty chunks took a fifth of a small run. dist/core.js runs it, and
// each entry point is a few lines beside that. What the source imports dynamically is still set up only when it is needed.
import { build, type BuildOptions, type Plugin } from 'esbuild';
import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { pathToFileURL } from 'node:url';
import { lazyDependencies, REQUIRE } from './bundle/lazy-dependencies.js';
import { LOWER_SPREADS, withPlainSpreads } from './bundle/object-spread.js';
import { bundlePlugins } from './bundle/plugins.js';

/** Set up at once, without a top-level `await`, so that CommonJS can `require` it. */
const API = 'src/index.ts';

/** The other entry points, by their names in dist/. */
const ENTRIES = {
  cli: 'src/cli/main.ts',
  worker: 'src/node/worker.ts',
  linter: 'src/plugins/lint/linter.ts',
  'check-build': 'src/plugins/bundler/check-build.ts',
};

/** As files of their own, the generated tables are read only by the runs that need them. */
const tablesAsFiles: Plugin = {
  name: 'tables-as-files',
  setup(bundler) {
    bundler.onLoad({ filter: /[\\/]src[\\/]generated[\\/].*\.ts$/ }, async ({ path }) => {
      const file = `tables/${basename(path, '.ts')}.json`;
      const { default: table } = (await import(pathToFileURL(path).href)) as { default: unknown };
      const isLate = typeof table === 'function';
      write(`dist/${file}`, JSON.stringify(isLate ? (table as () => unknown)() : table));
      const read = `require(${JSON.stringify(`./${file}`)})`;
      return {
        contents: isLate ? `let table; export default () => (table ??= ${read});` : `export default ${read};`,
      };
    });
    // A quarter of the bundle, which V8 would scan at every start.
    bundler.onLoad({ filter: /[\\/]src[\\/]generated[\\/]tailwind-3\.js$/ }, ({ path }) => {
      write('dist/tables/tailwind-3.js', readFileSync(path, 'utf8'));
      return { contents: `export const { createGenerator } = await importModule('./tables/tailwind-3.js');` };
    });
    bundler.onResolve({ filter: /^\.\/tables\/.*\.json$/ }, ({ path }) => ({ path, external: true }));
  },
};

const written = new Map<string, string>();

function write(path: string, content: string): void {
  written.set(path, content);
  writeFileSync(path, content);
}

/** esbuild leaves regular expressions and comments as they are, and one wide character doubles the source's room. */
function inAscii(code: string): string {
  return code.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

async function exportsOf(path: string): Promise<string[]> {
  const { metafile } = await build({ entryPoints: [path], format: 'esm', metafile: true, write: false });
  return Object.values(metafile.outputs)[0]!.exports;
}

rmSync('dist/tables', { recursive: true, force: true });
mkdirSync('dist/tables', { recursive: true });

async function bundled(contents: string, options: BuildOptions): Promise<string> {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: '.' },
    bundle: true,
    format: 'esm',
    platform: 'node',
    target: 'node20.19',
    plugins: [lazyDependencies, tablesAsFiles],
    // Names and line breaks stay, for the sake of stack traces.
    minifySyntax: true,
    logLevel: 'warning',
    ...options,
    write: false,
  });
  return outputFiles[0]!.text;
}

const apiNames = (await exportsOf(API)).join(', ');
const loaders = Object.entries(ENTRIES).map(([name, path]) => `'${name}': () => import('./${path}')`);
// The bundle is the body of a function, since V8's code can be kept for a script and not for a module.
const body = await bundled(
  `import { ${apiNames} } from './${API}'; bundleExports = { ${apiNames}, load: { ${loaders.join()} } };`,
  { supported: LOWER_SPREADS, define: { 'import.meta.url': 'bundleUrl' } },
);
write(
  'dist/bundle.cjs',
  `module.exports = (function (require, importModule, bundleUrl) {
'use strict';
let bundleExports;
${inAscii(withPlainSpreads(body))}return bundleExports;
});
`,
);
write(
  'dist/core.js',
  await bundled(`export * from './src/node/run-bundle.ts';`, { banner: { js: REQUIRE } }),
);
write(
  'dist/index.js',
  `import { runBundle } from './core.js';\n\nexport const { ${apiNames} } = runBundle();\n`,
);
for (const [name, path] of Object.entries(ENTRIES)) {
  const lines = (await exportsOf(path)).map((exported) =>
    exported === 'default' ? 'export default entry.default;' : `export const { ${exported} } = entry;`,
  );
  const start = `import { runWithKeptCode } from './core.js';\n\nconst entry = await runWithKeptCode().load['${name}']();`;
  write(`dist/${name}.js`, [start, ...lines, ''].join('\n'));
}
for (const [name, code] of await bundlePlugins(ENTRIES)) write(`dist/${name}`, code);

// The cache's stamp, which tells apart two builds of one version.
const digest = createHash('sha1');
for (const path of [...written.keys()].sort()) digest.update(written.get(path)!);
writeFileSync('dist/build-id', digest.digest('hex'));
