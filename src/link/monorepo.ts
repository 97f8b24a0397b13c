import type { Host } from '../files/host.js';
import { dirname } from '../runtime/index.js';
import type { AnalysedFile } from '../model/analysis.js';
import { isRecord } from '../model/objects.js';
import { Packages, type Package } from '../files/packages.js';
import { isWithin } from '../files/paths.js';

/** The files outside any package count as one. */
export type Owner = Package | undefined;

const DEPENDENCY_FIELDS = ['dependencies', 'devDependencies', 'peerDependencies'];

/** Knows which packages of a project can end up in one bundle, and so can share polyfills. */
export class Monorepo {
  private readonly owners = new Map<AnalysedFile, Owner>();
  private readonly uses = new Map<Owner, Set<Owner>>();
  private readonly usedBy = new Map<Owner, Set<Owner>>();

  constructor(files: readonly AnalysedFile[], host: Host) {
    const packages = new Packages(host);
    for (const file of files) {
      const { path } = file.document;
      const owner = path === undefined ? undefined : packages.around(dirname(path));
      this.owners.set(file, owner);
      if (this.uses.has(owner)) continue;
      this.uses.set(owner, new Set());
      this.usedBy.set(owner, new Set());
    }
    const byName = new Map([...this.uses.keys()].map((owner) => [owner?.manifest.name, owner]));
    for (const owner of this.uses.keys()) {
      for (const name of dependenciesOf(owner)) if (byName.has(name)) this.connect(owner, byName.get(name));
    }
    for (const file of files) {
      for (const target of file.linked.values()) this.connect(this.ownerOf(file), this.ownerOf(target));
    }
  }

  ownerOf(file: AnalysedFile): Owner {
    return this.owners.get(file);
  }

  /** The package itself, each one that uses it however indirectly, those that it uses, and those around it. */
  relativesOf(owner: Owner): Owner[] {
    const users = new Set([owner]);
    for (const user of users) for (const next of this.usedBy.get(user)!) users.add(next);
    const around = [...this.uses.keys()].filter(
      (other) => !other || (owner && isWithin(other.folder, owner.folder)),
    );
    return [...users, ...this.uses.get(owner)!, ...around];
  }

  private connect(user: Owner, used: Owner): void {
    this.uses.get(user)?.add(used);
    this.usedBy.get(used)?.add(user);
  }
}

function dependenciesOf(owner: Owner): string[] {
  return DEPENDENCY_FIELDS.map((field) => owner?.manifest[field])
    .filter(isRecord)
    .flatMap(Object.keys);
}
