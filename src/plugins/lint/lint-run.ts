import { dirname, join } from 'node:path';
import { readOptional } from '../../files/host.js';
import { languageOfName } from '../../files/languages.js';
import { isWithin, shownPath } from '../../files/paths.js';
import { areaOfLanguage, type Language } from '../../model/language.js';
import { remember } from '../../model/objects.js';
import type { Report } from '../../model/report.js';
import { runCheck } from '../../node/check.js';
import { statOf } from '../../node/disk.js';
import { openProjectOnDisk } from '../../node/project.js';
import { filesOf } from '../../node/workspace.js';
import { groupBy } from '../../report/group-by.js';
import type { Project } from '../../settings/project.js';
import { messagesOf } from './messages.js';
import type { AnswerAhead, LintAnswer, LintRequest } from './protocol.js';
import type { LintOptions } from './settings.js';
import type { LintStore } from './store.js';

export type RunAnswer = Pick<LintAnswer, 'messages' | 'ahead'>;

/** Whether the files of a folder get this run's options. */
type FolderTest = (folder: string) => boolean;

interface SavedCheck {
  report: Report;
  /** The files that have not been answered ahead. */
  waiting: string[];
  /** Of the texts that were checked, by name. */
  digests: Map<string, string>;
}

/** One pass of a linter over a project. Its saved files are checked together. */
export class LintRun {
  private readonly started = Date.now();
  private readonly project: Project;
  /** The files that the command line checks, each with its time of change when the run began. */
  private readonly files: Map<string, number | undefined>;
  private readonly answered = new Set<string>();
  private readonly givenAhead = new Set<string>();
  /** By whether it is on the stylesheets or on the rest. Most linters need only one of the two. */
  private readonly checks = new Map<boolean, Promise<SavedCheck>>();

  constructor(
    private readonly options: LintOptions,
    private readonly store: LintStore,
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

  async lint(request: LintRequest, isAlike: FolderTest): Promise<RunAnswer> {
    const { cwd } = this.project;
    const { text, path = join(cwd, '<text>') } = request;
    const name = shownPath(cwd, path);
    const language = request.path === undefined ? request.language : this.languageOf(path);
    const isListed = this.files.has(path);
    this.answered.add(path);
    if (!language || (!isListed && isWithin(cwd, path) && statOf(path))) return { messages: [] };

    if (isListed && this.isSaved(path, text)) {
      const stylesheets = this.isStylesheet(path);
      const check = await remember(this.checks, stylesheets, () => this.checkSaved(stylesheets));
      // An editor asks about one file, and would only pay for the others.
      const ahead = request.usedAhead && this.answered.size > 1 ? this.answerAhead(check, isAlike) : [];
      return { messages: messagesOf(check.report, name), ahead };
    }
    const report = await runCheck({
      ...this.options,
      store: this.store,
      paths: this.files.size > 0 ? ['.'] : [],
      texts: [{ text, filename: path, language }],
      focus: new Set([name]),
    });
    return { messages: messagesOf(report, name) };
  }

  /** Takes note of the answers given ahead that the linter has used. */
  noteUsed(paths: readonly string[]): void {
    for (const path of paths) if (this.givenAhead.has(path)) this.answered.add(path);
  }

  private answerAhead({ report, waiting, digests }: SavedCheck, isAlike: FolderTest): AnswerAhead[] {
    const folders = groupBy(waiting.splice(0), dirname);
    const paths = [...folders].flatMap(([folder, inFolder]) => (isAlike(folder) ? inFolder : []));
    return paths.flatMap((path) => {
      const name = shownPath(this.project.cwd, path);
      const digest = digests.get(name);
      if (!digest || this.answered.has(path) || !this.languageOf(path)) return [];
      this.givenAhead.add(path);
      return { path, digest, messages: messagesOf(report, name) };
    });
  }

  private async checkSaved(stylesheets: boolean): Promise<SavedCheck> {
    const { options, project, store } = this;
    const paths = [...this.files.keys()].filter((path) => this.isStylesheet(path) === stylesheets);
    const focus = new Set(paths.map((path) => shownPath(project.cwd, path)));
    store.asked.clear();
    const report = await runCheck({ ...options, store, focus });
    store.save?.();
    return { report, waiting: paths, digests: new Map(store.asked) };
  }

  private languageOf(path: string): Language | undefined {
    return this.project.configuredLanguage(path) ?? languageOfName(path);
  }

  private isStylesheet(path: string): boolean {
    return areaOfLanguage(this.languageOf(path) ?? 'html') === 'css';
  }

  private isSaved(path: string, text: string): boolean {
    return readOptional(path, this.project.host) === text;
  }
}
