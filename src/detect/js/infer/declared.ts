import { anyOf } from '../../../model/condition.js';
import { aliasOf, hasNoStandIn, inherits, rowOf } from '../platform/types.js';
import type { Evaluator } from './evaluator.js';
import { mapTypes } from './items.js';
import { instantiate } from './specs.js';
import { inheriting, instanceOf, mixed, UNKNOWN, valueOf, type Type, type Value } from './values.js';

/** How deep type arguments and calls may nest their bindings. */
export const MAX_FRAME_DEPTH = 4;

/** TypeScript's names for types that the specifications call something else. */
const TYPESCRIPT_NAMES = new Map([
  ['NodeListOf', 'NodeList'],
  ['HTMLCollectionOf', 'HTMLCollection'],
  ['CSSStyleDeclaration', 'CSSStyleProperties'],
  ['ChildNode', 'Node'],
  ['ParentNode', 'Element'],
  ['WindowProxy', 'Window'],
  ['ClientRect', 'DOMRect'],
]);

/** A value of the type that a class, an interface, an alias or a platform constructor stands for. */
export function typed(target: Value, args: readonly Value[], evaluator: Evaluator): Value {
  return mapTypes(target, (type) => {
    if (type.kind === 'static') return instanceOf(type.name, args);
    if (type.kind === 'library') return valueOf(type);
    if (type.kind !== 'generic' && type.kind !== 'function') return UNKNOWN;
    const [variables = [], body] =
      type.kind === 'generic'
        ? [type.variables, type.body]
        : [type.callable.variables, type.callable.instance];
    if (body === undefined) return valueOf({ kind: 'shape', shape: { members: [] }, frame: type.frame });
    // Only a type variable needs the bindings around its use; a class named elsewhere starts afresh.
    const outer = args.length > 0 ? type.frame.root : type.frame;
    return mixed([evaluator.evaluate(body, outer.binding(variables, args))]);
  });
}

/** A value of a type that a script names and does not declare. */
export function platformType(written: string, args: readonly Value[], evaluator: Evaluator): Value {
  const name = TYPESCRIPT_NAMES.get(written) ?? written;
  const alias = aliasOf(name);
  if (alias) return typeof alias === 'string' && rowOf(alias) ? instanceOf(alias, args) : instantiate(alias);
  const isKnown = name !== 'Object' && (rowOf(name) ?? evaluator.platform.data.has(`api.${name}`));
  if (!isKnown) return UNKNOWN;
  return hasNoStandIn(name)
    ? inheriting(instanceOf(name, args), { declaredAs: name })
    : instanceOf(name, args);
}

function isPlatformObject(type: Type): boolean {
  return (
    type.kind === 'static' ||
    type.kind === 'method' ||
    (type.kind === 'instance' && !/^(?:Array|String|Number|Boolean)$/.test(type.name))
  );
}

/** Whether what is known of a value says at least as much as a declared type. */
function refines(known: Type, declared: Type): boolean {
  if (known.kind === 'function')
    return declared.kind === 'function' && known.callable.parameters !== undefined;
  if (known.kind !== 'instance' || declared.kind !== 'instance') return false;
  return !declared.args && !known.guess && inherits(known.name, declared.name);
}

/** A value that is said to have a type. What it tests stays as it is. */
export function cast(value: Value, type: Value): Value {
  const declared = type.types;
  if (declared.every(({ kind }) => kind === 'unknown')) return value;
  const { types } = value;
  if (types.length > 0 && types.every((known) => declared.some((said) => refines(known, said)))) return value;
  // A type written only to name a member that TypeScript lacks leaves the object what it was.
  const isStandIn = declared.every((said) =>
    said.kind === 'shape' ? said.shape.declared : said.kind === 'function' || said.kind === 'library',
  );
  if (isStandIn && types.some(isPlatformObject)) {
    return {
      ...value,
      types: [
        ...types.filter(isPlatformObject),
        ...declared.flatMap((said) => (said.kind === 'shape' ? { ...said, isStandIn } : [])),
      ],
    };
  }
  const isLimited = types.length > 0 && types.every(({ only }) => only !== undefined);
  return inheriting(
    { ...value, types: declared },
    { only: isLimited ? anyOf(...types.map(({ only }) => only)) : undefined },
  );
}
