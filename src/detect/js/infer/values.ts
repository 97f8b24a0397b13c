import { allOf, anyOf, isAboutPlatform, type Condition } from '../../../model/condition.js';
import type { Member } from '../platform/platform.js';
import type { Callable, Ref, Shape } from '../terms/term.js';
import { asLimit, oneOf } from './conditions.js';
import type { Frame, Unit } from './frame.js';

/** What is known of how a value came about. Its members and results inherit this. */
export interface Provenance {
  /** Where this fails, the value never has this type. */
  only?: Condition;
  /** The type rests on a guess about a member of this name; `()` follows a method's. */
  guess?: string;
  /** It comes from this global, which another script of the project may define itself. */
  root?: string;
  /** It comes from an object of this interface, which only an annotation tells of: nothing shows where that was made. */
  declaredAs?: string;
}

export interface InstanceType {
  kind: 'instance';
  name: string;
  args?: readonly Value[];
  /** The value of a string literal. */
  text?: string;
  /** The items of a tuple. */
  items?: readonly Value[];
  /** No subtype of the platform's stands behind it. */
  exact?: true;
  isPrototype?: true;
}

/** A constructor or a namespace. */
export interface StaticType {
  kind: 'static';
  name: string;
  /** The global that it was read from. */
  member?: Member;
}

export interface MethodType {
  kind: 'method';
  member: Member;
  receiver: InstanceType | StaticType;
  /** Set when the receiver is a guess. */
  confidence?: 'likely' | 'possible';
}

/**
 * Something from a package: the `import` itself, a `part` of it, the `result` of a call, or `data` in such a
 * result. The further from the import, the likelier it is a plain array or string after all. What a `fluent`
 * library such as jQuery gives is always its own.
 */
export interface LibraryType {
  kind: 'library';
  distance: 'import' | 'part' | 'result' | 'data' | 'fluent';
}

export type Type = Provenance &
  /** Parsed JSON holds only arrays, strings and other plain data. */
  (
    | { kind: 'unknown'; isJson?: true }
    | InstanceType
    | StaticType
    | MethodType
    | LibraryType
    | {
        kind: 'shape';
        shape: Shape;
        frame: Frame;
        /** It only describes the platform's object beside it, as in `window as { launchQueue?: … }`. */
        isStandIn?: true;
      }
    | { kind: 'function'; callable: Callable; frame: Frame }
    | { kind: 'generic'; variables: Ref[]; body: Ref; frame: Frame }
    | { kind: 'module'; unit: Unit }
  );

/** What an expression can evaluate to, and in which browsers it is truthy or defined. */
export interface Value {
  /** Empty for `null` and `undefined`. */
  types: readonly Type[];
  truthy: Condition;
  defined: Condition;
  /** What only a direct test of its existence shows. `typeof window` tells a browser, which no other use of it needs. */
  whenAsked?: Condition;
}

const UNKNOWN_TYPE: Type = { kind: 'unknown' };
/** A value of more types than this can be anything. */
const MAX_TYPES = 8;

export const UNKNOWN: Value = { types: [UNKNOWN_TYPE], truthy: null, defined: null };
export const JSON_DATA: Value = { ...UNKNOWN, types: [{ kind: 'unknown', isJson: true }] };
export const NOTHING: Value = { types: [], truthy: false, defined: false };

export function valueOf(type: Type): Value {
  return { types: [type], truthy: null, defined: null };
}

/** A value that is certainly there, and is an object. */
export function objectOf(type: Type): Value {
  return { types: [type], truthy: true, defined: true };
}

export function instanceOf(name: string, args?: readonly Value[]): Value {
  return valueOf(args?.length ? { kind: 'instance', name, args } : { kind: 'instance', name });
}

const BOOLEAN = instanceOf('Boolean').types;

export function booleanOf(truthy: Condition): Value {
  return { types: BOOLEAN, truthy, defined: true };
}

export function textIn(value: Value | undefined): string | undefined {
  const type = value?.types.length === 1 ? value.types[0] : undefined;
  return type?.kind === 'instance' ? type.text : undefined;
}

export function isInstance(value: Value | undefined, ...names: string[]): boolean {
  return value?.types.some((type) => type.kind === 'instance' && names.includes(type.name)) ?? false;
}

