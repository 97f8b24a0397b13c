import type { Function as FunctionNode, Method, Node } from '@babel/types';
import { withoutModifiers } from '../walk/nodes.js';
import type { SyntaxReader } from './reader.js';
import type { Rules } from './walk.js';

export const FUNCTION_RULES: Rules = {
  FunctionDeclaration: functionRule('statements'),
  FunctionExpression: functionRule('operators'),
  ArrowFunctionExpression(node, reader) {
    if (node.async) reader.leading('javascript.operators.async_function', node, 'async');
    const arrow = reader.text.lastIndexOf('=>', node.body.start! - 2);
    reader.at('javascript.functions.arrow_functions', arrow, 2);
    enterFunction(node, reader);
  },
  AwaitExpression(node, reader) {
    if (!recordTopLevelAwait(node, reader)) reader.leading('javascript.operators.await', node, 'await');
  },
  YieldExpression(node, reader) {
    if (node.delegate) reader.leading('javascript.operators.yield_star', node, 'yield*');
    else reader.leading('javascript.operators.yield', node, 'yield');
  },
};

/** Records a node that awaits if it makes its module wait, and says whether it does. */
export function recordTopLevelAwait(node: Node, reader: SyntaxReader): boolean {
  if (reader.isComponent || reader.functions.holds(node)) return false;
  reader.from('javascript.operators.await.top_level', node.start!, 'await');
  return true;
}

/** Records what the methods of objects and classes have in common. `plainKey` is for one that is nothing more. */
export function recordMethod(node: Method, plainKey: string, reader: SyntaxReader): void {
  if (node.kind === 'get' || node.kind === 'set') {
    reader.on(
      `javascript.functions.${node.kind}${node.computed ? '.computed_property_names' : ''}`,
      node.key,
    );
  } else if (node.async) {
    const name = node.generator ? 'async_generator_methods' : 'async_methods';
    reader.from(`javascript.functions.method_definitions.${name}`, afterDecorators(node), 'async');
  } else if (node.generator) {
    reader.from('javascript.operators.generator_function', afterDecorators(node), '*');
  } else {
    reader.on(plainKey, node.key);
  }
  enterFunction(node, reader);
}

export function afterDecorators(node: Node & { decorators?: Node[] | null }): number {
  return Math.max(node.start!, node.decorators?.at(-1)?.end ?? 0);
}

function functionRule(group: string): (node: FunctionNode, reader: SyntaxReader) => void {
  const plain = `javascript.${group}.function`;
  return (node, reader) => {
    const { async, generator } = node;
    if (async || generator) {
      const feature = `javascript.${group}.${async ? 'async_' : ''}${generator ? 'generator_' : ''}function`;
      const last = generator ? '*' : 'function';
      reader.at(feature, node.start!, reader.text.indexOf(last, node.start!) + last.length - node.start!);
    } else {
      reader.leading(plain, node, 'function');
    }
    enterFunction(node, reader);
  };
}

function enterFunction(node: FunctionNode, reader: SyntaxReader): void {
  reader.functions.enter(node);
  if (node.body.type === 'BlockStatement') reader.functionBodies.add(node.body);

  let followsDefault = false;
  for (const declared of node.params) {
    const parameter = withoutModifiers(declared);
    if (parameter.type === 'AssignmentPattern') {
      recordDefault(parameter, reader);
    } else if (parameter.type === 'RestElement') {
      reader.leading('javascript.functions.rest_parameters', parameter, '...');
      if (isPattern(parameter.argument)) {
        reader.on('javascript.functions.rest_parameters.destructuring', parameter.argument);
      }
    } else if (followsDefault) {
      const key =
        'javascript.functions.default_parameters.parameters_without_defaults_after_default_parameters';
      reader.on(key, parameter);
    }
    followsDefault = parameter.type === 'AssignmentPattern';
  }
  const key = 'javascript.grammar.trailing_commas.trailing_commas_in_functions';
  reader.trailingComma(key, node.params.at(-1), node.body.start!);
}

function recordDefault(parameter: Extract<Node, { type: 'AssignmentPattern' }>, reader: SyntaxReader): void {
  reader.on('javascript.functions.default_parameters', parameter);
  if (isPattern(parameter.left)) {
    const key =
      'javascript.functions.default_parameters.destructured_parameter_with_default_value_assignment';
    reader.on(key, parameter);
  }
}

function isPattern(node: Node): boolean {
  return node.type === 'ObjectPattern' || node.type === 'ArrayPattern';
}
