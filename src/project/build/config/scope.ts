import { UNKNOWN } from './value.js';

/** The variables of a module, a function or a block. */
export class Scope {
  private readonly variables: Map<string, unknown>;

  constructor(
    private readonly outer?: Scope,
    variables: Iterable<[string, unknown]> = [],
  ) {
    this.variables = new Map(variables);
  }

  get(name: string): unknown {
    const home = this.homeOf(name);
    return home ? home.variables.get(name) : UNKNOWN;
  }

  declare(name: string, value: unknown): void {
    this.variables.set(name, value);
  }

  assign(name: string, value: unknown): void {
    (this.homeOf(name) ?? this).declare(name, value);
  }

  private homeOf(name: string): Scope | undefined {
    return this.variables.has(name) ? this : this.outer?.homeOf(name);
  }
}
