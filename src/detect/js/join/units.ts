import type { AnalysedFile } from '../../../model/analysis.js';
import type { Unit } from '../infer/frame.js';
import type { Ref, Term } from '../lower/terms.js';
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

  of(summary: Summary, file: AnalysedFile): Unit {
    let unit = this.units.get(summary);
    if (!unit) this.units.set(summary, (unit = new JoinedUnit(summary, file, this)));
    return unit;
  }
}
