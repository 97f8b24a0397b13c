import type { Condition } from '../../../model/condition.js';

/** A term's position in its script's table. */
export type Ref = number;

/** Every table starts with the term of which nothing is known. */
export const UNKNOWN_REF: Ref = 0;

/** A function or a class. */
export interface Callable {
  returns: Ref;
  /** What each call may bind: the parameters of a small function, and the type parameters of any. */
  parameters?: Ref[];
  variables?: Ref[];
  /** The shapes of its own properties, and of what `new` makes of it. */
  statics?: Ref;
  instance?: Ref;
  /** For a declared type: what its parameters are, which callbacks passed to it learn from. */
  takes?: Ref[];
}

/** The members of an object literal, a class or an interface. */
export interface Shape {
  members: [name: string, value: Ref][];
  bases?: Ref[];
  /** The type of its index signature. */
  indexed?: Ref;
  /** Written as a type, so a platform object may stand behind it. */
  declared?: true;
}

/**
 * An expression or a type, reduced to what decides its type and what it tests. Terms are plain data,
 * so those that depend on an import can be evaluated later, when the files are joined.
 */
export type Term =
  | [kind: 'unknown']
  | [kind: 'undefined']
  | [kind: 'same', value: Ref]
  /** The value, unless code that is not followed has put another in its place. What it tests is taken to stay. */
  | [kind: 'loose', value: Ref]
  | [kind: 'text', text: string]
  | [kind: 'instance', type: string, args?: Ref[]]
  | [kind: 'tuple', items: Ref[]]
  | [kind: 'shape', shape: Shape]
  | [kind: 'function', callable: Callable]
  | [kind: 'global', name: string]
  /** `*` is the whole module. The name of a type starts with `TYPE_PREFIX`. */
  | [kind: 'import', specifier: string, name: string]
  | [kind: 'member', object: Ref, name: string]
  | [kind: 'index', object: Ref, key: Ref]
  | [kind: 'item', iterable: Ref, position?: number]
  | [kind: 'await', value: Ref]
  | [kind: 'call' | 'new', callee: Ref, args: Ref[], typeArgs?: Ref[]]
  /** A parameter of the callback that is argument number `argument` of a call. */
  | [kind: 'argument', callee: Ref, args: Ref[], argument: number, parameter: number]
  /** A parameter of a function that has the given type. */
  | [kind: 'taken', callable: Ref, parameter: number]
  /** The event that a listener gets. */
  | [kind: 'event', target: Ref, type: string]
  /** True where a target fires an event. */
  | [kind: 'fires', target: Ref, type: string]
  /** Stands for `fallback` until a call or a type reference binds it. */
  | [kind: 'variable', fallback: Ref]
  | [kind: 'generic', variables: Ref[], body: Ref]
  /** A value of the type that `target` names. */
  | [kind: 'typed', target: Ref, args?: Ref[]]
  | [kind: 'platform-type', name: string, args: Ref[]]
  | [kind: 'cast', value: Ref, type: Ref]
  /** One of several values, each of which is only given where its path is taken. */
  | [kind: 'either', values: Ref[], paths?: Ref[]]
  | [kind: 'and' | 'or' | 'coalesce', left: Ref, right: Ref]
  | [kind: 'choose', test: Ref, consequent: Ref, alternate: Ref]
  /** `implies` is true only if its operand is defined, and perhaps not then. `callable` is `typeof`'s `'function'`. */
  | [kind: 'not' | 'defined' | 'implies' | 'callable', operand: Ref]
  | [kind: 'in', key: Ref, object: Ref]
  | [kind: 'condition', condition: Condition]
  /** Where other scripts can run one of this script's exports. */
  | [kind: 'importers', name: string]
  /** Where code is reached: after all of the tests, or on any of the paths. */
  | [kind: 'after-all' | 'after-any', tests: Ref[]];

export const TYPE_PREFIX = 'type ';

/** The export that is the whole of a CommonJS module. */
export const MODULE_EXPORTS = 'module.exports';
