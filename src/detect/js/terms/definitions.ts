import type * as t from '@babel/types';
import type { FunctionInfo, NodeContext, Owner, Write } from '../walk/facts.js';
import { annotationOf, isClass, isThis, nameOf, parametersOf, typeParametersOf } from '../walk/nodes.js';
import type { Script } from '../walk/script.js';
import { typeVariableRef } from './annotations.js';
import { pathRef } from './reachability.js';
import { UNKNOWN, type TermOrRef, type TermTable } from './table.js';
import { UNKNOWN_REF, type Callable, type Ref, type Shape, type Term } from './term.js';
import { isSmall, parameterRef, writesTerm } from './variables.js';

/** A function with more `return` statements than this can give anything. */
const MAX_RETURNS = 12;

const TOP_THIS: Record<Script['topThis'], Term> = {
  element: ['instance', 'HTMLElement'],
  window: ['global', 'window'],
  unknown: UNKNOWN,
};

export function functionTerm(node: t.Function, table: TermTable): Term {
  const fn = table.script.facts.functions.get(node);
  if (!fn) return UNKNOWN;
  const context = insideOf(fn);
  const isVoid = returnsNothing(node, fn, table);
  const callable: Callable = {
    returns: isVoid
      ? table.about('void', undefined, () => ['either', [table.undefined()]])
      : table.add(() => resultTerm(node, fn, table)),
  };
  const parameters = parametersOf<t.Node>(node);
  if (!isVoid && isSmall(node) && parameters.length > 0 && needsBody(node, fn, table)) {
    callable.parameters = parameters.map((_, position) => parameterRef(fn, position, table));
  }
  if (
    parameters.some((parameter) =>
      /^TS(?:FunctionType|TypeReference)$/.test(annotationOf(parameter)?.type ?? ''),
    )
  ) {
    callable.takes = parameters.map((parameter) => table.annotation(annotationOf(parameter), context));
  }
  addVariables(callable, node, context, table);
  const properties = table.script.referenceIndex.propertiesOf(node);
  if (properties) {
    const prototype = properties.static.get('prototype');
    const bases = prototype && [table.add(writesTerm(prototype, table))];
    callable.statics = table.add(() => ['shape', { members: assigned(properties.static, table) }]);
    callable.instance = table.add(() => [
      'shape',
      { members: assigned(properties.instance, table), ...(bases && { bases }) },
    ]);
  }
  return ['function', callable];
}

/** Half of all methods are such, and share one term. */
function returnsNothing(node: t.Function, { returns, end }: FunctionInfo, table: TermTable): boolean {
  if (node.async || node.generator || !end || annotationOf(node, 'returnType')) return false;
  return (
    returns.every(({ node }) => node.type === 'ReturnStatement') &&
    table.script.docs.typeAt(node.start!, 'return') === undefined
  );
}

function insideOf(fn: FunctionInfo): NodeContext {
  const { narrowing, tryBlock, loopStart } = fn.outer!;
  return { scope: fn.scope, fn, path: undefined, narrowing, tryBlock, loopStart };
}

