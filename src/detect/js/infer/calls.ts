import { allOf } from '../../../model/condition.js';
import type { Signature, Spec } from '../platform/table.js';
import { inherited, rowOf } from '../platform/types.js';
import type { Ref } from '../terms/term.js';
import { asLimit } from './conditions.js';
import { MAX_FRAME_DEPTH, typed } from './declared.js';
import type { Evaluator } from './evaluator.js';
import { NEEDS_IMPORT, NEEDS_VARIABLE, type Frame } from './frame.js';
import { awaited, itemOf, mapTypes } from './items.js';
import { specialResult } from './results.js';
import { alternativesOf, instantiate, type Bindings } from './specs.js';
import {
  either,
  inheriting,
  instanceOf,
  mixed,
  UNKNOWN,
  valueOf,
  type MethodType,
  type Type,
  type Value,
} from './values.js';

/** Arguments are only evaluated for the calls whose result depends on them. */
type Arguments = () => Value[];

/** BCD files these under `DOMMatrix`, but dates its members only for the standard name. */
const FORERUNNER = /(?:CSS|SVG)Matrix$/;
/** The standard has these return a `DOMMatrix`, but Chromium still returns an `SVGMatrix`. */
const GIVES_FORERUNNER = /\.(?:createSVGMatrix|get(?:Screen)?CTM)$/;

type OwnFunction = Extract<Type, { kind: 'function' }>;

export function call(
  calleeRef: Ref,
  argRefs: Ref[],
  typeArgRefs: Ref[] | undefined,
  frame: Frame,
  evaluator: Evaluator,
): Value {
  const term = frame.unit.term(calleeRef);
  if (term[0] === 'member' && /^(?:call|apply|bind)$/.test(term[2])) {
    const target = evaluator.evaluate(term[1], frame);
    if (target.types.some(({ kind }) => kind === 'function' || kind === 'method')) {
      if (term[2] === 'bind') return target;
      return call(term[1], term[2] === 'call' ? argRefs.slice(1) : [], undefined, frame, evaluator);
    }
  }
  const callee = evaluator.evaluate(calleeRef, frame);
  const typeArgs = evaluator.evaluateAll(typeArgRefs, frame);
  const results = callee.types.map((type) =>
    inheriting(
      callOn(type, () => evaluator.evaluateAll(argRefs, frame), typeArgs, evaluator),
      type,
    ),
  );
  const result = results.length === 1 ? results[0]! : either(results);
  const limit = asLimit(callee.defined);
  return limit === true
    ? result
    : { ...result, truthy: allOf(limit, result.truthy), defined: allOf(limit, result.defined) };
}

/** What a callback returns. */
function resultOfCall(callee: Value, evaluator: Evaluator, args: Value[] = []): Value {
  return mapTypes(callee, (type) => callOn(type, () => args, [], evaluator));
}

function callOn(type: Type, args: Arguments, typeArgs: Value[], evaluator: Evaluator): Value {
  switch (type.kind) {
    case 'function':
      return callOwn(type, args, typeArgs, evaluator);
    case 'method':
      return callMethod(type, args, typeArgs, evaluator);
    case 'static':
      return instantiate(rowOf(type.name)?.converts ?? '?');
    case 'library':
      return valueOf({ kind: 'library', distance: type.distance === 'fluent' ? 'fluent' : 'result' });
    default:
      return UNKNOWN;
  }
}

function callOwn(
  { callable, frame }: OwnFunction,
  args: Arguments,
  typeArgs: Value[],
  evaluator: Evaluator,
): Value {
  const { returns, parameters = [], variables = [] } = callable;
  const general = evaluator.resultOf(returns, frame);
  const isSpecific = typeArgs.length > 0 || (general.needs & NEEDS_VARIABLE && parameters.length > 0);
  if (!isSpecific || frame.depth >= MAX_FRAME_DEPTH) {
    evaluator.needs |= general.needs;
    return general.value;
  }
  const { value, needs } = evaluator.resultOf(
    returns,
    frame.binding(parameters, args()).binding(variables, typeArgs),
  );
  evaluator.needs |= (needs & ~NEEDS_VARIABLE) | (general.needs & NEEDS_IMPORT);
  return value;
}

function callMethod(type: MethodType, args: Arguments, typeArgs: Value[], evaluator: Evaluator): Value {
  if (type.confidence === 'possible' || GIVES_FORERUNNER.test(type.member.key ?? '')) return UNKNOWN;
  const special = specialResult(type)?.({
    method: type,
    args: args(),
    typeArgs,
    evaluator,
    resultOf: (callback, given) => resultOfCall(callback, evaluator, given),
  });
  if (special) return special;
  const { calls = [] } = type.member;
  if (calls.length === 1 && !calls[0]!.takes) return instantiate(calls[0]!.returns, type.receiver);
  const values = args();
  const signature = overloadFor(calls, values.length);
  // jQuery's `filter` takes a selector.
  const isMisread =
    type.confidence && callbackAt(signature, 0) && values[0]?.types.some(({ kind }) => kind === 'instance');
  if (!signature || isMisread) return UNKNOWN;
  return instantiate(signature.returns, type.receiver, bindingsOf(signature, values, evaluator));
}

