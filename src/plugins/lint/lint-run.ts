import { join } from 'node:path';
import { readOptional } from '../../files/host.js';
import { languageOfName } from '../../files/languages.js';
import { shownPath } from '../../files/paths.js';
import type { Report } from '../../model/report.js';
import type { AnalysisStore } from '../../node/cache/store.js';
import { runCheck } from '../../node/check.js';
import { statOf } from '../../node/disk.js';
import { openProjectOnDisk } from '../../node/project.js';
import { filesOf } from '../../node/workspace.js';
import type { Project } from '../../settings/project.js';
import { messagesOf } from './messages.js';
import type { LintMessage, LintRequest } from './protocol.js';
import type { LintOptions } from './settings.js';

/** One pass of a linter over a project. All its saved files are answered from one check. */
export class LintRun {
  private readonly started = Date.now();
  private readonly project: Project;
  /** The files that the command line checks, each with its time of change when the run began. */
  private readonly files: Map<string, number | undefined>;
  private readonly answered = new Set<string>();
  private report: Promise<Report> | undefined;

  constructor(
    private readonly options: LintOptions,
    private readonly store: AnalysisStore,
  ) {
    this.project = openProjectOnDisk(options);
    this.files = new Map([...filesOf(this.project)].map((path) => [path, statOf(path)?.ctimeMs]));
  }

  /** A pass lints a saved file once, and the file stays as it is. `--fix` comes back with text that is not saved. */
  isOver({ path, text }: LintRequest): boolean {
    if (path === undefined) return false;
    const changed = statOf(path)?.ctimeMs;
    // A file that is not listed is either skipped or new.
    const hasChanged = this.files.has(path)
      ? changed !== this.files.get(path)
      : changed !== undefined && changed >= this.started && changed <= Date.now();
    return hasChanged || (this.answered.has(path) && (!this.files.has(path) || this.isSaved(path, text)));
  }

  async lint(request: LintRequest): Promise<LintMessage[]> {
    const { options, project, store } = this;
    const { text, path = join(project.cwd, '<text>') } = request;
    const name = shownPath(project.cwd, path);
    this.answered.add(path);
    if (!this.files.has(path) && statOf(path)) return [];

    if (this.isSaved(path, text)) {
      return messagesOf(await (this.report ??= runCheck({ ...options, store })), name, text);
    }
    const language = project.configuredLanguage(path) ?? languageOfName(path) ?? request.language;
    const report = await runCheck({
      ...options,
      store,
      paths: this.files.size > 0 ? ['.'] : [],
      texts: [{ text, filename: path, language }],
      focus: new Set([name]),
    });
    return messagesOf(report, name, text);
  }

  private isSaved(path: string, text: string): boolean {
    return readOptional(path, this.project.host) === text;
  }
}
