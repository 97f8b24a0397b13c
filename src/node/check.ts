import { resolve } from 'node:path';
import { loadCompatData } from './load-data.js';
import type { Report } from '../model/report.js';
import { UserError } from '../model/user-error.js';
import { gather } from '../link/gather.js';
import { createAnalyser, type AnalyserOptions } from './analyse.js';
import type { AnalysisStore } from './cache/store.js';
import { assembleReport } from '../engine/assemble-report.js';
import type { JudgeOptions } from '../judge/file-judge.js';
import { judgeFiles } from '../engine/judge-files.js';
import type { CheckOptions } from '../settings/options.js';
import { openProject, type ProjectOptions } from '../settings/project.js';
import { documentOfText, type TextInput } from '../engine/text-input.js';

const MANY_CACHED = 100;

/** What the command line and the editor need on top of the public options. */
export interface RunOptions extends CheckOptions, ProjectOptions, AnalyserOptions, JudgeOptions {
  /** Text that is already in memory. It hides the file of the same name. */
  texts?: readonly TextInput[];
}

/** The whole pipeline: sources, detection, targets, resolution, and the report. */
export async function runCheck(options: RunOptions): Promise<Report> {
  const data = loadCompatData();
  const project = openProject(options, data);
  const { cwd, config } = project;
  const { texts = [], language } = options;
  const inputs = options.paths?.length ? options.paths : texts.length > 0 ? [] : ['.'];
  const named = new Set(inputs.map((input) => resolve(cwd, input)));

  const store = options.store ?? (await diskStore(options, cwd, data.version));

  const gathered = await gather(
    {
      cwd,
      inputs,
      documents: texts.map((text) => documentOfText(text, project)),
      ignore: [
        { folder: config.folder, patterns: config.ignore },
        { folder: cwd, patterns: options.ignorePatterns ?? [] },
      ],
      gitignore: options.gitignore ?? true,
      configuredLanguage: (path) =>
        language && named.has(path) ? language : project.configuredLanguage(path),
      crawl: options.crawl ?? false,
      maxPages: options.maxPages,
      allowOrigins: options.allowOrigins ?? [],
      readFile: store?.readFile,
      onFetch: (url) => options.onProgress?.(`Fetching ${url}`),
    },
    createAnalyser({ ...options, store }, data),
  );
  if (!gathered.files.some(({ judged }) => judged) && !gathered.problems.some(({ fatal }) => fatal)) {
    throw new UserError(['There is no code to check.', ...gathered.notices].join(' '));
  }
  const judgement = await judgeFiles(gathered, project, { ...options, store }, data);
  const notice = store?.endRun();
  if (notice) judgement.notices.push(notice);
  return assembleReport(judgement, options.details ?? false, data);
}

async function diskStore(
  { cache, onHeavyWork }: RunOptions,
  cwd: string,
  dataVersion: string,
): Promise<AnalysisStore | undefined> {
  if (!cache) return undefined;
  const { cachePathOf, DiskStore } = await import('./cache/disk-store.js');
  const store = new DiskStore(cachePathOf(cache, cwd), dataVersion);
  // With a large cache, the heavy work is the reading that comes first.
  if (store.size > MANY_CACHED) onHeavyWork?.({ files: store.size, unreadLength: 0 });
  return store;
}
