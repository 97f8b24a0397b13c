import type * as t from '@babel/types';
import type { Located, Place } from '../walk/facts.js';
import { annotationOf, isClass, nameOf, textOf, typeParametersOf } from '../walk/nodes.js';
import { definedInDocs } from './jsdoc.js';
import { UNKNOWN, type Lowered, type Lowering } from './lowering.js';
import { BOXES } from './state.js';
import { TYPE_PREFIX, UNKNOWN_REF, type Ref, type Shape, type Term } from './terms.js';
import { bindingRef } from './variables.js';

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
const UTILITIES = new Map<string, (args: Ref[]) => Lowered>([
  ...['Readonly', 'Partial', 'Required', 'NonNullable', 'Omit', 'Pick', 'Exclude', 'Extract', 'NoInfer'].map(
    (name) => [name, ([type]: Ref[]) => type!] as const,
  ),
  ['Awaited', ([type]) => ['await', type!]],
  ['ReturnType', ([type]) => ['call', type!, []]],
  ['InstanceType', ([type]) => ['typed', type!]],
  ['Record', ([, value = UNKNOWN_REF]) => ['shape', { members: [], indexed: value }]],
]);

export function lowerAnnotation(node: t.Node, place: Place, lowering: Lowering): Lowered {
  const inner = (type: t.Node | null | undefined): Ref => lowering.annotation(type, place);
  switch (node.type) {
    case 'TSTypeReference':
      return lowerNamedType(entityNames(node.typeName), typeParametersOf(node).map(inner), place, lowering);
    case 'TSExpressionWithTypeArguments':
      return lowerNamedType(entityNames(node.expression), typeParametersOf(node).map(inner), place, lowering);
    case 'TSTypeQuery':
      return lowerTypeQuery(entityNames(node.exprName), place, lowering);
    case 'TSImportType': {
      const [specifier, name] = [textOf(node.argument), node.qualifier && entityNames(node.qualifier)[0]];
      return specifier && name ? ['typed', lowering.add(['import', specifier, TYPE_PREFIX + name])] : UNKNOWN;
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
      return lowering.expression(node.literal, place);
    case 'TSIndexedAccessType':
      return ['index', inner(node.objectType), inner(node.indexType)];
    case 'TSMappedType':
      return ['shape', { members: [], indexed: inner(node.typeAnnotation) }];
    case 'TSTypeLiteral':
      return ['shape', shapeOf(node.members, place, lowering)];
    case 'TSConstructorType':
      return ['function', { returns: UNKNOWN_REF, instance: inner(annotationOf(node)) }];
    case 'TSFunctionType':
    case 'TSMethodSignature':
      return lowerSignature(node.parameters, annotationOf(node), place, lowering);
    case 'TSDeclareMethod':
      return lowerSignature(node.params, annotationOf(node, 'returnType'), place, lowering);
    case 'TSThisType':
      return lowering.expression({ type: 'ThisExpression' }, place);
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

function lowerSignature(
  parameters: t.Node[],
  result: t.Node | undefined,
  place: Place,
  lowering: Lowering,
): Term {
  const takes = parameters.map((parameter) => lowering.annotation(annotationOf(parameter), place));
  return ['function', { returns: lowering.annotation(result, place), takes }];
}

function lowerTypeQuery([root, ...names]: string[], place: Place, lowering: Lowering): Ref {
  const binding = place.scope.lookUp(root!) ?? place.scope.lookUp(TYPE_PREFIX + root);
  const start = binding ? bindingRef(binding, lowering) : lowering.add(['global', root!]);
  return names.reduce((object, name) => lowering.add(['member', object, name]), start);
}

/** A value of the type that a name, or a dotted name, stands for. */
export function lowerNamedType(names: string[], args: Ref[], place: Place, lowering: Lowering): Lowered {
  const [root, last] = [names[0]!, names.at(-1)!];
  const target = typeRef(root, place, lowering);
  const isOwn = place.scope.lookUpType(root)?.some(({ node }) => !node.type.startsWith('Import'));
  const box = args.length === 1 && !isOwn && BOXES.get(last);
  if (box) return ['shape', { members: [[box, args[0]!]] }];
  if (args.length === 1 && !isOwn && COMPONENT_TYPE.test(last))
    return ['function', { returns: UNKNOWN_REF, takes: args }];
  if (target === undefined) {
    const utility = args.length > 0 ? UTILITIES.get(root) : undefined;
    return utility ? utility(args) : ['platform-type', names.join('.').replace(/^globalThis\./, ''), args];
  }
  const named = names.length > 1 ? lowering.add(['member', target, TYPE_PREFIX + last]) : target;
  return args.length > 0 ? ['typed', named, args] : ['typed', named];
}

/** What a name in a type refers to, for a `typed` term; undefined if the script does not declare it. */
export function typeRef(name: string, place: Place, lowering: Lowering): Ref | undefined {
  const declarations = place.scope.lookUpType(name);
  if (declarations)
    return lowering.about('declaration', declarations, () => lowerDeclaration(declarations, lowering));
  const binding = place.scope.lookUp(name);
  // JSDoc names constructor functions and required classes as types.
  return (
    definedInDocs(name, lowering) ??
    (binding && /^[A-Z]/.test(name) ? bindingRef(binding, lowering) : undefined)
  );
}

export function typeVariableRef({ node, place }: Located, lowering: Lowering): Ref {
  return lowering.about('type variable', node, () => {
    const bound = node.type === 'TSTypeParameter' ? (node.constraint ?? node.default) : undefined;
    return ['variable', lowering.annotation(bound, place)];
  });
}

function lowerDeclaration(declarations: Located[], lowering: Lowering): Lowered {
  const declaration = declarations.find(({ node }) => isClass(node)) ?? declarations[0]!;
  const { node, place } = declaration;
  const generic = (body: Ref): Term => {
    const variables = typeParametersOf(node).map((parameter) =>
      typeVariableRef({ node: parameter, place }, lowering),
    );
    return ['generic', variables, body];
  };
  switch (node.type) {
    case 'TSTypeParameter':
      return generic(typeVariableRef(declaration, lowering));
    case 'TSTypeAliasDeclaration':
      return generic(lowering.annotation(node.typeAnnotation, place));
    case 'TSInterfaceDeclaration':
      return generic(lowering.add(() => lowerInterface(declarations, lowering)));
    case 'TSEnumDeclaration':
      return generic(
        lowering.instance(node.members.some(({ initializer }) => textOf(initializer)) ? 'String' : 'Number'),
      );
    case 'ImportSpecifier':
    case 'ImportDefaultSpecifier':
    case 'ImportNamespaceSpecifier': {
      const { name } = node.local;
      const source = (place.scope.lookUp(name) ?? place.scope.lookUp(TYPE_PREFIX + name))?.writes[0]?.source;
      if (source?.kind !== 'import') return UNKNOWN;
      return ['import', source.specifier, source.name === '*' ? '*' : TYPE_PREFIX + source.name];
    }
    default:
      return lowering.located(declaration);
  }
}

function lowerInterface(declarations: Located[], lowering: Lowering): Term {
  const merged: Shape = { members: [], declared: true };
  for (const { node, place } of declarations) {
    if (node.type !== 'TSInterfaceDeclaration') continue;
    const { members, indexed } = shapeOf(node.body.body, place, lowering);
    merged.members = merged.members.concat(members);
    if (indexed !== undefined) merged.indexed = indexed;
    for (const parent of node.extends ?? []) (merged.bases ??= []).push(lowering.annotation(parent, place));
  }
  return ['shape', merged];
}

function shapeOf(elements: readonly t.TSTypeElement[], place: Place, lowering: Lowering): Shape {
  const shape: Shape = { members: [], declared: true };
  for (const element of elements) {
    if (element.type === 'TSIndexSignature')
      shape.indexed = lowering.annotation(annotationOf(element), place);
    const name = 'key' in element ? nameOf(element.key, element.computed) : undefined;
    const isMethod = element.type === 'TSMethodSignature' && element.kind === 'method';
    if (name !== undefined)
      shape.members.push([name, lowering.annotation(isMethod ? element : annotationOf(element), place)]);
  }
  return shape;
}
