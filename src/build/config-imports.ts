// The files of packages that ship because a config names them, with no import in the source.
import { isFile, readOptional } from '../files/host.js';
import type { SourceDocument } from '../model/analysis.js';
import type { Import } from '../model/outline.js';
import { packageNameOf } from '../model/package-name.js';
import { basename, dirname, join } from '../runtime/index.js';
import type { Folder } from './folder.js';
import type { Step } from './step.js';

export interface ConfigImports {
  document: SourceDocument;
  imports: Import[];
  /** The folders and globs that it takes from packages, if they hold code. A page loads only some of that. */
  unfollowed: string[];
}

// Each tool has its own plugins for these jobs, so the configs are searched as text.
const TASKS = /^(?:gulpfile|gruntfile|webpack\.mix)\b.*\.[cm]?[jt]s$/i;
const BUNDLER_CONFIG = /^(?:webpack|rspack|rsbuild|rollup|rolldown|vite|astro|vue|esbuild)\..*[jt]s$/;
const COPY_COMMAND = /^(?:shx|cp|cpx|cpy|ncp|copy|copyfiles)$/;
const PACKAGE_PATH = /^(?:\.{0,2}\/)*node_modules\/([\w@].*)$/;
const CODE_FILE = /\.(?:[cm]?js|css)$/;
/** Ends the search for code in a folder that links to itself. */
const MAX_DEPTH = 4;
const BEFORE_IMPORT = /\b(?:from|import|require\()\s*$/;
/** As in `src: '…'`, `from: resolve(root, '…')` and `copyFileSync('…')`. */
const BEFORE_COPY = /\b(?:(?:src|from)\s*:|(?:copy|cp)\w*\()[^:;}]*$/;

export function configImportsIn(folder: Folder, steps: readonly Step[]): ConfigImports[] {
  const own = steps.filter(
    ({ file, entries, copies }) => (entries?.length || copies?.length) && dirname(file) === folder.path,
  );
  const configs = folder.names.filter((name) => TASKS.test(name) || BUNDLER_CONFIG.test(name));
  const paths = new Set([...own.map(({ file }) => file), ...configs.map((name) => folder.resolve(name))]);
  // The last argument is where the copy goes.
  const copiedByScripts = folder
    .commands(COPY_COMMAND)
    .flatMap(({ args }) => args.slice(0, -1).flatMap(packagePathsAt));
  if (copiedByScripts.length > 0) paths.add(folder.manifestFile);

  return [...paths].flatMap((path) => {
    const text = readOptional(path, folder.host) ?? '';
    const here = own.filter(({ file }) => file === path);
    const entries = here
      .flatMap((step) => step.entries ?? [])
      .map((entry) => entry.replace(/^(?:[.~]*\/)*node_modules\/|^~(?=\w|@)/, ''));
    const tasks = TASKS.test(basename(path))
      ? packagePathsIn(text, (before) => !BEFORE_IMPORT.test(before))
      : undefined;
    const copies = [
      ...here.flatMap((step) => step.copies ?? []).flatMap(packagePathsAt),
      ...(path === folder.manifestFile
        ? copiedByScripts
        : packagePathsIn(text, (before) => BEFORE_COPY.test(before))),
    ];
    const unfollowed = [...new Set([...(tasks ?? []), ...copies])].filter(
      (name) => !isOneFile(name) && holdsCode(name, folder),
    );
    const [built, copied] = [tasks?.filter(isOneFile) ?? entries, copies.filter(isOneFile)];
    const imports = [...new Set([...built, ...copied])].flatMap((name): Import[] => {
      // A path reaches a file that its package does not export.
      const isThere = isFile(folder.resolve('node_modules', name), folder.host);
      if (!isThere && !folder.declares(packageNameOf(name))) return [];
      const quoted = ["'", '"'].map((quote) => text.indexOf(name + quote));
      return [
        {
          specifier: isThere ? `./node_modules/${name}` : name,
          kind: /\.(?:s?css|less)$/.test(name) ? 'stylesheet' : 'dynamic-import',
          path: [],
          offset: [...quoted, text.indexOf(name), 0].find((index) => index >= 0)!,
          ...(!built.includes(name) && { isCopied: true }),
        },
      ];
    });
    return imports.length + unfollowed.length > 0
      ? { document: { name: folder.shown(path), path, language: 'js', text }, imports, unfollowed }
      : [];
  });
}

/** The strings that name something in a package, if the code before them fits. */
function packagePathsIn(config: string, fits: (before: string) => boolean): string[] {
  const code = config.replace(/^\s*(?:\/\/.*|\/\*[^]*?\*\/)/gm, '');
  return [...code.matchAll(/(['"`])([\w@./*{},-]+)\1/g)].flatMap(({ 2: path, index }) =>
    packagePathsAt(path!).filter(() => fits(code.slice(Math.max(0, index - 400), index))),
  );
}

/** A list in braces gives a path for each item. */
function packagePathsAt(glob: string): string[] {
  const list = /\{([^{}]*)\}/.exec(glob);
  if (!list) return PACKAGE_PATH.exec(glob)?.slice(1) ?? [];
  return glob.includes('node_modules/')
    ? list[1]!.split(',').flatMap((item) => packagePathsAt(glob.replace(list[0], item)))
    : [];
}

function isOneFile(path: string): boolean {
  return CODE_FILE.test(path) && !/[*{]/.test(path);
}

/** A package that is not installed may hold anything. */
function holdsCode(glob: string, { host, path }: Folder): boolean {
  const isIn = (folder: string, depth: number): boolean =>
    host
      .namesIn(folder)
      .some((name) => CODE_FILE.test(name) || (depth > 0 && isIn(join(folder, name), depth - 1)));
  if (/\*\.\w+$/.test(glob) && !CODE_FILE.test(glob)) return false;
  const modules = join(path, 'node_modules');
  return (
    !host.kindOf(join(modules, packageNameOf(glob))) ||
    isIn(join(modules, glob.replace(/[^/]*[*{].*/, '')), MAX_DEPTH)
  );
}
