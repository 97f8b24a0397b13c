import type * as t from '@babel/types';
import type { Place, Role, Source } from './facts.js';
import { nameOf } from './nodes.js';
import { declareTypeParameters, visitStatements } from './routines.js';
import { Scope } from './scope.js';
import { visitVariables } from './statements.js';
import { HANDED_ON, inBlock, type Handlers, type Walker } from './walker.js';

function declareValue(name: string, source: Source, place: Place): void {
  place.scope.declare(name, { source, place, end: 0 });
}

function importedName(specifier: t.ImportDeclaration['specifiers'][number]): string {
  if (specifier.type === 'ImportSpecifier') return nameOf(specifier.imported)!;
  return specifier.type === 'ImportDefaultSpecifier' ? 'default' : '*';
}

function declareType(node: t.TSInterfaceDeclaration | t.TSTypeAliasDeclaration, outer: Place): void {
  const place = inBlock(outer);
  declareTypeParameters(node, place);
  outer.scope.declareType(node.id.name, { node, place });
}

function visitExport(node: t.ExportNamedDeclaration, place: Place, _role: Role, walker: Walker): void {
  const { declaration, source } = node;
  // What a namespace exports is not the module's.
  const isTop = place.scope === walker.facts.top.scope;
  walker.docs.pass(node, declaration);
  if (declaration?.type === 'VariableDeclaration')
    return visitVariables(declaration, place, walker, { exported: isTop });
  walker.visit(declaration, place);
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
  ImportDeclaration(node, place) {
    for (const specifier of node.specifiers) {
      const { name } = specifier.local;
      const isErased = [node, specifier].some(
        (part) => 'importKind' in part && /^type/.test(part.importKind ?? ''),
      );
      const source: Source = { kind: 'import', specifier: node.source.value, name: importedName(specifier) };
      // An imported type hides no global, but `typeof` can still name it.
      declareValue(isErased ? `type ${name}` : name, source, place);
      place.scope.declareType(name, { node: specifier, place });
    }
  },
  ExportNamedDeclaration: visitExport,
  ExportDefaultDeclaration(node, place, _role, walker) {
    const { declaration } = node;
    const id = 'id' in declaration && declaration.type.endsWith('Declaration') ? declaration.id : declaration;
    const value: Source = { kind: 'expression', node: declaration, place };
    walker.facts.exports.set('default', id?.type === 'Identifier' ? id.name : value);
    walker.docs.pass(node, declaration);
    walker.visit(declaration, place, HANDED_ON);
  },
  ExportAllDeclaration: (node, _place, _role, walker) => void walker.facts.reexports.push(node.source.value),
  TSExportAssignment: (node, place, _role, walker) => walker.visit(node.expression, place, HANDED_ON),
  TSImportEqualsDeclaration({ id, moduleReference }, place) {
    const isExternal = moduleReference.type === 'TSExternalModuleReference';
    const specifier = isExternal ? moduleReference.expression.value : undefined;
    declareValue(id.name, specifier ? { kind: 'import', specifier, name: '*' } : { kind: 'unknown' }, place);
  },
  TSInterfaceDeclaration: declareType,
  TSTypeAliasDeclaration: declareType,
  TSEnumDeclaration(node, outer, _role, walker) {
    if (node.declare) return;
    const place = inBlock(outer);
    declareValue(node.id.name, { kind: 'expression', node, place }, outer);
    outer.scope.declareType(node.id.name, { node, place });
    for (const member of node.members) {
      declareValue(nameOf(member.id)!, { kind: 'unknown' }, place);
      walker.visit(member.initializer, place);
    }
  },
  TSModuleDeclaration(node, outer, _role, walker) {
    if (node.declare || node.id.type !== 'Identifier' || node.kind === 'global') return;
    declareValue(node.id.name, { kind: 'expression', node, place: outer }, outer);
    walker.visit(node.body, { ...outer, scope: new Scope(outer.scope, 'function') });
  },
  TSModuleBlock: (node, place, _role, walker) => void visitStatements(node.body, place, walker),
};
