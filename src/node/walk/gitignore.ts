import { join, resolve } from 'node:path';
import { readOptional, type Host } from '../../files/host.js';
import { IgnoreRules, type PatternList } from '../../files/ignore-rules.js';
import { foldersUpFrom, isRepositoryRoot, isWithin } from '../../files/paths.js';

/** What git ignores in a folder by the files above it. Outside a repository, those up to `cwd` count. */
export function gitRulesAbove(folder: string, cwd: string, host: Host): IgnoreRules {
  const folders = foldersUpFrom(folder);
  const repository = folders.find((above) => isRepositoryRoot(above, host));
  const parents = folders.slice(1).filter((above) => isWithin(repository ?? cwd, above));
  return IgnoreRules.of([
    ...(repository
      ? [readList(repository, join(gitFolderOf(repository, host), 'info', 'exclude'), host)]
      : []),
    ...parents.reverse().map((parent) => gitignoreOf(parent, host)),
  ]);
}

export function gitignoreOf(folder: string, host: Host): PatternList {
  return readList(folder, join(folder, '.gitignore'), host);
}

function readList(folder: string, file: string, host: Host): PatternList {
  return { folder, patterns: readOptional(file, host)?.split(/\r\n?|\n/) ?? [] };
}

/** In a worktree or a submodule, `.git` is a file that points to the real folder. */
function gitFolderOf(repository: string, host: Host): string {
  const pointer = /^gitdir: (.+)/.exec(readOptional(join(repository, '.git'), host) ?? '')?.[1];
  const folder = resolve(repository, pointer ?? '.git');
  return resolve(folder, readOptional(join(folder, 'commondir'), host)?.trim() ?? '.');
}
