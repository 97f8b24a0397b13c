import { join } from '../runtime/index.js';
import { readOptional, type Host } from './host.js';

const VERSION = String.raw`(\d+\.\d+\.\d+)`;

/** How each lock file writes a package's version. Searching the text is far quicker than parsing megabytes of YAML. */
const ENTRIES: Record<string, (name: string) => string> = {
  'package-lock.json': (name) => String.raw`"node_modules/${name}": *\{\s*"version": *"${VERSION}`,
  'pnpm-lock.yaml': (name) => String.raw`^  '?/?${name}[@/]${VERSION}`,
  'yarn.lock': (name) => String.raw`^"?${name}@.*:\r?\n  version:? "?${VERSION}`,
  'bun.lock': (name) => String.raw`"${name}": *\["${name}@${VERSION}`,
};

/** Builds a search for the versions of a package in a folder's lock file. */
export function lockFileIn(folder: string, host: Host): (name: string) => string[] {
  for (const [file, entry] of Object.entries(ENTRIES)) {
    const text = readOptional(join(folder, file), host);
    if (text === undefined) continue;
    return (name) =>
      [...text.matchAll(new RegExp(entry(name.replaceAll('.', '\\.')), 'gm'))].map(([, version]) => version!);
  }
  return () => [];
}
