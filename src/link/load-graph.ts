import { staticImportsOf, type AnalysedFile, type Link } from '../model/analysis.js';
import type { Polyfill } from '../model/cover.js';
import { areaOfLanguage } from '../model/language.js';
import { isSubset, union } from './bit-sets.js';
import type { LoadPath, LoadPaths } from './load-paths.js';
import { isPage, isScriptLink, isWorkerLink } from './pages.js';

/** One thing that a document does as it runs: it loads a file, or installs polyfills. */
export interface Action {
  offset: number;
  /** What is installed once it is done, by the loaded file too. */
  polyfills: bigint;
  load?: { link: Link; file: AnalysedFile };
}

/** With more distinct paths than this, a file keeps only what they have in common. That bounds the work. */
const MAX_ARRIVALS = 32;

/** Carries audiences and polyfills from each file to the files that it loads. */
export class LoadGraph {
  private readonly paths = new Map<AnalysedFile, LoadPath[]>();
  private readonly installed = new Map<AnalysedFile, bigint>();
  private readonly actions = new Map<AnalysedFile, Action[]>();

  constructor(
    files: readonly AnalysedFile[],
    polyfills: ReadonlyMap<AnalysedFile, readonly Polyfill[]>,
    private readonly loadPaths: LoadPaths,
  ) {
    for (const file of files) {
      const ownCodeStart = polyfills.get(file)?.length ? endOfImports(file) : 0;
      const own = (polyfills.get(file) ?? []).map((each) => ({
        offset: each.source === undefined ? Math.max(each.offset, ownCodeStart) : each.offset,
        polyfills: loadPaths.setOf(each),
      }));
      this.installed.set(file, union(own.map((action) => action.polyfills)));
      this.actions.set(
        file,
        [...own, ...loadsOf(file)].sort((a, b) => a.offset - b.offset),
      );
    }
    this.spreadToImporters(files);
  }

  /** In source order. */
  actionsOf(file: AnalysedFile): readonly Action[] {
    return this.actions.get(file) ?? [];
  }

  /** The polyfills that running a file installs, with those of all that it imports. */
  installedBy(file: AnalysedFile): bigint {
    return this.installed.get(file) ?? 0n;
  }

  /** Empty for a file that nothing has loaded so far. */
  pathsTo(file: AnalysedFile): readonly LoadPath[] {
    return this.paths.get(file) ?? [];
  }

  /** Runs a script, and all that it loads. `eventually` is what will have run when later calls are made. */
  run(actions: readonly Action[], path: LoadPath, eventually: bigint): void {
    const scripts = [{ actions, path, eventually }];
    for (const script of scripts) {
      for (const [file, next] of this.handOn(script.actions, script.path, script.eventually)) {
        const kept = this.record(file, next);
        if (!kept) continue;
        scripts.push({
          actions: this.actionsOf(file),
          path: kept,
          eventually: kept.polyfills | this.installedBy(file),
        });
      }
    }
  }

  private *handOn(
    actions: readonly Action[],
    path: LoadPath,
    eventually: bigint,
  ): Generator<[AnalysedFile, LoadPath]> {
    let soFar = path.polyfills;
    for (const { load, polyfills } of actions) {
      if (load) {
        const { link, file } = load;
        // Only a script that is loaded for its effects surely does its work at once. Exports are called later.
        const runsNow = link.kind === 'script' || (link.kind === 'import' && !link.hasBindings);
        const isScript = runsNow && !/^(?:s?css|less)$/.test(file.document.language);
        const audience = path.audience | this.loadPaths.audienceOf(link.audience);
        yield [file, { audience, polyfills: isWorkerLink(link) ? 0n : isScript ? soFar : eventually }];
      }
      soFar |= polyfills;
    }
  }

  /** Notes a path, unless one with a wider audience and fewer polyfills makes it idle. */
  private record(file: AnalysedFile, path: LoadPath): LoadPath | undefined {
    const earlier = this.pathsTo(file);
    if (earlier.some((other) => isHarsher(other, path))) return undefined;
    const all = [...earlier.filter((other) => !isHarsher(path, other)), path];
    const kept = all.length > MAX_ARRIVALS ? [all.reduce(common)] : all;
    this.paths.set(file, kept);
    return kept.at(-1);
  }

  private spreadToImporters(files: readonly AnalysedFile[]): void {
    const importers = new Map(files.map((file) => [file, [] as [AnalysedFile, Action][]]));
    for (const file of files) {
      for (const action of this.actionsOf(file)) {
        const { load } = action;
        if (load && isScriptLink(load.link) && !isWorkerLink(load.link) && !loadsOnDemand(action))
          importers.get(load.file)?.push([file, action]);
      }
    }
    // A set's iterator also visits what is added meanwhile, a deleted member too.
    const changed = new Set(files.filter((file) => this.installedBy(file) !== 0n));
    for (const file of changed) {
      changed.delete(file);
      for (const [importer, action] of importers.get(file)!) {
        action.polyfills = this.installedBy(file);
        if (isSubset(action.polyfills, this.installedBy(importer))) continue;
        this.installed.set(importer, this.installedBy(importer) | action.polyfills);
        changed.add(importer);
      }
    }
  }
}

/**
 * Whether an `import()` loads a route, a component or a library, whose polyfills the rest of the app cannot count on.
 * One that loads polyfills stands behind a test, or its module is there for its effects.
 */
export function loadsOnDemand({ load }: Action): boolean {
  if (load?.link.kind !== 'dynamic-import' || load.link.audience !== undefined) return false;
  const { document, analysis } = load.file;
  const exports = analysis.outlines?.[0]?.exports;
  if (document.isDependency) return Boolean(exports?.size);
  return areaOfLanguage(document.language) === 'html' || exports?.has('default') === true;
}

/** A module's own code runs after all its imports, wherever they stand. */
function endOfImports(file: AnalysedFile): number {
  return isPage(file.document) ? 0 : (staticImportsOf(file).at(-1)?.end ?? 0);
}

function loadsOf({ analysis, linked }: AnalysedFile): Action[] {
  return analysis.links.flatMap((link) => {
    const isLoaded = isScriptLink(link) || ['stylesheet', 'worker', 'manifest'].includes(link.kind);
    const file = isLoaded && linked.get(link.target);
    return file ? [{ offset: link.start, polyfills: 0n, load: { link, file } }] : [];
  });
}

function isHarsher(a: LoadPath, b: LoadPath): boolean {
  return isSubset(a.audience, b.audience) && isSubset(a.polyfills, b.polyfills);
}

function common(a: LoadPath, b: LoadPath): LoadPath {
  return { audience: a.audience & b.audience, polyfills: a.polyfills & b.polyfills };
}
