import type { ExportAllDeclaration, ExportNamedDeclaration, ImportDeclaration, Node } from '@babel/types';
import type { Link } from '../../../model/analysis.js';
import type { SyntaxReader } from './reader.js';
import { isErased, type Rules } from './walk.js';

type ModuleStatement = ImportDeclaration | ExportNamedDeclaration | ExportAllDeclaration;

export const MODULE_RULES: Rules = {
  ImportDeclaration(node, reader) {
    if (!recordSource(node, reader)) return;
    reader.leading('javascript.statements.import', node, 'import');
    if (node.phase) reader.from(phaseKey('statements', node.phase), node.start!, node.phase);
  },
  ImportSpecifier(node, reader) {
    if (node.imported.type === 'StringLiteral' && !isTypeOnly(node)) {
      reader.on('javascript.statements.import.arbitrary_module_namespace_identifier_names', node.imported);
    }
  },
  ImportExpression(node, reader) {
    const { source, options, phase } = node;
    reader.leading('javascript.operators.import', node, 'import');
    if (phase) reader.from(phaseKey('operators', phase), node.start!, phase);
    if (options) reader.on('javascript.operators.import.options_parameter', options);
    const comma = 'javascript.grammar.trailing_commas.trailing_commas_in_dynamic_import';
    reader.trailingComma(comma, options ?? source, node.end!);
  },
  TSImportEqualsDeclaration(node, reader) {
    if (node.moduleReference.type !== 'TSExternalModuleReference') return;
    link(
      isTypeOnly(node) ? 'type-import' : 'import',
      node.moduleReference.expression,
      { hasBindings: true, isRequired: true },
      reader,
    );
  },
  ExportAllDeclaration(node, reader) {
    if (recordSource(node, reader)) reader.leading('javascript.statements.export', node, 'export');
  },
  ExportNamedDeclaration(node, reader) {
    if (!recordSource(node, reader) || !isModuleExport(node, reader)) return;
    reader.from('javascript.statements.export', node.start!, 'export');
    for (const specifier of node.specifiers) {
      if (specifier.type === 'ExportNamespaceSpecifier') {
        reader.on('javascript.statements.export.namespace', specifier);
      }
      const names: Node[] = [specifier.exported, ...('local' in specifier ? [specifier.local] : [])];
      const quoted = names.find((name) => name.type === 'StringLiteral');
      if (quoted)
        reader.on('javascript.statements.export.arbitrary_module_namespace_identifier_names', quoted);
    }
  },
  ExportDefaultDeclaration(node, reader) {
    if (isModuleExport(node, reader))
      reader.from('javascript.statements.export.default', node.start!, 'export');
  },
};

function phaseKey(group: string, phase: 'source' | 'defer'): string {
  return `javascript.${group}.import.${phase === 'source' ? 'import_source' : 'defer'}`;
}

function isModuleExport(node: Node & { declaration?: Node | null }, reader: SyntaxReader): boolean {
  if (reader.isComponent || reader.namespaces.holds(node)) return false;
  return !node.declaration || !isErased(node.declaration);
}

function isTypeOnly(node: Node): boolean {
  const { importKind, exportKind } = node as { importKind?: string; exportKind?: string };
  return (importKind ?? exportKind ?? 'value') !== 'value';
}

/** Records the module that a statement names, if any. Says whether the statement outlasts the erasing of types. */
function recordSource(node: ModuleStatement, reader: SyntaxReader): boolean {
  const specifiers: Node[] = node.type === 'ExportAllDeclaration' ? [node] : node.specifiers;
  const erased =
    reader.isAmbient || isTypeOnly(node) || (specifiers.length > 0 && specifiers.every(isTypeOnly));
  if (node.source) {
    link(
      erased ? 'type-import' : 'import',
      node.source,
      specifiers.length > 0 ? { hasBindings: true } : {},
      reader,
    );
    if (!erased) recordAttributes(node, node.source, reader);
  }
  return !erased;
}

function recordAttributes(node: ModuleStatement, source: Node, reader: SyntaxReader): void {
  const start = reader.nextToken(source.end!, node.end!);
  const keyword = ['with', 'assert'].find((word) => start < node.end! && reader.text.startsWith(word, start));
  if (!keyword) return;
  const feature = `javascript.statements.import.import_${keyword === 'with' ? 'attributes' : 'assertions'}`;
  reader.at(feature, start, keyword.length);
  for (const attribute of node.attributes ?? []) {
    const name = attribute.key.type === 'Identifier' ? attribute.key.name : attribute.key.value;
    if (name === 'type') reader.on(`${feature}.type_${attribute.value.value}`, attribute);
  }
}

function link(
  kind: Link['kind'],
  source: Node,
  manner: Pick<Link, 'hasBindings' | 'isRequired'>,
  { scan }: SyntaxReader,
): void {
  const target = source.type === 'StringLiteral' && source.value;
  if (target) scan.link({ kind, target, start: source.start!, end: source.end!, ...manner });
}
