import type { Class, ClassProperty } from '@babel/types';
import type { UseDetails } from '../../../model/use.js';
import { afterDecorators, recordMethod } from './functions.js';
import { SYNTAX, type SyntaxReader } from './reader.js';
import type { Rules } from './walk.js';

const TYPE_ONLY_FIELD: UseDetails = {
  ...SYNTAX,
  harmless: 'a field with a type and no value is erased, unless the compiler is set to define it',
};

export const CLASS_RULES: Rules = {
  ClassDeclaration: (node, reader) => recordClass('javascript.statements.class', node, reader),
  ClassExpression: (node, reader) => recordClass('javascript.operators.class', node, reader),
  ClassMethod(node, reader) {
    if (node.static) reader.from('javascript.classes.static', afterDecorators(node), 'static');
    const isConstructor = node.kind === 'constructor';
    const key = isConstructor ? 'javascript.classes.constructor' : 'javascript.functions.method_definitions';
    recordMethod(node, key, reader);
  },
  ClassPrivateMethod(node, reader) {
    const key = 'javascript.classes.private_class_methods';
    if (node.async || node.generator || node.kind !== 'method') reader.on(key, node.key);
    recordMethod(node, key, reader);
  },
  ClassProperty(node, reader) {
    if (node.abstract || reader.isAmbient) return;
    const key = node.static
      ? 'javascript.classes.static.class_fields'
      : 'javascript.classes.public_class_fields';
    reader.scan.use(key, node.key.start!, node.key.end!, isTypeOnly(node) ? TYPE_ONLY_FIELD : SYNTAX);
  },
  ClassPrivateProperty(node, reader) {
    reader.on('javascript.classes.private_class_fields', node.key);
    if (node.static) reader.from('javascript.classes.static.class_fields', afterDecorators(node), 'static');
  },
  StaticBlock(node, reader) {
    reader.leading('javascript.classes.static.initialization_blocks', node, 'static');
  },
};

function recordClass(feature: string, node: Class, reader: SyntaxReader): void {
  reader.strictCode.enter(node);
  reader.from(feature, afterDecorators(node), 'class');
  if (node.superClass) {
    const start = reader.text.lastIndexOf('extends', node.superClass.start! - 1);
    reader.at('javascript.classes.extends', start, 'extends'.length);
  }
}

function isTypeOnly(field: ClassProperty): boolean {
  return !field.value && Boolean(field.typeAnnotation);
}
