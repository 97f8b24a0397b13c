import type * as t from '@babel/types';
import { evaluate } from '../../../data/evaluate.js';
import { IS_SERVER } from '../../../model/condition.js';
import { globalValue, WINDOW } from '../infer/globals.js';
import { access, isAlwaysTruthy, type Hit } from '../infer/members.js';
import type { Value } from '../infer/values.js';
import { constantText, globalName } from '../lower/calls.js';
import type { Call, Located, Place, Reference } from '../walk/facts.js';
import { originOf } from '../walk/holders.js';
import { dottedName, isMember, isUndefined, memberName, nameOf, unwrap } from '../walk/nodes.js';
import { holdsCoreJs, installedBy } from './bundled-core-js.js';
import { keysProvidedWith } from './polyfill-scope.js';
import type { Reader } from './reader.js';

/** Objects of which a page has one, so that giving one a member gives it to all. */
const SINGLETON = /^(?:Window|Navigator|Document|Performance|Crypto|MediaDevices|Location|History|Screen)$/;

interface Definition {
  holder: () => Value;
  name: string | undefined;
  /** The code that defines it, and the value given if that is known. */
  node: t.Node;
  place: Place;
  value?: t.Node;
  /** It is core-js's, which is known to run, and to provide the feature where that is missing. */
  isOfCoreJs?: true;
}

/** Records the platform features that the script defines itself. */
export function recordPolyfills(reader: Reader): void {
  for (const { holder, name, node, place, value, isOfCoreJs } of definitionsIn(reader)) {
    if (name === undefined || !reader.platform.isUnevenName(name)) continue;
    reader.limitMemory();
    const hits = access(holder(), name, reader.evaluator).hits.filter(
      (hit) =>
        isProvidable(hit) &&
        (isOfCoreJs ?? !(onlyWraps(hit, place, node, reader) || comesTooLate(hit, place, node, reader))),
    );
    const isPlaceholder = value !== undefined && isEmptyObject(value);
    const features = hits.flatMap((hit) => [
      hit.member.key,
      ...(isPlaceholder ? [] : keysProvidedWith(hit.member, reader.platform.data, isOfCoreJs)),
    ]);
    if (features.length > 0) reader.scan.polyfill([...new Set(features)], node.start!, node.end!);
  }
}

function* definitionsIn(reader: Reader): Generator<Definition> {
  const { facts } = reader.script;
  for (const { target, source, place } of facts.memberWrites) {
    const isField = target.object.type === 'ThisExpression' && place.routine.owner !== undefined;
    if (isField) continue;
    const value = source.kind === 'expression' ? source.node : undefined;
    // Only a constant such as `Number.EPSILON` is given a literal.
    const isData =
      value &&
      /Literal$|^(?:Unary|Binary|Array)Expression$/.test(value.type) &&
      !/^[A-Z]|^origin$/.test(memberName(target) ?? '');
    if (isData || (value && givesNothing(target, value))) continue;
    yield {
      holder: () => reader.valueOf({ node: target.object, place }),
      name: memberName(target) ?? constantText(target.property, place),
      node: target,
      place,
      value,
    };
  }
  for (const { node, place, role } of facts.globals) {
    if (role.kind === 'written')
      yield { holder: () => WINDOW, name: node.name, node, place, value: role.value?.node };
  }
  for (const call of facts.calls) if (mayDefine(call.node)) yield* definitionsByCall(call, reader);
  if (holdsCoreJs(reader.text)) yield* definitionsByCoreJs(reader);
}

function* definitionsByCoreJs({ script, evaluator }: Reader): Generator<Definition> {
  for (const { node, place } of script.facts.calls) {
    for (const { target, isOnPrototype, name } of installedBy({ node, place })) {
      const holder = (): Value => {
        const global = globalValue(target, evaluator);
        return isOnPrototype ? access(global, 'prototype', evaluator).value : global;
      };
      yield { holder, name, node, place, isOfCoreJs: true };
    }
  }
}

function givesNothing(target: t.Node, value: t.Node): boolean {
  return isUndefined(value) || (isMember(value) && (dottedName(value) ?? '') === dottedName(target));
}

function mayDefine({ callee, arguments: { length } }: Call): boolean {
  const method = length > 1 && unwrap(callee);
  return method && isMember(method) && /^(?:definePropert|assign$)/.test(memberName(method) ?? '');
}

function* definitionsByCall({ node, place }: Located<Call>, reader: Reader): Generator<Definition> {
  const [target, second] = node.arguments;
  const method =
    second &&
    /^(?:Object|Reflect)\.(defineProperty|defineProperties|assign)$/.exec(
      globalName(node.callee, place) ?? '',
    )?.[1];
  if (!method) return;
  const holder = (): Value => reader.valueOf({ node: target!, place });
  if (method === 'defineProperty') {
    yield { holder, name: constantText(second, place), node, place };
    return;
  }
  const members = originOf({ node: second, place }).node;
  for (const property of members.type === 'ObjectExpression' ? members.properties : []) {
    if (property.type !== 'SpreadElement')
      yield { holder, name: nameOf(property.key, property.computed), node, place };
  }
}

function isProvidable({ member, receiver, confidence, guess }: Hit): boolean {
  if (confidence || guess || member.spelling) return false;
  if (receiver.kind === 'static' || receiver.isPrototype) return true;
  return (
    SINGLETON.test(receiver.name) &&
    (isAlwaysTruthy(member) || member.type === undefined || member.type === 'String') &&
    !member.key.endsWith('_event')
  );
}

/** Code that replaces a feature with a wrapper around it, as monitoring does, provides nothing where it is missing. */
function onlyWraps({ member }: Hit, place: Place, definition: t.Node, reader: Reader): boolean {
  const { data } = reader.platform;
  // One that only runs on a server is none for browsers.
  const missing = data.support(member.key).missing & evaluate(IS_SERVER, data).fails;
  const reach = reader.reachOf(place);
  if (reach !== true && reach !== null)
    return missing !== 0n && (evaluate(reach, data).fails & missing) === missing;
  const reads = reader.script.holders.readersOfName(member.name) ?? [];
  const isTested = reads.some(({ role }) => /^(?:tested|probed|typeof|optional)$/.test(role.kind));
  const isKept = reads.some(({ node, role }) => role.kind === 'stored' && node.end! < definition.start!);
  return isKept && !isTested && !place.path;
}

/** A script that has called a missing feature has thrown, and never gets to its polyfill further down. */
function comesTooLate({ member }: Hit, { routine }: Place, definition: t.Node, reader: Reader): boolean {
  const { holders } = reader.script;
  const isEarlierCall = ({ node, place, role }: Reference): boolean =>
    role.kind === 'called' && node.end! < definition.start! && place.routine === routine && !place.path;
  const isFeature = (read: Reference): boolean =>
    reader.valueOf(read).types.some((type) => 'member' in type && type.member?.key === member.key);
  return holders
    .readersOfGlobal(member.name)
    .concat(holders.readersOfName(member.name) ?? [])
    .some((read) => isEarlierCall(read) && isFeature(read));
}

/** `window.performance = window.performance || {}` only makes room for members. */
function isEmptyObject(wrapped: t.Node): boolean {
  const node = unwrap(wrapped);
  const last = node.type === 'LogicalExpression' ? node.right : node;
  return last.type === 'ObjectExpression' && last.properties.length === 0;
}
