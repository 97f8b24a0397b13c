import type { Content } from './content.js';
import type { EncodingHints } from './decode.js';

/** All that the engine knows of the world around its documents. Paths are absolute. A host serves one run. */
export interface Host {
  /** The environment variables, of which browserslist's count. */
  env: Readonly<Record<string, string | undefined>>;
  /** The version that `node: "current"` stands for. */
  nodeVersion: string;
  /** What is at a path, through links. `other` is a pipe or a device. */
  kindOf(path: string): 'file' | 'folder' | 'other' | undefined;
  /** Empty for a folder that cannot be listed. */
  namesIn(folder: string): string[];
  /** The one name that all links to a file share. */
  realPathOf(path: string): string;
  /** Reads a source file, or says why it cannot be read. */
  readSource(path: string, hints: EncodingHints): Content;
  /** Reads a config or the like. Throws if it cannot. */
  readText(path: string, maxBytes?: number): string;
  writeText(path: string, text: string): void;
  /** Where an import in the file `importer` leads, in a production build for browsers. */
  resolve(specifier: string, importer: string, kind: ImportKind): Resolution;
}

export type ImportKind = 'import' | 'require' | 'style';

/** A file by its real path; `empty` if the build ships nothing for the import; undefined if nothing is there. */
export type Resolution = { path: string } | 'empty' | undefined;

export function isFile(path: string, host: Host): boolean {
  return host.kindOf(path) === 'file';
}

/** The text of a file that the check can do without, such as a source map. */
export function readOptional(path: string, host: Host, maxBytes?: number): string | undefined {
  try {
    return isFile(path, host) ? host.readText(path, maxBytes) : undefined;
  } catch {
    return undefined;
  }
}
