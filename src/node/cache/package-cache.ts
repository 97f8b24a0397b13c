import { dirname, join } from 'node:path';
import type { DependencyOptions } from '../../engine/judge-dependencies.js';
import type { Project } from '../../settings/project.js';
import type { AnalyserOptions } from '../analyse.js';
import { isInZip } from '../pnp.js';
import { DiskStore } from './disk-store.js';
import { cacheFolderFor } from './folder.js';
import { joinMemoryOf } from './join-memory.js';
import { AnalysisStore } from './store.js';

/**
 * Keeps the work on packages beside them, with no flag: they seldom change, and are most of the code. Pass `open` to the
 * engine as `packageCache`, and call `save` after the run. Both are synchronous.
 */
export function packageCacheOf(
  { cwd, host, data }: Project,
  onHeavyWork?: AnalyserOptions['onHeavyWork'],
): { open: NonNullable<DependencyOptions['packageCache']>; save: () => void } {
  let store: AnalysisStore | undefined;
  let cache: ReturnType<NonNullable<DependencyOptions['packageCache']>> | undefined;
  return {
    open(file) {
      if (cache) return cache;
      let unreadLength = 0;
      // The app, and so its packages, may lie below the working folder.
      const folder = cacheFolderFor(cwd) ?? cacheFolderFor(dirname(file));
      const opened = (store = folder
        ? new DiskStore(join(folder, 'packages', '.compat-check-cache'), data.version, onHeavyWork)
        : new AnalysisStore());
      return (cache = {
        readFile: (path, hints, name) =>
          opened.readFile && !isInZip(path)
            ? opened.readFile(path, hints, name)
            : host.readSource(path, hints),
        get(document) {
          const entry = opened.get(document);
          if (!entry) onHeavyWork?.({ files: 0, unreadLength: (unreadLength += document.text.length) });
          return entry;
        },
        set: (document, analysis) => opened.set(document, analysis),
        joinMemory: (files) => joinMemoryOf(opened, files),
      });
    },
    // A folder that cannot be written costs only time, so it is not worth the store's notice.
    save: () => void store?.endRun(),
  };
}