function overloadFor(overloads: readonly Signature[], count: number): Signature | undefined {
  const fitting = overloads.filter(
    ({ required = 0, names = [] }) => required <= count && count <= names.length,
  );
  return fitting.find(({ takes }) => takes) ?? fitting[0] ?? overloads.at(-1);
}

function bindingsOf({ takes = [] }: Signature, args: readonly Value[], evaluator: Evaluator): Bindings {
  const bindings: Bindings = new Map();
  takes.slice(0, args.length).forEach((spec, position) => unify(spec, args[position]!, bindings, evaluator));
  return bindings;
}

function callbackAt(signature: Signature | undefined, position: number): Spec | undefined {
  return alternativesOf(signature?.takes?.[position] ?? '?').find((spec) => spec[0] === '=>');
}

export function construct(
  callee: Value,
  argRefs: Ref[],
  typeArgRefs: Ref[] | undefined,
  frame: Frame,
  evaluator: Evaluator,
): Value {
  const typeArgs = evaluator.evaluateAll(typeArgRefs, frame);
  const { types } = mapTypes(callee, (type) => {
    if (type.kind !== 'static') return typed(valueOf(type), typeArgs, evaluator);
    const signature =
      typeArgs.length > 0 ? undefined : overloadFor(rowOf(type.name)?.constructs ?? [], argRefs.length);
    if (type.name === 'Object' || FORERUNNER.test(type.member?.spelling ?? '')) return UNKNOWN;
    if (signature?.takes && signature.returns !== type.name) {
      return instantiate(
        signature.returns,
        type,
        bindingsOf(signature, evaluator.evaluateAll(argRefs, frame), evaluator),
      );
    }
    return typeArgs.length > 0
      ? instanceOf(type.name, typeArgs)
      : valueOf({ kind: 'instance', name: type.name, exact: true });
  });
  // Nothing was made where the constructor is missing.
  const made = asLimit(callee.defined);
  return { types, truthy: made, defined: made };
}

/** A parameter of the callback that is passed to a function at a position, among the arguments `args`. */
export function argumentOf(
  callee: Value,
  args: Value[],
  position: number,
  parameter: number,
  evaluator: Evaluator,
): Value {
  return mapTypes(callee, (type) => {
    if (type.kind === 'function') {
      const callback = type.callable.takes?.[position];
      return callback === undefined
        ? UNKNOWN
        : takenBy(evaluator.evaluate(callback, type.frame), parameter, evaluator);
    }
    if (type.kind !== 'method' && type.kind !== 'static') return UNKNOWN;
    const overloads = type.kind === 'method' ? type.member.calls : inherited(type.name, 'constructs');
    // A later overload leaves open what an earlier one ties to the receiver, such as the total of `reduce`.
    const signature = overloads?.findLast((overload) => callbackAt(overload, position));
    const spec = callbackAt(signature, position)?.[parameter + 2];
    if (!spec || (type.kind === 'method' && type.confidence === 'possible')) return UNKNOWN;
    return mixed([
      instantiate(
        spec,
        type.kind === 'method' ? type.receiver : type,
        bindingsOf(signature!, args, evaluator),
      ),
    ]);
  });
}

/** A parameter of a function of the given type. */
export function takenBy(callable: Value, parameter: number, evaluator: Evaluator): Value {
  return mapTypes(callable, (type) => {
    const ref = type.kind === 'function' ? type.callable.takes?.[parameter] : undefined;
    return type.kind === 'function' && ref !== undefined ? evaluator.evaluate(ref, type.frame) : UNKNOWN;
  });
}

/** Learns what a parameter's variables stand for from the argument given. */
function unify(spec: Spec, value: Value, bindings: Bindings, evaluator: Evaluator): void {
  if (typeof spec === 'string') {
    if (spec.startsWith('$') && value !== UNKNOWN && !bindings.has(spec)) bindings.set(spec, value);
    return;
  }
  const [name, ...parts] = spec;
  const first = parts[0]!;
  if (name === '|') {
    // `T | Promise<T>` takes either for T.
    const settled = parts.some((part) => part[0] === 'Promise') && typeof first === 'string';
    for (const part of settled ? [first] : parts)
      unify(part, settled ? awaited(value) : value, bindings, evaluator);
  } else if (name === '=>') {
    if (/\$\D/.test(String(first))) unify(first, resultOfCall(value, evaluator), bindings, evaluator);
  } else if (name === '[]') {
    parts.forEach((part, position) => unify(part, itemOf(value, evaluator, position), bindings, evaluator));
  } else {
    unify(first, name === 'Promise' ? awaited(value) : itemOf(value, evaluator), bindings, evaluator);
  }
}
