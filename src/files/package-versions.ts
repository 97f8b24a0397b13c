import { join } from '../runtime/index.js';

import { isRecord, remember } from '../model/objects.js';
import { readOptional, type Host } from './host.js';
import { foldersToRepositoryRoot } from './paths.js';
import { parseJsonObject } from './read-json.js';
import { compareVersions } from '../model/versions.js';
import { lockFileIn } from './lock-files.js';

const DEPENDENCY_FIELDS = ['dependencies', 'devDependencies', 'optionalDependencies'];

/** What a project's package.json files, lock files and node_modules say about its packages. Each file is read once. */
export class Dependencies {
  private readonly manifests = new Map<string, Record<string, unknown> | undefined>();
  private readonly versions = new Map<string, string | undefined>();
  private readonly locks = new Map<string, (name: string) => string[]>();

  constructor(private readonly host: Host) {}

  /** A folder's own package.json; undefined if it has none that can be read. */
  manifest(folder: string): Record<string, unknown> | undefined {
    return remember(this.manifests, folder, () =>
      parseJsonObject(readOptional(join(folder, 'package.json'), this.host)),
    );
  }

  /** The range that a folder's own package.json asks for. */
  declaredRange(name: string, folder: string): string | undefined {
    const manifest = this.manifest(folder);
    const ranges = DEPENDENCY_FIELDS.map((field) => manifest?.[field]).map(
      (list) => isRecord(list) && list[name],
    );
    return ranges.find((range) => typeof range === 'string');
  }

  /** The packages that a folder's own package.json asks for. */
  declaredNames(folder: string): string[] {
    const manifest = this.manifest(folder);
    return DEPENDENCY_FIELDS.map((field) => manifest?.[field])
      .filter(isRecord)
      .flatMap(Object.keys);
  }

  /** The version that code in a folder gets: the exact one if that is known, else the lowest that package.json allows. */
  version(name: string, folder: string): string | undefined {
    return this.exactVersion(name, folder) ?? this.lowestVersion(name, folder);
  }

  /** The version that is installed, or else locked. */
  exactVersion(name: string, folder: string): string | undefined {
    return remember(this.versions, `${name} ${folder}`, () => {
      const folders = foldersToRepositoryRoot(folder, this.host);
      const installed = folders
        .map((above) => this.manifest(join(above, 'node_modules', name))?.version)
        .find((version) => typeof version === 'string');
      if (installed) return numbersIn(installed);
      // A lock file may hold several versions, for the packages of a workspace and for their dependencies.
      const lowest = this.lowestVersion(name, folder);
      return folders
        .flatMap((above) => remember(this.locks, above, () => lockFileIn(above, this.host))(name))
        .findLast(
          (version) =>
            !lowest || (parseInt(version) === parseInt(lowest) && compareVersions(version, lowest) >= 0),
        );
    });
  }

  private lowestVersion(name: string, folder: string): string | undefined {
    const folders = foldersToRepositoryRoot(folder, this.host);
    const range =
      folders.map((above) => this.declaredRange(name, above)).find((each) => each !== undefined) ?? '';
    const catalog = /^catalog:(.*)/.exec(range)?.[1];
    if (catalog === undefined) return numbersIn(range);
    const workspace = folders
      .map((above) => readOptional(join(above, 'pnpm-workspace.yaml'), this.host))
      .find(Boolean);
    return numbersIn(rangeInCatalog(workspace ?? '', catalog || 'catalog', name));
  }
}

/** pnpm lists the ranges that a workspace shares, each catalog under its own name. */
function rangeInCatalog(yaml: string, catalog: string, name: string): string {
  const entries = yaml.split('\n').map((line) => line.replace(/['"]/g, '').trim());
  const start = entries.indexOf(`${catalog}:`) + 1;
  return (
    entries
      .slice(start)
      .find((entry) => entry.startsWith(`${name}:`))
      ?.slice(name.length + 1) ?? ''
  );
}

function numbersIn(range: string): string | undefined {
  return /^(?:npm:.+@)?[\s^~>=v]*(\d+(?:\.\d+){0,2})/.exec(range)?.[1];
}
