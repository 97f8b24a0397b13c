import { nodeHost } from '../node/host.js';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { AnalysisStore } from '../node/cache/store.js';
import { openProjectOnDisk } from '../node/project.js';
import type { FileSettings, Project } from '../settings/project.js';
import { runCheck } from '../node/check.js';
import { documentOfText, type TextInput } from '../engine/text-input.js';
import { LANGUAGES, type Language } from '../model/language.js';
import { remember } from '../model/objects.js';
import type { Finding, Problem, Report } from '../model/report.js';
import type { Use } from '../model/use.js';
import { UserError } from '../model/user-error.js';
import { SCOPE_FILE } from '../settings/choose-targets.js';
import { CONFIG_FILE } from '../settings/config.js';
import { filePathOf } from '../link/addresses.js';
import { annotatedRange } from '../report/dependencies.js';
import { findInputs } from '../node/inputs.js';
import { languageOfName } from '../files/languages.js';
import { foldersToRepositoryRoot, isWithin } from '../files/paths.js';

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

const EDITOR_LANGUAGES = new Map<string, Language>([
  ...LANGUAGES.map((language) => [language, language] as const),
  ['javascript', 'js'],
  ['javascriptreact', 'jsx'],
  ['typescript', 'ts'],
  ['typescriptreact', 'tsx'],
  ['glimmer-js', 'gjs'],
  ['glimmer-ts', 'gts'],
]);

/** Checks open documents as the command line would, run in their project's folder. */
export class Workspace {
  folders: string[] = [];
  private readonly stores = new Map<string, AnalysisStore>();

  /** The project that a document belongs to; undefined if it stands alone. */
  rootOf(document: TextDocument): string | undefined {
    const path = pathOf(document);
    if (path === undefined) return this.folders[0];
    const above = foldersToRepositoryRoot(dirname(path), nodeHost());
    const holding = (name: string): string | undefined =>
      above.find((folder) => existsSync(join(folder, name)));
    const opened = this.folders
      .filter((folder) => isWithin(folder, path))
      .sort((a, b) => b.length - a.length)[0];
    return holding(CONFIG_FILE) ?? holding(SCOPE_FILE) ?? opened ?? holding('package.json');
  }

  /** Checks documents of one project. One that the command line would skip has no outcome. */
  async check(root: string | undefined, documents: TextDocument[]): Promise<Map<string, Outcome>> {
    const cwd = root ?? dirname(pathOf(documents[0]!) ?? join(process.cwd(), 'file'));
    const project = openProjectOnDisk({ cwd });
    const walked = root === undefined ? undefined : filesOf(project);

    const open = documents.flatMap((document) => {
      const text = textInputOf(document, project.configuredLanguage);
      const isSkipped = walked && text?.filename && !walked.has(text.filename) && existsSync(text.filename);
      return text && !isSkipped
        ? [{ uri: document.uri, version: document.version, text, source: documentOfText(text, project) }]
        : [];
    });
    if (open.length === 0) return new Map();

    const usesByName = new Map<string, Use[]>();
    const report = await runCheck({
      cwd,
      paths: walked?.size ? ['.'] : [],
      texts: open.map(({ text }) => text),
      focus: new Set(open.map(({ source }) => source.name)),
      store: remember(this.stores, cwd, () => new AnalysisStore()),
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
}

/** Outside Windows, `file://host/…` names no path. Such a document is checked like an unsaved one. */
export function pathOf({ uri }: { uri: string }): string | undefined {
  const url = URL.parse(uri);
  return url?.protocol === 'file:' ? filePathOf(url) : undefined;
}

function textInputOf(
  document: TextDocument,
  configured: (path: string) => Language | undefined,
): TextInput | undefined {
  const path = pathOf(document);
  const language =
    (path && (configured(path) ?? languageOfName(path))) || EDITOR_LANGUAGES.get(document.languageId);
  // An unsaved document needs a name of its own, or two of them would be taken for one.
  const filename = path ?? `untitled-${encodeURIComponent(document.uri)}`;
  return language && { text: document.getText(), filename, language };
}

function filesOf(project: Project): Set<string> {
  try {
    return new Set(findInputs(['.'], {}, project).found.walked.map(({ path }) => path));
  } catch (error) {
    // A new project has no saved file yet.
    if (error instanceof UserError) return new Set();
    throw error;
  }
}
