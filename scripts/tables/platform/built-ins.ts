import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import type {
  MemberRow,
  PlatformTable,
  Signature,
  Spec,
  TypeRow,
} from '../../../src/detect/js/platform/table.js';
import { addOverload, emptyTable, signatureOf, unionOf } from './specs.js';

/** TypeScript's names for what is one type at run time. */
const SAME_AS: [RegExp, string][] = [
  [/^(?:Readonly|Concat)Array$/, 'Array'],
  [/^ReadonlyMap$/, 'Map'],
  [/^ReadonlySet$/, 'Set'],
  [/^PromiseLike$/, 'Promise'],
  [/^(?:Array|Map|Set|String|RegExpString|Iterable|Segment)Iterator$|^IteratorObject$/, 'Iterator'],
  [/^Async(?:IterableIterator|IteratorObject)$/, 'AsyncIterator'],
  [/^(?:ArrayLike|AsyncIterable|ReadonlySetLike)$/, 'Iterable'],
  [/^(?:Callable|Newable)Function$/, 'Function'],
];
const FIXED: Record<string, Spec> = {
  ArrayBufferLike: 'ArrayBuffer',
  TArrayBuffer: 'ArrayBuffer',
  RegExpMatchArray: ['Array', 'String'],
  RegExpExecArray: ['Array', 'String'],
  TemplateStringsArray: ['Array', 'String'],
};
/** Utility types that leave their argument's members as they are. */
const TRANSPARENT = /^(?:Readonly|Partial|Required|NonNullable|Awaited|NoInfer)$/;
const KEYWORDS = new Map<ts.SyntaxKind, Spec>([
  [ts.SyntaxKind.StringKeyword, 'String'],
  [ts.SyntaxKind.NumberKeyword, 'Number'],
  [ts.SyntaxKind.BooleanKeyword, 'Boolean'],
  [ts.SyntaxKind.TypePredicate, 'Boolean'],
  [ts.SyntaxKind.BigIntKeyword, 'BigInt'],
  [ts.SyntaxKind.SymbolKeyword, 'Symbol'],
  [ts.SyntaxKind.VoidKeyword, 'void'],
  [ts.SyntaxKind.UndefinedKeyword, 'void'],
  [ts.SyntaxKind.NeverKeyword, 'void'],
  [ts.SyntaxKind.ThisType, 'this'],
]);
const TYPED_ARRAY = /^(?:Big)?(?:Int|Uint|Float)\d+(?:Clamped)?Array$/;

/** Where a type is written: its namespace (`Intl.` or nothing), and what its variables stand for. */
interface Context {
  namespace: string;
  variables: ReadonlyMap<string, Spec>;
}

const declarations: { node: ts.Statement; namespace: string }[] = [];

function collect(statements: readonly ts.Statement[], namespace: string): void {
  for (const node of statements) {
    if (ts.isModuleDeclaration(node) && node.body && ts.isModuleBlock(node.body)) {
      collect(node.body.statements, node.name.text === 'global' ? '' : `${namespace}${node.name.text}.`);
    } else {
      declarations.push({ node, namespace });
    }
  }
}

const folder = dirname(createRequire(import.meta.url).resolve('typescript'));
// ES5 first, so that a method's plainest overload leads.
const files = readdirSync(folder).filter((file) => /^lib\.es(?:\d{4}|next)\./.test(file));
for (const file of ['lib.es5.d.ts', ...files.sort()]) {
  const text = readFileSync(join(folder, file), 'utf8');
  collect(ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true).statements, '');
}
const interfaces = new Set(
  declarations.flatMap(({ node, namespace }) =>
    ts.isInterfaceDeclaration(node) ? namespace + node.name.text : [],
  ),
);

function runtimeName(name: string): string {
  return SAME_AS.find(([pattern]) => pattern.test(name.replace('Intl.', '')))?.[1] ?? name;
}

function referenceSpec(node: ts.TypeReferenceNode, context: Context): Spec {
  const written = node.typeName.getText();
  const args = node.typeArguments?.map((argument) => specOf(argument, context)) ?? [];
  const known = FIXED[written] ?? context.variables.get(written);
  if (known) return known;
  if (TRANSPARENT.test(written)) return args[0]!;
  if (written === 'Record') return ['Record', args[1]!];
  if (written === 'FlatArray') return '?';
  const name = [context.namespace.replace(/\..*/, '.') + written, written].find((full) =>
    interfaces.has(full),
  );
  if (!name) return '?';
  return args.length > 0 && !TYPED_ARRAY.test(name) ? [runtimeName(name), ...args] : runtimeName(name);
}

function specOf(node: ts.TypeNode | undefined, context: Context): Spec {
  if (!node) return '?';
  const inner = (child: ts.TypeNode | undefined): Spec => specOf(child, context);
  if (ts.isTypeReferenceNode(node)) return referenceSpec(node, context);
  if (ts.isArrayTypeNode(node)) return ['Array', inner(node.elementType)];
  if (ts.isTupleTypeNode(node)) return ['[]', ...node.elements.map(inner)];
  if (ts.isUnionTypeNode(node) || ts.isIntersectionTypeNode(node)) return unionOf(node.types.map(inner));
  if (ts.isParenthesizedTypeNode(node) || ts.isNamedTupleMember(node)) return inner(node.type);
  if (ts.isTypeOperatorNode(node))
    return node.operator === ts.SyntaxKind.UniqueKeyword ? 'Symbol' : inner(node.type);
  if (ts.isLiteralTypeNode(node)) return ts.isStringLiteral(node.literal) ? 'String' : 'void';
  if (ts.isFunctionTypeNode(node))
    return ['=>', inner(node.type), ...parametersOf(node).map((p) => inner(p.type))];
  if (ts.isTypeLiteralNode(node) && node.members[0] && ts.isIndexSignatureDeclaration(node.members[0])) {
    return ['Record', inner(node.members[0].type)];
  }
  return KEYWORDS.get(node.kind) ?? '?';
}

