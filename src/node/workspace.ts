// For hosts that are handed one file at a time, and must check it as the command line would: editors and linters.
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { foldersToRepositoryRoot, isWithin } from '../files/paths.js';
import { UserError } from '../model/user-error.js';
import { SCOPE_FILE } from '../settings/choose-targets.js';
import { CONFIG_FILE } from '../settings/config.js';
import type { Project } from '../settings/project.js';
import { nodeHost } from './host.js';
import { findInputs } from './inputs.js';

/** The folder in which the command line would be run for a file; undefined if the file stands alone. */
export function projectRootOf(path: string, openFolders: readonly string[]): string | undefined {
  const above = foldersToRepositoryRoot(dirname(path), nodeHost());
  const holding = (name: string): string | undefined =>
    above.find((folder) => existsSync(join(folder, name)));
  const opened = openFolders
    .filter((folder) => isWithin(folder, path))
    .sort((a, b) => b.length - a.length)[0];
  return holding(CONFIG_FILE) ?? holding(SCOPE_FILE) ?? opened ?? holding('package.json');
}

/** The paths of the files that the command line checks when it is given none. */
export function filesOf(project: Project): Set<string> {
  try {
    return new Set(findInputs(['.'], {}, project).found.walked.map(({ path }) => path));
  } catch (error) {
    // A new project has no saved file yet.
    if (error instanceof UserError) return new Set();
    throw error;
  }
}
