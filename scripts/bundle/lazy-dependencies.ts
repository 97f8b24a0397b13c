import type { Plugin } from 'esbuild';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import { dirname, join } from 'node:path';

const require = createRequire(import.meta.url);

/** Only these may be loaded with `require`: under Yarn's Plug'n'Play, it cannot load an ES module. */
function isCommonJs(name: string): boolean {
  if (isBuiltin(name)) return true;
  let path: string;
  try {
    path = require.resolve(name);
  } catch {
    return false;
  }
  if (!path.endsWith('.js')) return !path.endsWith('.mjs');
  while (!existsSync(join(path, 'package.json'))) path = dirname(path);
  return (
    (JSON.parse(readFileSync(join(path, 'package.json'), 'utf8')) as { type?: string }).type !== 'module'
  );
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
export const lazyDependencies: Plugin = {
  name: 'lazy-dependencies',
  setup(bundler) {
    bundler.onResolve({ filter: /^[^./]/ }, ({ path, namespace, kind }) => {
      if (kind === 'entry-point') return undefined;
      return namespace === 'dependency' ? { path, external: true } : { path, namespace: 'dependency' };
    });
    bundler.onLoad({ filter: /./, namespace: 'dependency' }, async ({ path }) => {
      if (isCommonJs(path)) {
        const names = Object.getOwnPropertyNames(require(path));
        return { contents: standIn(`require('${path}')`, names, 'loaded') };
      }
      const names = Object.keys((await import(path)) as object);
      return { contents: standIn(`await importModule('${path}')`, names, 'loaded.default') };
    });
  },
};

/** What the modules of `lazyDependencies` expect at the top of an ES module that loads only CommonJS. */
export const REQUIRE = `import { createRequire as requireFrom } from 'node:module';
const require = requireFrom(import.meta.url);`;