function addVariables(callable: Callable, node: t.Node, context: NodeContext, table: TermTable): void {
  const variables = typeParametersOf(node).map((parameter) =>
    typeVariableRef({ node: parameter, context }, table),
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
function needsBody(node: t.Function, fn: FunctionInfo, table: TermTable): boolean {
  const documented = table.script.docs.typeAt(node.start!, 'return');
  return (
    mayBeTest(annotationOf(node, 'returnType'), documented) || (fn.readsEnvironment === true && isSmall(node))
  );
}

function resultTerm(node: t.Function, fn: FunctionInfo, table: TermTable): TermOrRef {
  const annotation = annotationOf(node, 'returnType');
  const documented = table.script.docs.typeAt(node.start!, 'return');
  const context = insideOf(fn);
  const declared = annotation
    ? table.annotation(annotation, context)
    : documented && table.docType(documented, context);
  if (node.generator)
    return [
      'instance',
      node.async ? 'AsyncGenerator' : 'Generator',
      declared ? [table.add(['item', declared])] : [],
    ];
  if (declared && !needsBody(node, fn, table)) return declared;
  if (table.script.isHuge && !(isSmall(node) && fn.readsEnvironment)) return declared || UNKNOWN;
  const returned = table.add(returnsTerm(fn, table));
  const result = node.async ? table.add(['instance', 'Promise', [table.add(['await', returned])]]) : returned;
  return declared ? ['cast', result, declared] : result;
}

function returnsTerm({ returns, end }: FunctionInfo, table: TermTable): Term {
  const kept = returns.slice(0, MAX_RETURNS);
  const values = kept.map((returned) => table.located(returned));
  const paths = kept.map(({ context }) => pathRef(context.path, table));
  if (returns.length > kept.length) {
    values.push(UNKNOWN_REF);
  } else if (end) {
    values.push(table.undefined());
    paths.push(pathRef(end.path, table));
  }
  return values.length > 1 ? ['either', values, paths] : ['either', values];
}

export function assigned(
  properties: ReadonlyMap<string, Write[]> | undefined,
  table: TermTable,
): Shape['members'] {
  return [...(properties ?? [])].map(([name, writes]) => [name, table.add(() => writesTerm(writes, table))]);
}

/** A property's first value, with those that assignments give it later. */
export function withWrites(first: Ref, writes: Write[] | undefined, table: TermTable): Ref {
  return writes ? table.add(() => writesTerm(writes, table, undefined, first)) : first;
}

export function methodRef(
  node: t.ObjectMethod | t.ClassMethod | t.ClassPrivateMethod,
  context: NodeContext,
  table: TermTable,
): Ref {
  const method = table.expression(node, context);
  return node.kind === 'get' ? table.add(['call', method, []]) : method;
}

export function classTerm(node: t.Class, outer: NodeContext, table: TermTable): Term {
  const context = table.script.facts.classes.get(node);
  if (!context) return UNKNOWN;
  const side = (name: Owner['side']): Ref =>
    table.add(() => {
      const members = [...classMembers(node, name, context, table)];
      const bases = node.superClass && [parentRef({ node, context: outer, side: name }, table)];
      return ['shape', { members, ...(bases && { bases }) }];
    });
  const callable: Callable = { returns: UNKNOWN_REF, statics: side('static'), instance: side('instance') };
  addVariables(callable, node, context, table);
  return ['function', callable];
}

function parentRef({ node, context, side }: Owner, table: TermTable): Ref {
  if (!isClass(node)) return UNKNOWN_REF;
  const parent = table.expression(node.superClass, context);
  if (side === 'static') return parent;
  const inside = table.script.facts.classes.get(node) ?? context;
  const written =
    node.superTypeParameters?.type === 'TSTypeParameterInstantiation' ? node.superTypeParameters.params : [];
  return table.add(['typed', parent, written.map((type) => table.annotation(type, inside))]);
}

function classMembers(
  node: t.Class,
  side: Owner['side'],
  context: NodeContext,
  table: TermTable,
): Map<string, Ref> {
  const later = table.script.isHuge ? undefined : table.script.referenceIndex.propertiesOf(node)?.[side];
  const members = new Map<string, Ref>();
  for (const member of node.body.body) {
    if (!('key' in member) || Boolean(member.static) !== (side === 'static')) continue;
    const name = nameOf(member.key, 'computed' in member && member.computed);
    if (name === undefined) continue;
    if (member.type === 'TSDeclareMethod') {
      members.set(
        name,
        member.kind === 'get'
          ? table.annotation(annotationOf(member, 'returnType'), context)
          : table.annotation(member, context),
      );
    } else if (member.type !== 'ClassMethod' && member.type !== 'ClassPrivateMethod') {
      members.set(
        name,
        table.add(() => fieldTerm(member, later?.get(name), table)),
      );
    } else if (member.kind === 'constructor') {
      for (const [field, value] of parameterProperties(member, table)) members.set(field, value);
    } else if (member.kind !== 'set') {
      members.set(name, methodRef(member, context, table));
    }
  }
  for (const [name, writes] of later ?? []) {
    if (!members.has(name))
      members.set(
        name,
        table.add(() => assignedFieldTerm(writes, table)),
      );
  }
  return members;
}

function fieldTerm(
  node: t.Node & { value?: t.Node | null },
  writes: Write[] | undefined,
  table: TermTable,
): TermOrRef {
  const context = insideOf(table.script.facts.functions.get(node)!);
  const value = withWrites(
    node.value ? table.expression(node.value, context) : table.undefined(),
    writes,
    table,
  );
  const annotation = annotationOf(node);
  const documented = table.script.docs.typeAt(node.start!, 'type');
  if (annotation) return ['cast', value, table.annotation(annotation, context)];
  return documented ? ['cast', value, table.docType(documented, context)] : ['either', [value]];
}

/** In JavaScript a field's type is documented where it is first assigned. */
function assignedFieldTerm(writes: Write[], table: TermTable): TermOrRef {
  const { source, context, start } = writes[0]!;
  const documented = source.kind === 'expression' && table.script.docs.typeAt(start ?? -1, 'type');
  if (!documented) return writesTerm(writes, table);
  const type = table.docType(documented, context);
  const isTest =
    mayBeTest(undefined, documented) ||
    writes.some((write) => write.context.path ?? write.context.fn.readsEnvironment);
  return isTest ? ['cast', table.add(writesTerm(writes, table)), type] : type;
}

function parameterProperties(constructor: t.Function, table: TermTable): Shape['members'] {
  const context = insideOf(table.script.facts.functions.get(constructor)!);
  return constructor.params.flatMap((written): Shape['members'] => {
    if (written.type !== 'TSParameterProperty') return [];
    const name = written.parameter.type === 'AssignmentPattern' ? written.parameter.left : written.parameter;
    return name.type === 'Identifier' ? [[name.name, table.expression(name, context)]] : [];
  });
}

export function thisTerm(context: NodeContext, table: TermTable, isSuper: boolean): TermOrRef {
  const { owner } = context.fn;
  if (!owner) return TOP_THIS[table.script.topThis];
  if (table.script.isHuge) return UNKNOWN_REF;
  if (isSuper) return parentRef(owner, table);
  const { node, side } = owner;
  const definition = table.located(owner);
  if (side === 'static') return definition;
  if (node.type !== 'FunctionDeclaration' && node.type !== 'FunctionExpression') {
    return ['typed', definition];
  }
  const fn = table.script.facts.functions.get(node)!;
  const [first] = node.params;
  if (first && isThis(first)) return table.annotation(annotationOf(first), insideOf(fn));
  const documented = table.script.docs.typeAt(node.start!, 'this');
  if (documented) return table.docType(documented, context);
  // A plain function may be a constructor, or be called on anything.
  return table.script.referenceIndex.propertiesOf(node)
    ? ['either', [table.add(['typed', definition]), UNKNOWN_REF]]
    : UNKNOWN;
}
