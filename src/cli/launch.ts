import { createRequire } from 'node:module';
import { enableCompileCache } from './engine/compile-cache.js';
import type { main } from './main.js';

/** The bundle of the command line. It is CommonJS, whose compiled code Node.js 20 can keep, so it cannot import by itself. */
type Bundle = (moduleUrl: string, importModule: (name: string) => Promise<unknown>) => Promise<typeof main>;

/** Loads the command line and runs it. Gives its exit code. */
export async function launch(args: readonly string[]): Promise<number> {
  enableCompileCache();
  const bundle = createRequire(import.meta.url)('./cli.cjs') as Bundle;
  const run = await bundle(import.meta.url, (name) => import(name));
  return run(args);
}
