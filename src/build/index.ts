import { dirname, join } from '../runtime/index.js';
import { Packages } from '../files/packages.js';
import { isWithin, shownPath } from '../files/paths.js';
import type { AnalysedFile, SourceDocument } from '../model/analysis.js';
import { importsAsCopy } from '../model/import-queries.js';
import { areaOfLanguage } from '../model/language.js';
import { remember } from '../model/objects.js';
import type { Import } from '../model/outline.js';
import type { Targets } from '../model/targets.js';
import { additionsIn, type Additions } from './additions.js';
import { classicScriptsAmong, shipsAsWritten } from './built-output.js';
import { creditFor, creditForServer, inSequence, type Credit } from './credit.js';
import { BuildFinder, stepsFor } from './discover.js';
import { floorInManifest, floorInSheet, type PlacedFloor } from './floor.js';
import type { BuildContext } from './folder.js';
import { ImportGraph } from './import-graph.js';
import { runtimeOf, withVirtualModules } from './runtimes.js';
import { findServerCode, type ServerSide } from './server-code.js';
import type { ServerCode } from './server-signs.js';
import type { BuildSetting, DescribedBuild } from './setting.js';
import { inEveryApp, unionOf } from './several-apps.js';
import { isOwnFile, type Resolution, type Step } from './step.js';
import { describedSteps } from './tools/described.js';
import { styleLibrarySteps } from './tools/style-libraries.js';
import { importsTailwind4, TAILWIND, tailwindStep } from './tools/tailwind.js';
import { unknownBuildOf } from './tools/unknown.js';
import { UnusedCode } from './unused-code.js';
import { Workspace } from './workspace.js';

export interface BuildCredit extends Credit {
  /** For a workspace package, those of the apps that it ships in. */
  targets: Targets;
  /** The frameworks that this file brings in, or belongs to. Many files share one that is placed in package.json. */
  floors: PlacedFloor[];
  /** Browsers without modules get this code too, though its page loads it as a module. */
  hasLegacyBundle?: boolean;
  /** Whether the file's imports of core-js still provide a key after the build. Default: they do. */
  keepsOfCoreJs?: (key: string) => boolean;
}

interface Project extends BuildContext {
  settingsFor(document: Pick<SourceDocument, 'path'>): { targets: Targets; build: BuildSetting };
}

/** One way in which a file reaches browsers. */
interface App {
  /** Every step that is set up for it, whether or not the file goes through it. */
  steps: Step[];
  targets: Targets;
}

const AS_WRITTEN: Credit = {
  covers: [],
  assumptions: ['Built output, and files that the build only copies, are judged as written.'],
  generated: [],
};
const NO_RESOLUTION: Resolution = { aliases: [], isExternal: () => false };

/** Says what the project's build will do to each file. It serves one run, of these files, and reads each config once. */
export class Builds {
  private readonly finder: BuildFinder;
  private readonly packages: Packages;
  private readonly graph: ImportGraph;
  readonly workspace: Workspace;
  private readonly unused: UnusedCode;
  private readonly classicScripts: Set<AnalysedFile>;
  private readonly described = new Map<DescribedBuild, Step[]>();
  private readonly apps = new Map<string, string[]>();
  private readonly unions = new Map<string, Targets>();
  private readonly floors = new Map<string, PlacedFloor | undefined>();
  private readonly resolutions = new Map<Step, Resolution>();
  /** By the folder of the package: the path of a stylesheet that imports Tailwind 4. */
  private readonly tailwindSheets = new Map<string | undefined, string>();
  private readonly tailwindSteps = new Map<string, Step>();
  private readonly additions = new Map<string, Additions | undefined>();
  private server: ServerSide | undefined;

