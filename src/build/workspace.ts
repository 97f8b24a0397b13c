// Finds the apps of a monorepo that a package ships in.
import { dirname, join, library } from '../runtime/index.js';
import { readOptional, type Host } from '../files/host.js';
import type { Packages } from '../files/packages.js';
import { foldersToRepositoryRoot, isWithin } from '../files/paths.js';
import type { AnalysedFile } from '../model/analysis.js';
import { isRecord, remember } from '../model/objects.js';
import { at, stringsOf } from './config/value.js';
import type { ImportGraph } from './import-graph.js';
import { isOwnFile } from './step.js';

/** `**` in a list of workspaces would walk the whole repository. Packages lie no deeper than this below it. */
const DEEPEST_PACKAGE = 3;

/** Packages are known by their folders. */
export class Workspace {
  private readonly users = new Map<string, Set<string>>();
  private readonly importedAsSource = new Set<string>();
  private readonly homes = new Map<string, string | undefined>();
  private readonly apart = new Map<string, boolean>();
  private readonly roots = new Map<string, boolean>();

  constructor(
    private readonly graph: ImportGraph,
    private readonly packages: Packages,
    private readonly host: Host,
  ) {
    for (const file of graph.files) {
      for (const { to } of graph.importsOf(file)) {
        const used = this.packageOf(to);
        if (this.connect(this.packageOf(file), used)) this.importedAsSource.add(used!);
      }
    }
  }

  /** The packages that import a package or depend on it, however indirectly. */
  usersOf(folder: string): string[] {
    foldersToRepositoryRoot(dirname(folder), this.host).some((root) =>
      remember(this.roots, root, () => this.connectMembersOf(root)),
    );
    const users = new Set([folder]);
    for (const used of users) for (const user of this.users.get(used) ?? []) users.add(user);
    return [...users].slice(1).sort();
  }

  /** Whether two files lie in packages that no app ships together. */
  areApart(a: AnalysedFile, b: AnalysedFile): boolean {
    const [first, second] = [this.packageOf(a), this.packageOf(b)];
    if (!first || !second || isWithin(first, second) || isWithin(second, first)) return false;
    return remember(this.apart, `${first}\0${second}`, () => {
      const apps = new Set([first, ...this.usersOf(first)]);
      return ![second, ...this.usersOf(second)].some((app) => apps.has(app));
    });
  }

  /** Whether another package imports its files, rather than what its own build makes of them. */
  isImportedAsSource(folder: string): boolean {
    return this.importedAsSource.has(folder);
  }

  packageOf({ document: { path } }: AnalysedFile): string | undefined {
    return path && isOwnFile(path) ? this.packageAt(dirname(path)) : undefined;
  }

  /** A project of Nx is a package too, though it has only a project.json. */
  packageAt(folder: string): string | undefined {
    return remember(this.homes, folder, () => {
      const home = this.packages.around(folder)?.folder;
      if (home === undefined || home === folder || !this.host.namesIn(home).includes('nx.json')) return home;
      return this.host.namesIn(folder).includes('project.json') ? folder : this.packageAt(dirname(folder));
    });
  }

  private connect(user: string | undefined, used: string | undefined): boolean {
    if (user === undefined || used === undefined || user === used) return false;
    remember(this.users, used, () => new Set()).add(user);
    return true;
  }

  /** The manifests tell even of the apps that this run does not check. False if the folder is no workspace's root. */
  private connectMembersOf(root: string): boolean {
    const globs = this.globsOf(root);
    if (globs.length === 0) return false;
    const folders = [root, ...globs.flatMap((glob) => this.expand(root, glob.split('/')))];
    const members = folders.flatMap((folder) => this.packages.around(folder) ?? []);
    const byName = new Map(members.map(({ folder, manifest }) => [manifest.name, folder]));
    for (const { folder, manifest } of members) {
      const lists = [manifest.dependencies, manifest.devDependencies, manifest.peerDependencies];
      for (const name of lists.filter(isRecord).flatMap(Object.keys)) this.connect(folder, byName.get(name));
    }
    for (const file of this.graph.files) {
      for (const { kind, target } of file.analysis.links) {
        const name = kind === 'type-import' ? undefined : /^(?:@[^/]+\/)?[^./][^/]*/.exec(target)?.[0];
        if (name) this.connect(this.packageOf(file), byName.get(name));
      }
    }
    return true;
  }

  private globsOf(root: string): string[] {
    const owner = this.packages.around(root);
    const listed = owner?.folder === root ? owner.manifest.workspaces : undefined;
    const yaml = readOptional(join(root, 'pnpm-workspace.yaml'), this.host) ?? '';
    const inYaml = /^packages:.*(?:\r?\n[ #-].*)*/m.exec(yaml)?.[0].match(/(?<=-\s+['"]?)[^\s'"]+/g) ?? [];
    return [...stringsOf(at(listed, 'packages') ?? listed), ...inYaml].filter((glob) => /^[^!]/.test(glob));
  }

  private expand(folder: string, [part, ...rest]: string[], depth = 0): string[] {
    if (part === undefined) return [folder];
    if (!/[*{]/.test(part)) return this.expand(join(folder, part), rest);
    const matches = library('picomatch')(part);
    const names = this.host.namesIn(folder).filter((name) => name !== 'node_modules' && matches(name));
    return names.sort().flatMap((name) => {
      const inner = join(folder, name);
      if (this.host.kindOf(inner) !== 'folder') return [];
      const goesOn = part === '**' && depth < DEEPEST_PACKAGE;
      return [...this.expand(inner, rest), ...(goesOn ? this.expand(inner, [part, ...rest], depth + 1) : [])];
    });
  }
}
