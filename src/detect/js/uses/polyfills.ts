import type * as t from '@babel/types';
import { evaluate } from '../../../data/evaluate.js';
import { allOf, IS_SERVER, not } from '../../../model/condition.js';
import { platformPartOf } from '../infer/conditions.js';
import { WINDOW } from '../infer/globals.js';
import { access, isAlwaysTruthy, type MemberMatch } from '../infer/members.js';
import type { Value } from '../infer/values.js';
import type { Call, Located, NodeContext, Reference } from '../walk/facts.js';
import { constantText, globalName } from '../walk/names.js';
import { dottedName, isMember, isUndefined, nameOf, unwrap } from '../walk/nodes.js';
import { originOf } from '../walk/references.js';
import { holdsCoreJs, installedBy, type Installed } from './bundled-core-js.js';
import { holdsClosureRuntime, installedByClosure } from './closure-polyfills.js';
import type { Inference } from './inference.js';
import { keysProvidedWith } from './polyfill-scope.js';

/** Objects of which a page has one, so that giving one a member gives it to all. */
const SINGLETON = /^(?:Window|Navigator|Document|Performance|Crypto|MediaDevices|Location|History|Screen)$/;

const DEFINERS = new Set(['defineProperty', 'defineProperties', 'assign']);

interface Definition {
  receiver: () => Value;
  name: string | undefined;
  /** The code that defines it, and the value given if that is known. */
  node: t.Node;
  context: NodeContext;
  value?: t.Node;
  /** It is that of core-js or of a compiler, which is known to run, and to provide the feature where that is missing. */
  isInstalled?: true;
}

/** Records the platform features that the script defines itself. */
export function recordPolyfills(inference: Inference): void {
  const { data } = inference.platform;
  for (const { receiver, name, node, context, value, isInstalled } of definitionsIn(inference)) {
    if (name === undefined || !inference.platform.isUnevenlySupported(name)) continue;
    inference.limitMemory();
    const matches = access(receiver(), name, inference.evaluator).matches.filter(
      (match) =>
        isProvidable(match) &&
        (isInstalled ??
          !(onlyWraps(match, context, node, inference) || comesTooLate(match, context, node, inference))),
    );
    const isPlaceholder = value !== undefined && isEmptyObject(value);
    for (const { member } of matches) {
      const features = [member.key, ...(isPlaceholder ? [] : keysProvidedWith(member, data, isInstalled))];
      // A browser that keeps its own `crypto` gets none of the stand-in's members.
      const audience = allOf(
        isInstalled ?? platformPartOf(inference.reachabilityOf(context)),
        value && keepsExisting(value, name) ? not({ feature: member.key }) : true,
      );
      inference.scan.polyfill([...new Set(features)], node.start!, node.end!, audience);
    }
  }
}

function* definitionsIn(inference: Inference): Generator<Definition> {
  const { facts } = inference.script;
  for (const { target, name, source, context } of facts.memberWrites) {
    const isField = target.object.type === 'ThisExpression' && context.fn.owner !== undefined;
    if (isField) continue;
    const value = source.kind === 'expression' ? source.node : undefined;
    // Only a constant such as `Number.EPSILON` is given a literal.
    const isData =
      value &&
      /Literal$|^(?:Unary|Binary|Array)Expression$/.test(value.type) &&
      !/^[A-Z]|^origin$/.test(name ?? '');
    if (isData || (value && givesNothing(target, value))) continue;
    yield {
      receiver: () => inference.valueOf({ node: target.object, context }),
      name: name ?? constantText(target.property, context),
      node: target,
      context,
      value,
    };
  }
  for (const { node, context, role } of facts.globals) {
    if (role.kind === 'written')
      yield { receiver: () => WINDOW, name: node.name, node, context, value: role.value?.node };
  }
  for (const call of facts.calls)
    if (DEFINERS.has(call.name ?? '')) yield* definitionsByCall(call, inference);
  if (holdsCoreJs(inference.text)) yield* definitionsByHelpers(installedBy, inference);
  if (holdsClosureRuntime(inference.text)) yield* definitionsByHelpers(installedByClosure, inference);
}

