// For each type of syntax node that leaves code behind, the fields that hold more such nodes.
import { FLIPPED_ALIAS_KEYS, VISITOR_KEYS } from '@babel/types';
import { writeTable } from '../write-table.js';

/** The nodes of TypeScript and Flow that wrap or become code. All their others are erased. */
const COMPILED = new Set([
  'TSAsExpression',
  'TSEnumBody',
  'TSEnumDeclaration',
  'TSEnumMember',
  'TSExportAssignment',
  'TSImportEqualsDeclaration',
  'TSInstantiationExpression',
  'TSModuleBlock',
  'TSModuleDeclaration',
  'TSNonNullExpression',
  'TSParameterProperty',
  'TSSatisfiesExpression',
  'TSTypeAssertion',
  'TypeCastExpression',
]);
const TYPE_FIELDS =
  /^(?:(?:superT|t)ype(?:Annotation|Parameters|Arguments)|returnType|predicate|implements|variance|mixins)$/;

function holdsCode(type: string, field: string): boolean {
  const namesModule = field === 'source' && type.endsWith('Declaration');
  return !namesModule && !TYPE_FIELDS.test(field);
}

const typeNodes = new Set<string>([...FLIPPED_ALIAS_KEYS.TypeScript!, ...FLIPPED_ALIAS_KEYS.Flow!]);
const rows = Object.entries(VISITOR_KEYS)
  .filter(([type]) => !typeNodes.has(type) || COMPILED.has(type))
  .map(([type, fields]) => [type, fields.filter((field) => holdsCode(type, field))]);

writeTable('runtime-children', { name: 'ChildFields', from: 'detect/js/syntax/walk.js' }, rows);
