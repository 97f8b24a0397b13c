import type * as t from '@babel/types';
import type { Owner, Place, Routine, Write } from '../walk/facts.js';
import { annotationOf, isClass, isThis, nameOf, parametersOf, typeParametersOf } from '../walk/nodes.js';
import { typeVariableRef } from './annotations.js';
import { docType } from './jsdoc.js';
import { UNKNOWN, type Lowered, type Lowering } from './lowering.js';
import { pathRef } from './reach.js';
import { UNKNOWN_REF, type Callable, type Ref, type Shape, type Term } from './terms.js';
import { isSmall, lowerWrites, parameterRef } from './variables.js';

const MAX_RETURNS = 12;

export function lowerFunction(node: t.Function, lowering: Lowering): Term {
  const routine = lowering.script.facts.routines.get(node);
  if (!routine) return UNKNOWN;
  const place = insideOf(routine);
  const isVoid = returnsNothing(node, routine, lowering);
  const callable: Callable = {
    returns: isVoid
      ? lowering.about('void', undefined, () => ['either', [lowering.undefined()]])
      : lowering.add(() => lowerResult(node, routine, lowering)),
  };
  const parameters = parametersOf<t.Node>(node);
  if (!isVoid && isSmall(node) && parameters.length > 0 && needsBody(node, routine, lowering)) {
    callable.parameters = parameters.map((_, position) => parameterRef(routine, position, lowering));
  }
  if (
    parameters.some((parameter) =>
      /^TS(?:FunctionType|TypeReference)$/.test(annotationOf(parameter)?.type ?? ''),
    )
  ) {
    callable.takes = parameters.map((parameter) => lowering.annotation(annotationOf(parameter), place));
  }
  addVariables(callable, node, place, lowering);
  const properties = lowering.script.holders.propertiesOf(node);
  if (properties) {
    const prototype = properties.static.get('prototype');
    const bases = prototype && [lowering.add(lowerWrites(prototype, lowering))];
    callable.statics = lowering.add(() => ['shape', { members: assigned(properties.static, lowering) }]);
    callable.instance = lowering.add(() => [
      'shape',
      { members: assigned(properties.instance, lowering), ...(bases && { bases }) },
    ]);
  }
  return ['function', callable];
}

/** Half of all methods are such, and share one term. */
function returnsNothing(node: t.Function, { returns, end }: Routine, lowering: Lowering): boolean {
  if (node.async || node.generator || !end || annotationOf(node, 'returnType')) return false;
  return (
    returns.every(({ node }) => node.type === 'ReturnStatement') &&
    lowering.script.docs.typeAt(node.start!, 'return') === undefined
  );
}

function insideOf(routine: Routine): Place {
  return { ...routine.outer!, scope: routine.scope, routine, path: undefined };
}

function addVariables(callable: Callable, node: t.Node, place: Place, lowering: Lowering): void {
  const variables = typeParametersOf(node).map((parameter) =>
    typeVariableRef({ node: parameter, place }, lowering),
  );
  if (variables.length > 0) callable.variables = variables;
}

/** Whether a declared type, from TypeScript or JSDoc, leaves room for the value to be a feature test. */
function mayBeTest(annotation: t.Node | undefined, documented: string | undefined): boolean {
  if (annotation)
    return /^TS(?:BooleanKeyword|TypePredicate|AnyKeyword|UnknownKeyword)$/.test(annotation.type);
  return documented === undefined || /^\??(?:bool|any|\*)/i.test(documented);
}

/** A function whose result is declared needs its body only for what that tests. */
function needsBody(node: t.Function, routine: Routine, lowering: Lowering): boolean {
  const documented = lowering.script.docs.typeAt(node.start!, 'return');
  return (
    mayBeTest(annotationOf(node, 'returnType'), documented) ||
    (routine.readsEnvironment === true && isSmall(node))
  );
}

