import type * as t from '@babel/types';
import { append } from '../../../model/objects.js';
import type { Binding, Facts, FunctionInfo, Located, Owner, Reference, Role, Write } from './facts.js';
import { reactiveLiteralOf } from './frameworks.js';
import { isMember, memberName, nameOf, parametersOf, propertyNameOf, unwrap } from './nodes.js';

/** The properties that assignments give to a class, a function, an object literal or a call's result. */
export type Properties = Record<Owner['side'], Map<string, Write[]>>;

const DEFINITION =
  /^(?:Class(?:Declaration|Expression)|Function(?:Declaration|Expression)|ObjectExpression|CallExpression)$/;
/** Ends a cycle such as `a = b; b = a`. Real chains of aliases are shorter. */
const MAX_ALIASES = 8;

/** The one expression that a variable ever holds, if there is just one. */
function soleValue(binding: Binding | undefined): Located | undefined {
  if (!binding || binding.writes.length > 2) return undefined;
  const writes = binding.writes.filter(({ source }) => source.kind !== 'undefined');
  const source = writes.length === 1 ? writes[0]!.source : undefined;
  return source?.kind === 'expression' ? source : undefined;
}

/** The expressions that a `return` may give, as in `done ? a : ((done = 1), (a = b))`. */
function returnedBy(node: t.Node): t.Node[] {
  if (node.type === 'ConditionalExpression') return [node.consequent, node.alternate].flatMap(returnedBy);
  if (node.type === 'SequenceExpression') return returnedBy(node.expressions.at(-1)!);
  return node.type === 'AssignmentExpression' && node.operator === '=' ? returnedBy(node.right) : [node];
}

/** Follows variables to the expression that a node stands for. */
export function originOf(start: Located): Located {
  let { node, context } = start;
  for (let left = MAX_ALIASES; left > 0; left--) {
    node = unwrap(node);
    const value = node.type === 'Identifier' ? soleValue(context.scope.lookUp(node.name)) : undefined;
    if (!value) break;
    ({ node, context } = value);
  }
  return { node, context };
}

/** Where values are stored, and where they are read again. Members are told apart by name alone. */
export class ReferenceIndex {
  private readonly properties = new Map<t.Node, Properties>();
  private reads: Map<string, Reference[]> | undefined;
  private globals: Map<string, Reference[]> | undefined;

  constructor(private readonly facts: Facts) {
    for (const write of facts.memberWrites) {
      const { name } = write;
      const owner =
        name === undefined ? undefined : ownerOf({ node: write.target.object, context: write.context }, 0);
      if (!owner) continue;
      let properties = this.properties.get(owner.node);
      if (!properties)
        this.properties.set(owner.node, (properties = { instance: new Map(), static: new Map() }));
      append(properties[owner.side], name!, write);
    }
  }

  propertiesOf(definition: t.Node): Properties | undefined {
    return this.properties.get(definition);
  }

  /** The places that read a variable or property; undefined if other files can read it too. */
  readsOf({ node: wrapped, context }: Located): readonly Reference[] | undefined {
    const node = unwrap(wrapped);
    if (node.type === 'Identifier') return readsOfBinding(context.scope.lookUp(node.name));
    const name = propertyNameOf(node);
    return name === undefined ? undefined : this.readsOfName(name);
  }

  /** The places where a function of this file reads what is passed to it; undefined if it is no such function. */
  readsOfArgument({ call, position }: Extract<Role, { kind: 'passed' }>): readonly Reference[] | undefined {
    const fn = this.functionAt({ node: call.node.callee, context: call.context });
    const parameter = fn?.node && parametersOf<t.Node>(fn.node)[position];
    const reads = parameter?.type === 'Identifier' ? fn!.scope.lookUp(parameter.name)?.references : undefined;
    return reads && reads.length <= MAX_READS ? reads : undefined;
  }

  /** The function that an expression stands for. Rollup turns the `require` of one into a call that returns a variable. */
  private functionAt(start: Located): FunctionInfo | undefined {
    const functionOf = (located: Located): FunctionInfo | undefined =>
      this.facts.functions.get(originOf(located).node);
    const { node, context } = originOf(start);
    if (node.type !== 'CallExpression' || node.arguments.length > 0) return this.facts.functions.get(node);
    const results = (functionOf({ node: node.callee, context })?.returns ?? []).flatMap((result) =>
      returnedBy(result.node).map((outcome) => functionOf({ ...result, node: outcome })),
    );
    return results.every((result) => result === results[0]) ? results[0] : undefined;
  }

