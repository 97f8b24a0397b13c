import type * as t from '@babel/types';
import type { Located, NodeContext } from '../walk/facts.js';
import { annotationOf, isClass, nameOf, textOf, typeParametersOf } from '../walk/nodes.js';
import { BOXES } from './state.js';
import { UNKNOWN, type TermOrRef, type TermTable } from './table.js';
import { TYPE_PREFIX, UNKNOWN_REF, type Ref, type Shape, type Term } from './term.js';
import { bindingRef } from './variables.js';

/** Longer unions list literals of one type. */
const MAX_UNION = 16;

const KEYWORD_TYPES = new Map([
  ['TSStringKeyword', 'String'],
  ['TSTemplateLiteralType', 'String'],
  ['TSNumberKeyword', 'Number'],
  ['TSBooleanKeyword', 'Boolean'],
  ['TSTypePredicate', 'Boolean'],
  ['TSBigIntKeyword', 'BigInt'],
  ['TSSymbolKeyword', 'Symbol'],
]);
/** React's and Preact's types of a function that takes props. */
const COMPONENT_TYPE = /^(?:V?FC|Function(?:al)?Component)$/;
const NOTHING = /^TS(?:Null|Undefined|Void|Never)Keyword$/;

/** TypeScript's utility types, by the term that each makes of its arguments. */
const UTILITIES = new Map<string, (args: Ref[]) => TermOrRef>([
  ...['Readonly', 'Partial', 'Required', 'NonNullable', 'Omit', 'Pick', 'Exclude', 'Extract', 'NoInfer'].map(
    (name) => [name, ([type]: Ref[]) => type!] as const,
  ),
  ['Awaited', ([type]) => ['await', type!]],
  ['ReturnType', ([type]) => ['call', type!, []]],
  ['InstanceType', ([type]) => ['typed', type!]],
  ['Record', ([, value = UNKNOWN_REF]) => ['shape', { members: [], indexed: value }]],
]);

export function annotationTerm(node: t.Node, context: NodeContext, table: TermTable): TermOrRef {
  const inner = (type: t.Node | null | undefined): Ref => table.annotation(type, context);
  switch (node.type) {
    case 'TSTypeReference':
      return namedTypeTerm(entityNames(node.typeName), typeParametersOf(node).map(inner), context, table);
    case 'TSExpressionWithTypeArguments':
      return namedTypeTerm(entityNames(node.expression), typeParametersOf(node).map(inner), context, table);
    case 'TSTypeQuery':
      return typeQueryTerm(entityNames(node.exprName), context, table);
    case 'TSImportType': {
      const [specifier, name] = [textOf(node.argument), node.qualifier && entityNames(node.qualifier)[0]];
      return specifier && name ? ['typed', table.add(['import', specifier, TYPE_PREFIX + name])] : UNKNOWN;
    }
    case 'TSArrayType':
      return ['instance', 'Array', [inner(node.elementType)]];
    case 'TSTupleType':
      return ['tuple', node.elementTypes.map(inner)];
    case 'TSNamedTupleMember':
      return inner(node.elementType);
    case 'TSUnionType':
      return ['either', node.types.slice(0, MAX_UNION).map(inner)];
    case 'TSIntersectionType':
      return ['shape', { members: [], bases: node.types.map(inner), declared: true }];
    case 'TSConditionalType':
      return ['either', [inner(node.trueType), inner(node.falseType)]];
    case 'TSParenthesizedType':
    case 'TSOptionalType':
      return inner(node.typeAnnotation);
    case 'TSTypeOperator':
      return node.operator === 'readonly' ? inner(node.typeAnnotation) : UNKNOWN;
    case 'TSLiteralType':
      return table.expression(node.literal, context);
    case 'TSIndexedAccessType':
      return ['index', inner(node.objectType), inner(node.indexType)];
    case 'TSMappedType':
      return ['shape', { members: [], indexed: inner(node.typeAnnotation) }];
    case 'TSTypeLiteral':
      return ['shape', shapeOf(node.members, context, table)];
    case 'TSConstructorType':
      return ['function', { returns: UNKNOWN_REF, instance: inner(annotationOf(node)) }];
    case 'TSFunctionType':
    case 'TSMethodSignature':
      return signatureTerm(node.parameters, annotationOf(node), context, table);
    case 'TSDeclareMethod':
      return signatureTerm(node.params, annotationOf(node, 'returnType'), context, table);
    case 'TSThisType':
      return table.expression({ type: 'ThisExpression' }, context);
    default: {
      const type = KEYWORD_TYPES.get(node.type);
      return type ? ['instance', type] : NOTHING.test(node.type) ? ['undefined'] : UNKNOWN;
    }
  }
}

function entityNames(entity: t.Node): string[] {
  const names: string[] = [];
  for (; entity.type === 'TSQualifiedName'; entity = entity.left) names.unshift(entity.right.name);
  return [entity.type === 'Identifier' ? entity.name : '', ...names];
}

