import { resolve } from 'node:path';
import { checkInputs } from '../engine/index.js';
import { documentOfText, type TextInput } from '../engine/text-input.js';
import type { JudgeOptions } from '../judge/file-judge.js';
import { whenLoaded } from '../model/lazy.js';
import type { Report } from '../model/report.js';
import { runAsync, wait } from '../model/task.js';
import type { CheckOptions } from '../settings/options.js';
import type { ProjectOptions } from '../settings/project.js';
import { createAnalyser, type AnalyserOptions } from './analyse.js';
import { cachePathOf, DiskStore } from './cache/disk-store.js';
import { joinMemoryOf } from './cache/join-memory.js';
import { packageCacheOf } from './cache/package-cache.js';
import { findInputs } from './inputs.js';
import { TOOL_VERSION } from './package-info.js';
import { openProjectOnDisk } from './project.js';

/** What the command line and the editor need on top of the public options. */
export interface RunOptions
  extends
    CheckOptions,
    Pick<ProjectOptions, 'needsNoTargets' | 'hostSettings'>,
    AnalyserOptions,
    JudgeOptions {
  /** Text that is already in memory. It hides the file of the same name. */
  texts?: readonly TextInput[];
}

/** Runs the engine with all that Node.js offers: the disk, the network, threads and a cache. */
export async function runCheck(options: RunOptions): Promise<Report> {
  const {
    texts = [],
    language,
    only,
    suppressions,
    focus,
    problemsOnly,
    onUses,
    details,
    cache,
    onHeavyWork,
  } = options;
  const opened = openProjectOnDisk(options);
  const { cwd, data } = opened;
  const paths = options.paths?.length ? options.paths : texts.length > 0 ? [] : ['.'];
  const named = new Set(paths.map((path) => resolve(cwd, path)));
  const project: typeof opened = {
    ...opened,
    configuredLanguage: (path) => (language && named.has(path) ? language : opened.configuredLanguage(path)),
  };

  const store =
    options.store ?? (cache ? new DiskStore(cachePathOf(cache, cwd), data.version, onHeavyWork) : undefined);
  const documents = texts.map((text) => documentOfText(text, opened));
  const inputs = await whenLoaded(() => findInputs(paths, options, project));
  const analyse = createAnalyser({ ...options, store }, data);
  const packageCache = packageCacheOf(opened, onHeavyWork);
  const report = await runAsync(
    checkInputs({ ...inputs, documents }, project, {
      ...{ only, suppressions, focus, problemsOnly, onUses, details },
      version: TOOL_VERSION,
      analyse: (batch) => wait(analyse(batch)),
      readFile: store?.readFile,
      packageCache: packageCache.open,
      joinMemory: store && ((files) => joinMemoryOf(store, files)),
    }),
  );
  packageCache.save();
  const notice = store?.endRun();
  if (notice) report.notices.push(notice);
  return report;
}
