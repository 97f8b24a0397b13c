import type * as t from '@babel/types';
import type { Range } from '../../../model/use.js';
import type { Call, MemberAccess } from './facts.js';

const WRAPPERS = new Set([
  'TSAsExpression',
  'TSSatisfiesExpression',
  'TSTypeAssertion',
  'TSNonNullExpression',
  'TSInstantiationExpression',
  'TypeCastExpression',
  'ParenthesizedExpression',
]);

/** Whether a node is only its inner expression at run time. */
export function isWrapper(node: t.Node): node is t.Node & { expression: t.Expression } {
  return WRAPPERS.has(node.type);
}

export function unwrap(node: t.Node): t.Node {
  while (isWrapper(node)) node = node.expression;
  return node;
}

export function isMember(node: t.Node): node is MemberAccess {
  return node.type === 'MemberExpression' || node.type === 'OptionalMemberExpression';
}

export function isCall(node: t.Node): node is Exclude<Call, t.NewExpression> {
  return node.type === 'CallExpression' || node.type === 'OptionalCallExpression';
}

export function isFunction(node: t.Node): node is t.FunctionExpression | t.ArrowFunctionExpression {
  return node.type === 'FunctionExpression' || node.type === 'ArrowFunctionExpression';
}

export function isClass(node: t.Node): node is t.Class {
  return node.type === 'ClassDeclaration' || node.type === 'ClassExpression';
}

export function rangeOf(node: t.Node): Range {
  return { start: node.start!, end: node.end! };
}

/** The value of a string literal, or of a template without substitutions. */
export function textOf(wrapped: t.Node | null | undefined): string | undefined {
  const node = wrapped && unwrap(wrapped);
  if (node?.type === 'StringLiteral') return node.value;
  if (node?.type !== 'TemplateLiteral' || node.expressions.length > 0) return undefined;
  return node.quasis[0]?.value.cooked ?? undefined;
}

/** The name that a key or a property stands for, if that is plain from the source. */
export function nameOf(key: t.Node, computed?: boolean | null): string | undefined {
  if (key.type === 'Identifier') return computed ? undefined : key.name;
  if (key.type === 'PrivateName') return `#${key.id.name}`;
  // BCD writes `[Symbol.iterator]` as `@@iterator`.
  const isSymbol =
    key.type === 'MemberExpression' && key.object.type === 'Identifier' && key.object.name === 'Symbol';
  return isSymbol && key.property.type === 'Identifier' && !key.computed
    ? `@@${key.property.name}`
    : textOf(key);
}

export function memberName(node: MemberAccess): string | undefined {
  return nameOf(node.property, node.computed);
}

/** The name of the function or the method that a call runs. */
export function calleeName(call: Call): string | undefined {
  const callee = unwrap(call.callee);
  return isMember(callee) ? memberName(callee) : callee.type === 'Identifier' ? callee.name : undefined;
}

/** `a.b.c` for a short chain of plain members. */
export function dottedName(wrapped: t.Node, longest = 5): string | undefined {
  const node = unwrap(wrapped);
  if (node.type === 'Identifier') return node.name;
  if (node.type === 'ThisExpression') return 'this';
  if (node.type === 'MetaProperty') return `${node.meta.name}.${node.property.name}`;
  if (!isMember(node) || longest === 1) return undefined;
  const object = dottedName(node.object, longest - 1);
  const name = memberName(node);
  return object && name && `${object}.${name}`;
}

/** Whether a node is `undefined`, also as minifiers write it. */
export function isUndefined(node: t.Node): boolean {
  return node.type === 'Identifier'
    ? node.name === 'undefined'
    : node.type === 'UnaryExpression' && node.operator === 'void';
}

/** The value of `true` or `false`, also written `!0` or `!1`. */
export function booleanOf(node: t.Node): boolean | undefined {
  if (node.type === 'BooleanLiteral') return node.value;
  const isNegatedNumber = node.type === 'UnaryExpression' && node.operator === '!';
  return isNegatedNumber && node.argument.type === 'NumericLiteral' ? !node.argument.value : undefined;
}

/** The type that a node is annotated with, in TypeScript. */
export function annotationOf(
  node: t.Node,
  field: 'typeAnnotation' | 'returnType' = 'typeAnnotation',
): t.Node | undefined {
  const annotation = (node as Partial<Record<typeof field, t.Node | null>>)[field];
  return annotation?.type === 'TSTypeAnnotation' ? annotation.typeAnnotation : undefined;
}

/** The type arguments of a call or a reference, or the type parameters of a declaration. */
export function typeParametersOf(node: t.Node): readonly t.Node[] {
  const { typeParameters, typeArguments } = node as Partial<
    Record<'typeParameters' | 'typeArguments', t.Node | null>
  >;
  const list = typeParameters ?? typeArguments;
  return list?.type === 'TSTypeParameterInstantiation' || list?.type === 'TSTypeParameterDeclaration'
    ? list.params
    : [];
}

/** Whether a parameter is TypeScript's `this`, which only gives a type. */
export function isThis(parameter: t.Node): boolean {
  return parameter.type === 'Identifier' && parameter.name === 'this';
}

export function parametersOf<Parameter extends t.Node>({ params }: { params: Parameter[] }): Parameter[] {
  return params.filter((parameter) => !isThis(parameter));
}

/** What a parameter binds, without the `private` or the like that makes it a property too. */
export function withoutModifiers(parameter: t.Node): t.Node {
  return parameter.type === 'TSParameterProperty' ? parameter.parameter : parameter;
}

/** Whether an expression is worked out from others, rather than a literal, a function or a variable. */
export function isComputed(node: t.Node): boolean {
  return isMember(node) || isCall(node) || node.type === 'BinaryExpression' || node.type === 'ThisExpression';
}

/** The name of a member, of a class field or of an object literal's property. */
export function propertyNameOf(node: t.Node): string | undefined {
  if (isMember(node)) return memberName(node);
  return 'key' in node ? nameOf(node.key, 'computed' in node && node.computed) : undefined;
}
