import { build } from 'esbuild';
import { readFileSync } from 'node:fs';
import { installPinned } from '../../packages.js';

const VERSIONS = JSON.parse(readFileSync(new URL('versions.json', import.meta.url), 'utf8')) as Record<
  string,
  string
>;

/** The folder of an install is named after its packages, and a file name has 255 bytes. */
const PER_INSTALL = 6;

let folders: string[] | undefined;

function installedFolders(): string[] {
  const specs = Object.entries(VERSIONS).map(([name, version]) => `${name}@${version}`);
  return (folders ??= Array.from({ length: Math.ceil(specs.length / PER_INSTALL) }, (_, i) =>
    installPinned(...specs.slice(i * PER_INSTALL, (i + 1) * PER_INSTALL)),
  ));
}

/** The `node_modules` that holds a package of versions.json, or `name@version`. */
export function folderOf(pinned: string): string {
  const position = Object.keys(VERSIONS).indexOf(pinned);
  return position < 0 ? installPinned(pinned) : installedFolders()[Math.floor(position / PER_INSTALL)]!;
}

/** Bundles code as an app's build would, with the package `pinned` found first. */
export async function bundle(code: string, pinned: string): Promise<string> {
  const { outputFiles } = await build({
    stdin: { contents: code, resolveDir: folderOf(pinned) },
    nodePaths: installedFolders(),
    bundle: true,
    write: false,
    target: 'chrome80',
    loader: { '.css': 'empty' },
    define: { 'process.env.NODE_ENV': '"production"' },
    logLevel: 'silent',
  });
  return outputFiles[0]!.text;
}
