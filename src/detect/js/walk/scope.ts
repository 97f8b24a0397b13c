import type { Binding, Located, Write } from './facts.js';

/** The declarations of a name as a type. An interface can have several. */
export type TypeBinding = Located[];

export class Scope {
  private values: Map<string, Binding> | undefined;
  private types: Map<string, TypeBinding> | undefined;
  /** Where `var` declares. */
  readonly hoistsTo: Scope;

  constructor(
    readonly parent: Scope | undefined,
    kind: 'function' | 'block',
  ) {
    this.hoistsTo = kind === 'block' && parent ? parent.hoistsTo : this;
  }

  get bindings(): Iterable<Binding> {
    return this.values?.values() ?? [];
  }

  declare(name: string, write: Write): Binding {
    let binding = (this.values ??= new Map<string, Binding>()).get(name);
    if (binding) binding.writes.push(write);
    else this.values.set(name, (binding = { name, writes: [write], references: [] }));
    return binding;
  }

  declareType(name: string, declaration: Located): void {
    const known = (this.types ??= new Map<string, TypeBinding>()).get(name);
    if (known) known.push(declaration);
    else this.types.set(name, [declaration]);
  }

  lookUp(name: string): Binding | undefined {
    let binding = this.values?.get(name);
    for (let scope = this.parent; scope && !binding; scope = scope.parent) binding = scope.values?.get(name);
    return binding;
  }

  lookUpType(name: string): TypeBinding | undefined {
    let binding = this.types?.get(name);
    for (let scope = this.parent; scope && !binding; scope = scope.parent) binding = scope.types?.get(name);
    return binding;
  }
}
