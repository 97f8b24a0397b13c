import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { documentOfText } from '../engine/text-input.js';
import { languageOfName } from '../files/languages.js';
import { filePathOf } from '../link/addresses.js';
import type { Language } from '../model/language.js';
import { remember } from '../model/objects.js';
import type { Finding, Problem, Report } from '../model/report.js';
import type { Use } from '../model/use.js';
import { AnalysisStore } from '../node/cache/store.js';
import { runCheck } from '../node/check.js';
import { openProjectOnDisk } from '../node/project.js';
import { filesOf, projectRootOf } from '../node/workspace.js';
import { annotatedRange } from '../report/dependencies.js';
import type { FileSettings } from '../settings/project.js';
import { languageOfId } from './languages.js';
import { projectStatusOf } from './project-status.js';
import type { ProjectStatus } from './status.js';

/** What a check found in one version of one open document. */
export interface Outcome {
  version: number;
  language: Language;
  findings: Finding[];
  problems: Problem[];
  features: Report['features'];
  /** The supported ones too. */
  uses: Use[];
  settings: FileSettings;
}

/** Checks open documents as the command line would, run in their project's folder. */
export class Workspace {
  folders: string[] = [];
  private readonly stores = new Map<string, AnalysisStore>();

  /** The project that a document belongs to; undefined if it stands alone. */
  rootOf(document: TextDocument): string | undefined {
    const path = pathOf(document);
    return path === undefined ? this.folders[0] : projectRootOf(path, this.folders);
  }

  /** The files that the last check of each project read. */
  readPaths(): Set<string> {
    return new Set([...this.stores.values()].flatMap((store) => store.paths()));
  }

  /** Checks documents of one project. One that the command line would skip has no outcome. */
  async check(root: string | undefined, documents: TextDocument[]): Promise<Map<string, Outcome>> {
    const cwd = root ?? folderOf(documents[0]!);
    const project = openProjectOnDisk({ cwd });
    let walked: Set<string> | undefined;

    const open = documents.flatMap((document) => {
      const { uri, version } = document;
      const path = pathOf(document);
      const language = (path && project.configuredLanguage(path)) || languageOf(document);
      if (!language) return [];
      if (root !== undefined) walked ??= filesOf(project);
      if (walked && path && !walked.has(path) && existsSync(path)) return [];
      // An unsaved document needs a name of its own, or two of them would be taken for one.
      const filename = path ?? `untitled-${encodeURIComponent(uri)}`;
      const text = { text: document.getText(), filename, language };
      return [{ uri, version, text, source: documentOfText(text, project) }];
    });
    if (open.length === 0) return new Map();

    const usesByName = new Map<string, Use[]>();
    const report = await runCheck({
      cwd,
      paths: walked?.size ? ['.'] : [],
      texts: open.map(({ text }) => text),
      focus: new Set(open.map(({ source }) => source.name)),
      store: this.storeFor(cwd),
      onUses: (name, uses) => usesByName.set(name, uses),
    });
    return new Map(
      open.map(({ uri, version, source }): [string, Outcome] => [
        uri,
        {
          version,
          language: source.language,
          findings: report.findings.filter((finding) => annotatedRange(finding).file === source.name),
          problems: report.problems.filter(({ file }) => file === source.name),
          features: report.features,
          uses: usesByName.get(source.name) ?? [],
          settings: project.settingsFor(source),
        },
      ]),
    );
  }

  /** Checks all that is saved of a project, or else the one document that stands alone. */
  async statusOf(root: string | undefined, document: TextDocument): Promise<ProjectStatus> {
    const cwd = root ?? folderOf(document);
    const alone = { text: document.getText(), filename: pathOf(document), language: languageOf(document) };
    const report = await runCheck({
      cwd,
      texts: root === undefined ? [alone] : [],
      errorOnUnmatchedPattern: false,
      details: true,
      store: this.storeFor(cwd),
    });
    return projectStatusOf(report, cwd);
  }

  private storeFor(cwd: string): AnalysisStore {
    return remember(this.stores, cwd, () => new AnalysisStore());
  }
}

/** Outside Windows, `file://host/…` names no path. Such a document is checked like an unsaved one. */
export function pathOf({ uri }: { uri: string }): string | undefined {
  const url = URL.parse(uri);
  return url?.protocol === 'file:' ? filePathOf(url) : undefined;
}

/** As far as it can be told without the config. */
export function languageOf(document: TextDocument): Language | undefined {
  return languageOfName(pathOf(document) ?? '') ?? languageOfId(document.languageId);
}

function folderOf(document: TextDocument): string {
  return dirname(pathOf(document) ?? join(process.cwd(), 'file'));
}
