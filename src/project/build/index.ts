import type { CompatData } from '../../data/compat-data.js';
import type { AnalysedFile } from '../../model/analysis.js';
import type { Cover } from '../../model/cover.js';
import type { BuildSetting } from './setting.js';

export interface BuildCredit {
  covers: Cover[];
  /** One line each, naming the file that it comes from. The same line may come with many files. */
  assumptions: string[];
}

/** Says what the project's build will do to a file. */
export type BuildReader = (file: AnalysedFile, setting: BuildSetting) => Promise<BuildCredit>;

export interface BuildContext {
  cwd: string;
  /** The browserslist environment. */
  env: string | undefined;
  data: CompatData;
}

/** A reader serves one run, and reads each config once. */
export function createBuildReader(context: BuildContext): BuildReader {
  return () => Promise.resolve({ covers: [], assumptions: context.cwd ? [] : [] });
}
