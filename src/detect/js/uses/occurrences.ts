import type * as t from '@babel/types';
import { effectOf, isCheck, isConversion, relying } from '../impact/effect.js';
import { guessMember } from '../platform/guesses.js';
import type { Platform } from '../platform/platform.js';
import type { TermTable } from '../terms/table.js';
import { UNKNOWN_REF } from '../terms/term.js';
import { sourceRef } from '../terms/variables.js';
import type {
  Call,
  Located,
  MemberAccess,
  NamedReference,
  NodeContext,
  Reference,
  Role,
} from '../walk/facts.js';
import { constantText } from '../walk/names.js';
import {
  isCall,
  isComputed,
  isFunction,
  isMember,
  memberName,
  nameOf,
  rangeOf,
  textOf,
  unwrap,
} from '../walk/nodes.js';
import { isBehindOwnTest } from '../walk/paths.js';
import type { ReferenceIndex } from '../walk/references.js';
import type { Script } from '../walk/script.js';
import { takesFeaturesByName } from './calls.js';
import { isForwarded, isInMethodNamed, libraryObjectTest } from './own-names.js';
import { preferredMember } from './preferred-member.js';
import type { Argument, Usage, UseSite } from './site.js';

/** A site in the tree. It becomes plain data in whichever table of terms is to hold it. */
export interface Occurrence {
  context: NodeContext;
  /** The name of the member, if it is one. */
  name?: string;
  /** If the value is only kept here: the places that go on to rely on it. */
  dependants?: readonly Reference[];
  site(table: TermTable): UseSite;
}

/** No key of BCD is about a later argument. */
const MAX_ARGUMENTS = 6;
/** A literal with more keys is data, and no options object. */
const MAX_KEYS = 24;
/** A value with more reads than this is plainly relied on. */
const MAX_DEPENDANTS = 40;

/** What a function of the file's own does with an argument. */
function usageByCallee(role: Extract<Role, { kind: 'passed' }>, referenceIndex: ReferenceIndex): Usage {
  const reads = referenceIndex.readsOfArgument(role) ?? [];
  const dependants = relying(reads);
  if (dependants.some((read) => read.role.kind === 'called')) return 'used';
  return role.result.kind === 'tested' || dependants.length < reads.length ? 'optional' : 'escapes';
}

function isOwnFunction({ node: { callee }, context }: Located<Call>): boolean {
  return callee.type === 'Identifier' && context.scope.lookUp(callee.name) !== undefined;
}

/** Reading a missing member does not throw, so a value that is stored matters only where it is taken out again. */
export function laterUsageOf(
  role: Role,
  referenceIndex: ReferenceIndex,
): { usage: Usage; dependants?: readonly Reference[] } {
  if (role.kind === 'passed' && role.result.kind === 'compared' && isConversion(role.call))
    return { usage: 'compared' };
  if (role.kind === 'passed' && isOwnFunction(role.call))
    return { usage: usageByCallee(role, referenceIndex) };
  if (role.kind !== 'stored') return { usage: role.kind };
  const reads = referenceIndex.readsOf(role.target);
  const { node, context } = role.target;
  if (!reads)
    return { usage: node.type === 'ObjectProperty' || node.type === 'Identifier' ? 'escapes' : 'used' };
  if (reads.length === 0 || reads.length > MAX_DEPENDANTS) return { usage: 'used' };
  const dependants = relying(reads).filter(
    ({ role: next }) => next.kind !== 'passed' || !referenceIndex.readsOfArgument(next)?.some(isCheck),
  );
  const isReplaced = node.type !== 'Identifier' || (context.scope.lookUp(node.name)?.writes.length ?? 0) > 1;
  if (dependants.length === 0 || (dependants.length < reads.length && isReplaced))
    return { usage: 'optional' };
  const isOnlyPassedOn = dependants.every(
    ({ role: next }) =>
      next.kind === 'escapes' || (next.kind === 'stored' && next.target.node.type === 'ObjectProperty'),
  );
  // Where only some of them would throw, it is their guards that count.
  const throwing = dependants.filter((read) => effectOf(read.role, referenceIndex, 1) === 'throws');
  return {
    usage: isOnlyPassedOn ? 'escapes' : 'used',
    dependants: throwing.length > 0 ? throwing : dependants,
  };
}

