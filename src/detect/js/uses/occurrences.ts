import type * as t from '@babel/types';
import { effectOf, isCheck, relying } from '../impact/effect.js';
import { constantText } from '../lower/calls.js';
import type { Lowering } from '../lower/lowering.js';
import { UNKNOWN_REF } from '../lower/terms.js';
import { sourceRef } from '../lower/variables.js';
import { guessMember } from '../platform/guesses.js';
import type { Platform } from '../platform/platform.js';
import type { Call, Located, MemberAccess, Place, Reference, Role } from '../walk/facts.js';
import type { Holders } from '../walk/holders.js';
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
import { takesFeatures } from './calls.js';
import { preferredMember } from './preferred-member.js';
import type { Argument, Site, Usage } from './site.js';

/** A site in the tree. It becomes plain data in whichever table of terms is to hold it. */
export interface Occurrence {
  place: Place;
  /** The name of the member, if it is one. */
  name?: string;
  /** If the value is only kept here: the places that go on to rely on it. */
  dependants?: readonly Reference[];
  site(lowering: Lowering): Site;
}

const MAX_ARGUMENTS = 6;
const MAX_KEYS = 24;
const MAX_DEPENDANTS = 40;

/** What a function of the file's own does with an argument. */
function usageByCallee(role: Extract<Role, { kind: 'passed' }>, holders: Holders): Usage {
  const readers = holders.readersOfArgument(role) ?? [];
  const dependants = relying(readers);
  if (dependants.some((reader) => reader.role.kind === 'called')) return 'used';
  return role.result.kind === 'tested' || dependants.length < readers.length ? 'optional' : 'handed-on';
}

function isOwnFunction({ node: { callee }, place }: Located<Call>): boolean {
  return callee.type === 'Identifier' && place.scope.lookUp(callee.name) !== undefined;
}

/** Reading a missing member does not throw, so a value that is stored matters only where it is taken out again. */
export function fateOf(role: Role, holders: Holders): { usage: Usage; dependants?: readonly Reference[] } {
  if (role.kind === 'passed' && isOwnFunction(role.call)) return { usage: usageByCallee(role, holders) };
  if (role.kind !== 'stored') return { usage: role.kind };
  const readers = holders.readersOf(role.target);
  const { node, place } = role.target;
  if (!readers)
    return { usage: node.type === 'ObjectProperty' || node.type === 'Identifier' ? 'handed-on' : 'used' };
  if (readers.length === 0 || readers.length > MAX_DEPENDANTS) return { usage: 'used' };
  const dependants = relying(readers).filter(
    ({ role: next }) => next.kind !== 'passed' || !holders.readersOfArgument(next)?.some(isCheck),
  );
  const isReplaced = node.type !== 'Identifier' || (place.scope.lookUp(node.name)?.writes.length ?? 0) > 1;
  if (dependants.length === 0 || (dependants.length < readers.length && isReplaced))
    return { usage: 'optional' };
  const isOnlyPassedOn = dependants.every(
    ({ role: next }) =>
      next.kind === 'handed-on' || (next.kind === 'stored' && next.target.node.type === 'ObjectProperty'),
  );
  return { usage: isOnlyPassedOn ? 'handed-on' : 'used', dependants };
}

function argumentOf({ node, place }: Located, lowering: Lowering): Argument {
  // Telling arguments are nearly always literals or variables, so no other is carried to the join.
  const isLeftOut = lowering.isForJoin && isComputed(node);
  const argument: Argument = {
    value: isLeftOut ? UNKNOWN_REF : lowering.expression(node, place),
    ...rangeOf(node),
  };
  const writes =
    node.type === 'Identifier' ? place.scope.lookUp(node.name)?.writes.slice(1, MAX_DEPENDANTS) : undefined;
  if (writes?.some(({ source }) => source.kind === 'expression' && source.node.type === 'NullLiteral'))
    argument.isOptional = true;
  const keys: NonNullable<Argument['keys']> = [];
  const pending = [unwrap(node)];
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
  { node, place, role }: Reference,
  name: string,
  subject: (lowering: Lowering) => number,
  holders: Holders,
  object?: t.Node,
): Occurrence {
  const { usage, dependants } = fateOf(role, holders);
  const site = (lowering: Lowering): Site => {
    const member: Site = {
      kind: 'member',
      subject: subject(lowering),
      name,
      usage,
      effect: effectOf(role, holders),
      start: node.start!,
      end: node.end!,
    };
    if (role.kind === 'called' && textOf(role.call.node.arguments[0]) !== undefined) member.takesText = true;
    if (role.kind === 'called' && role.call.node.arguments.length > 0)
      member.argumentCount = role.call.node.arguments.length;
    if (role.kind === 'called' && isBehindOwnTest({ node: role.call.node.callee, place }))
      member.isTested = true;

    const preferred = place.path && preferredMember(place, object);
    if (preferred !== undefined) member.insteadOf = preferred;
    if (role.kind === 'written' && role.value && /Literal$|^Identifier$/.test(role.value.node.type)) {
      member.value = argumentOf(role.value, lowering);
    }
    return member;
  };
  return { place, name, dependants, site };
}

