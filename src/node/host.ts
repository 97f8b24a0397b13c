import { contentOf } from '../files/content.js';
import { decodeText } from '../files/decode.js';
import type { Host } from '../files/host.js';
import { namesIn, readContent, readText, realPathOf, statOf } from './disk.js';
import { isInZip, Zips } from './pnp.js';
import { Resolver } from './resolver.js';
import { writeAtomically } from './write-atomically.js';

/** The disk and the process, as one run in this folder sees them. */
export function nodeHost(cwd: string = process.cwd()): Host {
  const resolver = new Resolver(cwd);
  const zips = new Zips();
  const zipped = (path: string): Uint8Array | undefined => (isInZip(path) ? zips.read(path) : undefined);
  return {
    env: process.env,
    nodeVersion: process.versions.node,
    kindOf(path) {
      const stats = statOf(path);
      if (!stats) return zipped(path) && 'file';
      return stats.isFile() ? 'file' : stats.isDirectory() ? 'folder' : 'other';
    },
    namesIn,
    realPathOf,
    readSource(path, hints) {
      const bytes = zipped(path);
      return bytes ? contentOf(bytes, hints) : readContent(path, hints);
    },
    readText(path, maxBytes) {
      const bytes = zipped(path);
      return bytes ? decodeText(bytes) : readText(path, maxBytes);
    },
    writeText: writeAtomically,
    resolve: (specifier, importer, kind) => resolver.resolve(specifier, importer, kind),
  };
}
