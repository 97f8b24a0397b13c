import type * as t from '@babel/types';
import type { Docs } from './docs.js';
import type { Attempt, Facts, Owner, Place, Reference, Role, Routine } from './facts.js';
import type { Pair } from './frameworks.js';
import { Scope } from './scope.js';

export const USED: Role = { kind: 'used' };
export const DEREFERENCED: Role = { kind: 'dereferenced' };
export const COPIED: Role = { kind: 'copied' };
export const IGNORED: Role = { kind: 'ignored' };
export const TESTED: Role = { kind: 'tested' };
export const HANDED_ON: Role = { kind: 'handed-on' };

type Handler<Node> = (node: Node, place: Place, role: Role, walker: Walker) => void;
export type Handlers = { [Type in t.Node['type']]?: Handler<Extract<t.Node, { type: Type }>> };

export function byType(handlers: Handlers): ReadonlyMap<string, Handler<t.Node>> {
  return new Map(Object.entries(handlers) as [string, Handler<t.Node>][]);
}

/** Walks a tree with a stack of its own, since real bundles nest deeper than the call stack allows. */
export class Walker {
  readonly facts: Facts;
  /** Names are resolved once every declaration is known. */
  readonly names: Reference<t.Identifier | t.JSXIdentifier>[] = [];

  readonly pairs: Pair[] = [];
  /** For the sections of a component's options. */
  readonly owners = new Map<t.Node, Owner>();
  readonly jsxAncestors = new Map<t.Node, readonly t.JSXElement[]>();

  private readonly pending: Reference[] = [];
  private readonly attempts = new Map<t.TryStatement, Attempt>();

  constructor(
    private readonly handlers: ReadonlyMap<string, Handler<t.Node>>,
    readonly docs: Docs,
    readonly isSloppy: boolean,
  ) {
    const scope = new Scope(undefined, 'function');
    const routine: Routine = { node: undefined, outer: undefined, role: USED, returns: [], scope };
    this.facts = {
      top: { scope, routine, path: undefined, narrowing: undefined, attempt: undefined, loopStart: 0 },
      routines: new Map(),
      classes: new Map(),
      globals: [],
      members: [],
      extractions: [],
      memberWrites: [],
      assignments: [],
      inTests: [],
      calls: [],
      iterations: [],
      jsx: [],
      templates: [],
      strings: [],
      exports: new Map(),
      reexports: [],
      definedNames: new Map(),
      ambient: new Map(),
    };
  }

  /** Queues a node. The children that one handler queues are visited in that order. */
  visit(node: t.Node | null | undefined, place: Place, role: Role = USED): void {
    if (node) this.pending.push({ node, place, role });
  }

  visitAll(nodes: readonly (t.Node | null)[] | null | undefined, place: Place, role: Role = USED): void {
    for (const node of nodes ?? []) this.visit(node, place, role);
  }

  run(): void {
    const { pending } = this;
    for (let next = pending.pop(); next; next = pending.pop()) {
      const first = pending.length;
      // A node without a handler holds nothing that runs: a literal, a label, a type.
      this.handlers.get(next.node.type)?.(next.node, next.place, next.role, this);
      for (let low = first, high = pending.length - 1; low < high; low++, high--) {
        const swapped = pending[low]!;
        pending[low] = pending[high]!;
        pending[high] = swapped;
      }
    }
  }

  readonly attemptOf = (node: t.TryStatement): Attempt => {
    let attempt = this.attempts.get(node);
    if (!attempt) this.attempts.set(node, (attempt = { calls: [] }));
    return attempt;
  };

  defineName(name: string | undefined, isMethod: boolean): void {
    if (name && (isMethod || !this.facts.definedNames.has(name))) this.facts.definedNames.set(name, isMethod);
  }
}

export function inBlock(place: Place): Place {
  return { ...place, scope: new Scope(place.scope, 'block') };
}
