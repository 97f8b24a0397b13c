import type { ArrayPattern, ObjectPattern } from '@babel/types';
import { recordMethod } from './functions.js';
import type { SyntaxReader } from './reader.js';
import type { Rules } from './walk.js';

/** Object and array literals, and the patterns that take them apart. */
export const OBJECT_RULES: Rules = {
  ArrayExpression(node, reader) {
    reader.leading('javascript.grammar.array_literals', node, '[');
    for (const element of node.elements) {
      if (element?.type === 'SpreadElement') {
        reader.leading('javascript.operators.spread.spread_in_arrays', element, '...');
      }
    }
    reader.trailingComma('javascript.grammar.trailing_commas', node.elements.at(-1), node.end!);
  },
  ObjectExpression(node, reader) {
    reader.leading('javascript.operators.object_initializer', node, '{');
    for (const property of node.properties) {
      if (property.type === 'SpreadElement') {
        reader.leading('javascript.operators.spread.spread_in_object_literals', property, '...');
      } else if (property.computed && (property.type === 'ObjectProperty' || property.kind === 'method')) {
        reader.on('javascript.operators.object_initializer.computed_property_names', property.key);
      } else if (property.type === 'ObjectProperty' && property.shorthand) {
        reader.on('javascript.operators.object_initializer.shorthand_property_names', property);
      }
    }
    const key = 'javascript.grammar.trailing_commas.trailing_commas_in_object_literals';
    reader.trailingComma(key, node.properties.at(-1), node.end!);
  },
  ObjectMethod(node, reader) {
    recordMethod(node, 'javascript.operators.object_initializer.shorthand_method_names', reader);
  },
  ArrayPattern(node, reader) {
    recordPattern(node, reader);
    const last = node.elements.at(-1);
    if (last?.type === 'RestElement') {
      reader.leading('javascript.operators.destructuring.rest_in_arrays', last, '...');
    }
  },
  ObjectPattern(node, reader) {
    recordPattern(node, reader);
    for (const property of node.properties) {
      if (property.type === 'RestElement') {
        reader.leading('javascript.operators.destructuring.rest_in_objects', property, '...');
      } else if (property.computed) {
        reader.on('javascript.operators.destructuring.computed_property_names', property.key);
      }
    }
  },
};

/** A pattern inside another is part of the same use. */
function recordPattern(node: ArrayPattern | ObjectPattern, reader: SyntaxReader): void {
  if (reader.patterns.holds(node)) return;
  reader.patterns.enter(node);
  const end = node.typeAnnotation?.start ?? node.end!;
  reader.at('javascript.operators.destructuring', node.start!, end - node.start!);
}
