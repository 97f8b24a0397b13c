import type { Host } from '../files/host.js';
import type { Package } from '../files/packages.js';
import type { AnalysedFile } from '../model/analysis.js';
import { packageNameIn } from '../model/package-name.js';
import { isAssetImport, isBare, withoutLoaders } from '../link/addresses.js';
import type { PackageLinks } from '../link/context.js';
import { resolveImport, type BundlerResolution } from '../link/import-resolver.js';
import { remember } from '../model/objects.js';
import type { Import, Token } from '../model/outline.js';
import { basename, dirname } from '../runtime/index.js';
import type { Module } from './module.js';
import type { Modules } from './modules.js';

/** Something that an import stands for. */
export interface Binding {
  module: Module;
  /** The variable behind the export; absent where the whole module is taken. */
  variable?: Token;
  /** The export's name in that module. */
  name?: string;
  /** It is one of a namespace's exports, and used only once a property of this name is read. */
  needs?: Token;
  /** The re-exports that lead from the imported module to this one. */
  through: Hop[];
}

/** A place in a module that imports another. */
export type Hop = [module: Module, offset: number];

export interface LinkerContext {
  cwd: string;
  host: Host;
  modules: Modules;
  packageLinks: PackageLinks;
  /** The packages that have files among the inputs. */
  ownPackages: ReadonlySet<Package | undefined>;
  /** Whether a specifier names a polyfill, which is made for browsers that lack features. */
  isPolyfill: (specifier: string) => boolean;
  /** Whether one of the project's files imports a module for its part on the server alone. */
  isServerImport: (file: AnalysedFile, specifier: string) => boolean;
  /** Told of each import of a package that is not there. */
  onMissing: (specifier: string, from: Module) => void;
}

/** Finds the module that an import leads to, and the variables that it stands for there, as one bundler would. */
export class Linker {
  private readonly targets = new Map<Module, Map<string, Module | undefined>>();
  private readonly bindings = new Map<Import, Binding[]>();

  constructor(
    private readonly context: LinkerContext,
    private readonly bundler: BundlerResolution,
  ) {}

  /** Undefined if the import ships no code. */
  targetOf(from: Module, taken: Import): Module | undefined {
    const known = remember(this.targets, from, () => new Map<string, Module | undefined>());
    return remember(known, `${taken.kind} ${taken.specifier}`, () => this.findTarget(from, taken));
  }

  bindingsOf(from: Module, taken: Import): Binding[] {
    return remember(this.bindings, taken, () => {
      const target = taken.path && this.targetOf(from, taken);
      return target ? this.search(target, taken.path!, [], new Set()) : [];
    });
  }

  /** All that a module exports. */
  namespaceOf(module: Module): Binding[] {
    return this.search(module, [], [], new Set());
  }

  /** What a package's ES module exports under a name, if it surely does. */
  exportOf(path: string, name: string): Binding | undefined {
    const module = this.context.modules.ofPackage(path);
    const [found] = module && this.mayExport(module, name) ? this.search(module, [name], [], new Set()) : [];
    return found?.variable || found?.module.path.endsWith('.vue') ? found : undefined;
  }

  /** Whether the package or the build puts something else in the place of a Node.js module. */
  isReplaced(from: Module, { specifier, kind }: Import): boolean {
    return this.resolve(specifier, from.path, kind) !== undefined;
  }

  /** Each import that was followed. */
  *links(): Generator<[from: Module, specifier: string, to: Module]> {
    for (const [from, targets] of this.targets)
      for (const [key, to] of targets) if (to) yield [from, key.slice(key.indexOf(' ') + 1), to];
  }

