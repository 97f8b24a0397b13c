import { dirname, join, resolve } from 'node:path';
import type { PathConditionsMap } from 'resolve-pkg-maps';
import { isRecord, remember } from '../model/objects.js';
import { readOptional } from '../node/disk.js';
import type { Packages } from '../files/packages.js';

/** The paths that a specifier may stand for. */
export type PathsMatcher = (specifier: string) => string[];

/** What the frameworks' starter projects set up in files that cannot be read without running them. */
const CUSTOMARY: [prefix: string, folders: string[]][] = [
  ['@/', ['src', '.']],
  ['~/', ['src', 'app', '.']],
  ['$lib/', ['src/lib']],
];

const CONDITIONS = ['browser', 'import', 'module', 'require'];

/** The project's own names for its files: `paths` and `baseUrl` in tsconfig.json, `imports` in package.json. */
export class Aliases {
  private readonly matchers = new Map<string, Promise<PathsMatcher[]>>();

  constructor(
    private readonly packages: Packages,
    private readonly cwd: string,
  ) {}

  /** The paths to try, in order, for a bare specifier in a file of this folder. */
  async pathsFor(specifier: string, folder: string): Promise<string[]> {
    const matchers = await this.matchersFor(folder);
    const projectFolder = this.packages.around(folder)?.folder ?? this.cwd;
    return [
      ...matchers.flatMap((matcher) => matcher(specifier)).map((path) => resolve(path)),
      ...(specifier.startsWith('#') ? await this.subpathImports(specifier, folder) : []),
      ...CUSTOMARY.filter(([prefix]) => `${specifier}/`.startsWith(prefix)).flatMap(([prefix, folders]) =>
        folders.map((base) => join(projectFolder, base, specifier.slice(prefix.length))),
      ),
    ];
  }

  private matchersFor(folder: string): Promise<PathsMatcher[]> {
    return remember(this.matchers, folder, () => this.findMatchers(folder));
  }

  private async findMatchers(folder: string): Promise<PathsMatcher[]> {
    for (const name of ['tsconfig.json', 'jsconfig.json']) {
      const path = join(folder, name);
      const text = readOptional(path);
      if (text === undefined) continue;
      if (!/paths|baseUrl|extends|references/.test(text)) return [];
      return (await import('./tsconfig-paths.js')).matchersOfTsconfig(path);
    }
    return dirname(folder) === folder ? [] : this.matchersFor(dirname(folder));
  }

  private async subpathImports(specifier: string, folder: string): Promise<string[]> {
    const owner = this.packages.around(folder);
    if (!owner || !isRecord(owner.manifest.imports)) return [];
    const { resolveImports } = await import('resolve-pkg-maps');
    try {
      return resolveImports(owner.manifest.imports as PathConditionsMap, specifier, CONDITIONS)
        .filter((target) => target.startsWith('./'))
        .map((target) => join(owner.folder, target));
    } catch {
      // It throws for a specifier that the map does not have.
      return [];
    }
  }
}