function* definitionsByHelpers(
  read: (call: Located<Call>) => Installed[],
  { script, evaluator }: Inference,
): Generator<Definition> {
  for (const { node, context } of script.facts.calls) {
    for (const { target, isOnPrototype, name } of read({ node, context })) {
      const receiver = (): Value => {
        const global = access(WINDOW, target, evaluator).value;
        return isOnPrototype ? access(global, 'prototype', evaluator).value : global;
      };
      yield { receiver, name, node, context, isInstalled: true };
    }
  }
}

function givesNothing(target: t.Node, value: t.Node): boolean {
  return isUndefined(value) || (isMember(value) && (dottedName(value) ?? '') === dottedName(target));
}

function* definitionsByCall({ node, context }: Located<Call>, inference: Inference): Generator<Definition> {
  const [target, second] = node.arguments;
  const method =
    second &&
    /^(?:Object|Reflect)\.(defineProperty|defineProperties|assign)$/.exec(
      globalName(node.callee, context) ?? '',
    )?.[1];
  if (!method) return;
  const receiver = (): Value => inference.valueOf({ node: target!, context });
  if (method === 'defineProperty') {
    yield { receiver, name: constantText(second, context), node, context };
    return;
  }
  const members = originOf({ node: second, context }).node;
  for (const property of members.type === 'ObjectExpression' ? members.properties : []) {
    if (property.type !== 'SpreadElement')
      yield { receiver, name: nameOf(property.key, property.computed), node, context };
  }
}

function isProvidable({ member, receiver, confidence, guess }: MemberMatch): boolean {
  if (confidence || guess || member.spelling) return false;
  if (receiver.kind === 'static' || receiver.isPrototype) return true;
  return (
    SINGLETON.test(receiver.name) &&
    (isAlwaysTruthy(member) || member.type === undefined || member.type === 'String') &&
    !member.key.endsWith('_event')
  );
}

/** Code that replaces a feature with a wrapper around it, as monitoring does, provides nothing where it is missing. */
function onlyWraps(
  { member }: MemberMatch,
  context: NodeContext,
  definition: t.Node,
  inference: Inference,
): boolean {
  const { data } = inference.platform;
  // One that only runs on a server is none for browsers.
  const missing = data.support(member.key).missing & evaluate(IS_SERVER, data).fails;
  const reachability = inference.reachabilityOf(context);
  if (reachability !== true && reachability !== null)
    return missing !== 0n && (evaluate(reachability, data).fails & missing) === missing;
  const reads = inference.script.referenceIndex.readsOfName(member.name) ?? [];
  const isTested = reads.some(({ role }) => /^(?:tested|probed|typeof|optional)$/.test(role.kind));
  const isKept = reads.some(({ node, role }) => role.kind === 'stored' && node.end! < definition.start!);
  return isKept && !isTested && !context.path;
}

/** A script that has called a missing feature has thrown, and never gets to its polyfill further down. */
function comesTooLate(
  { member }: MemberMatch,
  { fn }: NodeContext,
  definition: t.Node,
  inference: Inference,
): boolean {
  const { referenceIndex } = inference.script;
  const isEarlierCall = ({ node, context, role }: Reference): boolean =>
    role.kind === 'called' && node.end! < definition.start! && context.fn === fn && !context.path;
  const isFeature = (read: Reference): boolean =>
    inference.valueOf(read).types.some((type) => 'member' in type && type.member?.key === member.key);
  return referenceIndex
    .readsOfGlobal(member.name)
    .concat(referenceIndex.readsOfName(member.name) ?? [])
    .some((read) => isEarlierCall(read) && isFeature(read));
}

/** `window.URL = window.URL || window.webkitURL` */
function keepsExisting(value: t.Node, name: string): boolean {
  let first = unwrap(value);
  if (first.type !== 'LogicalExpression') return false;
  while (first.type === 'LogicalExpression' && first.operator !== '&&') first = unwrap(first.left);
  return dottedName(first)?.split('.').at(-1) === name;
}

/** `window.performance = window.performance || {}` only makes room for members. */
function isEmptyObject(wrapped: t.Node): boolean {
  const node = unwrap(wrapped);
  const last = node.type === 'LogicalExpression' ? node.right : node;
  return last.type === 'ObjectExpression' && last.properties.length === 0;
}
