import type * as t from '@babel/types';
import type { Facts, FunctionInfo, NodeContext, Owner, Reference, Role, TryBlock } from './facts.js';
import type { Pair } from './frameworks.js';
import type { JsDoc } from './jsdoc.js';
import { Scope } from './scope.js';

export const USED: Role = { kind: 'used' };
export const DEREFERENCED: Role = { kind: 'dereferenced' };
export const COPIED: Role = { kind: 'copied' };
export const IGNORED: Role = { kind: 'ignored' };
export const TESTED: Role = { kind: 'tested' };
export const ESCAPES: Role = { kind: 'escapes' };

type Handler<Node> = (node: Node, context: NodeContext, role: Role, walker: Walker) => void;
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
  private readonly tryBlocks = new Map<t.TryStatement, TryBlock>();

  constructor(
    private readonly handlers: ReadonlyMap<string, Handler<t.Node>>,
    readonly docs: JsDoc,
    readonly isSloppy: boolean,
  ) {
    const scope = new Scope(undefined, 'function');
    const fn: FunctionInfo = { node: undefined, outer: undefined, role: USED, returns: [], scope };
    this.facts = {
      top: { scope, fn, path: undefined, narrowing: undefined, tryBlock: undefined, loopStart: 0 },
      functions: new Map(),
      classes: new Map(),
      globals: [],
      members: [],
      destructurings: [],
      memberWrites: [],
      assignments: [],
      inTests: [],
      calls: [],
      iterations: [],
      jsx: [],
      templates: [],
      dynamicImports: [],
      strings: [],
      exports: new Map(),
      reexports: [],
      definedNames: new Map(),
      ambient: new Map(),
    };
  }

  /** Queues a node. The children that one handler queues are visited in that order. */
  visit(node: t.Node | null | undefined, context: NodeContext, role: Role = USED): void {
    if (node) this.pending.push({ node, context, role });
  }

  visitAll(
    nodes: readonly (t.Node | null)[] | null | undefined,
    context: NodeContext,
    role: Role = USED,
  ): void {
    for (const node of nodes ?? []) this.visit(node, context, role);
  }

  run(): void {
    const { pending } = this;
    for (let next = pending.pop(); next; next = pending.pop()) {
      const first = pending.length;
      // A node without a handler holds nothing that runs: a literal, a label, a type.
      this.handlers.get(next.node.type)?.(next.node, next.context, next.role, this);
      for (let low = first, high = pending.length - 1; low < high; low++, high--) {
        const swapped = pending[low]!;
        pending[low] = pending[high]!;
        pending[high] = swapped;
      }
    }
  }

  readonly tryBlockOf = (node: t.TryStatement): TryBlock => {
    let tryBlock = this.tryBlocks.get(node);
    if (!tryBlock)
      this.tryBlocks.set(node, (tryBlock = { calls: [], length: node.block.end! - node.block.start! }));
    return tryBlock;
  };

  defineName(name: string | undefined, isMethod: boolean): void {
    if (name && (isMethod || !this.facts.definedNames.has(name))) this.facts.definedNames.set(name, isMethod);
  }
}

export function inBlock(context: NodeContext): NodeContext {
  const { scope, fn, path, narrowing, tryBlock, loopStart } = context;
  return { scope: new Scope(scope, 'block'), fn, path, narrowing, tryBlock, loopStart };
}