function argumentOf({ node, context }: Located, table: TermTable): Argument {
  // Arguments that show a feature are nearly always literals or variables, so no other is carried to the join.
  const isLeftOut = table.isForJoin && isComputed(node);
  const argument: Argument = {
    value: isLeftOut ? UNKNOWN_REF : table.expression(node, context),
    start: node.start!,
    end: node.end!,
  };
  const writes =
    node.type === 'Identifier' ? context.scope.lookUp(node.name)?.writes.slice(1, MAX_DEPENDANTS) : undefined;
  if (writes?.some(({ source }) => source.kind === 'expression' && source.node.type === 'NullLiteral'))
    argument.isOptional = true;
  const pending = [unwrap(node)];
  if (pending[0]!.type !== 'ObjectExpression') return argument;
  const keys: NonNullable<Argument['keys']> = [];
  for (const literal of pending) {
    for (const property of literal.type === 'ObjectExpression'
      ? literal.properties.slice(0, MAX_KEYS - keys.length)
      : []) {
      if (property.type === 'SpreadElement') continue;
      keys.push([nameOf(property.key, property.computed) ?? '', property.key.start!, property.key.end!]);
      if (property.type === 'ObjectProperty') pending.push(property.value);
    }
  }
  if (keys.length > 0) argument.keys = keys;
  return argument;
}

function memberOccurrence(
  { node, context, role }: Reference,
  name: string,
  subject: (table: TermTable) => number,
  referenceIndex: ReferenceIndex,
  access?: MemberAccess,
  isLibraryObject?: (object: Located) => boolean,
): Occurrence {
  const { usage, dependants } = laterUsageOf(role, referenceIndex);
  const site = (table: TermTable): UseSite => {
    const member: UseSite = {
      kind: 'member',
      subject: subject(table),
      name,
      usage,
      effect: effectOf(role, referenceIndex),
      start: node.start!,
      end: node.end!,
    };
    const args = role.kind === 'called' ? role.call.node.arguments : [];
    if (args.length > 0) member.argumentCount = args.length;
    if (textOf(args[0]) !== undefined || args[0]?.type === 'ObjectExpression') member.takesData = true;
    if (role.kind === 'called' && isInMethodNamed(name, context)) member.isWrapped = true;
    if (args[0]?.type === 'UnaryExpression' && args[0].operator === '-') member.takesNegative = true;
    if (access && member.effect === 'throws' && isBehindOwnTest({ node: access, context }))
      member.isTested = true;
    if (
      access &&
      (isForwarded(access.object, name, context) || isLibraryObject?.({ node: access.object, context }))
    )
      member.mayBeOwn = true;
    const preferred = context.path && preferredMember(context, access?.object);
    if (preferred !== undefined) member.insteadOf = preferred;
    if (role.kind === 'written' && role.value && /Literal$|^Identifier$/.test(role.value.node.type)) {
      member.value = argumentOf(role.value, table);
    }
    return member;
  };
  return { context, name, dependants, site };
}

function globalOccurrence({ node, context, role }: Reference<t.Identifier>): Occurrence {
  const { name } = node;
  return {
    context,
    name,
    site: (table) => ({
      kind: 'member',
      subject: table.instance('Window'),
      name,
      usage: role.kind,
      effect: 'throws',
      isBare: true,
      start: node.start!,
      end: node.end!,
    }),
  };
}

/** Whether a callee got its function from a call or from another file. */
function isIndirect(callee: t.Node, context: NodeContext): boolean {
  const binding = callee.type === 'Identifier' ? context.scope.lookUp(callee.name) : undefined;
  const source = binding?.writes[0]?.source;
  if (source?.kind === 'expression' && isCall(unwrap(source.node))) return true;
  return isCall(callee) || source?.kind === 'import' || binding?.exported !== undefined;
}

/** Whether a callee is plainly the project's or a library's: a definition, or an import under no name of the platform's. */
function isOwnCallee(callee: t.Node, context: NodeContext, platform: Platform): boolean {
  if (callee.type !== 'Identifier') return isFunction(callee);
  const source = context.scope.lookUp(callee.name)?.writes[0]?.source;
  if (source?.kind === 'expression') return source.node.type.endsWith('Declaration');
  return source?.kind === 'import' && !platform.knowsName(source.name);
}

/** In a huge bundle, a member of an instance is only looked into if its name could not be just anything's. */
function isWorthInferring({ object }: MemberAccess, name: string, platform: Platform): boolean {
  return (
    !isMember(object) || object.object.type !== 'ThisExpression' || guessMember(name, platform) !== undefined
  );
}

function parentClassOf(definition: Located | undefined): Located | undefined {
  const node = definition && 'superClass' in definition.node ? definition.node.superClass : undefined;
  return node ? { node, context: definition!.context } : undefined;
}

