import type { AnalysedFile } from '../../../model/analysis.js';
import { remember } from '../../../model/objects.js';
import type { Unit } from '../infer/frame.js';
import { UNKNOWN_REF, type Ref, type Term } from '../lower/terms.js';
import { unpackOpenPart, type OpenPart, type OpenSite, type Summary } from '../summary.js';

export function summariesOf(file: AnalysedFile): readonly Summary[] {
  return file.analysis.modules as Summary[];
}

/** Relative paths, and the aliases that projects commonly give to their own folders. */
const OWN_SPECIFIER = /^(?:[./~#]|[@$]\/|\$lib\b|src\/)/;

/** Terms take ten times the room when they are unpacked, so past this many bytes of them they are let go. */
const MOST_UNPACKED_BYTES = 5_000_000;

interface Export {
  found: [Unit, Ref] | undefined;
  /** The files that were searched for it. */
  via: AnalysedFile[];
}

/** One script of the project, with its imports resolved. */
class JoinedUnit implements Unit {
  private readonly exports: Map<string, Ref>;
  private readonly searches = new Map<string, Export>();
  private part: OpenPart | undefined;

  constructor(
    private readonly summary: Summary,
    private readonly file: AnalysedFile,
    private readonly units: Units,
  ) {
    this.exports = new Map(summary.exports);
  }

  sites(): OpenSite[] {
    return this.open().sites;
  }

  term(ref: Ref): Term {
    return this.open().terms[ref]!;
  }

  exported(name: string): [Unit, Ref] | undefined {
    const { found, via } = remember(this.searches, name, () => this.search(name));
    for (const file of via) this.units.consulted.add(file);
    return found;
  }

  importers(name: string): [Unit, Ref][] {
    return this.units.importersOf(this.file, name);
  }

  imported(specifier: string): Unit | 'package' | 'unread' {
    const target = this.file.linked.get(specifier);
    if (!target) return OWN_SPECIFIER.test(specifier) ? 'unread' : 'package';
    this.units.consulted.add(target);
    return this.units.moduleOf(target) ?? 'unread';
  }

  /** Drops the unpacked terms, which are read again if they are needed. */
  release(): void {
    this.part = undefined;
  }

  private open(): OpenPart {
    if (!this.part) {
      this.part = unpackOpenPart(this.summary.open);
      this.units.noteUnpacked(this, this.summary.open.length);
    }
    return this.part;
  }

  private search(name: string): Export {
    const reached = new Set([this.file]);
    const units: JoinedUnit[] = [this];
    for (const unit of units) {
      const ref = unit.exports.get(name);
      if (ref !== undefined) return { found: [unit, ref], via: [...reached] };
      if (/(?:^| )default$/.test(name)) break;
      for (const specifier of unit.summary.reexports) {
        const target = unit.file.linked.get(specifier);
        if (!target || reached.has(target)) continue;
        reached.add(target);
        const next = this.units.moduleOf(target);
        if (next) units.push(next);
      }
    }
    return { found: undefined, via: [...reached] };
  }
}

interface Importers {
  /** Every file that links to this one, whatever it takes. */
  files: Set<AnalysedFile>;
  byName: Map<string, [Summary, AnalysedFile, Ref][]>;
}

export class Units {
  /** The files that answers have been drawn from. Every way from one unit to another adds to it. */
  consulted = new Set<AnalysedFile>();
  private readonly units = new Map<Summary, JoinedUnit>();
  private readonly unpacked: JoinedUnit[] = [];
  private unpackedBytes = 0;
  private importers: Map<AnalysedFile, Importers> | undefined;

  constructor(private readonly files: readonly AnalysedFile[]) {}

  of(summary: Summary, file: AnalysedFile): JoinedUnit {
    return remember(this.units, summary, () => new JoinedUnit(summary, file, this));
  }

  noteUnpacked(unit: JoinedUnit, bytes: number): void {
    this.unpacked.push(unit);
    this.unpackedBytes += bytes;
  }

  /** Starts on another file. */
  startFrom(file: AnalysedFile): void {
    this.consulted = new Set([file]);
    if (this.unpackedBytes < MOST_UNPACKED_BYTES) return;
    for (const unit of this.unpacked.splice(0)) unit.release();
    this.unpackedBytes = 0;
  }

  /** What importing a file gives. A component is imported for the component, which none of its scripts exports. */
  moduleOf(file: AnalysedFile): JoinedUnit | undefined {
    const summary = /^[jt]sx?$/.test(file.document.language) ? summariesOf(file)[0] : undefined;
    return summary && this.of(summary, file);
  }

  importersOf(file: AnalysedFile, name: string): [Unit, Ref][] {
    const importers = (this.importers ??= findImporters(this.files)).get(file);
    if (!importers) return [];
    for (const importer of importers.files) this.consulted.add(importer);
    return ['*', name]
      .flatMap((taken) => importers.byName.get(taken) ?? [])
      .map(([summary, importer, reach]) => [this.of(summary, importer), reach]);
  }
}

function findImporters(files: readonly AnalysedFile[]): Map<AnalysedFile, Importers> {
  const all = new Map<AnalysedFile, Importers>();
  for (const file of files) {
    for (const target of file.linked.values()) {
      remember(all, target, (): Importers => ({ files: new Set(), byName: new Map() })).files.add(file);
    }
    // What is done with the result of `import()` is not followed.
    const dynamic = file.analysis.links
      .filter(({ kind }) => kind === 'dynamic-import')
      .map(({ target }) => [target, '*', UNKNOWN_REF] as const);
    summariesOf(file).forEach((summary, position) => {
      for (const [specifier, name, reach] of [...summary.imports, ...(position === 0 ? dynamic : [])]) {
        const target = file.linked.get(specifier);
        if (target) remember(all.get(target)!.byName, name, () => []).push([summary, file, reach]);
      }
    });
  }
  return all;
}
