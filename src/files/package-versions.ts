import { join } from '../runtime/index.js';

import { isRecord, remember } from '../model/objects.js';
import { readOptional, type Host } from './host.js';
import { foldersToRepositoryRoot } from './paths.js';
import { parseJsonObject } from './read-json.js';

const DEPENDENCY_FIELDS = ['dependencies', 'devDependencies', 'optionalDependencies'];

/** What a project's package.json files and node_modules say about its packages. Each file is read once. */
export class Dependencies {
  private readonly manifests = new Map<string, Record<string, unknown> | undefined>();
  private readonly versions = new Map<string, string | undefined>();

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

  /** The version that code in a folder gets: the installed one, else the lowest that package.json allows. */
  version(name: string, folder: string): string | undefined {
    return remember(this.versions, `${name} ${folder}`, () => {
      const folders = foldersToRepositoryRoot(folder, this.host);
      const installed = folders.map((above) => this.manifest(join(above, 'node_modules', name))?.version);
      const declared = folders.map((above) => this.declaredRange(name, above));
      const stated = [...installed, ...declared].find((version) => typeof version === 'string');
      return stated && /^(?:npm:.+@)?[\s^~>=v]*(\d+(?:\.\d+){0,2})/.exec(stated)?.[1];
    });
  }
}
