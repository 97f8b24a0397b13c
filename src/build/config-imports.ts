// The files of packages that ship because a config names them, with no import in the source.
import { isFile, readOptional } from '../files/host.js';
import type { SourceDocument } from '../model/analysis.js';
import type { Import } from '../model/outline.js';
import { packageNameOf } from '../model/package-name.js';
import { dirname } from '../runtime/index.js';
import type { Folder } from './folder.js';
import type { Step } from './step.js';

export interface ConfigImports {
  document: SourceDocument;
  imports: Import[];
}

/** Each of these tools has its own plugins for copying, so their configs are searched as text. */
const MAY_COPY =
  /^(?:gulpfile|gruntfile|webpack|rspack|rsbuild|rollup|rolldown|vite|astro|vue|esbuild|\.?eleventy)\b.*\.[cm]?[jt]s$/i;
const COPY_COMMAND = /^(?:shx|cp|cpx|cpy|ncp|copy|copyfiles|cat)$/;
const PACKAGE_FILE = /(?<=\bnode_modules\/)[\w@][\w@./-]*\.(?:[cm]?js|css)(?![\w./*-])/g;

export function configImportsIn(folder: Folder, steps: readonly Step[]): ConfigImports[] {
  const own = steps.filter(({ file, entries }) => entries?.length && dirname(file) === folder.path);
  const copying = folder.names.filter((name) => MAY_COPY.test(name)).map((name) => folder.resolve(name));
  const copiedByScripts = folder
    .commands(COPY_COMMAND)
    .flatMap(({ args }) => args.join(' ').match(PACKAGE_FILE) ?? []);
  const paths = [...own.map(({ file }) => file), ...copying];
  if (copiedByScripts.length > 0) paths.push(folder.manifestFile);

  return [...new Set(paths)].flatMap((path) => {
    const text = readOptional(path, folder.host) ?? '';
    const built = own
      .flatMap(({ file, entries }) => (file === path ? entries! : []))
      .map((entry) => entry.replace(/^(?:[.~]*\/)*node_modules\/|^~(?=\w|@)/, ''));
    const copied =
      path === folder.manifestFile ? copiedByScripts : copying.includes(path) ? copiedIn(text) : [];
    const imports = [...new Set([...built, ...copied])]
      .filter((name) => folder.declares(packageNameOf(name)))
      .map((name): Import => ({
        // A path reaches a file that its package does not export.
        specifier: isFile(folder.resolve('node_modules', name), folder.host)
          ? `./node_modules/${name}`
          : name,
        kind: /\.(?:s?css|less)$/.test(name) ? 'stylesheet' : 'dynamic-import',
        path: [],
        offset: Math.max(0, text.indexOf(name)),
        ...(!built.includes(name) && { isCopied: true }),
      }));
    return imports.length > 0
      ? { document: { name: folder.shown(path), path, language: 'js', text }, imports }
      : [];
  });
}

/** An alias has the package's name before the path, and copies nothing. */
function copiedIn(config: string): string[] {
  const code = config.replace(/^\s*(?:\/\/.*|\/\*[^]*?\*\/)/gm, '');
  const isAlias = (name: string, index: number): boolean =>
    code
      .slice(0, index)
      .slice(-200)
      .match(/[\w@./$-]+(?=['"]?\s*(?::|,\s*replacement\b))/g)
      ?.slice(-2)
      .some((key) => packageNameOf(key.replace(/\$$/, '')) === packageNameOf(name)) === true;
  return [...code.matchAll(PACKAGE_FILE)].flatMap(({ 0: name, index }) => (isAlias(name, index) ? [] : name));
}
