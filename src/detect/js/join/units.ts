import type { AnalysedFile } from '../../../model/analysis.js';
import { remember } from '../../../model/objects.js';
import type { Unit } from '../infer/frame.js';
import {
  unpack,
  type Body,
  type DeferredSite,
  type Import,
  type Imports,
  type ModuleInterface,
  type ModuleSummary,
  type Packed,
} from '../summary.js';
import { UNKNOWN_REF, type Ref, type Term } from '../terms/term.js';

export function summariesOf(file: AnalysedFile): readonly ModuleSummary[] {
  return file.analysis.modules as ModuleSummary[];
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
export class JoinedUnit implements Unit {
  private readonly searches = new Map<string, Export>();
  private unpackedInterface: ModuleInterface | undefined;
  private unpackedBody: Body | undefined;
  private unpackedImports: Imports | undefined;
  private exports: Map<string, Ref> | undefined;

  constructor(
    private readonly summary: ModuleSummary,
    private readonly file: AnalysedFile,
    private readonly units: Units,
  ) {}

  get isDependency(): boolean {
    return this.file.document.isDependency === true;
  }

  sites(): DeferredSite[] {
    return this.body().sites;
  }

  imports(): Import[] {
    return this.importing().imports;
  }

  term(ref: Ref): Term {
    const { starts } = this.summary;
    if (ref < starts[0]) return this.interface().terms[ref]!;
    return ref < starts[1] ? this.importing().terms[ref - starts[0]]! : this.body().terms[ref - starts[1]]!;
  }

  exported(name: string): [Unit, Ref] | undefined {
    const { found, via } = remember(this.searches, name, () => this.search(name));
    for (const file of via) this.units.consulted.interfaces.add(file);
    return found;
  }

  importers(name: string): [Unit, Ref][] {
    return this.importsOf(name).map(([unit, [, , reachability]]) => [unit, reachability]);
  }

  /** The imports, in other scripts, of one of this script's exports. */
  importsOf(name: string): [JoinedUnit, Import][] {
    return this.units.importersOf(this.file, name);
  }

  imported(specifier: string): Unit | 'package' | 'unread' {
    const target = this.file.linked.get(specifier);
    if (!target) return OWN_SPECIFIER.test(specifier) ? 'unread' : 'package';
    this.units.consulted.interfaces.add(target);
    return this.units.moduleOf(target) ?? 'unread';
  }

  /** Drops the unpacked terms, which are read again if they are needed. */
  release(): void {
    this.unpackedInterface = this.unpackedImports = undefined;
  }

  /** Drops what no other script needs, before the garbage collector has copied it. */
  finish(): void {
    this.unpackedBody = undefined;
  }

  private interface(): ModuleInterface {
    return (this.unpackedInterface ??= this.unpack(this.summary.interface));
  }

  private importing(): Imports {
    return (this.unpackedImports ??= this.unpack(this.summary.imports));
  }

  private body(): Body {
    return (this.unpackedBody ??= unpack(this.summary.body));
  }

  private unpack<T>(bytes: Packed<T>): T {
    this.units.noteUnpacked(this, bytes.length);
    return unpack(bytes);
  }

  private search(name: string): Export {
    const reached = new Set([this.file]);
    const units: JoinedUnit[] = [this];
    for (const unit of units) {
      const ref = (unit.exports ??= new Map(unit.interface().exports)).get(name);
      if (ref !== undefined) return { found: [unit, ref], via: [...reached] };
      if (/(?:^| )default$/.test(name)) break;
      for (const specifier of unit.interface().reexports) {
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

/** The files that answers have been drawn from. Every way from one unit to another adds to it. */
export interface Consulted {
  /** Only for what they export. */
  interfaces: Set<AnalysedFile>;
  wholes: Set<AnalysedFile>;
}

/** By the name that is imported. */
type Importers = Map<string, [JoinedUnit, Import][]>;

export class Units {
  consulted: Consulted = { interfaces: new Set(), wholes: new Set() };
  private readonly units = new Map<ModuleSummary, JoinedUnit>();
  private readonly unpacked: JoinedUnit[] = [];
  private unpackedBytes = 0;
  private linkers: Map<AnalysedFile, Set<AnalysedFile>> | undefined;
  private readonly importers = new Map<AnalysedFile, Importers>();

  constructor(private readonly files: readonly AnalysedFile[]) {}

  of(summary: ModuleSummary, file: AnalysedFile): JoinedUnit {
    return remember(this.units, summary, () => new JoinedUnit(summary, file, this));
  }

  noteUnpacked(unit: JoinedUnit, bytes: number): void {
    this.unpacked.push(unit);
    this.unpackedBytes += bytes;
  }

  /** Starts on another file. */
  startFrom(file: AnalysedFile): void {
    this.consulted = { interfaces: new Set(), wholes: new Set([file]) };
    if (this.unpackedBytes < MOST_UNPACKED_BYTES) return;
    for (const unit of this.unpacked.splice(0)) unit.release();
    this.unpackedBytes = 0;
  }

  /** What importing a file gives. A component is imported for the component, which none of its scripts exports. */
  moduleOf(file: AnalysedFile): JoinedUnit | undefined {
    const summary = /^[jt]sx?$/.test(file.document.language) ? summariesOf(file)[0] : undefined;
    return summary && this.of(summary, file);
  }

  importersOf(file: AnalysedFile, name: string): [JoinedUnit, Import][] {
    const linkers = (this.linkers ??= findLinkers(this.files)).get(file) ?? [];
    this.consulted.wholes.add(file);
    for (const linker of linkers) this.consulted.wholes.add(linker);
    const importers = remember(this.importers, file, () => this.findImporters(file, linkers));
    return [...(importers.get('*') ?? []), ...(importers.get(name) ?? [])];
  }

  private findImporters(target: AnalysedFile, linkers: Iterable<AnalysedFile>): Importers {
    const importers: Importers = new Map();
    for (const file of linkers) {
      // What is done with the result of `import()` is not followed.
      const dynamic = file.analysis.links
        .filter(({ kind }) => kind === 'dynamic-import')
        .map((link): Import => [
          link.target,
          '*',
          UNKNOWN_REF,
          [{ exception: 'uncaught', isConditional: true }],
        ]);
      summariesOf(file).forEach((summary, position) => {
        const unit = this.of(summary, file);
        for (const taken of position === 0 ? unit.imports().concat(dynamic) : unit.imports()) {
          if (file.linked.get(taken[0]) === target)
            remember(importers, taken[1], () => []).push([unit, taken]);
        }
      });
    }
    return importers;
  }
}

/** For each file, those that link to it, whatever they take. */
function findLinkers(files: readonly AnalysedFile[]): Map<AnalysedFile, Set<AnalysedFile>> {
  const linkers = new Map<AnalysedFile, Set<AnalysedFile>>();
  for (const file of files) {
    for (const target of file.linked.values())
      remember(linkers, target, () => new Set<AnalysedFile>()).add(file);
  }
  return linkers;
}
