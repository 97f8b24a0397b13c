import { join, relative } from 'node:path';
import { cachePathOf, DiskStore } from '../../node/cache/disk-store.js';
import { cacheFolderFor } from '../../node/cache/folder.js';
import { AnalysisStore, digestOf } from '../../node/cache/store.js';
import { loadCompatData } from '../../node/load-data.js';
import type { LintOptions } from './settings.js';

export type LintStore = AnalysisStore & { save?: () => void };

/** Writes only when told to, since an editor checks after each keystroke. */
class ManualDiskStore extends DiskStore {
  override endRun(): undefined {}

  /** A folder that cannot be written costs only time, so nothing is said of it. */
  save(): void {
    super.endRun();
    this.changed.clear();
  }
}

/** The cache is on by default: a linter that is given one file needs the whole project all the same. */
export function openStore({ cwd, cache = true }: LintOptions): LintStore {
  const path = typeof cache === 'string' ? cachePathOf(cache, cwd) : cache && defaultPathFor(cwd);
  return path ? new ManualDiskStore(path, loadCompatData().version) : new AnalysisStore();
}

/** The packages of a workspace share the folder, and each has a file of its own in it. */
function defaultPathFor(cwd: string): string | undefined {
  const folder = cacheFolderFor(cwd);
  return folder && join(folder, 'lint', `${digestOf(relative(folder, cwd))}.compat-check-cache`);
}
