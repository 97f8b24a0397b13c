import type { AnalysedFile } from '../../../model/analysis.js';
import { summariesOf } from './units.js';

/** The platform's names that the project uses for things of its own. */
export class ProjectNames {
  private readonly members = new Set<string>();
  private readonly globals = new Set<string>();
  /** A page's inline scripts share their globals only with that page's scripts. */
  private readonly pageGlobals = new Map<AnalysedFile, Set<string>>();

  constructor(files: readonly AnalysedFile[]) {
    const imported = new Set(
      files.flatMap(({ analysis, linked }) =>
        analysis.links.filter(({ kind }) => kind.endsWith('import')).map(({ target }) => linked.get(target)),
      ),
    );
    for (const file of files) {
      const isScript = /^[jt]sx?$/.test(file.document.language);
      for (const { definedNames, declaredGlobals, claimedGlobals } of summariesOf(file)) {
        for (const name of definedNames) this.members.add(name);
        for (const name of claimedGlobals) this.globals.add(name);
        if (!isScript) this.shareOnPage(file, declaredGlobals);
        else if (!imported.has(file)) for (const name of declaredGlobals) this.globals.add(name);
      }
    }
  }

  definesMember(name: string): boolean {
    return this.members.has(name);
  }

  definesGlobal(name: string, seenFrom: AnalysedFile): boolean {
    return this.globals.has(name) || (this.pageGlobals.get(seenFrom)?.has(name) ?? false);
  }

  private shareOnPage(page: AnalysedFile, names: readonly string[]): void {
    if (names.length === 0) return;
    const scripts = page.analysis.links.flatMap(({ kind, target }) =>
      kind === 'script' ? (page.linked.get(target) ?? []) : [],
    );
    for (const file of [page, ...scripts])
      this.pageGlobals.set(file, new Set([...(this.pageGlobals.get(file) ?? []), ...names]));
  }
}