function signatureTerm(
  parameters: t.Node[],
  result: t.Node | undefined,
  context: NodeContext,
  table: TermTable,
): Term {
  const takes = parameters.map((parameter) => table.annotation(annotationOf(parameter), context));
  return ['function', { returns: table.annotation(result, context), takes }];
}

function typeQueryTerm([root, ...names]: string[], context: NodeContext, table: TermTable): Ref {
  const binding = context.scope.lookUp(root!) ?? context.scope.lookUp(TYPE_PREFIX + root);
  const start = binding ? bindingRef(binding, table) : table.add(['global', root!]);
  return names.reduce((object, name) => table.add(['member', object, name]), start);
}

/** A value of the type that a name, or a dotted name, stands for. */
export function namedTypeTerm(
  names: string[],
  args: Ref[],
  context: NodeContext,
  table: TermTable,
): TermOrRef {
  const [root, last] = [names[0]!, names.at(-1)!];
  const target = typeRef(root, context, table);
  const isOwn = context.scope.lookUpType(root)?.some(({ node }) => !node.type.startsWith('Import'));
  const box = args.length === 1 && !isOwn && BOXES.get(last);
  if (box) return ['shape', { members: [[box, args[0]!]] }];
  if (args.length === 1 && !isOwn && COMPONENT_TYPE.test(last))
    return ['function', { returns: UNKNOWN_REF, takes: args }];
  if (target === undefined) {
    const utility = args.length > 0 ? UTILITIES.get(root) : undefined;
    return utility ? utility(args) : ['platform-type', names.join('.').replace(/^globalThis\./, ''), args];
  }
  const named = names.length > 1 ? table.add(['member', target, TYPE_PREFIX + last]) : target;
  return args.length > 0 ? ['typed', named, args] : ['typed', named];
}

/** What a name in a type refers to, for a `typed` term; undefined if the script does not declare it. */
export function typeRef(name: string, context: NodeContext, table: TermTable): Ref | undefined {
  const declarations = context.scope.lookUpType(name);
  if (declarations)
    return table.about('declaration', declarations, () => declarationTerm(declarations, table));
  const binding = context.scope.lookUp(name);
  // JSDoc names constructor functions and required classes as types.
  return table.typedef(name) ?? (binding && /^[A-Z]/.test(name) ? bindingRef(binding, table) : undefined);
}

export function typeVariableRef({ node, context }: Located, table: TermTable): Ref {
  return table.about('type variable', node, () => {
    const bound = node.type === 'TSTypeParameter' ? (node.constraint ?? node.default) : undefined;
    return ['variable', table.annotation(bound, context)];
  });
}

function declarationTerm(declarations: Located[], table: TermTable): TermOrRef {
  const declaration = declarations.find(({ node }) => isClass(node)) ?? declarations[0]!;
  const { node, context } = declaration;
  const generic = (body: Ref): Term => {
    const variables = typeParametersOf(node).map((parameter) =>
      typeVariableRef({ node: parameter, context }, table),
    );
    return ['generic', variables, body];
  };
  switch (node.type) {
    case 'TSTypeParameter':
      return generic(typeVariableRef(declaration, table));
    case 'TSTypeAliasDeclaration':
      return generic(table.annotation(node.typeAnnotation, context));
    case 'TSInterfaceDeclaration':
      return generic(table.add(() => interfaceTerm(declarations, table)));
    case 'TSEnumDeclaration':
      return generic(
        table.instance(node.members.some(({ initializer }) => textOf(initializer)) ? 'String' : 'Number'),
      );
    case 'ImportSpecifier':
    case 'ImportDefaultSpecifier':
    case 'ImportNamespaceSpecifier': {
      const { name } = node.local;
      const source = (context.scope.lookUp(name) ?? context.scope.lookUp(TYPE_PREFIX + name))?.writes[0]
        ?.source;
      if (source?.kind !== 'import') return UNKNOWN;
      return ['import', source.specifier, source.name === '*' ? '*' : TYPE_PREFIX + source.name];
    }
    default:
      return table.located(declaration);
  }
}

function interfaceTerm(declarations: Located[], table: TermTable): Term {
  const merged: Shape = { members: [], declared: true };
  for (const { node, context } of declarations) {
    if (node.type !== 'TSInterfaceDeclaration') continue;
    const { members, indexed } = shapeOf(node.body.body, context, table);
    merged.members = merged.members.concat(members);
    if (indexed !== undefined) merged.indexed = indexed;
    for (const parent of node.extends ?? []) (merged.bases ??= []).push(table.annotation(parent, context));
  }
  return ['shape', merged];
}

function shapeOf(elements: readonly t.TSTypeElement[], context: NodeContext, table: TermTable): Shape {
  const shape: Shape = { members: [], declared: true };
  for (const element of elements) {
    if (element.type === 'TSIndexSignature') shape.indexed = table.annotation(annotationOf(element), context);
    const name = 'key' in element ? nameOf(element.key, element.computed) : undefined;
    const isMethod = element.type === 'TSMethodSignature' && element.kind === 'method';
    if (name !== undefined)
      shape.members.push([name, table.annotation(isMethod ? element : annotationOf(element), context)]);
  }
  return shape;
}