  /** `roots` are the paths that the user named. */
  constructor(
    private readonly project: Project,
    files: readonly AnalysedFile[],
    private readonly roots: readonly string[] = [],
  ) {
    this.finder = new BuildFinder(project);
    this.packages = new Packages(project.host);
    this.graph = new ImportGraph(files);
    this.workspace = new Workspace(this.graph, this.packages, project.host);
    const { graph, finder, packages, workspace, isAmongInputs } = this;
    this.unused = new UnusedCode({
      ...{ graph, finder, packages, workspace, isAmongInputs },
      isDetected: ({ document }) => project.settingsFor(document).build === 'auto',
      isServerCode: (file) => this.serverCodeOf(file) !== undefined,
      hasAppBuild: (folder) => this.hasAppBuild(folder),
    });
    this.classicScripts = classicScriptsAmong(files);
    for (const { document } of files.filter(importsTailwind4)) {
      if (project.settingsFor(document).build === 'auto')
        this.tailwindSheets.set(packages.around(dirname(document.path!))?.folder, document.path!);
    }
  }

  /** For one of the project's own files. */
  of(file: AnalysedFile): BuildCredit {
    const credit = this.creditOf(file, file);
    const unused = this.unused.creditFor(file);
    return unused ? { ...credit, ...inSequence([credit, unused]) } : credit;
  }

  /** The targets of `of(file)`, without the work on its credit. */
  targetsFor({ document }: AnalysedFile): Targets {
    return this.targetsOf(this.appsOf(document));
  }

  /** For a file of an installed package. `importer` is the project's own file at the head of the chain of imports. */
  ofPackageFile(file: AnalysedFile, importer: AnalysedFile, isCopied: boolean): BuildCredit {
    return isCopied
      ? { ...AS_WRITTEN, targets: this.targetsFor(importer), floors: [] }
      : this.creditOf(file, importer);
  }

  /** What the build does to the stylesheet that a library of utility classes writes for a file. */
  ofUtilityClasses({ document, ...file }: AnalysedFile): Credit {
    const path = document.path && `${document.path}.css`;
    return this.of({ ...file, document: { name: document.name, path, language: 'css', text: '@tailwind' } });
  }

  /** What a framework imports for one of the project's files. */
  runtimeOf(file: AnalysedFile): Import[] {
    return runtimeOf(file, () => this.appsOf(file.document).flatMap(({ steps }) => steps));
  }

  /** What the build of a file's own package adds to the output. Undefined if nothing, or if the file is output itself. */
  additionsFor(file: AnalysedFile): Additions | undefined {
    const { document } = file;
    const home = document.path && this.packages.around(dirname(document.path))?.folder;
    if (!home || this.project.settingsFor(document).build === 'none') return undefined;
    const steps = this.finder.stepsIn(home);
    const additions = remember(this.additions, home, () => additionsIn(this.finder.folder(home), steps));
    return additions && steps.length > 0 && shipsAsWritten(file, steps) ? undefined : additions;
  }

  /** Whether the build may import a package for a file, or for its app. */
  addsImportsTo(file: AnalysedFile): boolean {
    return this.runtimeOf(file).length > 0 || this.additionsFor(file) !== undefined;
  }

  /** What a server component imports may be a client component or a stylesheet, and those ship. */
  serverRoleOf(file: AnalysedFile): 'server' | 'server-component' | undefined {
    const code = this.serverCodeOf(file);
    return code && (code.isComponent ? 'server-component' : 'server');
  }

  /** Whether a script imports a module only for its part that stays on the server. */
  isServerImport(file: AnalysedFile, specifier: string): boolean {
    if (this.project.settingsFor(file.document).build === 'none') return false;
    const part = this.serverSide().partOf(file);
    const links =
      part &&
      file.analysis.links.filter(({ target, kind }) => target === specifier && kind !== 'type-import');
    return links?.every(part!.holds) ?? false;
  }

  /** Whether browsers may load a file: it is no server code, and is not imported for its types alone. */
  mayShip(file: AnalysedFile): boolean {
    return !this.graph.givesOnlyTypes(file) && this.serverRoleOf(file) !== 'server';
  }

  /** Whether a file is a component that its app never loads. */
  isUnused(file: AnalysedFile): boolean {
    return this.unused.isUnusedComponent(file);
  }

  /** The aliases and externals of the bundler that builds the file at a path. */
  resolutionFor(path: string): Resolution {
    const steps = this.appsOf({ path }).flatMap((app) => app.steps);
    const step = steps.find(({ resolution, virtualModules }) => resolution ?? virtualModules);
    if (!step) return NO_RESOLUTION;
    return remember(this.resolutions, step, () =>
      withVirtualModules(step.resolution?.() ?? NO_RESOLUTION, step, this.project.host),
    );
  }