function lowerResult(node: t.Function, routine: Routine, lowering: Lowering): Lowered {
  const annotation = annotationOf(node, 'returnType');
  const documented = lowering.script.docs.typeAt(node.start!, 'return');
  const place = insideOf(routine);
  const declared = annotation
    ? lowering.annotation(annotation, place)
    : documented && docType(documented, place, lowering);
  if (node.generator)
    return [
      'instance',
      node.async ? 'AsyncGenerator' : 'Generator',
      declared ? [lowering.add(['item', declared])] : [],
    ];
  if (declared && !needsBody(node, routine, lowering)) return declared;
  if (lowering.script.isHuge && !(isSmall(node) && routine.readsEnvironment)) return declared || UNKNOWN;
  const returned = lowering.add(lowerReturns(routine, lowering));
  const result = node.async
    ? lowering.add(['instance', 'Promise', [lowering.add(['await', returned])]])
    : returned;
  return declared ? ['cast', result, declared] : result;
}

function lowerReturns({ returns, end }: Routine, lowering: Lowering): Term {
  const kept = returns.slice(0, MAX_RETURNS);
  const values = kept.map((returned) => lowering.located(returned));
  const paths = kept.map(({ place }) => pathRef(place.path, lowering));
  if (returns.length > kept.length) {
    values.push(UNKNOWN_REF);
  } else if (end) {
    values.push(lowering.undefined());
    paths.push(pathRef(end.path, lowering));
  }
  return values.length > 1 ? ['either', values, paths] : ['either', values];
}

export function assigned(
  properties: ReadonlyMap<string, Write[]> | undefined,
  lowering: Lowering,
): Shape['members'] {
  return [...(properties ?? [])].map(([name, writes]) => [
    name,
    lowering.add(() => lowerWrites(writes, lowering)),
  ]);
}

/** A property's first value, with those that assignments give it later. */
export function withWrites(first: Ref, writes: Write[] | undefined, lowering: Lowering): Ref {
  return writes ? lowering.add(() => lowerWrites(writes, lowering, undefined, first)) : first;
}

export function methodRef(
  node: t.ObjectMethod | t.ClassMethod | t.ClassPrivateMethod,
  place: Place,
  lowering: Lowering,
): Ref {
  const method = lowering.expression(node, place);
  return node.kind === 'get' ? lowering.add(['call', method, []]) : method;
}

export function lowerClass(node: t.Class, outer: Place, lowering: Lowering): Term {
  const place = lowering.script.facts.classes.get(node);
  if (!place) return UNKNOWN;
  const side = (name: Owner['side']): Ref =>
    lowering.add(() => {
      const members = [...classMembers(node, name, place, lowering)];
      const bases = node.superClass && [parentRef({ node, place: outer, side: name }, lowering)];
      return ['shape', { members, ...(bases && { bases }) }];
    });
  const callable: Callable = { returns: UNKNOWN_REF, statics: side('static'), instance: side('instance') };
  addVariables(callable, node, place, lowering);
  return ['function', callable];
}

function parentRef({ node, place, side }: Owner, lowering: Lowering): Ref {
  if (!isClass(node)) return UNKNOWN_REF;
  const parent = lowering.expression(node.superClass, place);
  if (side === 'static') return parent;
  const inside = lowering.script.facts.classes.get(node) ?? place;
  const written =
    node.superTypeParameters?.type === 'TSTypeParameterInstantiation' ? node.superTypeParameters.params : [];
  return lowering.add(['typed', parent, written.map((type) => lowering.annotation(type, inside))]);
}

