import { ConfigModules } from '../build/config/module.js';
import { Unreadable } from '../build/step.js';
import { isFile, type Host } from '../files/host.js';
import { Dependencies } from '../files/package-versions.js';
import { foldersToRepositoryRoot } from '../files/paths.js';
import type { AnalysedFile } from '../model/analysis.js';
import { remember } from '../model/objects.js';
import { UserError } from '../model/user-error.js';
import { dirname, join } from '../runtime/index.js';
import { tailwind3Of, unoCssOf } from './config.js';
import type { Library } from './library.js';

const TAILWIND_4: Library = { name: 'Tailwind CSS 4', theme: [] };
const TAILWIND_3 = tailwind3Of({});

const TAILWIND_4_PACKAGES = ['vite', 'postcss', 'cli', 'webpack'].map((name) => `@tailwindcss/${name}`);
const TAILWIND_3_PACKAGES = ['@nuxtjs/tailwindcss', '@astrojs/tailwind'];
const UNO_PACKAGES = [
  'unocss',
  ...['vite', 'nuxt', 'astro', 'postcss', 'webpack', 'cli'].map((name) => `@unocss/${name}`),
];
const TAILWIND_CONFIG = /^tailwind\.config\.[cm]?[jt]s$/;
const UNO_CONFIG = /^uno(?:css)?\.config\.[cm]?[jt]s$/;
/** Where Rails and Phoenix keep the config for Tailwind's executable. They have no package.json that names it. */
const STANDALONE_CONFIGS = ['config/tailwind.config.js', 'assets/tailwind.config.js'];

/** The scripts that write the CSS in the browser. */
const SCRIPTS: [url: RegExp, library: Library][] = [
  [/\/@tailwindcss\/browser\b/, TAILWIND_4],
  [/\/\/cdn\.tailwindcss\.com\b/, TAILWIND_3],
];

/** Says which library of utility classes serves a file. It serves one run, and reads each config once. */
export class LibraryFinder {
  private readonly dependencies: Dependencies;
  private readonly byFolder = new Map<string, Library | undefined>();
  private readonly nearest = new Map<string, Library | undefined>();
  private readonly packages = new Map<string, string>();
  /** By the folder of the package, or by '' outside any. */
  private readonly loaded = new Map<string, Library>();
  /** With the themes of all stylesheets, since the apps of a workspace often take theirs from another package. */
  private readonly tailwind4: Library;

  constructor(
    files: readonly AnalysedFile[],
    private readonly host: Host,
  ) {
    this.dependencies = new Dependencies(host);
    const theme = files
      .flatMap(({ analysis }) => analysis.theme ?? [])
      .filter((name) => /^--[\w-]+$/.test(name));
    this.tailwind4 = { name: 'Tailwind CSS 4', theme: [...new Set(theme)].sort() };
    for (const file of files) {
      // A whole page loads the library for itself, but a layout or a stylesheet does so for others too.
      const { path, language } = file.document;
      const library = path === undefined || language === 'html' ? undefined : loadedBy(file);
      if (library) this.loaded.set(this.packageOf(path!), library);
    }
  }

  libraryOf(file: AnalysedFile): Library | undefined {
    const library = this.defaultLibraryOf(file);
    return library === TAILWIND_4 ? this.tailwind4 : library;
  }

  private defaultLibraryOf(file: AnalysedFile): Library | undefined {
    const { path } = file.document;
    if (path === undefined) return loadedBy(file);
    const home = remember(this.packages, dirname(path), () => this.packageOf(path));
    // NativeWind turns the classes into the styles of native views.
    if (home && this.dependencies.declaredRange('nativewind', home) !== undefined) return undefined;
    const installed = remember(this.nearest, dirname(path), () => {
      for (const folder of foldersToRepositoryRoot(dirname(path), this.host)) {
        const library = remember(this.byFolder, folder, () => this.libraryIn(folder));
        if (library) return library;
      }
      return undefined;
    });
    return installed ?? loadedBy(file) ?? this.loaded.get(home);
  }

  private libraryIn(folder: string): Library | undefined {
    const names = this.host.namesIn(folder).sort();
    const find = (pattern: RegExp): string | undefined => names.find((name) => pattern.test(name));
    const declares = (name: string): boolean =>
      names.includes('package.json') && this.dependencies.declaredRange(name, folder) !== undefined;

    // Phoenix's templates lie beside the package that builds their styles.
    const ofAssets = names.includes('mix.exs') && this.libraryIn(join(folder, 'assets'));
    if (ofAssets) return ofAssets;
    const unoConfig = find(UNO_CONFIG);
    if (unoConfig ?? UNO_PACKAGES.some(declares)) return unoCssOf(this.read(folder, unoConfig));
    if (TAILWIND_4_PACKAGES.some(declares)) return TAILWIND_4;
    const config =
      find(TAILWIND_CONFIG) ??
      STANDALONE_CONFIGS.find(
        (path) => names.includes(dirname(path)) && isFile(join(folder, path), this.host),
      );
    if (!config && !['tailwindcss', ...TAILWIND_3_PACKAGES].some(declares)) return undefined;
    const version = this.dependencies.version('tailwindcss', folder);
    const isVersion4 = version ? parseInt(version) >= 4 : !config && declares('tailwindcss');
    return isVersion4 ? TAILWIND_4 : tailwind3Of(this.read(folder, config));
  }

  /** The defaults stand in for a config that cannot be read. */
  private read(folder: string, name: string | undefined): unknown {
    try {
      return name && new ConfigModules(this.host).configOf(join(folder, name), []);
    } catch (error) {
      if (error instanceof Unreadable || error instanceof UserError) return undefined;
      throw error;
    }
  }

  private packageOf(path: string): string {
    const folders = foldersToRepositoryRoot(dirname(path), this.host);
    return folders.find((folder) => this.dependencies.manifest(folder)) ?? '';
  }
}

/** The library that a stylesheet or a page loads, which tells in a project that does not install it. */
function loadedBy({ analysis: { tailwind, links } }: AnalysedFile): Library | undefined {
  if (tailwind) return tailwind === 4 ? TAILWIND_4 : TAILWIND_3;
  const scripts = links.filter(({ kind }) => kind === 'script');
  return SCRIPTS.find(([url]) => scripts.some(({ target }) => url.test(target)))?.[1];
}
