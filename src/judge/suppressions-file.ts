import type { Host } from '../files/host.js';
import { dirname, join } from '../runtime/index.js';
import { isRecord } from '../model/objects.js';
import { messageOf, UserError } from '../model/user-error.js';
import { compareText } from '../model/words.js';
import { foldersToRepositoryRoot, shownPath } from '../files/paths.js';
import { readJsonFile } from '../files/read-json.js';

const SUPPRESSIONS_FILE = 'compat-check-suppressions.json';

/** Version 2 adds `packages`. A file without any is written as version 1, which every release reads. */
const FORMAT_VERSION = 2;

/** How many errors of each key are tolerated. */
export type KeyCounts = Map<string, number>;

export interface Suppressions {
  path: string;
  /** As reports show it. */
  name: string;
  /** By path from the file's own folder, or by URL. */
  files: Map<string, KeyCounts>;
  /** The keys that are tolerated in each package, by its name. */
  packages: Map<string, Set<string>>;
}

/** The nearest suppressions file at or above the working folder; if there is none, an empty one for `home`. */
export function loadSuppressions(cwd: string, home: string, host: Host): Suppressions {
  const found = foldersToRepositoryRoot(cwd, host)
    .map((folder) => join(folder, SUPPRESSIONS_FILE))
    .find((path) => host.kindOf(path));
  const path = found ?? join(home, SUPPRESSIONS_FILE);
  const name = shownPath(cwd, path);
  return { path, name, ...parse(found ? readJsonFile(path, host, name) : { version: 1, files: {} }, name) };
}

function parse(json: unknown, name: string): Pick<Suppressions, 'files' | 'packages'> {
  const damaged = (what: string): UserError =>
    new UserError(`${name} is damaged: ${what}. Restore it, or delete it and run with --suppress-all.`);
  if (!isRecord(json) || typeof json.version !== 'number') throw damaged('it has no "version"');
  if (json.version > FORMAT_VERSION) {
    throw new UserError(
      `${name} has format version ${json.version}, which is newer than this release. Update compat-check.`,
    );
  }
  if (!isRecord(json.files)) throw damaged('it has no "files"');
  const files = new Map(
    Object.entries(json.files).map(([file, counts]) => {
      if (
        !isRecord(counts) ||
        !Object.values(counts).every((count) => Number.isInteger(count) && Number(count) >= 0)
      ) {
        throw damaged(`the entry for ${file} is not a count for each key`);
      }
      return [file, new Map(Object.entries(counts as Record<string, number>))];
    }),
  );
  const listed = json.packages ?? {};
  if (!isRecord(listed)) throw damaged('"packages" is not an object');
  const packages = new Map(
    Object.entries(listed).map(([owner, keys]) => {
      if (!Array.isArray(keys) || !keys.every((key) => typeof key === 'string'))
        throw damaged(`the entry for ${owner} is not a list of keys`);
      return [owner, new Set(keys)];
    }),
  );
  return { files, packages };
}

/** The name under which a document is recorded. */
export function entryNameOf(document: { name: string; path?: string }, { path }: Suppressions): string {
  return document.path === undefined ? document.name : shownPath(dirname(path), document.path);
}

/** Writes the file sorted, so that its diffs are small. */
export function saveSuppressions({ path, name, files, packages }: Suppressions, host: Host): void {
  const sorted = <T>(map: Map<string, T>): [string, T][] => [...map].sort(([a], [b]) => compareText(a, b));
  const entries = sorted(files)
    .map(([file, counts]) => [file, sorted(counts).filter(([, count]) => count > 0)] as const)
    .filter(([, counts]) => counts.length > 0)
    .map(([file, counts]) => [file, Object.fromEntries(counts)] as const);
  const inPackages = sorted(packages)
    .filter(([, keys]) => keys.size > 0)
    .map(([owner, keys]) => [owner, [...keys].sort()] as const);
  const json = {
    version: inPackages.length > 0 ? FORMAT_VERSION : 1,
    files: Object.fromEntries(entries),
    ...(inPackages.length > 0 && { packages: Object.fromEntries(inPackages) }),
  };
  try {
    host.writeText(path, `${JSON.stringify(json, null, 2)}\n`);
  } catch (error) {
    throw new UserError(`Cannot write ${name}: ${messageOf(error)}`);
  }
}