function globalOccurrence({ node, place, role }: Reference<t.Identifier>): Occurrence {
  const { name } = node;
  const range = rangeOf(node);
  return {
    place,
    name,
    site: (lowering) => ({
      kind: 'member',
      subject: lowering.instance('Window'),
      name,
      usage: role.kind,
      effect: 'throws',
      isBare: true,
      ...range,
    }),
  };
}

/** Whether a callee got its function from a call or from another file. */
function isIndirect(callee: t.Node, place: Place): boolean {
  const binding = callee.type === 'Identifier' ? place.scope.lookUp(callee.name) : undefined;
  const source = binding?.writes[0]?.source;
  if (source?.kind === 'expression' && isCall(unwrap(source.node))) return true;
  return isCall(callee) || source?.kind === 'import' || binding?.exported !== undefined;
}

/** Whether a callee is plainly the project's or a library's: a definition, or an import under no name of the platform's. */
function isOwnCallee(callee: t.Node, place: Place, platform: Platform): boolean {
  if (callee.type !== 'Identifier') return isFunction(callee);
  const source = place.scope.lookUp(callee.name)?.writes[0]?.source;
  if (source?.kind === 'expression') return source.node.type.endsWith('Declaration');
  return source?.kind === 'import' && !platform.knowsName(source.name);
}

/** In a huge bundle, a member of an instance is only looked into if its name could not be just anything's. */
function isWorthJudging({ object }: MemberAccess, name: string, platform: Platform): boolean {
  return (
    !isMember(object) || object.object.type !== 'ThisExpression' || guessMember(name, platform) !== undefined
  );
}

function parentClassOf(definition: Located | undefined): Located | undefined {
  const node = definition && 'superClass' in definition.node ? definition.node.superClass : undefined;
  return node ? { node, place: definition!.place } : undefined;
}

export function callOccurrence({ node, place, role }: Reference<Call>, holders: Holders): Occurrence {
  const callee = unwrap(node.callee);
  const parent = callee.type === 'Super' ? parentClassOf(place.routine.owner) : undefined;
  const site = (lowering: Lowering): Site => {
    // A result that anything checks was asked for, not counted on.
    const readers =
      role.kind === 'stored' ? (holders.readersOf(role.target) ?? []).slice(0, MAX_DEPENDANTS) : [];
    const isAsked = readers.some(
      (reader) =>
        isCheck(reader) ||
        (reader.role.kind === 'inspected' &&
          isMember(callee) &&
          /^createElement/.test(memberName(callee) ?? '')),
    );
    return {
      kind: node.type === 'NewExpression' || parent ? 'new' : 'call',
      subject: parent ? lowering.located(parent) : lowering.expression(callee, place),
      usage: isAsked ? 'tested' : role.kind,
      args: node.arguments
        .slice(0, MAX_ARGUMENTS)
        .map((argument) => argumentOf({ node: argument, place }, lowering)),
      ...rangeOf(isMember(callee) ? callee.property : callee),
      ...(isIndirect(callee, place) && { isIndirect: true }),
    };
  };
  return { place, site };
}

/** Every place in a script whose names leave it possible that it touches the platform. */
export function* occurrencesIn(
  { facts, holders, isHuge }: Lowering['script'],
  platform: Platform,
): Generator<Occurrence> {
  for (const reference of facts.globals) {
    if (reference.node.name !== 'undefined' && platform.global(reference.node.name)?.key)
      yield globalOccurrence(reference);
  }
  for (const { node, place, role } of facts.members) {
    const name = memberName(node) ?? constantText(node.property, place);
    if (name === undefined || !platform.knowsName(name) || (isHuge && !isWorthJudging(node, name, platform)))
      continue;
    yield memberOccurrence(
      { node: node.property, place, role },
      name,
      (lowering) => lowering.expression(node.object, place),
      holders,
      node.object,
    );
  }
  for (const extraction of facts.extractions) {
    const { name, from } = extraction;
    if (platform.knowsName(name))
      yield memberOccurrence(extraction, name, (lowering) => sourceRef(from, lowering), holders);
  }
  const isTelling = (name: string): boolean =>
    platform.named(name).some(({ key }) => takesFeatures(key, platform));
  for (const call of facts.calls) {
    const callee = unwrap(call.node.callee);
    const isPlain =
      isMember(callee) && call.node.type !== 'NewExpression' && !isTelling(memberName(callee) ?? '');
    if (!isPlain && !isOwnCallee(callee, call.place, platform)) yield callOccurrence(call, holders);
  }
  for (const [node, place] of facts.classes) {
    // A class without a constructor of its own runs its parent's.
    const parent = parentClassOf({ node, place });
    if (
      !parent ||
      (node as t.Class).body.body.some((member) => 'kind' in member && member.kind === 'constructor')
    )
      continue;
    yield {
      place,
      site: (lowering) => ({
        kind: 'new',
        subject: lowering.located(parent),
        usage: 'used',
        args: [],
        ...rangeOf(parent.node),
      }),
    };
  }
  for (const { node, place, isAsync } of facts.iterations) {
    const kind = isAsync ? 'async-items' : 'items';
    yield {
      place,
      site: (lowering) => ({
        kind,
        subject: lowering.expression(node, place),
        usage: 'used',
        ...rangeOf(node),
      }),
    };
  }
}
