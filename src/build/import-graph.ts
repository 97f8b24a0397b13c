import { isInDeadBranch, type AnalysedFile, type Link } from '../model/analysis.js';
import { areaOfLanguage } from '../model/language.js';
import { append } from '../model/objects.js';
import { basename } from '../runtime/index.js';

/** A link that makes one file part of another's bundle, or loads it in a page. */
export interface Import extends Pick<Link, 'kind' | 'target' | 'start' | 'exports'> {
  from: AnalysedFile;
  to: AnalysedFile;
  /** The bundle for browsers lacks it: it stands in a branch that a production build removes, or only Astro's server runs it. */
  isRemoved: boolean;
}

/** TypeScript also drops an import without `type`, if its names are only used as types. The outline leaves it out. */
function isErased({ kind, target, isRequired }: Link, { document, analysis }: AnalysedFile): boolean {
  const outline = document.language.startsWith('ts') ? analysis.outlines?.[0] : undefined;
  if (kind !== 'import' || isRequired || !outline?.exports) return false;
  return !outline.parts[0]!.imports?.some(({ specifier }) => specifier === target);
}

/** Who loads whom, in both directions. A type-only import loads nothing. */
export class ImportGraph {
  private readonly imports = new Map<AnalysedFile, Import[]>();
  private readonly importers = new Map<AnalysedFile, Import[]>();
  private readonly typeSources = new Set<AnalysedFile>();
  private unresolved: Map<string, string[]> | undefined;

  constructor(readonly files: readonly AnalysedFile[]) {
    for (const from of files) {
      for (const link of from.analysis.links) {
        const { target, start, exports } = link;
        const to = from.linked.get(target);
        const kind = to && isErased(link, from) ? 'type-import' : link.kind;
        if (to && kind === 'type-import') this.typeSources.add(to);
        if (!to || kind === 'type-import' || kind === 'page') continue;
        const isStatic =
          kind === 'front-matter' &&
          !target.includes('?') &&
          !link.component?.isHydrated &&
          areaOfLanguage(to.document.language) === 'js';
        const edge = {
          from,
          to,
          kind,
          target,
          start,
          exports,
          isRemoved: isStatic || isInDeadBranch(link, from),
        };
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

  /** The specifiers that lead to no file, and end in this file's name. An alias that could not be read may be one. */
  unresolvedLike(path: string): readonly string[] {
    if (!this.unresolved) {
      this.unresolved = new Map();
      for (const { analysis, linked } of this.files)
        for (const { target } of analysis.links)
          if (!linked.has(target)) append(this.unresolved, nameOf(target), target);
    }
    return this.unresolved.get(nameOf(path)) ?? [];
  }

  /** These files, and all that they load through the imports that pass. */
  below(starts: Iterable<AnalysedFile>, passes: (edge: Import) => boolean): Set<AnalysedFile> {
    const reached = new Set(starts);
    for (const file of reached)
      for (const edge of this.importsOf(file)) if (passes(edge)) reached.add(edge.to);
    return reached;
  }

  /** These files, and all that load them through the imports that pass. */
  above(starts: Iterable<AnalysedFile>, passes: (edge: Import) => boolean): AnalysedFile[] {
    const reached = new Set(starts);
    for (const file of reached)
      for (const edge of this.importersOf(file)) if (passes(edge)) reached.add(edge.from);
    return [...reached];
  }
}

/** `button`, for both `ui/button.tsx` and `ui/button/index.ts`. */
export function nameOf(path: string): string {
  return basename(path.replace(/(?:[/\\]index)?(?:\.\w+)?(?:\?.*)?$/, ''));
}
