import type { AnalysedFile } from '../../../model/analysis.js';
import type { Unit } from '../infer/frame.js';
import { UNKNOWN_REF, type Ref, type Term } from '../lower/terms.js';
import type { Summary } from '../summary.js';

export function summariesOf(file: AnalysedFile): readonly Summary[] {
  return file.analysis.modules as Summary[];
}

/** Relative paths, and the aliases that projects commonly give to their own folders. */
const OWN_SPECIFIER = /^(?:[./~#]|[@$]\/|\$lib\b|src\/)/;

/** One script of the project, with its imports resolved. */
class JoinedUnit implements Unit {
  private readonly exports: Map<string, [Unit, Ref] | undefined>;

  constructor(
    private readonly summary: Summary,
    private readonly file: AnalysedFile,
    private readonly units: Units,
  ) {
    this.exports = new Map(summary.exports.map(([name, ref]) => [name, [this, ref]]));
  }

  term(ref: Ref): Term {
    return this.summary.terms[ref]!;
  }

  exported(name: string): [Unit, Ref] | undefined {
    if (this.exports.has(name) || /(?:^| )default$/.test(name)) return this.exports.get(name);
    let found: [Unit, Ref] | undefined;
    const reached = new Set<JoinedUnit>([this]);
    for (const unit of reached) {
      if ((found = unit.exports.get(name))) break;
      for (const specifier of unit.summary.reexports) {
        const next = unit.imported(specifier);
        if (next instanceof JoinedUnit) reached.add(next);
      }
    }
    this.exports.set(name, found);
    return found;
  }

  importers(name: string): [Unit, Ref][] {
    return this.units.importersOf(this.file, name);
  }

  imported(specifier: string): Unit | 'package' | 'unread' {
    const target = this.file.linked.get(specifier);
    // A component is imported for the component, which none of its scripts exports.
    const summary = target && /^[jt]sx?$/.test(target.document.language) ? summariesOf(target)[0] : undefined;
    if (summary) return this.units.of(summary, target!);
    return target || OWN_SPECIFIER.test(specifier) ? 'unread' : 'package';
  }
}

export class Units {
  private readonly units = new Map<Summary, Unit>();
  private readonly importers = new Map<AnalysedFile, Map<string, [Unit, Ref][]>>();

  constructor(files: readonly AnalysedFile[]) {
    for (const file of files) {
      for (const summary of summariesOf(file)) {
        const unit = this.of(summary, file);
        for (const [specifier, name, reach] of summary.imports)
          this.addImporter(file.linked.get(specifier), name, [unit, reach]);
        // What is done with the result of `import()` is not followed.
        for (const { kind, target } of summary === summariesOf(file)[0] ? file.analysis.links : []) {
          if (kind === 'dynamic-import') this.addImporter(file.linked.get(target), '*', [unit, UNKNOWN_REF]);
        }
      }
    }
  }

  importersOf(file: AnalysedFile, name: string): [Unit, Ref][] {
    const byName = this.importers.get(file);
    return [...(byName?.get('*') ?? []), ...(byName?.get(name) ?? [])];
  }

  private addImporter(file: AnalysedFile | undefined, name: string, importer: [Unit, Ref]): void {
    if (!file) return;
    const byName = this.importers.get(file) ?? new Map<string, [Unit, Ref][]>();
    this.importers.set(file, byName);
    if (!byName.has(name)) byName.set(name, []);
    byName.get(name)!.push(importer);
  }

  of(summary: Summary, file: AnalysedFile): Unit {
    let unit = this.units.get(summary);
    if (!unit) this.units.set(summary, (unit = new JoinedUnit(summary, file, this)));
    return unit;
  }
}
