// Bundles src/ into dist/, one file for each entry: loading sixty chunks took a fifth of a small run.
// What the source imports dynamically is still set up only when it is needed, with its dependencies and tables.
import { build, type BuildOptions, type Plugin } from 'esbuild';
import { createHash } from 'node:crypto';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename } from 'node:path';
import { pathToFileURL } from 'node:url';
import { isModuleNamespaceObject } from 'node:util/types';

const MODULES = {
  index: 'src/index.ts',
  worker: 'src/node/worker.ts',
  launch: 'src/cli/launch.ts',
};

/** What a dependency that is CommonJS or built in exports. Not every Node.js that we support can `require` the others. */
function required(name: string): object | undefined {
  try {
    const exported = createRequire(import.meta.url)(name) as object;
    return isModuleNamespaceObject(exported) ? undefined : exported;
  } catch {
    return undefined;
  }
}

/** A module that passes on the names that are imported from it. esbuild's own wrapper copies all, once for each importer. */
function standIn(load: string, names: readonly string[], defaultExport: string): string {
  const named = names
    .filter((name) => name !== 'default')
    .map(
      (name, position) =>
        `const read${position} = () => loaded[${JSON.stringify(name)}];
      const value${position} = /* @__PURE__ */ read${position}();
      export { value${position} as ${JSON.stringify(name)} };`,
    );
  return [`const loaded = ${load};`, `export default ${defaultExport};`, ...named].join('\n');
}

/**
 * A static import would load every dependency at start-up. `require` is also the faster way for CommonJS,
 * whose source Node.js scans for exports before it can be imported.
 */
const lazyDependencies: Plugin = {
  name: 'lazy-dependencies',
  setup(bundler) {
    bundler.onResolve({ filter: /^[^./]/ }, ({ path, namespace, kind }) => {
      if (kind === 'entry-point') return undefined;
      return namespace === 'dependency' ? { path, external: true } : { path, namespace: 'dependency' };
    });
    bundler.onLoad({ filter: /./, namespace: 'dependency' }, async ({ path }) => {
      const exported = required(path);
      if (exported)
        return { contents: standIn(`require('${path}')`, Object.getOwnPropertyNames(exported), 'loaded') };
      const names = Object.keys((await import(path)) as object);
      return { contents: standIn(`await importModule('${path}')`, names, 'loaded.default') };
    });
  },
};

/** As files of their own, the generated tables are read only by the runs that need them. */
const tablesAsFiles: Plugin = {
  name: 'tables-as-files',
  setup(bundler) {
    bundler.onLoad({ filter: /[\\/]src[\\/]generated[\\/]/ }, async ({ path }) => {
      const file = `tables/${basename(path, '.ts')}.json`;
      const table = (await import(pathToFileURL(path).href)) as { default: unknown };
      write(`dist/${file}`, JSON.stringify(table.default));
      return { contents: `export default require(${JSON.stringify(`./${file}`)});` };
    });
    bundler.onResolve({ filter: /^\.\/tables\/.*\.json$/ }, ({ path }) => ({ path, external: true }));
  },
};

const written = new Map<string, string>();

function write(path: string, content: string): void {
  written.set(path, content);
  writeFileSync(path, content);
}

rmSync('dist/tables', { recursive: true, force: true });
mkdirSync('dist/tables', { recursive: true });

async function bundle(options: BuildOptions): Promise<void> {
  const { outputFiles } = await build({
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
  for (const { path, text } of outputFiles) write(path, inAscii(text));
}

/** esbuild leaves regular expressions and comments as they are, and one wide character doubles the source's room. */
function inAscii(code: string): string {
  return code.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

await bundle({
  entryPoints: MODULES,
  outdir: 'dist',
  banner: {
    js: `import { createRequire as requireFrom } from 'node:module';
const require = requireFrom(import.meta.url), importModule = (name) => import(name);`,
  },
});
// The function that `launch` calls.
await bundle({
  stdin: { contents: `import { main } from './src/cli/main.ts'; entryPoint = main;`, resolveDir: '.' },
  outfile: 'dist/cli.cjs',
  define: { 'import.meta.url': 'moduleUrl' },
  banner: { js: `'use strict';\nmodule.exports = async (moduleUrl, importModule) => {\nlet entryPoint;` },
  footer: { js: 'return entryPoint;\n};' },
});

// The cache's stamp, which tells apart two builds of one version.
const digest = createHash('sha1');
for (const path of [...written.keys()].sort()) digest.update(written.get(path)!);
writeFileSync('dist/build-id', digest.digest('hex'));
