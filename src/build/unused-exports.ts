import { SERVER_FUNCTIONS, type AnalysedFile } from '../model/analysis.js';
import { areaOfFeature, isJsx } from '../model/language.js';
import { remember } from '../model/objects.js';
import type { Use } from '../model/use.js';
import type { ImportGraph } from './import-graph.js';

/** Finds the exports that an app's bundler drops, since the files that import their module take only others. */
export class UnusedExports {
  private readonly taken = new Map<AnalysedFile, Set<string>>();
  private readonly rendered = new Map<AnalysedFile, Set<string>>();

  constructor(
    private readonly graph: ImportGraph,
    private readonly isServerCode: (file: AnalysedFile) => boolean,
  ) {}

  doubtOf({ feature, exports, syntax }: Use, file: AnalysedFile): string | undefined {
    if (!exports || syntax) return undefined;
    // A server sends on the markup and styles of the components that it renders.
    const isSent = areaOfFeature(feature) !== 'js';
    const taken = remember(isSent ? this.rendered : this.taken, file, () =>
      this.namesTakenFrom(file, isSent),
    );
    // A router may take a component by its file's name.
    const isTaken = (name: string): boolean =>
      taken.has(name) || (name === 'default' && isJsx(file.document.language));
    if (taken.has('*') || exports.every((name) => name === SERVER_FUNCTIONS) || exports.some(isTaken))
      return undefined;
    return `no file for browsers imports ${exports.join(' or ')}, so the bundler drops it`;
  }

  /** `*` stands for all: a namespace, a page's script, or a module whose importers are not all known, such as an entry. */
  private namesTakenFrom(start: AnalysedFile, isSent: boolean): Set<string> {
    const names = new Set<string>();
    const modules = new Set([start]);
    let serverCounts = isSent;
    for (const module of modules) {
      const edges = this.graph.importersOf(module);
      const mayBeNamed = this.graph
        .unresolvedLike(module.document.name)
        .some((target) => target.includes('/'));
      if (edges.length === 0 || mayBeNamed) names.add('*');
      // A server component sends the client components that it imports to the browser.
      serverCounts ||= module.analysis.outlines?.[0]?.isClient === true;
      for (const { from, kind } of edges) {
        if (!serverCounts && this.isServerCode(from)) continue;
        const { outlines } = from.analysis;
        if (kind !== 'import' || !outlines) return names.add('*');
        const leadsHere = ({ specifier }: { specifier: string }): boolean =>
          from.linked.get(specifier) === module;
        if (outlines.some(({ stars }) => stars?.some(leadsHere))) modules.add(from);
        const imports = outlines.flatMap(({ parts }) => parts.flatMap((part) => part.imports ?? []));
        for (const { path } of imports.filter(leadsHere)) if (path) names.add(path[0] ?? '*');
      }
    }
    return names;
  }
}
