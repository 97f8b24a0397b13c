import { dirname, join } from '../runtime/index.js';
import { remember } from '../model/objects.js';
import { readOptional, type Host } from './host.js';
import { parseJsonObject } from './read-json.js';

export interface Package {
  folder: string;
  manifest: Record<string, unknown>;
}

/** All that a package.json holds when it only says how the files beside it are loaded. */
const LOADING_FIELDS = new Set(['type', 'main', 'module', 'types', 'sideEffects']);

/** Finds the package that a folder belongs to, reading each package.json once. */
export class Packages {
  private readonly byFolder = new Map<string, Package | undefined>();

  constructor(private readonly host: Host) {}

  around(folder: string): Package | undefined {
    const parent = dirname(folder);
    return remember(
      this.byFolder,
      folder,
      () => packageIn(folder, this.host) ?? (parent === folder ? undefined : this.around(parent)),
    );
  }
}

function packageIn(folder: string, host: Host): Package | undefined {
  const manifest = parseJsonObject(readOptional(join(folder, 'package.json'), host));
  if (!manifest) return undefined;
  const fields = Object.keys(manifest);
  return fields.length > 0 && fields.every((field) => LOADING_FIELDS.has(field))
    ? undefined
    : { folder, manifest };
}
