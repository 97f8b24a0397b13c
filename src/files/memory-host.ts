import { remember } from '../model/objects.js';
import { basename, dirname } from '../runtime/index.js';
import type { Host } from './host.js';

/** A host without a disk. It has these files, by absolute path, and no aliases or packages. */
export function memoryHost(files = new Map<string, string>()): Host {
  const folders = new Map<string, Set<string>>();
  for (const file of files.keys()) {
    for (let path = file; dirname(path) !== path; path = dirname(path))
      remember(folders, dirname(path), () => new Set<string>()).add(basename(path));
  }
  const readText = (path: string): string => {
    const text = files.get(path);
    if (text === undefined) throw new Error(`There is no file ${path}.`);
    return text;
  };
  return {
    env: {},
    nodeVersion: '0',
    kindOf: (path) => (files.has(path) ? 'file' : folders.has(path) ? 'folder' : undefined),
    namesIn: (folder) => [...(folders.get(folder) ?? [])],
    realPathOf: (path) => path,
    readSource: (path) => ({ text: readText(path) }),
    readText,
    writeText: (path, text) => void files.set(path, text),
    resolve: () => undefined,
  };
}
