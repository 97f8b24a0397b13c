// The engine's one tie to Node.js: functions on paths, and libraries that load on first use. None of it reads the disk.
// A bundle for a browser has browser.ts in its place.
import { createRequire } from 'node:module';
import type { Libraries } from './libraries.js';

export { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
export { fileURLToPath, pathToFileURL } from 'node:url';

export function library<Name extends keyof Libraries>(name: Name): Libraries[Name] {
  return createRequire(import.meta.url)(name) as Libraries[Name];
}
