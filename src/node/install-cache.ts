import { createRequire } from 'node:module';
import { join } from 'node:path';

/** Where work that holds for every project is kept: in the `node_modules` that holds BCD. */
export function installCacheFolder(): string {
  return join(bcdPath(), '..', '..', '..', '.cache', 'compat-check');
}

let resolved: string | undefined;

export function bcdPath(): string {
  return (resolved ??= createRequire(import.meta.url).resolve('@mdn/browser-compat-data'));
}
