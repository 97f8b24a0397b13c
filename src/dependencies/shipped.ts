import { areaOfLanguage } from '../model/language.js';
import { remember } from '../model/objects.js';
import type { Import, Part, Token } from '../model/outline.js';
import type { Binding, Hop, Linker } from './linker.js';
import type { Module } from './module.js';
import { needsNode } from './node-only.js';

/** One module's import of another that ships. */
export interface Edge {
  to: Module;
  /** The import, and each re-export on the way. */
  hops: Hop[];
  kind: Import['kind'];
}

/** Works out what a bundler ships of the packages, as tree shaking does. */
export class Shipped {
  /** For each module that ships, the parts that do. */
  readonly parts = new Map<Module, Set<number>>();
  readonly edges = new Map<Module, Map<string, Edge>>();
  /** The packages that were imported, and turned out to be for Node.js. */
  readonly forNode = new Set<Module>();
  readonly copied = new Set<Module>();
  /** What is used from outside the code: by a server component, or by whoever imports the project. */
  readonly handedOn: Binding[] = [];
  private readonly nodeOnly = new Map<Module, boolean>();
  private readonly pending: [Module, number][] = [];

  constructor(readonly linker: Linker) {}

  /** Adds a file of the project. Of what a server component imports, only the client's side ships. */
  addEntry(module: Module, isServerComponent: boolean): void {
    if (isServerComponent) this.takeClientSideOf(module);
    else this.include(module);
    this.drain();
  }

  /** Adds all that a file of the project passes on with `export *`, when no other file takes from it. */
  addExportsOf(module: Module): void {
    for (const binding of this.linker.namespaceOf(module)) {
      const [first, ...through] = binding.through;
      if (!first) continue;
      this.handedOn.push(binding);
      this.take(module, { kind: 'import', offset: first[1] }, { ...binding, through });
    }
    this.drain();
  }

  private drain(): void {
    for (let next = this.pending.pop(); next; next = this.pending.pop()) this.follow(...next);
  }

  private include(module: Module): boolean {
    if (this.parts.has(module)) return true;
    if (module.installed && needsNode(module, this.linker, this.nodeOnly)) {
      this.forNode.add(module);
      return false;
    }
    this.parts.set(module, new Set());
    this.ship(module, 0);
    return true;
  }

  private ship(module: Module, part: number): void {
    const shipped = this.parts.get(module)!;
    if (shipped.has(part)) return;
    shipped.add(part);
    this.pending.push([module, part]);
  }

  private shipVariable(module: Module, variable: Token): void {
    for (const statement of module.contents.declarersOf(variable)) this.ship(module, statement);
  }

  private follow(module: Module, index: number): void {
    const { contents } = module;
    for (const child of contents.childrenOf(index)) {
      const part = contents.parts[child]!;
      if (part.kind === 'statement' ? part.hasEffects : !this.isDead(module, part)) this.ship(module, child);
    }
    for (const token of contents.parts[index]!.gives ?? [])
      if (token[0] === '#') this.shipVariable(module, token);
    for (const taken of contents.importsOf(index)) {
      const target = this.linker.targetOf(module, taken);
      if (target && taken.isCopied) this.copied.add(target);
      if (target && (taken.kind !== 'import' || (!taken.path && target.hasSideEffects)))
        this.take(module, taken, { module: target, through: [] });
      for (const binding of this.linker.bindingsOf(module, taken)) {
        if (!taken.isStatic) this.take(module, taken, binding);
        else if (binding.module.path.endsWith('.astro'))
          this.take(module, taken, { ...binding, through: [] });
      }
    }
  }

  private isDead(module: Module, { kind, deadIf }: Part): boolean {
    if (!deadIf) return kind === 'dead';
    const [flag] = this.linker.bindingsOf(module, deadIf[0]);
    return flag?.module.contents.outline.constants?.get(flag.name!) === deadIf[1];
  }

  private take(
    from: Module,
    { kind, offset }: Pick<Import, 'kind' | 'offset'>,
    { module, variable, through }: Binding,
  ): void {
    // The project's files are entries in their own right.
    if (!module.installed || !this.include(module)) return;
    if (variable) this.shipVariable(module, variable);
    const edges = remember(this.edges, from, () => new Map<string, Edge>());
    const key = `${kind} ${module.path}`;
    if (through.length + 1 < (edges.get(key)?.hops.length ?? Infinity))
      edges.set(key, { to: module, kind, hops: [[from, offset], ...through] });
    // An index that is not free of side effects runs too.
    through.forEach(([index], position) => {
      if (index.hasSideEffects && !edges.has(`${kind} ${index.path}`))
        this.take(from, { kind, offset }, { module: index, through: through.slice(0, position) });
    });
  }

  private takeClientSideOf(entry: Module): void {
    const isClient = ({ contents }: Module): boolean =>
      contents.outline.isClient === true || areaOfLanguage(contents.file.document.language) === 'css';
    for (const taken of entry.contents.importsOf(0)) {
      const target = this.linker.targetOf(entry, taken);
      const found = taken.path ? this.linker.bindingsOf(entry, taken) : [];
      if (target?.installed && !taken.path && /css$|\.less$/.test(target.path))
        found.push({ module: target, through: [] });
      for (const binding of found) {
        if (![binding.module, ...binding.through.map(([module]) => module)].some(isClient)) continue;
        this.handedOn.push(binding);
        this.take(entry, taken, binding);
      }
    }
  }
}