  /** Every place that can set a function running; undefined if there may be others. */
  callersOf(fn: FunctionInfo): readonly Reference[] | undefined {
    const { method, role, node } = fn;
    const binding = variableOf(fn);
    let reads: readonly Reference[] | undefined;
    if (binding) reads = readsOfBinding(binding);
    else if (method?.isPrivate) reads = this.readsOfName(method.name);
    else if (role.kind === 'stored' && isPrivate(role.target.node)) reads = this.readsOf(role.target);
    const callers = node && outside(node, reads);
    return callers?.length ? callers : undefined;
  }

  /** The same for a public method that this file only calls on `this`, and so treats as a helper. */
  callersOfHelper({ method, node, role }: FunctionInfo): readonly Reference[] | undefined {
    const field =
      role.kind === 'stored' && role.target.node.type === 'ClassProperty' ? role.target.node : undefined;
    const name = field ? nameOf(field.key, field.computed) : method?.name;
    const callers = name === undefined ? undefined : node && outside(node, this.readsOfName(name));
    const isOnThis = (read: Reference): boolean =>
      isMember(read.node) && read.node.object.type === 'ThisExpression';
    return callers?.length && callers.every(isOnThis) ? callers : undefined;
  }

  readsOfGlobal(name: string): readonly Reference[] {
    if (!this.globals) {
      this.globals = new Map();
      for (const global of this.facts.globals) append(this.globals, global.node.name, global);
    }
    return this.globals.get(name) ?? [];
  }

  readsOfName(name: string): readonly Reference[] | undefined {
    if (!this.reads) {
      this.reads = new Map();
      for (const member of this.facts.members) {
        if (member.role.kind !== 'written') append(this.reads, member.name ?? '', member);
      }
      for (const destructuring of this.facts.destructurings)
        append(this.reads, destructuring.name, destructuring);
    }
    return this.reads.get(name);
  }
}

/** More references than this are not followed one by one. */
export const MAX_READS = 24;

/** The references that are not within a definition itself; undefined if there are too many. */
export function outside(
  definition: t.Node,
  reads: readonly Reference[] | undefined,
): readonly Reference[] | undefined {
  if (!reads || reads.length > MAX_READS) return undefined;
  return reads.filter(({ node }) => node.start! < definition.start! || node.start! >= definition.end!);
}

/** The variable that holds a function. */
export function variableOf({ binding, role }: FunctionInfo): Binding | undefined {
  const target = role.kind === 'stored' ? role.target : undefined;
  return (
    binding ??
    (target?.node.type === 'Identifier' ? target.context.scope.lookUp(target.node.name) : undefined)
  );
}

/** The name of the method or the property that holds a function. */
export function memberNameOf({ method, role }: FunctionInfo): string | undefined {
  return method?.name ?? (role.kind === 'stored' ? propertyNameOf(role.target.node) : undefined);
}

function readsOfBinding(binding: Binding | undefined): readonly Reference[] | undefined {
  return binding?.exported ? undefined : binding?.references;
}

function isPrivate(target: t.Node): boolean {
  if (target.type === 'ClassPrivateProperty') return true;
  if (target.type === 'ClassProperty' && target.accessibility === 'private') return true;
  const name = isMember(target)
    ? memberName(target)
    : target.type === 'ClassProperty'
      ? nameOf(target.key)
      : undefined;
  return name?.startsWith('_') ?? false;
}

function ownerOf(start: Located, depth: number): Owner | undefined {
  const { node, context } = originOf(start);
  if (DEFINITION.test(node.type))
    return { node: reactiveLiteralOf({ node, context }) ?? node, context, side: 'static' };
  if (depth > MAX_ALIASES) return undefined;
  if (node.type === 'ThisExpression') {
    const { owner } = context.fn;
    return owner && (DEFINITION.test(owner.node.type) ? owner : ownerOf(owner, depth + 1));
  }
  if (!isMember(node) || memberName(node) !== 'prototype') return undefined;
  const constructor = ownerOf({ node: node.object, context }, depth + 1);
  return constructor && { ...constructor, side: 'instance' };
}
