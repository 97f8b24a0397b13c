import { resolve } from 'node:path';
import { loadCompatData } from '../data/load.js';
import { detect } from '../detect/index.js';
import type { Analysis, SourceDocument } from '../model/analysis.js';
import type { Report } from '../model/report.js';
import { gather, type Analyse } from '../site/gather.js';
import { assembleReport } from './assemble-report.js';
import type { JudgeOptions } from './file-judge.js';
import { judgeFiles } from './judge-files.js';
import type { CheckOptions } from './options.js';
import { openProject } from './project.js';
import { documentOfText, type TextInput } from './text-input.js';

/** What the command line and the editor need on top of the public options. */
export interface RunOptions extends CheckOptions, JudgeOptions {
  /** Text that is already in memory. It hides the file of the same name. */
  texts?: readonly TextInput[];
  /** Told what the run is busy with. */
  onProgress?: (activity: string) => void;
}

/** The whole pipeline: sources, detection, targets, resolution, and the report. */
export async function runCheck(options: RunOptions): Promise<Report> {
  const data = loadCompatData();
  const project = openProject(options, data);
  const { cwd, config } = project;
  const { texts = [], language } = options;
  const inputs = options.paths?.length ? options.paths : texts.length > 0 ? [] : ['.'];
  const named = new Set(inputs.map((input) => resolve(cwd, input)));

  const analyse: Analyse = async (documents: readonly SourceDocument[]) => {
    const analyses: Analysis[] = [];
    for (const document of documents) analyses.push(await detect(document, data));
    return analyses;
  };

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
      onFetch: (url) => options.onProgress?.(`Fetching ${url}`),
    },
    analyse,
  );
  return assembleReport(await judgeFiles(gathered, project, options, data), options.details ?? false, data);
}