function parametersOf(node: ts.SignatureDeclarationBase): ts.ParameterDeclaration[] {
  return node.parameters.filter((parameter) => parameter.name.getText() !== 'this');
}

function signature(node: ts.SignatureDeclarationBase, outer: Context): Signature {
  const variables = new Map(outer.variables);
  for (const { name, constraint } of node.typeParameters ?? []) {
    // `S extends T` only narrows the receiver's own items.
    variables.set(name.text, outer.variables.get(constraint?.getText() ?? '') ?? `$${name.text}`);
  }
  const context = { ...outer, variables };
  const parameters = parametersOf(node).map((parameter) => ({
    name: parameter.name.getText(),
    type: parameter.dotDotDotToken ? '?' : specOf(parameter.type, context),
    optional: Boolean(parameter.questionToken ?? parameter.dotDotDotToken),
  }));
  return signatureOf(specOf(node.type, context), parameters);
}

function addMembers(
  row: TypeRow,
  side: 'members' | 'statics',
  nodes: readonly ts.TypeElement[],
  context: Context,
): void {
  const members = (row[side] ??= emptyTable<MemberRow>());
  for (const node of nodes) {
    const name = node.name?.getText() ?? '';
    if (ts.isConstructSignatureDeclaration(node)) (row.constructs ??= []).push(signature(node, context));
    else if (ts.isCallSignatureDeclaration(node)) row.converts ??= signature(node, context).returns;
    else if (ts.isIndexSignatureDeclaration(node)) row.indexed = specOf(node.type, context);
    else if (/^\[Symbol\.(?:asyncI|i)terator/.test(name))
      row.yields ??= signature(node as never, context).returns[1];
    else if (!/^\w+$/.test(name) || name === 'prototype') continue;
    else if (ts.isMethodSignature(node)) addOverload(members, name, signature(node, context));
    else if (ts.isPropertySignature(node) || ts.isGetAccessor(node))
      members[name] = specOf(node.type, context);
  }
}

function rowOf(table: PlatformTable, name: string): TypeRow {
  return (table.types[name] ??= { key: `javascript.builtins.${name}`, hidden: true });
}

function addInterface(table: PlatformTable, node: ts.InterfaceDeclaration, namespace: string): void {
  const written = namespace + node.name.text;
  const owner = written.replace(/(?<=.)(?:Object)?Constructor$/, '');
  if (runtimeName(written) !== written) {
    table.aliases[written] = runtimeName(written);
    if (!written.endsWith('IteratorObject')) return;
  }
  const variables = new Map<string, Spec>(
    node.typeParameters?.map(({ name }, index) => [name.text, `$${index}`]),
  );
  const row = rowOf(table, runtimeName(owner));
  const isStatic = owner !== written || /^(?:Math|JSON|Atomics)$/.test(written);
  addMembers(row, isStatic ? 'statics' : 'members', node.members, { namespace, variables });
  const parent = runtimeName(node.heritageClauses?.[0]?.types[0]?.expression.getText() ?? '');
  if (!isStatic && parent !== runtimeName(owner) && interfaces.has(parent)) row.parent = parent;
}

function addDeclaration(table: PlatformTable, node: ts.Statement, namespace: string): void {
  const context = { namespace, variables: new Map<string, Spec>() };
  if (ts.isInterfaceDeclaration(node)) addInterface(table, node, namespace);
  if (ts.isFunctionDeclaration(node)) {
    const holder = rowOf(table, namespace.slice(0, -1) || 'globalThis');
    delete holder.hidden;
    addOverload((holder.statics ??= emptyTable()), node.name!.text, signature(node, context));
  }
  for (const { name, type } of ts.isVariableStatement(node) ? node.declarationList.declarations : []) {
    const row = rowOf(table, namespace + name.getText());
    delete row.hidden;
    if (namespace) delete rowOf(table, namespace.slice(0, -1)).hidden;
    if (type && ts.isTypeLiteralNode(type)) addMembers(row, 'statics', type.members, context);
  }
}

/** BCD files what the typed arrays share under `TypedArray`, so the table does too. */
function shareTypedArrays(table: PlatformTable): void {
  const shared = JSON.stringify(table.types.Int8Array).replaceAll('"Int8Array"', '"this"');
  const { members, statics, yields, indexed } = JSON.parse(shared) as TypeRow;
  for (const [name, row] of Object.entries(table.types)) {
    if (!TYPED_ARRAY.test(name)) continue;
    row.parent = 'TypedArray';
    for (const member of Object.keys(members!)) delete row.members?.[member];
    for (const member of Object.keys(statics!)) delete row.statics?.[member];
  }
  Object.assign(rowOf(table, 'TypedArray'), { members, statics, yields, indexed });
}

/** Adds the ECMAScript built-ins, from TypeScript's lib files. */
export function addBuiltIns(table: PlatformTable): void {
  for (const { node, namespace } of declarations) addDeclaration(table, node, namespace);
  shareTypedArrays(table);
  Object.assign(table.aliases, FIXED);
  for (const name of ['Iterable', 'Record'])
    table.types[name] = { hidden: true, yields: '$0', indexed: '$0' };
  for (const name of Object.keys(FIXED)) delete table.types[name];
}
