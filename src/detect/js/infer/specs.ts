import type { Spec } from '../platform/table.js';
import {
  instanceOf,
  mixed,
  NOTHING,
  UNKNOWN,
  valueOf,
  type InstanceType,
  type StaticType,
  type Value,
} from './values.js';

/** What the variables of a signature stand for. */
export type Bindings = Map<string, Value>;

/** The value that a type from the platform table describes. */
export function instantiate(spec: Spec, receiver?: InstanceType | StaticType, bindings?: Bindings): Value {
  if (typeof spec === 'string') {
    if (spec === '?') return UNKNOWN;
    if (spec === 'void') return NOTHING;
    const args = receiver?.kind === 'instance' ? receiver.args : undefined;
    if (spec === 'this') return receiver ? instanceOf(receiver.name, args) : UNKNOWN;
    if (!spec.startsWith('$')) return instanceOf(spec);
    return args?.[Number(spec.slice(1))] ?? bindings?.get(spec) ?? UNKNOWN;
  }
  const [name, ...parts] = spec;
  if (name === 'typeof') return valueOf({ kind: 'static', name: parts[0] as string });
  if (name === '=>') return instanceOf('Function');
  const values = parts.map((part) => instantiate(part, receiver, bindings));
  if (name === '??') return values.find((value) => value !== UNKNOWN) ?? UNKNOWN;
  if (name === '|') return mixed(values);
  return name === '[]'
    ? valueOf({ kind: 'instance', name: 'Array', args: [mixed(values)], items: values })
    : instanceOf(name, values);
}

/** The members of a union; any other type by itself. */
export function alternativesOf(spec: Spec): Spec[] {
  return Array.isArray(spec) && spec[0] === '|' ? spec.slice(1) : [spec];
}
