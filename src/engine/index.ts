import { Builds } from '../build/index.js';
import { detect } from '../detect/index.js';
import type { BundlerResolution } from '../link/import-resolver.js';
import { linkFiles } from '../link/index.js';
import type { Analyse, Inputs, ReadFile } from '../link/inputs.js';
import type { Analysis } from '../model/analysis.js';
import { loading } from '../model/lazy.js';
import type { Report } from '../model/report.js';
import type { Task } from '../model/task.js';
import { UserError } from '../model/user-error.js';
import type { Project } from '../settings/project.js';
import { assembleReport, type ReportOptions } from './assemble-report.js';
import { judgeFiles, type JudgeFilesOptions } from './judge-files.js';

export interface EngineOptions extends ReportOptions, JudgeFilesOptions {
  /** A host with threads or a cache has its own way to analyse documents, and to read files. */
  analyse?: Analyse;
  readFile?: ReadFile;
}

/**
 * Turns a host's inputs into a report: detect, link, judge. Run it with `runAsync`, or with `runSync` after `loadAll`.
 *
 * @example
 * const project = openProject({ cwd: '/', targets: 'safari 15' }, memoryHost(), data);
 * const report = runSync(checkInputs({ documents }, project, { version }));
 */
export function* checkInputs(inputs: Inputs, project: Project, options: EngineOptions): Task<Report> {
  const { analyse = analyserOf(project), readFile } = options;
  const configs = new Builds(project, []);
  const resolutionFor = (path: string): BundlerResolution => configs.resolutionFor(path);
  const linked = yield* linkFiles(inputs, project, { analyse, readFile, resolutionFor });
  const isEmpty = !linked.files.some(({ judged }) => judged) && !linked.problems.some(({ fatal }) => fatal);
  if (isEmpty && !inputs.mayBeEmpty) {
    throw new UserError(['There is no code to check.', ...linked.notices].join(' '));
  }
  return assembleReport(yield* judgeFiles(linked, project, options), options, project.data);
}

function analyserOf({ data }: Project): Analyse {
  return function* (documents) {
    const analyses: Analysis[] = [];
    for (const document of documents) analyses.push(yield* loading(() => detect(document, data)));
    return analyses;
  };
}
