import type { Host } from '../files/host.js';
import { Aliases } from './aliases.js';
import { namesIn, readContent, readText, realPathOf, statOf } from './disk.js';
import { writeAtomically } from './write-atomically.js';

/** The disk and the process, as one run in this folder sees them. */
export function nodeHost(cwd: string = process.cwd()): Host {
  const host: Host = {
    env: process.env,
    nodeVersion: process.versions.node,
    kindOf(path) {
      const stats = statOf(path);
      return stats && (stats.isFile() ? 'file' : stats.isDirectory() ? 'folder' : 'other');
    },
    namesIn,
    realPathOf,
    readSource: readContent,
    readText,
    writeText: writeAtomically,
    aliasedPaths: (specifier, folder) => aliases.pathsFor(specifier, folder),
  };
  const aliases = new Aliases(host, cwd);
  return host;
}
