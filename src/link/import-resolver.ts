import type { Host, ImportKind, Resolution } from '../files/host.js';
import { basename, dirname, join } from '../runtime/index.js';
import type { Packages } from '../files/packages.js';
import { isBare } from './addresses.js';

/** What a bundler's config says about imports. */
export interface BundlerResolution {
  /** `target` is a path, another specifier, or false for an empty module. */
  aliases: readonly { name: string; exact: boolean; target: string | false }[];
  isExternal(specifier: string): boolean;
}

export const NO_BUNDLER: BundlerResolution = { aliases: [], isExternal: () => false };

/** What the frameworks' starter projects set up in files that cannot be read without running them. */
const CUSTOMARY_ALIASES: [prefix: string, folders: string[]][] = [
  ['@/', ['src', '.']],
  ['~/', ['src', 'app', '.']],
  ['$lib/', ['src/lib']],
];

/** Resolves a specifier as the project's build would. An external counts as empty, since the build does not ship it. */
export function resolveImport(
  written: string,
  importer: string,
  kind: ImportKind,
  bundler: BundlerResolution,
  { host, packages, cwd }: { host: Host; packages: Packages; cwd: string },
): Resolution {
  const specifier = written.replace(/\?.*/, '');
  if (bundler.isExternal(specifier)) return 'empty';
  const aliases = bundler.aliases.filter(
    ({ name, exact }) => specifier === name || (!exact && specifier.startsWith(withSlash(name))),
  );
  if (aliases[0]?.target === false) return 'empty';

  const firstOf = (specifiers: string[]): Resolution => {
    for (const each of kind === 'style' ? specifiers.flatMap(stylesheetSpellings) : specifiers) {
      const resolution = host.resolve(each, importer, kind);
      if (resolution) return resolution;
    }
    return undefined;
  };
  const customary = (): string[] =>
    CUSTOMARY_ALIASES.filter(([prefix]) => `${specifier}/`.startsWith(prefix)).flatMap(
      ([prefix, folders]) => {
        const root = packages.around(dirname(importer))?.folder ?? cwd;
        return folders.map((folder) => join(root, folder, specifier.slice(prefix.length)));
      },
    );
  const aliased = aliases.flatMap(({ name, target }) =>
    target ? target + specifier.slice(name.length) : [],
  );
  return firstOf([...aliased, specifier]) ?? firstOf([...customary(), ...inRails(specifier, importer)]);
}

/** Rails names an app's scripts from `app/javascript`, and its import map keeps a pinned package in `vendor`. */
function inRails(specifier: string, importer: string): string[] {
  const root = /^(.*)[/\\](?:app|vendor)[/\\]javascript[/\\]/.exec(importer)?.[1];
  if (root === undefined || !isBare(specifier)) return [];
  return [
    join(root, 'app/javascript', specifier),
    join(root, 'vendor/javascript', specifier.replaceAll('/', '--')),
  ];
}

function withSlash(name: string): string {
  return name.endsWith('/') ? name : `${name}/`;
}

/** A package may be marked with `~` or named from the project's root, and Sass leaves out the `_` of a partial. */
function stylesheetSpellings(written: string): string[] {
  const specifier = written.replace(/^(?:~(?!\/)|node_modules\/)/, '');
  const name = basename(specifier);
  return [specifier, `${specifier.slice(0, -name.length)}_${name}`];
}
