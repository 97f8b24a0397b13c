import { dirname, join, resolve } from 'node:path';
import type { PathConditionsMap } from 'resolve-pkg-maps';
import { isRecord, remember } from '../model/objects.js';
import { createRequire } from 'node:module';
import { readOptional, type Host } from '../files/host.js';
import { matchersOfTsconfig, type PathsMatcher } from './tsconfig-paths.js';
import { Packages } from '../files/packages.js';

/** What the frameworks' starter projects set up in files that cannot be read without running them. */
const CUSTOMARY: [prefix: string, folders: string[]][] = [
  ['@/', ['src', '.']],
  ['~/', ['src', 'app', '.']],
  ['$lib/', ['src/lib']],
];

const CONDITIONS = ['browser', 'import', 'module', 'require'];

/** The project's own names for its files: `paths` and `baseUrl` in tsconfig.json, `imports` in package.json. */
export class Aliases {
  private readonly matchers = new Map<string, PathsMatcher[]>();
  private readonly packages: Packages;

  constructor(
    private readonly host: Host,
    private readonly cwd: string,
  ) {
    this.packages = new Packages(host);
  }

  /** The paths to try, in order, for a bare specifier in a file of this folder. */
  pathsFor(specifier: string, folder: string): string[] {
    const matchers = this.matchersFor(folder);
    const projectFolder = this.packages.around(folder)?.folder ?? this.cwd;
    return [
      ...matchers.flatMap((matcher) => matcher(specifier)).map((path) => resolve(path)),
      ...(specifier.startsWith('#') ? this.subpathImports(specifier, folder) : []),
      ...CUSTOMARY.filter(([prefix]) => `${specifier}/`.startsWith(prefix)).flatMap(([prefix, folders]) =>
        folders.map((base) => join(projectFolder, base, specifier.slice(prefix.length))),
      ),
    ];
  }

  private matchersFor(folder: string): PathsMatcher[] {
    return remember(this.matchers, folder, () => this.findMatchers(folder));
  }

  private findMatchers(folder: string): PathsMatcher[] {
    for (const name of ['tsconfig.json', 'jsconfig.json']) {
      const path = join(folder, name);
      const text = readOptional(path, this.host);
      if (text === undefined) continue;
      if (!/paths|baseUrl|extends|references/.test(text)) return [];
      return matchersOfTsconfig(path, this.host);
    }
    return dirname(folder) === folder ? [] : this.matchersFor(dirname(folder));
  }

  private subpathImports(specifier: string, folder: string): string[] {
    const owner = this.packages.around(folder);
    if (!owner || !isRecord(owner.manifest.imports)) return [];
    const { resolveImports } = createRequire(import.meta.url)(
      'resolve-pkg-maps',
    ) as typeof import('resolve-pkg-maps');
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