function classMembers(
  node: t.Class,
  side: Owner['side'],
  place: Place,
  lowering: Lowering,
): Map<string, Ref> {
  const later = lowering.script.isHuge ? undefined : lowering.script.holders.propertiesOf(node)?.[side];
  const members = new Map<string, Ref>();
  for (const member of node.body.body) {
    if (!('key' in member) || Boolean(member.static) !== (side === 'static')) continue;
    const name = nameOf(member.key, 'computed' in member && member.computed);
    if (name === undefined) continue;
    if (member.type === 'TSDeclareMethod') {
      members.set(
        name,
        member.kind === 'get'
          ? lowering.annotation(annotationOf(member, 'returnType'), place)
          : lowering.annotation(member, place),
      );
    } else if (member.type !== 'ClassMethod' && member.type !== 'ClassPrivateMethod') {
      members.set(
        name,
        lowering.add(() => lowerField(member, later?.get(name), lowering)),
      );
    } else if (member.kind === 'constructor') {
      for (const [field, value] of parameterProperties(member, lowering)) members.set(field, value);
    } else if (member.kind !== 'set') {
      members.set(name, methodRef(member, place, lowering));
    }
  }
  for (const [name, writes] of later ?? []) {
    if (!members.has(name))
      members.set(
        name,
        lowering.add(() => lowerAssignedField(writes, lowering)),
      );
  }
  return members;
}

function lowerField(
  node: t.Node & { value?: t.Node | null },
  writes: Write[] | undefined,
  lowering: Lowering,
): Lowered {
  const place = insideOf(lowering.script.facts.routines.get(node)!);
  const value = withWrites(
    node.value ? lowering.expression(node.value, place) : lowering.undefined(),
    writes,
    lowering,
  );
  const annotation = annotationOf(node);
  const documented = lowering.script.docs.typeAt(node.start!, 'type');
  if (annotation) return ['cast', value, lowering.annotation(annotation, place)];
  return documented ? ['cast', value, docType(documented, place, lowering)] : ['either', [value]];
}

/** In JavaScript a field's type is documented where it is first assigned. */
function lowerAssignedField(writes: Write[], lowering: Lowering): Lowered {
  const { source, place, start } = writes[0]!;
  const documented = source.kind === 'expression' && lowering.script.docs.typeAt(start ?? -1, 'type');
  if (!documented) return lowerWrites(writes, lowering);
  const type = docType(documented, place, lowering);
  const isTest =
    mayBeTest(undefined, documented) ||
    writes.some((write) => write.place.path ?? write.place.routine.readsEnvironment);
  return isTest ? ['cast', lowering.add(lowerWrites(writes, lowering)), type] : type;
}

function parameterProperties(constructor: t.Function, lowering: Lowering): Shape['members'] {
  const place = insideOf(lowering.script.facts.routines.get(constructor)!);
  return constructor.params.flatMap((written): Shape['members'] => {
    if (written.type !== 'TSParameterProperty') return [];
    const name = written.parameter.type === 'AssignmentPattern' ? written.parameter.left : written.parameter;
    return name.type === 'Identifier' ? [[name.name, lowering.expression(name, place)]] : [];
  });
}

export function lowerThis(place: Place, lowering: Lowering, isSuper: boolean): Lowered {
  const { owner } = place.routine;
  if (!owner) return lowering.script.topThis;
  if (lowering.script.isHuge) return UNKNOWN_REF;
  if (isSuper) return parentRef(owner, lowering);
  const { node, side } = owner;
  const definition = lowering.located(owner);
  if (side === 'static') return definition;
  if (node.type !== 'FunctionDeclaration' && node.type !== 'FunctionExpression') {
    return ['typed', definition];
  }
  const routine = lowering.script.facts.routines.get(node)!;
  const [first] = node.params;
  if (first && isThis(first)) return lowering.annotation(annotationOf(first), insideOf(routine));
  const documented = lowering.script.docs.typeAt(node.start!, 'this');
  if (documented) return docType(documented, place, lowering);
  // A plain function may be a constructor, or be called on anything.
  return lowering.script.holders.propertiesOf(node)
    ? ['either', [lowering.add(['typed', definition]), UNKNOWN_REF]]
    : UNKNOWN;
}