  /** A sentence that tells how to make the build lower the syntax of a package. */
  howToTranspile(packageName: string, importer: AnalysedFile): string {
    const steps = this.appsOf(importer.document).flatMap((app) => app.steps);
    const advice = steps.find((step) => step.howToTranspile)?.howToTranspile?.(packageName);
    return advice ?? `Let your build compile node_modules/${packageName} for these browsers.`;
  }

  private creditOf(file: AnalysedFile, owner: AnalysedFile): BuildCredit {
    const apps = this.appsOf(owner.document);
    const targets = this.targetsOf(apps);
    const { path } = file.document;
    if (path === undefined || this.project.settingsFor(owner.document).build === 'none')
      return { ...inSequence([]), targets, floors: [] };

    const libraries = styleLibrarySteps(file, () =>
      this.finder.folder(dirname(owner.document.path ?? path)),
    ).map((step) => creditFor(step, step.file, file));
    const server = file === owner && this.serverCodeOf(file);
    const building = apps.filter(({ steps }) => !this.isLeftAlone(owner, steps));
    const credits = apps.map((app) => {
      const steps = building.includes(app) ? this.stepsOf(file, app) : undefined;
      const credit = steps
        ? inSequence(steps.map((step) => creditFor(step, this.sourceOf(step), file)))
        : AS_WRITTEN;
      return { steps: steps ?? [], credit, targets: app.targets };
    });
    const steps = [...new Set(credits.flatMap((each) => each.steps))];
    const part = file === owner && !server ? this.serverSide().partOf(file) : undefined;
    const code = server || part?.code;
    const source = code?.tool === 'Node.js' ? code.source : code && shownPath(this.project.cwd, code.source);
    const forServer = code ? [creditForServer(code, source!, part?.holds)] : [];
    return {
      ...inSequence([
        ...forServer,
        ...(server && !server.isComponent ? [] : [inEveryApp(credits)]),
        ...libraries,
      ]),
      targets,
      floors:
        file === owner && (!server || server.isComponent)
          ? steps.flatMap((step) => this.floorOf(step, file) ?? [])
          : [],
      hasLegacyBundle: steps.some((step) => step.makesLegacyBundle),
      keepsOfCoreJs: steps.find((step) => step.keepsOfCoreJs)?.keepsOfCoreJs,
    };
  }

  private appsOf({ path }: Pick<SourceDocument, 'path'>): App[] {
    const { targets, build } = this.project.settingsFor({ path });
    if (path === undefined) return [{ steps: [], targets }];
    const stepsIn = (folder: string): Step[] => {
      if (build === 'none') return [];
      if (build === 'auto') return this.finder.stepsIn(folder);
      return remember(this.described, build, () =>
        describedSteps(build, this.finder.folder(this.project.cwd)),
      );
    };
    const own = { steps: stepsIn(dirname(path)), targets };
    const home = this.workspace.packageAt(dirname(path));
    const users =
      home === undefined || !isOwnFile(path) ? [] : remember(this.apps, home, () => this.appsUsing(home));
    if (users.length === 0) return [own];

    const before = this.workspace.isImportedAsSource(home!) ? [] : own.steps;
    const apps = users.map((folder) => ({
      steps: [...new Set([...before, ...stepsIn(folder).filter((step) => !step.staysInPackage)])],
      targets: this.targetsIn(folder),
    }));
    // Targets that are set for the package itself still hold.
    const hasOwnTargets = targets !== this.targetsIn(dirname(home!));
    if (this.hasAppBuild(home!)) apps.push(own);
    else if (hasOwnTargets) apps.push({ steps: apps[0]!.steps, targets });
    return apps;
  }

  /** An app has a build for browsers, or targets of its own and no package that uses it. */
  private appsUsing(home: string): string[] {
    return this.workspace
      .usersOf(home)
      .filter(
        (folder) =>
          this.hasAppBuild(folder) ||
          (this.targetsIn(folder) !== this.targetsIn(dirname(folder)) &&
            this.workspace.usersOf(folder).length === 0),
      );
  }

