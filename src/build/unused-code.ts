import type { Packages } from '../files/packages.js';
import { shownPath } from '../files/paths.js';
import type { AnalysedFile } from '../model/analysis.js';
import { areaOfLanguage, isJsx } from '../model/language.js';
import { remember } from '../model/objects.js';
import { dirname } from '../runtime/index.js';
import type { Credit } from './credit.js';
import type { BuildFinder } from './discover.js';
import type { Folder } from './folder.js';
import type { ImportGraph } from './import-graph.js';
import type { Step } from './step.js';
import { findUnusedComponents, onlyImports, patternsOf } from './unused-components.js';
import { UnusedExports } from './unused-exports.js';
import type { Workspace } from './workspace.js';

interface Context {
  graph: ImportGraph;
  finder: BuildFinder;
  packages: Packages;
  workspace: Workspace;
  /** Whether a file's build is read from its configs. */
  isDetected: (file: AnalysedFile) => boolean;
  isServerCode: (file: AnalysedFile) => boolean;
  isAmongInputs: (folder: string) => boolean;
  hasAppBuild: (folder: string) => boolean;
}

const UNUSED_COMPONENT: Credit = {
  covers: [],
  assumptions: [
    'Components that the app does not import give only warnings, and their packages are not checked.',
  ],
  generated: [],
  doubtOf: () => 'nothing that the app loads imports this component, so the bundler leaves it out',
};
const AUTO_IMPORTERS = ['nuxt', 'unplugin-auto-import'];

/** The project's own code that a bundler leaves out. That shows only if the run has every file which may import it. */
export class UnusedCode {
  private readonly exports: UnusedExports;
  private readonly wholeApps = new Map<string, boolean>();
  private readonly importsOnly = new Map<Folder, boolean>();
  private patterns: string[] | undefined;
  private components: Set<AnalysedFile> | undefined;

  constructor(private readonly context: Context) {
    this.exports = new UnusedExports(context.graph, context.isServerCode);
  }

  isUnusedComponent(file: AnalysedFile): boolean {
    this.components ??= findUnusedComponents(this.context.graph, (each) => this.packageSeenWhole(each));
    return this.components.has(file);
  }

  creditFor(file: AnalysedFile): Credit | undefined {
    if (this.isUnusedComponent(file)) return UNUSED_COMPONENT;
    const { language, path } = file.document;
    const app = areaOfLanguage(language) === 'js' && this.packageSeenWhole(file);
    if (!app || (isJsx(language) && !remember(this.importsOnly, app, () => onlyImports(app))))
      return undefined;
    this.patterns ??= [...new Set(this.context.graph.files.flatMap(patternsOf))];
    if (this.patterns.some((pattern) => path!.includes(pattern))) return undefined;
    return { covers: [], assumptions: [], generated: [], doubtOf: (use) => this.exports.doubtOf(use, file) };
  }

  /** A file's package, if it ships only in apps that are among the inputs, and is used by no other way than imports. */
  private packageSeenWhole(file: AnalysedFile): Folder | undefined {
    const { finder, packages, workspace, isDetected, isAmongInputs, hasAppBuild } = this.context;
    const { path } = file.document;
    const home = path && packages.around(dirname(path))?.folder;
    if (!home || !isDetected(file)) return undefined;
    const isSeenWhole = remember(this.wholeApps, home, () => {
      const folders = [home, ...workspace.usersOf(home)];
      const importsByItself = (folder: string): boolean =>
        AUTO_IMPORTERS.some((name) => finder.folder(folder).declares(name));
      return (
        folders.some(hasAppBuild) &&
        folders.every((folder) => isAmongInputs(folder) && !importsByItself(folder))
      );
    });
    const isReadByFramework = ({ conventions, file: config }: Step): boolean =>
      [conventions?.browser, conventions?.serverComponents].some((paths) =>
        paths?.test(shownPath(dirname(config), path)),
      );
    return isSeenWhole && !finder.stepsIn(dirname(path)).some(isReadByFramework)
      ? finder.folder(home)
      : undefined;
  }
}
