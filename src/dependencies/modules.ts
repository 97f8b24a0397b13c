import type { CompatData } from '../data/compat-data.js';
import { detect, emptyAnalysis } from '../detect/index.js';
import { outlineOfStylesheet } from '../detect/stylesheet-outline.js';
import { readOptional, type Host } from '../files/host.js';
import { languageOfName, isUnsupportedSource } from '../files/languages.js';
import { Packages, type Package } from '../files/packages.js';
import { packageNameIn } from '../model/package-name.js';
import { foldersUpFrom, shownPath } from '../files/paths.js';
import { parseJsonObject } from '../files/read-json.js';
import type { ReadFile } from '../link/inputs.js';
import type { AnalysedFile, Analysis, SourceDocument } from '../model/analysis.js';
import { areaOfLanguage, type Language } from '../model/language.js';
import { remember } from '../model/objects.js';
import { dirname, join, library } from '../runtime/index.js';
import { Module, type InstalledPackage } from './module.js';

/** Where a host keeps the work on packages between runs. */
export interface PackageCache {
  readFile?: ReadFile;
  get(document: SourceDocument): { analysis: Analysis } | undefined;
  set(document: SourceDocument, analysis: Analysis): void;
}

/** The tree of a longer file may not fit in the heap. The largest libraries for browsers are half as long. */
const MAX_PACKAGE_FILE_LENGTH = 10_000_000;

/** A script that imports one of these gets its text or its URL. */
const NOT_CODE = new Set<Language>(['svg', 'html', 'template', 'manifest']);

/** The modules of one run: the project's files, and those of packages as they are asked for. */
export class Modules {
  readonly packages: Packages;
  /** Why a package's file could not be checked, by its name. */
  readonly failures = new Map<string, string>();
  private readonly byPath = new Map<string, Module | undefined>();
  private readonly ofFiles = new Map<AnalysedFile, Module>();
  private readonly manifests = new Map<string, Package['manifest'] | undefined>();
  private readonly installed = new Map<string, InstalledPackage>();
  private readonly matchers = new Map<unknown[], (path: string) => boolean>();
  private readonly texts = new Map<Module, string>();

  constructor(
    private readonly project: { cwd: string; host: Host; data: CompatData },
    private readonly cache: (file: string) => PackageCache | undefined,
  ) {
    this.packages = new Packages(project.host);
  }

  ofProject(file: AnalysedFile): Module {
    return remember(
      this.ofFiles,
      file,
      () => new Module(file.document.path ?? '', undefined, true, () => file),
    );
  }

  /** Undefined for a file that holds no code, such as an image or JSON. */
  ofPackage(path: string): Module | undefined {
    return remember(this.byPath, path, () => {
      const language = languageOfName(path);
      if (isUnsupportedSource(path)) this.fail(path, 'its language cannot be read');
      if (!language || NOT_CODE.has(language) || /\.d\.[cm]?ts$/.test(path)) return undefined;
      const root = this.rootOf(path);
      const installed = remember(this.installed, root, () => {
        const { name, version } = this.manifestIn(root) ?? {};
        return {
          name: packageNameIn(path) ?? (typeof name === 'string' ? name : shownPath(this.project.cwd, root)),
          version: typeof version === 'string' ? version : '0.0.0',
        };
      });
      // Bundlers keep an imported stylesheet, whatever `sideEffects` says.
      const hasSideEffects = areaOfLanguage(language) === 'css' || this.hasSideEffects(path, root);
      return new Module(path, installed, hasSideEffects, () => this.load(path, language));
    });
  }

  /** A look at a module's text, which costs far less than its contents. */
  textOf(module: Module): string {
    return remember(this.texts, module, () => readOptional(module.path, this.project.host) ?? '');
  }

  private rootOf(path: string): string {
    const name = packageNameIn(path);
    if (name === undefined) return this.packages.around(dirname(path))?.folder ?? dirname(path);
    const start = path.lastIndexOf(join('node_modules', name));
    return path.slice(0, start + join('node_modules', name).length);
  }

  private manifestIn(folder: string): Package['manifest'] | undefined {
    return remember(this.manifests, folder, () =>
      parseJsonObject(readOptional(join(folder, 'package.json'), this.project.host)),
    );
  }

  private hasSideEffects(path: string, root: string): boolean {
    const folder = foldersUpFrom(dirname(path)).find(
      (above) => above === root || this.manifestIn(above)?.sideEffects !== undefined,
    );
    const listed = folder && this.manifestIn(folder)?.sideEffects;
    if (!Array.isArray(listed)) return listed !== false;
    const matches = remember(this.matchers, listed, () => {
      // As in webpack, a pattern without a slash holds in every folder.
      const globs = listed.filter((glob) => glob && typeof glob === 'string') as string[];
      return library('picomatch')(
        globs.map((glob) => (glob.includes('/') ? glob : `**/${glob}`)),
        { dot: true },
      );
    });
    return matches(shownPath(folder!, path));
  }

  private load(path: string, language: Language): AnalysedFile {
    const { cwd, host } = this.project;
    const name = shownPath(cwd, path);
    const readFile = this.cache(path)?.readFile;
    const content = readFile ? readFile(path, { language }, name) : host.readSource(path, { language });
    const identity = { name, path, language, isDependency: true } as const;
    // The content itself becomes the document, since its text may not have been read yet.
    const document = Object.assign('text' in content ? content : { text: '' }, identity);
    const analysis = 'text' in content ? this.analyse(document) : emptyAnalysis();
    const failure =
      'failure' in content ? content.failure : analysis.problems.find(({ fatal }) => fatal)?.message;
    // The advice after the first sentence is for those who can edit the file.
    if (failure) this.fail(path, failure.replace(/\.(?: .*|)$/s, ''));
    return {
      document,
      analysis: { ...analysis, problems: [], directives: [] },
      linked: new Map(),
      judged: true,
    };
  }

  private analyse(document: SourceDocument): Analysis {
    const known = this.cache(document.path!)?.get(document)?.analysis;
    if (known) return known;
    if (document.text.length > MAX_PACKAGE_FILE_LENGTH) {
      this.fail(document.path!, `it is longer than ${MAX_PACKAGE_FILE_LENGTH / 1e6} million characters`);
      return emptyAnalysis();
    }
    const analysis = detect(document, this.project.data);
    if (areaOfLanguage(document.language) === 'css') analysis.outlines = [outlineOfStylesheet(document.text)];
    this.cache(document.path!)?.set(document, analysis);
    return analysis;
  }

  private fail(path: string, reason: string): void {
    this.failures.set(shownPath(this.project.cwd, path), reason);
  }
}
