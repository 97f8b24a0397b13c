import type * as t from '@babel/types';
import type { NodeContext, Role, Source } from './facts.js';
import { declareTypeParameters, visitStatements } from './functions.js';
import { nameOf } from './nodes.js';
import { Scope } from './scope.js';
import { visitVariables } from './statements.js';
import { ESCAPES, inBlock, type Handlers, type Walker } from './walker.js';

function declareValue(name: string, source: Source, context: NodeContext): void {
  context.scope.declare(name, { source, context, end: 0 });
}

function importedName(specifier: t.ImportDeclaration['specifiers'][number]): string {
  if (specifier.type === 'ImportSpecifier') return nameOf(specifier.imported)!;
  return specifier.type === 'ImportDefaultSpecifier' ? 'default' : '*';
}

function declareType(node: t.TSInterfaceDeclaration | t.TSTypeAliasDeclaration, outer: NodeContext): void {
  const context = inBlock(outer);
  declareTypeParameters(node, context);
  outer.scope.declareType(node.id.name, { node, context });
}

function visitExport(
  node: t.ExportNamedDeclaration,
  context: NodeContext,
  _role: Role,
  walker: Walker,
): void {
  const { declaration, source } = node;
  // What a namespace exports is not the module's.
  const isTop = context.scope === walker.facts.top.scope;
  walker.docs.pass(node, declaration);
  if (declaration?.type === 'VariableDeclaration')
    return visitVariables(declaration, context, walker, { exported: isTop });
  walker.visit(declaration, context);
  if (!isTop) return;
  const id = declaration && 'id' in declaration ? declaration.id : undefined;
  if (id?.type === 'Identifier') walker.facts.exports.set(id.name, id.name);
  for (const specifier of node.specifiers) {
    const local = specifier.type === 'ExportSpecifier' ? nameOf(specifier.local)! : '*';
    const value: Source | string = source ? { kind: 'import', specifier: source.value, name: local } : local;
    walker.facts.exports.set(nameOf(specifier.exported)!, value);
  }
}

export const MODULE_HANDLERS: Handlers = {
  ImportDeclaration(node, context) {
    for (const specifier of node.specifiers) {
      const { name } = specifier.local;
      const isErased = [node, specifier].some(
        (part) => 'importKind' in part && /^type/.test(part.importKind ?? ''),
      );
      const source: Source = { kind: 'import', specifier: node.source.value, name: importedName(specifier) };
      // An imported type hides no global, but `typeof` can still name it.
      declareValue(isErased ? `type ${name}` : name, source, context);
      context.scope.declareType(name, { node: specifier, context });
    }
  },
  ExportNamedDeclaration: visitExport,
  ExportDefaultDeclaration(node, context, _role, walker) {
    const { declaration } = node;
    const id = 'id' in declaration && declaration.type.endsWith('Declaration') ? declaration.id : declaration;
    const value: Source = { kind: 'expression', node: declaration, context };
    walker.facts.exports.set('default', id?.type === 'Identifier' ? id.name : value);
    walker.docs.pass(node, declaration);
    walker.visit(declaration, context, ESCAPES);
  },
  ExportAllDeclaration: (node, _place, _role, walker) => void walker.facts.reexports.push(node.source.value),
  TSExportAssignment: (node, context, _role, walker) => walker.visit(node.expression, context, ESCAPES),
  TSImportEqualsDeclaration({ id, moduleReference }, context) {
    const isExternal = moduleReference.type === 'TSExternalModuleReference';
    const specifier = isExternal ? moduleReference.expression.value : undefined;
    declareValue(
      id.name,
      specifier ? { kind: 'import', specifier, name: '*' } : { kind: 'unknown' },
      context,
    );
  },
  TSInterfaceDeclaration: declareType,
  TSTypeAliasDeclaration: declareType,
  TSEnumDeclaration(node, outer, _role, walker) {
    if (node.declare) return;
    const context = inBlock(outer);
    declareValue(node.id.name, { kind: 'expression', node, context }, outer);
    outer.scope.declareType(node.id.name, { node, context });
    for (const member of node.members) {
      declareValue(nameOf(member.id)!, { kind: 'unknown' }, context);
      walker.visit(member.initializer, context);
    }
  },
  TSModuleDeclaration(node, outer, _role, walker) {
    if (node.declare || node.id.type !== 'Identifier' || node.kind === 'global') return;
    declareValue(node.id.name, { kind: 'expression', node, context: outer }, outer);
    walker.visit(node.body, { ...outer, scope: new Scope(outer.scope, 'function') });
  },
  TSModuleBlock: (node, context, _role, walker) => void visitStatements(node.body, context, walker),
};
