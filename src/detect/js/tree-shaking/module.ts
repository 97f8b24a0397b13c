import type * as t from '@babel/types';
import type { Import, Outline, Token } from '../../../model/outline.js';
import { booleanOf, isFunction, nameOf } from '../walk/nodes.js';
import { hasEffects, isAnnotated } from './effects.js';
import type { Context } from './parts.js';
import { declarationIn, namesBoundBy, type Variable } from './scope.js';
import { definitionExtendedBy, visitStored, visit, visitDeclarator } from './walk.js';

type Interface = Required<Pick<Outline, 'exports' | 'stars' | 'constants'>>;

const DEFAULT_EXPORT: Token = '#default';

/** Visits the top level of an ES module, and returns what it exports. */
export function visitModule(
  body: readonly t.Statement[],
  text: string,
  context: Context,
  { isTyped, isComponent }: { isTyped: boolean; isComponent: boolean },
): Interface {
  const imports = body
    .filter((node) => node.type === 'ImportDeclaration')
    .filter(isValue)
    .map((node) => [node, declareImports(node, context)] as const);
  for (const node of body) notePureFunctions(declarationIn(node), text, context);
  for (const node of body) visitTopLevel(node, text, context);

  const exported: Interface = { exports: new Map(), stars: [], constants: new Map() };
  for (const node of body.filter(isValue)) addExports(node, exported, context);
  for (const [node, variables] of imports) {
    // A component's template may use what its script does not.
    for (const variable of isComponent ? variables : [])
      if (!variable.isRead) context.run.take(variable.import!);
    // TypeScript drops an import whose names are only used as types.
    const isErased = isTyped && node.specifiers.length > 0 && !variables.some(({ isRead }) => isRead);
    if (!isErased) context.run.take(importOf(node.source));
  }
  return exported;
}

function isValue(node: t.Node): boolean {
  const { importKind, exportKind } = node as { importKind?: string; exportKind?: string };
  return (importKind ?? exportKind ?? 'value') === 'value';
}

function importOf(source: t.StringLiteral, path?: string[]): Import {
  return { specifier: source.value, kind: 'import', offset: source.start!, ...(path && { path }) };
}

function declareImports({ source, specifiers }: t.ImportDeclaration, { scope }: Context): Variable[] {
  return specifiers.filter(isValue).map((specifier) => {
    const name = specifier.type === 'ImportSpecifier' ? nameOf(specifier.imported)! : 'default';
    const path = specifier.type === 'ImportNamespaceSpecifier' ? [] : [name];
    return Object.assign(scope.declare(specifier.local.name), { import: importOf(source, path) });
  });
}

function notePureFunctions(node: t.Node, text: string, { scope }: Context): void {
  const { id, init } =
    node.type === 'VariableDeclaration' ? node.declarations[0]! : { id: 'id' in node && node.id, init: node };
  if (!id || id.type !== 'Identifier' || !init || !(isFunction(init) || init.type === 'FunctionDeclaration'))
    return;
  if (isAnnotated(node, 'NO_SIDE_EFFECTS', text) || isAnnotated(init, 'NO_SIDE_EFFECTS', text))
    scope.declare(id.name).isPure = true;
}

function visitTopLevel(statement: t.Statement, text: string, context: Context): void {
  const { scope } = context;
  const node = declarationIn(statement);
  if (/^(?:Import|Export\w+)Declaration$/.test(node.type)) return;
  const inStatement = (range: t.Node, declares: Token[], evaluated: t.Node | null | undefined): Context => {
    if (context.isWhole) return context;
    const run = context.run.add('statement', range);
    if (declares.length > 0) run.part.declares = declares;
    if (evaluated && hasEffects(evaluated, scope, text)) run.part.hasEffects = true;
    return { ...context, run, value: run };
  };
  const tokensOf = (pattern: t.Node): Token[] =>
    namesBoundBy(pattern).flatMap((name) => scope.lookUp(name)?.token ?? []);

  if (node.type === 'VariableDeclaration') {
    for (const declarator of node.declarations) {
      // The keyword is syntax too, and goes with a lone declarator.
      const range = node.declarations.length === 1 ? statement : declarator;
      visitDeclarator(declarator, node.kind, inStatement(range, tokensOf(declarator.id), declarator.init));
    }
  } else if ((node.type === 'FunctionDeclaration' || node.type === 'ClassDeclaration') && node.id) {
    visit(node, inStatement(statement, tokensOf(node.id), node));
  } else if (statement.type === 'ExportDefaultDeclaration') {
    visitStored(node, DEFAULT_EXPORT, inStatement(statement, [DEFAULT_EXPORT], node));
  } else {
    const expression = node.type === 'ExpressionStatement' ? node.expression : node;
    const isAssignment = expression.type === 'AssignmentExpression';
    const owner = isAssignment ? definitionExtendedBy(expression.left, scope) : undefined;
    visit(
      node,
      inStatement(statement, owner ? [owner] : [], isAssignment && owner ? expression.right : expression),
    );
  }
}

function addExports(node: t.Statement, { exports, stars, constants }: Interface, context: Context): void {
  const passOn = (name: string, taken: Import): void => {
    exports.set(name, taken);
    // What the project exports may be used by code that is not among the inputs.
    if (context.isWhole) context.run.take(taken);
  };
  const addLocal = (name: string, local: string): void => {
    const variable = context.scope.lookUp(local);
    if (variable) variable.isRead = true;
    if (variable?.import) passOn(name, variable.import);
    else if (variable?.token) exports.set(name, variable.token);
    if (typeof variable?.constant === 'boolean') constants.set(name, variable.constant);
  };

  if (node.type === 'ExportAllDeclaration') {
    stars.push(importOf(node.source));
    context.run.take(importOf(node.source));
  } else if (node.type === 'ExportDefaultDeclaration') {
    const { declaration } = node;
    const id = declaration.type.endsWith('Declaration') && 'id' in declaration ? declaration.id : declaration;
    const constant = booleanOf(declaration);
    exports.set('default', DEFAULT_EXPORT);
    if (id?.type === 'Identifier') addLocal('default', id.name);
    else if (constant !== undefined) constants.set('default', constant);
  } else if (node.type === 'ExportNamedDeclaration') {
    const { declaration, source, specifiers } = node;
    const declared = declaration?.type === 'VariableDeclaration' ? declaration.declarations : [declaration];
    for (const each of declared)
      for (const name of namesBoundBy(each && 'id' in each ? each.id! : null)) addLocal(name, name);
    const values = specifiers.filter(isValue);
    for (const specifier of values) {
      const name = nameOf(specifier.exported)!;
      const local = specifier.type === 'ExportSpecifier' ? nameOf(specifier.local)! : 'default';
      if (!source) addLocal(name, local);
      else passOn(name, importOf(source, specifier.type === 'ExportNamespaceSpecifier' ? [] : [local]));
    }
    if (source && values.length > 0) context.run.take(importOf(source));
  }
}
