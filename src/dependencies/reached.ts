import { append, remember } from '../model/objects.js';
import type { Token } from '../model/outline.js';
import type { Binding } from './linker.js';
import type { Module } from './module.js';
import type { Shipped } from './shipped.js';

/** The tokens that running code has given, and the work that waits for the others. */
class Tokens {
  private readonly given: Set<Token>;
  private readonly waiting = new Map<Token, (() => void)[]>();

  constructor(
    private readonly queue: (() => void)[],
    given: Iterable<Token> = [],
  ) {
    this.given = new Set(given);
  }

  give(token: Token): void {
    if (this.given.has(token)) return;
    this.given.add(token);
    this.waiting.get(token)?.forEach((work) => this.queue.push(work));
  }

  when(token: Token, work: () => void): void {
    if (this.given.has(token)) this.queue.push(work);
    else append(this.waiting, token, work);
  }
}

/**
 * Works out which of the shipped code the project's calls reach. A function is reached once reached code names its
 * variable. Properties are told apart by name alone, as in rapid type analysis.
 */
export class Reached {
  /** For each module that runs, the parts that do. */
  readonly parts = new Map<Module, Set<number>>();
  private readonly queue: (() => void)[] = [];
  private readonly properties: Tokens;
  private readonly variables = new Map<Module, Tokens>();

  /** `given` is what the project's own code reads and sets. */
  constructor(
    private readonly shipped: Shipped,
    given: Iterable<Token>,
  ) {
    this.properties = new Tokens(this.queue, given);
    for (const module of shipped.parts.keys()) if (!module.installed) this.run(module);
    for (const binding of shipped.handedOn) this.use(binding);
    for (let work = this.queue.pop(); work; work = this.queue.pop()) work();
  }

  private run(module: Module): void {
    if (this.parts.has(module) || !this.shipped.parts.has(module)) return;
    this.parts.set(module, new Set());
    this.queue.push(() => {
      this.reach(module, 0);
      for (const { to, kind } of this.shipped.edges.get(module)?.values() ?? [])
        if (kind === 'import') this.run(to);
    });
  }

  private reach(module: Module, index: number): void {
    const reached = this.parts.get(module)!;
    if (reached.has(index)) return;
    reached.add(index);
    const { contents } = module;
    const { linker, parts } = this.shipped;
    for (const token of contents.parts[index]!.gives ?? []) this.tokensFor(token, module).give(token);
    for (const child of contents.childrenOf(index)) {
      if (parts.get(module)!.has(child))
        this.whenAll(contents.parts[child]!.needs ?? [], module, () => this.reach(module, child));
    }
    for (const taken of contents.importsOf(index)) {
      const target = taken.kind === 'import' ? undefined : linker.targetOf(module, taken);
      if (target) this.run(target);
      // `lazy(() => import('x'))` names no export, and uses the default one.
      if (taken.kind === 'dynamic-import') this.properties.give('.default');
      for (const binding of linker.bindingsOf(module, taken)) this.use(binding);
    }
  }

  private use({ module, variable, name, needs }: Binding): void {
    this.run(module);
    this.whenAll(needs ? [needs] : [], module, () => {
      this.tokensFor('#', module).give(variable ?? '#exports');
      // To CommonJS, an export is a property.
      if (!variable && name) this.properties.give(`.${name}`);
    });
  }

  private whenAll(needs: readonly Token[], module: Module, work: () => void): void {
    if (needs.length === 0) return void this.queue.push(work);
    const next = needs.length > 1 ? (): void => this.whenAll(needs.slice(1), module, work) : work;
    for (const token of needs[0]!.split('|')) this.tokensFor(token, module).when(token, next);
  }

  private tokensFor(token: Token, module: Module): Tokens {
    return token[0] === '#'
      ? remember(this.variables, module, () => new Tokens(this.queue))
      : this.properties;
  }
}
