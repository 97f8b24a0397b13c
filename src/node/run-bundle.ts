import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { CodeCache } from './code-cache.js';
import { installCacheFolder } from './install-cache.js';

type Load = (name: string) => unknown;

/** Kept code cannot `import()`, so the bundle is handed the ways to load its tables and libraries. */
type Bundle = (require: Load, importModule: Load, url: string) => unknown;

/** The one library that is large, needed by most runs, and a single file. */
const PARSER = '@babel/parser';

/** A linter's thread and a language server are ended without notice, so they keep their code after this time. */
const WARM_MS = 2000;

const url = new URL('bundle.cjs', import.meta.url);
const [path, require] = [fileURLToPath(url), createRequire(url)];
let exported: unknown;

/** Runs dist/bundle.cjs once, and returns what it exports. The API does so, as importing it must write nothing. */
export function runBundle(): unknown {
  return (exported ??= (require(path) as Bundle)(require, (name) => import(name), url.href));
}

/** The same, with the code that V8 compiled in earlier runs. */
export function runWithKeptCode(): unknown {
  const cache = exported === undefined && CodeCache.in(installCacheFolder());
  if (!cache) return runBundle();

  process.once('exit', () => cache.save());
  setTimeout(() => cache.save(), WARM_MS).unref();
  // What the bundle loads tells which of its parts have run.
  exported = (cache.require(path, 'bundle') as Bundle)(
    (name) => {
      cache.note(name);
      return name === PARSER ? cache.require(require.resolve(name), 'parser') : require(name);
    },
    (name) => {
      cache.note(name);
      return import(name);
    },
    url.href,
  );
  return exported;
}