  /** Whether the run has all the code of a package. Next.js may keep its routes beside `src`. */
  private readonly isAmongInputs = (folder: string): boolean =>
    ['src', ...this.finder.folder(folder).names.filter((name) => name === 'app' || name === 'pages')].every(
      (name) => this.roots.some((root) => isWithin(root, join(folder, name))),
    );

  private hasAppBuild(folder: string): boolean {
    return this.finder
      .stepsIn(folder)
      .some(({ buildsApp, file }) => buildsApp && this.workspace.packageAt(dirname(file)) === folder);
  }

  private targetsIn(folder: string): Targets {
    return this.project.settingsFor({ path: join(folder, 'package.json') }).targets;
  }

  private targetsOf(apps: readonly App[]): Targets {
    const all = [...new Set(apps.map(({ targets }) => targets))];
    return all.length === 1
      ? all[0]!
      : remember(this.unions, all.map(({ source }) => source).join(), () => unionOf(all));
  }

  private stepsOf(file: AnalysedFile, app: App): Step[] {
    const sheets = (): AnalysedFile[] =>
      this.graph.above(
        [file],
        ({ kind, from }) => kind === 'stylesheet' && areaOfLanguage(from.document.language) === 'css',
      );
    const path = file.document.path!;
    const steps = stepsFor(path, [...this.standaloneTailwind(path, app), ...app.steps]).filter(
      ({ needsText }) =>
        !needsText ||
        (areaOfLanguage(file.document.language) !== 'js' &&
          sheets().some(({ document }) => needsText.test(document.text))),
    );
    if (app.steps.some(({ only }) => !only)) return steps;
    const home = this.workspace.packageOf(file);
    return home === undefined
      ? steps
      : [...steps, ...unknownBuildOf(file, this.finder.folder(home), app.steps)];
  }

  /** Rails and Phoenix run Tailwind's own executable, so only a stylesheet tells of it. */
  private standaloneTailwind(path: string, { steps }: App): Step[] {
    if (steps.some(({ tool }) => tool === TAILWIND)) return [];
    const sheet = this.tailwindSheets.get(this.packages.around(dirname(path))?.folder);
    if (!sheet) return [];
    return [
      remember(this.tailwindSteps, sheet, () => tailwindStep(this.finder.folder(dirname(sheet)), sheet)),
    ];
  }

  /** A file that looks built, such as a minified library, is built again if source code imports it. */
  private isLeftAlone(file: AnalysedFile, steps: readonly Step[]): boolean {
    if (steps.length === 0) return false;
    if (this.classicScripts.has(file) && steps.some((step) => step.skipsClassicScripts)) return true;
    const imports = this.graph.importersOf(file);
    if (imports.length > 0 && imports.every(({ target }) => importsAsCopy(target))) return true;
    const isOutput = (each: AnalysedFile): boolean => shipsAsWritten(each, steps);
    return (
      isOutput(file) &&
      this.graph
        .above([file], ({ from }) => areaOfLanguage(from.document.language) !== 'html')
        .every(isOutput)
    );
  }

  private serverCodeOf(file: AnalysedFile): ServerCode | undefined {
    if (this.project.settingsFor(file.document).build === 'none') return undefined;
    return this.serverSide().files.get(file);
  }

  private serverSide(): ServerSide {
    const { graph, finder, packages, isAmongInputs, workspace } = this;
    return (this.server ??= findServerCode(graph, finder, packages, isAmongInputs, workspace));
  }

  private floorOf(step: Step, { document }: AnalysedFile): PlacedFloor | undefined {
    const { floor } = step;
    if (!floor) return undefined;
    const { origin } = floor;
    if (origin instanceof RegExp) return floorInSheet(floor, origin, document);
    if (areaOfLanguage(document.language) !== 'js' && document.language !== 'vue') return undefined;
    const home = this.packages.around(dirname(step.file))?.folder;
    return remember(this.floors, `${floor.by} ${home}`, () =>
      floorInManifest(floor, origin, step.file, this.project),
    );
  }

  private sourceOf({ file, source }: Step): string {
    return source ?? shownPath(this.project.cwd, file);
  }
}
