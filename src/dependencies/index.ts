import type { AutoImporter } from '../build/auto-importers.js';
import type { ConfigImports } from '../build/config-imports.js';
import type { Builds } from '../build/index.js';
import type { Resolution } from '../build/step.js';
import { emptyAnalysis } from '../detect/index.js';
import { mayLeaveInputs } from '../link/context.js';
import type { LinkedFiles } from '../link/index.js';
import type { AnalysedFile } from '../model/analysis.js';
import { areaOfLanguage } from '../model/language.js';
import { append, remember } from '../model/objects.js';
import type { Token } from '../model/outline.js';
import { packageNameOf } from '../model/package-name.js';
import { compareText } from '../model/words.js';
import { keysLoadedBy } from '../polyfills/recognise.js';
import { dirname } from '../runtime/index.js';
import type { Project } from '../settings/project.js';
import { AutoImports } from './auto-imports.js';
import { shortestChains } from './chains.js';
import { Linker, type LinkerContext } from './linker.js';
import type { InstalledPackage, Module } from './module.js';
import { Modules, type PackageCache } from './modules.js';
import { noticesOf } from './notices.js';
import { providersOf } from './providers.js';
import { Reached } from './reached.js';
import { Shipped } from './shipped.js';
import type { Extent } from './uses.js';

/** A package's file, as one app ships it. */
export interface ShippedFile extends Extent {
  installed: InstalledPackage;
  /** The imports that lead to it. The first is in the project's own file whose settings it is judged by. */
  via: { file: AnalysedFile; offset: number }[];
  /** The build does not change it. */
  isCopied: boolean;
}

export interface Dependencies {
  /** Each file of a package that was read. One that only passes exports on is not `judged`. */
  files: AnalysedFile[];
  /** A file is here once for each app that ships it. */
  shipped: ShippedFile[];
  notices: string[];
}

/** A plugin of the build makes these up, or a framework that is not installed. */
const VIRTUAL_MODULE =
  /^(?:virtual:|\$app\/|@(?:site|theme(?:-original)?|generated)\/|@docusaurus\/(?:use)?[A-Z])/;

/** Follows the imports of a run's files into installed packages. */
export class DependencyFinder {
  private readonly modules: Modules;
  private readonly missing = new Set<string>();
  private readonly virtual = new Set<string>();
  private readonly context: LinkerContext;

  constructor(
    private readonly linked: Pick<LinkedFiles, 'files' | 'packageLinks' | 'hasFolders'>,
    private readonly project: Project,
    private readonly builds: Builds,
    cache: (file: string) => PackageCache | undefined,
  ) {
    const { cwd, host, data } = project;
    const modules = (this.modules = new Modules(project, cache));
    const paths = linked.files.flatMap(({ judged, document }) => (judged && document.path) || []);
    const polyfills = new Map<string, boolean>();
    this.context = {
      ...{ cwd, host, modules, packageLinks: linked.packageLinks },
      ownPackages: new Set(paths.map((path) => modules.packages.around(dirname(path)))),
      isPolyfill: (target) =>
        remember(
          polyfills,
          target,
          () =>
            target.startsWith('core-js') ||
            keysLoadedBy({ kind: 'import', target }, () => undefined, data).length > 0,
        ),
      isServerImport: (file, specifier) => builds.isServerImport(file, specifier),
      onMissing: (specifier, from) => {
        if (!VIRTUAL_MODULE.test(specifier)) this.missing.add(packageNameOf(specifier));
        else if (!from.installed) this.virtual.add(specifier);
      },
    };
  }

  /**
   * Finds what these files ship, and adds the packages' files to the `linked` of their importers. It can be run again
   * after `NotLoaded`, and then reads no file twice.
   */
  find(entries: readonly AnalysedFile[]): Dependencies {
    const followed = new Set<ConfigImports>();
    const bundles = this.appsAmong(entries).map((files) => this.bundle(files, followed));
    const withPackages = bundles.filter(({ edges }) => edges.size > 0);
    const tokens = (withPackages.length > 0 ? this.linked.files : [])
      .filter((file) => file.judged && this.ships(file))
      .flatMap(tokensOf);
    const shipped = withPackages.flatMap((bundle) => shippedFilesOf(bundle, new Reached(bundle, tokens)));

    const files = new Set(shipped.map(({ contents }) => contents.file));
    const judged = new Set(files);
    for (const [from, specifier, to] of bundles.flatMap(({ linker }) => [...linker.links()])) {
      if (!to.installed || !to.isRead) continue;
      from.contents.file.linked.set(specifier, to.contents.file);
      files.add(to.contents.file);
    }
    for (const file of files) file.judged = judged.has(file);
    for (const { contents } of shipped) keepWhatRuns(contents.file, shipped);

    const ownNames = new Set([...this.context.ownPackages].map((own) => own?.manifest.name));
    return {
      files: [...files].sort((a, b) => compareText(a.document.name, b.document.name)),
      shipped,
      notices: noticesOf({
        missing: [...this.missing].filter((name) => !ownNames.has(name)),
        virtual: [...this.virtual],
        forNode: bundles
          .flatMap(({ forNode }) => [...forNode].map(({ installed }) => installed!.name))
          .map((name) =>
            shipped.some(({ installed }) => installed.name === name) ? `parts of ${name}` : name,
          ),
        failures: this.modules.failures,
      }),
    };
  }

  private ships(file: AnalysedFile): boolean {
    return this.builds.serverRoleOf(file) !== 'server' && !this.builds.isUnused(file);
  }