/** A value that came of another, and so shares its provenance. */
export function inheriting(value: Value, { only, guess, root, declaredAs }: Provenance): Value {
  if (!isAboutPlatform(only) && guess === undefined && root === undefined && declaredAs === undefined)
    return value;
  const types = value.types.map((type): Type => {
    if (type.kind === 'unknown' && !isAboutPlatform(only)) return type;
    const limit = allOf(type.only, asLimit(only));
    return {
      ...type,
      only: limit === true ? undefined : limit,
      guess: type.guess ?? guess,
      root: type.root ?? root,
      declaredAs: type.declaredAs ?? declaredAs,
    };
  });
  return { ...value, types };
}

function isSame(a: Type, b: Type): boolean {
  if (a.kind === 'instance' && b.kind === 'instance')
    return a.name === b.name && a.isPrototype === b.isPrototype;
  if (a.kind === 'static' && b.kind === 'static') return a.name === b.name && a.member === b.member;
  if (a.kind === 'method' && b.kind === 'method') return a.member === b.member;
  if (a.kind === 'shape' && b.kind === 'shape') return a.shape === b.shape;
  if (a.kind === 'function' && b.kind === 'function') return a.callable === b.callable;
  return a === b || (a.kind === 'unknown' && b.kind === 'unknown');
}

/** One type for two of the same name, with the type arguments of whichever has any. */
function joined(a: Type, b: Type): Type {
  if (a.kind === 'unknown' && b.kind === 'unknown' && a.isJson && !b.isJson) return joined(b, a);
  const only = a.only === undefined || b.only === undefined ? undefined : anyOf(a.only, b.only);
  const guess = b.guess === undefined ? undefined : a.guess;
  const root = b.root === undefined ? undefined : a.root;
  const declaredAs = b.declaredAs === undefined ? undefined : a.declaredAs;
  if (a.kind !== 'instance' || b.kind !== 'instance')
    return a === b ? a : { ...a, only, guess, root, declaredAs };
  const args = a.args?.[0]?.types.some(({ kind }) => kind !== 'unknown') ? a.args : (b.args ?? a.args);
  const text = a.text === b.text ? a.text : undefined;
  if (
    text === a.text &&
    args === a.args &&
    only === a.only &&
    guess === a.guess &&
    root === a.root &&
    declaredAs === a.declaredAs &&
    !a.exact &&
    !b.items
  )
    return a;
  return {
    ...a,
    only,
    guess,
    root,
    declaredAs,
    args,
    text,
    items: a.items ?? b.items,
    exact: b.exact && a.exact,
  };
}

export function unionOf(values: readonly Value[]): readonly Type[] {
  if (values.length === 1) return values[0]!.types;
  const types: Type[] = [];
  for (const value of values) {
    for (const candidate of value.types) {
      const type = types.length < MAX_TYPES ? candidate : UNKNOWN_TYPE;
      const position = types.findIndex((known) => isSame(known, type));
      if (position < 0) types.push(type);
      else if (types[position] !== type) types[position] = joined(types[position]!, type);
    }
  }
  return types;
}

/** The types of several values, with nothing said of their truth. */
export function mixed(values: readonly Value[]): Value {
  return { types: unionOf(values), truthy: null, defined: null };
}

/** A value as it is read from a variable or a property, which code that is not followed may have changed. */
export function withoutConstants(value: Value): Value {
  const { types, truthy, defined } = value;
  if (typeof truthy !== 'boolean' && typeof defined !== 'boolean') return value;
  return {
    types,
    truthy: isAboutPlatform(truthy) ? truthy : null,
    defined: isAboutPlatform(defined) ? defined : null,
  };
}

/** One of several values. Where a condition of `whens` fails, the value in its position is not the one. */
export function either(values: readonly Value[], whens: readonly Condition[] = []): Value {
  if (values.length === 1 && whens.length === 0) return withoutConstants(values[0]!);
  const isPlain =
    whens.length === 0 &&
    !values.some(({ truthy, defined }) => isAboutPlatform(truthy) || isAboutPlatform(defined));
  if (isPlain) return mixed(values);
  const when = (position: number): Condition => asLimit(whens[position]);
  // With something else to fall back on, a platform object is only used where it exists.
  const hasRivals = values.filter(({ types }) => types.length > 0).length > 1;
  const limited = values.map((value, position) =>
    inheriting(value, { only: allOf(when(position), hasRivals ? asLimit(value.defined) : true) }),
  );
  return {
    types: unionOf(limited),
    truthy: oneOf(values.map(({ truthy }, position) => [when(position), truthy])),
    defined: oneOf(values.map(({ defined }, position) => [when(position), defined])),
  };
}
