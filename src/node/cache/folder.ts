import { join } from 'node:path';
import { foldersUpFrom } from '../../files/paths.js';
import { statOf } from '../disk.js';
import { pnpRootOf } from '../pnp.js';

/** Where to keep a cache that nobody asked for: beside the installed packages. Undefined if there are none. */
export function cacheFolderFor(cwd: string): string | undefined {
  const pnpRoot = pnpRootOf(cwd);
  if (pnpRoot) return join(pnpRoot, '.yarn', 'compat-check');
  const modules = foldersUpFrom(cwd)
    .map((folder) => join(folder, 'node_modules'))
    .find(statOf);
  return modules && join(modules, '.cache', 'compat-check');
}
