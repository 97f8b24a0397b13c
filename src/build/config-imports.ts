// The files of packages that ship because a config names them, with no import in the source.
import { isFile, readOptional } from '../files/host.js';
import type { SourceDocument } from '../model/analysis.js';
import type { Import } from '../model/outline.js';
import { packageNameOf } from '../model/package-name.js';
import { basename, dirname } from '../runtime/index.js';
import type { Folder } from './folder.js';
import type { Step } from './step.js';

export interface ConfigImports {
  document: SourceDocument;
  imports: Import[];
}

// Each tool has its own plugins for these jobs, so the configs are searched as text.
const TASKS = /^(?:gulpfile|gruntfile|webpack\.mix)\b.*\.[cm]?[jt]s$/i;
const BUNDLER_CONFIG = /^(?:webpack|rspack|rsbuild|rollup|rolldown|vite|astro|vue|esbuild)\..*[jt]s$/;
const COPY_COMMAND = /^(?:shx|cp|cpx|cpy|ncp|copy|copyfiles)$/;
const PACKAGE_FILE = /^(?:\.{0,2}\/)*node_modules\/([\w@][\w@./-]*\.(?:[cm]?js|css))$/;
const BEFORE_IMPORT = /\b(?:from|import|require\()\s*$/;
/** As in `src: '…'`, `from: resolve(root, '…')` and `copyFileSync('…')`. */
const BEFORE_COPY = /\b(?:(?:src|from)\s*:|(?:copy|cp)\w*\()[^:;}]*$/;

export function configImportsIn(folder: Folder, steps: readonly Step[]): ConfigImports[] {
  const own = steps.filter(({ file, entries }) => entries?.length && dirname(file) === folder.path);
  const configs = folder.names.filter((name) => TASKS.test(name) || BUNDLER_CONFIG.test(name));
  const paths = new Set([...own.map(({ file }) => file), ...configs.map((name) => folder.resolve(name))]);
  // The last argument is where the copy goes.
  const copiedByScripts = folder
    .commands(COPY_COMMAND)
    .flatMap(({ args }) => args.slice(0, -1).flatMap(packageFileAt));
  if (copiedByScripts.length > 0) paths.add(folder.manifestFile);

  return [...paths].flatMap((path) => {
    const text = readOptional(path, folder.host) ?? '';
    const entries = own
      .flatMap(({ file, entries }) => (file === path ? entries! : []))
      .map((entry) => entry.replace(/^(?:[.~]*\/)*node_modules\/|^~(?=\w|@)/, ''));
    const isTasks = TASKS.test(basename(path));
    const built = isTasks ? packageFilesIn(text, (before) => !BEFORE_IMPORT.test(before)) : entries;
    const copied =
      path === folder.manifestFile
        ? copiedByScripts
        : packageFilesIn(text, (before) => BEFORE_COPY.test(before));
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
    return imports.length > 0
      ? { document: { name: folder.shown(path), path, language: 'js', text }, imports }
      : [];
  });
}

/** The strings that name a package's script or stylesheet, if the code before them fits. */
function packageFilesIn(config: string, fits: (before: string) => boolean): string[] {
  const code = config.replace(/^\s*(?:\/\/.*|\/\*[^]*?\*\/)/gm, '');
  return [...code.matchAll(/(['"`])([\w@./-]+)\1/g)].flatMap(({ 2: path, index }) =>
    packageFileAt(path!).filter(() => fits(code.slice(Math.max(0, index - 400), index))),
  );
}

function packageFileAt(path: string): string[] {
  return PACKAGE_FILE.exec(path)?.slice(1) ?? [];
}
