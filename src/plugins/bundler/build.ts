import type { FormatOptions } from '../../report/options.js';
import type { PluginOptions } from '../options/names.js';

export interface Options extends PluginOptions, Pick<FormatOptions, 'quiet' | 'verbose'> {}

/** What a bundler made. All paths are absolute. */
export interface Build {
  /** The project's folder, as the bundler has it. */
  root: string;
  files: EmittedFile[];
  /** The modules of the whole build, and the other files that it read. */
  sources: string[];
  /** A folder whose files ship as they are. */
  publicFolder?: string;
}

export interface EmittedFile {
  path: string;
  content: string | Uint8Array;
  /** The modules in it. Without this, it may hold something of any source. */
  modules?: string[];
}

/** What the bundler is to say, and whether it fails. */
export interface Outcome {
  hasFailed: boolean;
  text: string;
}

/** Resolves to nothing when there is nothing to say. */
export type CheckBuild = (build: Build) => Promise<Outcome | undefined>;
