import type { AnalysedFile, Link } from '../model/analysis.js';
import { append } from '../model/objects.js';

/** A link that makes one file part of another's bundle, or loads it in a page. */
export interface Import {
  from: AnalysedFile;
  to: AnalysedFile;
  kind: Link['kind'];
  exports: Link['exports'];
}

/** Who loads whom, in both directions. A type-only import loads nothing. */
export class ImportGraph {
  private readonly imports = new Map<AnalysedFile, Import[]>();
  private readonly importers = new Map<AnalysedFile, Import[]>();
  private readonly typeSources = new Set<AnalysedFile>();

  constructor(readonly files: readonly AnalysedFile[]) {
    for (const from of files) {
      for (const { kind, target, exports } of from.analysis.links) {
        const to = from.linked.get(target);
        if (to && kind === 'type-import') this.typeSources.add(to);
        if (!to || kind === 'type-import' || kind === 'page') continue;
        const edge = { from, to, kind, exports };
        append(this.imports, from, edge);
        append(this.importers, to, edge);
      }
    }
  }

  importsOf(file: AnalysedFile): readonly Import[] {
    return this.imports.get(file) ?? [];
  }

  importersOf(file: AnalysedFile): readonly Import[] {
    return this.importers.get(file) ?? [];
  }

  givesOnlyTypes(file: AnalysedFile): boolean {
    return this.typeSources.has(file) && !this.importers.has(file);
  }

  /** These files, and all that they load through the imports that pass. */
  below(starts: Iterable<AnalysedFile>, passes: (edge: Import) => boolean): Set<AnalysedFile> {
    const reached = new Set(starts);
    for (const file of reached)
      for (const edge of this.importsOf(file)) if (passes(edge)) reached.add(edge.to);
    return reached;
  }

  /** A file, and all that load it through the imports that pass. */
  above(start: AnalysedFile, passes: (edge: Import) => boolean): AnalysedFile[] {
    const reached = new Set([start]);
    for (const file of reached)
      for (const edge of this.importersOf(file)) if (passes(edge)) reached.add(edge.from);
    return [...reached];
  }
}