export function callOccurrence(
  { node, context, role }: Reference<Call>,
  referenceIndex: ReferenceIndex,
): Occurrence {
  const callee = unwrap(node.callee);
  const parent = callee.type === 'Super' ? parentClassOf(context.fn.owner) : undefined;
  const site = (table: TermTable): UseSite => {
    // A result that anything checks was asked for, not counted on.
    const reads =
      role.kind === 'stored' ? (referenceIndex.readsOf(role.target) ?? []).slice(0, MAX_DEPENDANTS) : [];
    const isAsked = reads.some(
      (read) =>
        isCheck(read) ||
        (read.role.kind === 'inspected' &&
          isMember(callee) &&
          /^createElement/.test(memberName(callee) ?? '')),
    );
    const { start, end } = isMember(callee) ? callee.property : callee;
    return {
      kind: node.type === 'NewExpression' || parent ? 'new' : 'call',
      subject: parent ? table.located(parent) : table.expression(callee, context),
      usage: isAsked ? 'tested' : role.kind,
      args: node.arguments
        .slice(0, MAX_ARGUMENTS)
        .map((argument) => argumentOf({ node: argument, context }, table)),
      start: start!,
      end: end!,
      isIndirect: isIndirect(callee, context) || undefined,
      isCaught: (role.kind === 'chained' && role.isCaught) || undefined,
    };
  };
  return { context, site };
}

/** `Notification.query.all()` would throw in every browser, so that is a model or a library of the same name. */
function showsNamesake(
  { node: { object }, role, name }: NamedReference<MemberAccess>,
  platform: Platform,
): boolean {
  return (
    object.type === 'Identifier' &&
    (role.kind === 'called' || role.kind === 'dereferenced') &&
    /^[A-Z]/.test(object.name) &&
    name !== undefined &&
    !platform.knowsName(name) &&
    !/^(?:prototype|[A-Z\d_]+)$/.test(name)
  );
}

/** Every place in a script whose names leave it possible that it touches the platform. */
export function* occurrencesIn(
  { facts, referenceIndex, isHuge }: Script,
  platform: Platform,
  isDependency: boolean,
): Generator<Occurrence> {
  // A report lists no feature of a package that every release has. A written value may ask for more.
  const matters = (name: string, role: Role): boolean =>
    platform.knowsName(name) && !(isDependency && role.kind !== 'written' && platform.isUniversal(name));
  const namesakes = new Set(
    facts.members.filter((member) => showsNamesake(member, platform)).map(({ node }) => node.object),
  );
  const isLibraryObject = libraryObjectTest(facts, platform);
  for (const reference of facts.globals) {
    const { node } = reference;
    if (node.name !== 'undefined' && platform.global(node.name)?.key && !namesakes.has(node))
      yield globalOccurrence(reference);
  }
  for (const { node, context, role, name = constantText(node.property, context) } of facts.members) {
    if (name === undefined || !matters(name, role) || (isHuge && !isWorthInferring(node, name, platform)))
      continue;
    yield memberOccurrence(
      { node: node.property, context, role },
      name,
      (table) => table.expression(node.object, context),
      referenceIndex,
      node,
      role.kind === 'called' ? isLibraryObject : undefined,
    );
  }
  for (const destructuring of facts.destructurings) {
    const { name, from } = destructuring;
    if (matters(name, destructuring.role))
      yield memberOccurrence(destructuring, name, (table) => sourceRef(from, table), referenceIndex);
  }
  for (const call of facts.calls) {
    const callee = unwrap(call.node.callee);
    const isPlain =
      isMember(callee) &&
      call.node.type !== 'NewExpression' &&
      !takesFeaturesByName(call.name ?? '', platform);
    if (!isPlain && !isOwnCallee(callee, call.context, platform)) yield callOccurrence(call, referenceIndex);
  }
  for (const [node, context] of facts.classes) {
    // A class without a constructor of its own runs its parent's.
    const parent = parentClassOf({ node, context });
    if (
      !parent ||
      (node as t.Class).body.body.some((member) => 'kind' in member && member.kind === 'constructor')
    )
      continue;
    yield {
      context,
      site: (table) => ({
        kind: 'new',
        subject: table.located(parent),
        usage: 'used',
        args: [],
        ...rangeOf(parent.node),
      }),
    };
  }
  for (const { node, context, isAsync } of facts.iterations) {
    const kind = isAsync ? 'async-items' : 'items';
    yield {
      context,
      site: (table) => ({
        kind,
        subject: table.expression(node, context),
        usage: 'used',
        ...rangeOf(node),
      }),
    };
  }
}