  /** Groups the files that one bundler builds, for the same targets. */
  private appsAmong(entries: readonly AnalysedFile[]): AnalysedFile[][] {
    const numbers = new Map<unknown, number>();
    const apps = new Map<string, AnalysedFile[]>();
    for (const file of entries) {
      const { path } = file.document;
      if (path === undefined || !this.ships(file)) continue;
      const settings: unknown[] = Object.values(this.project.settingsFor(file.document));
      const traits = [this.modules.packages.around(dirname(path)), ...settings.flat()];
      append(apps, traits.map((trait) => remember(numbers, trait, () => numbers.size)).join(), file);
    }
    return [...apps.values()];
  }

  /** `followed` makes a package's configs count once, though its files may have different settings. */
  private bundle(files: readonly AnalysedFile[], followed: Set<ConfigImports>): Shipped {
    const additions = files.map((file) => this.builds.additionsFor(file)).find(Boolean);
    const resolution = this.builds.resolutionFor(files[0]!.document.path!);
    const shipped = new Shipped(new Linker(this.context, resolution));
    const autoImports = additions?.autoImporter && this.autoImportsOf(additions.autoImporter, resolution);
    const imported = new Set(this.linked.files.flatMap(({ linked }) => [...linked.values()]));
    const add = (file: AnalysedFile): void => {
      const module = this.modules.ofProject(file);
      module.contents.implied = [
        ...this.builds.runtimeOf(file),
        ...(autoImports && this.builds.additionsFor(file) ? autoImports.importsFor(file) : []),
      ];
      shipped.addEntry(module, this.builds.serverRoleOf(file) === 'server-component');
      if (module.contents.outline.stars?.length && !imported.has(file)) shipped.addExportsOf(module);
    };
    const leaves = (file: AnalysedFile): boolean =>
      mayLeaveInputs(file, this.linked.packageLinks) || this.builds.addsImportsTo(file);
    files.filter(leaves).forEach(add);
    // A check of single files, such as the staged ones, is not about the whole app.
    const configs = this.linked.hasFolders ? (additions?.configs ?? []) : [];
    for (const config of configs.filter((each) => !followed.has(each))) {
      followed.add(config);
      shipped.addEntry(this.moduleOf(config), false);
    }
    // The other files can take from a package only through those.
    if ([...shipped.linker.links()].some(([, , to]) => to.installed))
      files.filter((file) => !leaves(file)).forEach(add);
    return shipped;
  }

  private autoImportsOf(importer: AutoImporter, resolution: Resolution): AutoImports {
    const { host } = this.project;
    const providers = providersOf(importer, host, this.modules.packages);
    const linker = new Linker({ ...this.context, onMissing: () => {} }, resolution);
    return new AutoImports(providers, this.linked.files, linker, host);
  }

  /** A config stands in as a file of the project that imports what it names. */
  private moduleOf({ document, imports }: ConfigImports): Module {
    const file: AnalysedFile = { document, analysis: emptyAnalysis(), linked: new Map(), judged: false };
    const module = this.modules.ofProject(file);
    module.contents.implied = imports;
    return module;
  }
}

/** What one of the project's files reads and sets. In markup, any word may be a class, or a prop in kebab case. */
function tokensOf({ document, analysis }: AnalysedFile): Token[] {
  const given = (analysis.outlines ?? []).flatMap(({ parts }) => parts.flatMap(({ gives = [] }) => gives));
  const area = areaOfLanguage(document.language);
  // A script that imports something has no outline only if it nests too deep. It may use any name in it.
  if (
    area === 'js' &&
    !analysis.outlines?.length &&
    analysis.links.some(({ kind }) => kind.endsWith('import'))
  )
    return [...new Set(document.text.match(/[\w$]+/g))].flatMap((word) => [`.${word}`, `=${word}`]);
  if (area !== 'html') return given;
  const words = [...new Set(document.text.replace(/<!--[^]*?-->/g, '').match(/[a-z_][\w-]*/gi))];
  const camelCased = words.map((word) => word.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase()));
  return [...given, ...[...words, ...camelCased].map((word) => `=${word}`)];
}

function shippedFilesOf(shipped: Shipped, reached: Reached): ShippedFile[] {
  const chains = shortestChains(shipped, () => true);
  const loaded = shortestChains(
    shipped,
    ({ kind, to }) => !/^(?:dynamic-import|worker)$/.test(kind) || reached.parts.has(to),
  );
  const fileOf = (module: Module): AnalysedFile => module.contents.file;
  return [...chains].flatMap(([module, hops]) => {
    const { installed, contents } = module;
    if (!installed) return [];
    return {
      installed,
      contents,
      shipped: shipped.parts.get(module)!,
      reached: reached.parts.get(module) ?? new Set(),
      isLoaded: loaded.has(module),
      isCopied: shipped.copied.has(module),
      via: hops.map(([from, offset]) => ({ file: fileOf(from), offset })),
    };
  });
}

/** A polyfill in a package counts only if it is installed. */
function keepWhatRuns(file: AnalysedFile, shipped: readonly ShippedFile[]): void {
  const { analysis } = file;
  if (analysis.polyfills.length === 0) return;
  const copies = shipped.filter(({ contents }) => contents.file === file);
  analysis.polyfills = analysis.polyfills.filter(({ start }) =>
    copies.some(({ contents, reached }) => reached.has(contents.codeAt(start))),
  );
}
