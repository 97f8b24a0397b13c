import { inherited } from '../platform/types.js';
import { atMost, platformPartOf } from './conditions.js';
import type { Evaluator } from './evaluator.js';
import { access } from './members.js';
import { instantiate } from './specs.js';
import { inheriting, JSON_DATA, mixed, textIn, UNKNOWN, valueOf, type Type, type Value } from './values.js';

/** How many values of an object literal stand for all of them. */
const SAMPLE = 4;

/** Applies a step to each type of a value, and passes each type's provenance on. */
export function mapTypes(value: Value, step: (type: Type) => Value): Value {
  if (value.types.length === 1) return inheriting(step(value.types[0]!), value.types[0]!);
  return mixed(value.types.map((type) => inheriting(step(type), type)));
}

export function awaited(value: Value): Value {
  if (
    !value.types.some(
      (type) => type.kind === 'library' || (type.kind === 'instance' && type.name === 'Promise'),
    )
  )
    return value;
  const result = mapTypes(value, (type) => {
    if (type.kind === 'instance' && type.name === 'Promise') return type.args?.[0] ?? UNKNOWN;
    return type.kind === 'library' ? UNKNOWN : valueOf(type);
  });
  // Where `navigator.gpu?.requestAdapter()` gives no promise, awaiting it gives nothing.
  const limit = platformPartOf(value.defined);
  return limit === true
    ? result
    : { ...inheriting(result, { only: limit }), truthy: atMost(limit), defined: atMost(limit) };
}

/** What iterating over a value gives or, with a position, what is there. */
export function itemOf(value: Value, evaluator: Evaluator, position?: number): Value {
  return mapTypes(value, (type) => {
    if (type.kind === 'instance') {
      const item = position === undefined ? undefined : type.items?.[position];
      // Arrays change, so nothing is said of an item's truth.
      return mixed([
        item ?? instantiate(inherited(type.name, 'yields') ?? inherited(type.name, 'indexed') ?? '?', type),
      ]);
    }
    if (type.kind !== 'shape') return partOf(type);
    const { shape, frame } = type;
    if (shape.indexed !== undefined) return evaluator.evaluate(shape.indexed, frame);
    const bases = mixed(evaluator.evaluateAll(shape.bases, frame));
    return bases.types.length > 0
      ? evaluator.descend(() => itemOf(bases, evaluator, position), UNKNOWN)
      : UNKNOWN;
  });
}

/** `object[key]`. */
export function indexed(object: Value, key: Value, evaluator: Evaluator): Value {
  const name = textIn(key);
  if (name !== undefined) return access(object, name, evaluator).value;
  return mapTypes(object, (type) => {
    if (type.kind === 'instance') return instantiate(inherited(type.name, 'indexed') ?? '?', type);
    if (type.kind !== 'shape') return partOf(type);
    const { members, indexed: signature, bases } = type.shape;
    if (signature !== undefined || bases) return itemOf(valueOf(type), evaluator);
    const values = members.slice(0, SAMPLE).map(([, ref]) => evaluator.evaluate(ref, type.frame));
    // Only a table whose entries are alike says what the others are.
    const sample = mixed(values);
    const isUniform = sample.types.length === 1 && textIn(sample) === undefined && !type.shape.declared;
    return isUniform ? sample : UNKNOWN;
  });
}

function partOf(type: Type): Value {
  return type.kind === 'unknown' && type.isJson ? JSON_DATA : UNKNOWN;
}