  private findTarget(from: Module, taken: Import): Module | undefined {
    const { specifier, kind, isImplied } = taken;
    const { modules, packageLinks, ownPackages, isPolyfill } = this.context;
    const { file } = from.contents;
    if (isAssetImport(specifier) || /^(?:node|data|blob|file):|^(?:\w+:)?\/\//i.test(specifier) || !from.path)
      return undefined;
    const isOwn = (path: string): boolean =>
      packageNameIn(path) === undefined && ownPackages.has(modules.packages.around(dirname(path)));

    if (!from.installed && !from.contents.implied.includes(taken)) {
      if (this.context.isServerImport(file, specifier)) return undefined;
      const linked = file.linked.get(specifier);
      const path = linked?.document.path;
      if (linked)
        return path && !linked.judged && !isOwn(path) ? modules.ofPackage(path) : modules.ofProject(linked);
      if (!packageLinks.get(file)?.has(specifier) && !specifier.includes('node_modules/')) return undefined;
    }
    if (isPolyfill(specifier)) return undefined;
    // Every build for browsers has this alias.
    const request = specifier === 'react-native' ? 'react-native-web' : withoutLoaders(specifier);
    const resolution = this.resolve(request, from.path, kind);
    // A package asks for what it can do without by `require` or `import()`.
    const isNeeded = !isImplied && (!from.installed || kind === 'import');
    // In a script, `~icons/…` is a module that a plugin makes up.
    const isPackage = isBare(specifier) && (kind === 'stylesheet' || !specifier.startsWith('~'));
    if (!resolution && isNeeded && isPackage && specifier !== 'react-native')
      this.context.onMissing(request, from);
    return typeof resolution === 'object' && !isOwn(resolution.path)
      ? modules.ofPackage(resolution.path)
      : undefined;
  }

  private resolve(specifier: string, importer: string, kind: Import['kind']): ReturnType<Host['resolve']> {
    const { cwd, host, modules } = this.context;
    const as = kind === 'stylesheet' ? 'style' : kind === 'require' ? kind : 'import';
    const attempt = (written: string): ReturnType<Host['resolve']> =>
      resolveImport(written, importer, as, this.bundler, { cwd, host, packages: modules.packages });
    // In a stylesheet and in a URL, a name without `./` is first of all a file beside the importer.
    if ((kind === 'stylesheet' || kind === 'worker') && isBare(specifier) && !specifier.startsWith('#'))
      return attempt(`./${specifier}`) ?? attempt(specifier);
    return attempt(specifier);
  }

  private search(module: Module, path: readonly string[], through: Hop[], seen: Set<string>): Binding[] {
    const [name, ...members] = path;
    const key = `${module.path}\0${path.join('\0')}`;
    if (seen.has(key)) return [];
    seen.add(key);
    const { exports, stars = [] } = module.contents.outline;
    if (!exports) return [{ module, name, through }];

    const onward = (taken: Import, rest: readonly string[]): Binding[] => {
      const target = this.targetOf(module, taken);
      return target ? this.search(target, rest, [...through, [module, taken.offset]], seen) : [];
    };
    if (name === undefined) {
      const own = [...exports.keys()].flatMap((each) =>
        this.search(module, [each], through, seen).map((found) => ({ needs: `.${each}`, ...found })),
      );
      return [{ module, through }, ...own, ...stars.flatMap((star) => onward(star, []))];
    }

    const exported = exports.get(name);
    if (typeof exported === 'string') return [{ module, variable: exported, name, through }];
    if (exported) return onward(exported, [...exported.path!, ...members]);
    const undecided: Binding[] = [];
    for (const star of name === 'default' ? [] : this.starsThatMayHave(name, module, stars)) {
      const found = onward(star, path);
      // What CommonJS exports is not known, so an ES module that has the name goes first.
      if (found.some((binding) => binding.module.contents.outline.exports)) return found;
      undecided.push(...found);
    }
    return undecided;
  }

  /** Spares parsing the hundreds of files behind an index: the one named after the export is tried first. */
  private *starsThatMayHave(name: string, module: Module, stars: readonly Import[]): Generator<Import> {
    const isNamedSo = ({ specifier }: Import): boolean =>
      basename(specifier.replace(/(?:\/index)?(?:\.\w+)?$/, '')) === name;
    yield* stars.filter(isNamedSo);
    for (const star of stars) {
      const target = isNamedSo(star) ? undefined : this.targetOf(module, star);
      if (target && this.mayExport(target, name)) yield star;
    }
  }

  private mayExport(module: Module, name: string): boolean {
    if (module.isRead || !module.installed) return true;
    const text = this.context.modules.textOf(module);
    return text.includes(name) || /\bexport\s*\*|\brequire\(/.test(text);
  }
}
