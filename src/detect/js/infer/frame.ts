import type { Ref, Term } from '../terms/term.js';
import type { Value } from './values.js';

/** One script's terms, and the way to those of the scripts that it imports. */
export interface Unit {
  /** It is in a package, so all that import it are known. */
  isDependency?: boolean;
  term(ref: Ref): Term;
  /** The term of an export, and the script that it is in. */
  exported(name: string): [unit: Unit, ref: Ref] | undefined;
  /** For each script that imports an export, the term that is true where it can run it. */
  importers(name: string): [unit: Unit, reachability: Ref][] | 'later';
  /** The script that a specifier leads to; `later` until the files are joined. */
  imported(specifier: string): Unit | 'package' | 'unread' | 'later';
}

/** What a value depends on, as bits. */
export const NEEDS_IMPORT = 1;
export const NEEDS_VARIABLE = 2;
/** It holds a shape or a function, whose members may depend on variables. */
export const HOLDS_FRAME = 4;

export interface Result {
  value: Value;
  needs: number;
}

/** The values of a script's terms: as they stand, or with some variables bound by a call or a type reference. */
export class Frame {
  readonly root: Frame;
  readonly depth: number;
  readonly bound: ReadonlyMap<Ref, Value>;
  readonly results = new Map<Ref, Result>();

  constructor(
    readonly unit: Unit,
    parent?: Frame,
    bound: readonly (readonly [Ref, Value])[] = [],
  ) {
    this.root = parent?.root ?? this;
    this.depth = parent ? parent.depth + 1 : 0;
    this.bound = new Map(parent?.bound.size ? [...parent.bound, ...bound] : bound);
  }

  /** This frame, with values for some variables. */
  binding(variables: readonly Ref[], values: readonly Value[]): Frame {
    const bound = variables
      .slice(0, values.length)
      .map((variable, position) => [variable, values[position]!] as const);
    return bound.length > 0 ? new Frame(this.unit, this, bound) : this;
  }
}
