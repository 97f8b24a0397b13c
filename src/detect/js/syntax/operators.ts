import type { Node } from '@babel/types';
import { noteAssignment, noteBranch } from './logical-assignments.js';
import type { SyntaxReader } from './reader.js';
import type { Rules } from './walk.js';

/** These also have an assigning form, such as `+=`. */
const ASSIGNABLE = Object.entries({
  '+': 'addition',
  '-': 'subtraction',
  '*': 'multiplication',
  '/': 'division',
  '%': 'remainder',
  '**': 'exponentiation',
  '<<': 'left_shift',
  '>>': 'right_shift',
  '>>>': 'unsigned_right_shift',
  '&': 'bitwise_and',
  '|': 'bitwise_or',
  '^': 'bitwise_xor',
  '&&': 'logical_and',
  '||': 'logical_or',
  '??': 'nullish_coalescing',
});

const INFIX = operatorKeys({
  ...Object.fromEntries(ASSIGNABLE),
  ...Object.fromEntries(ASSIGNABLE.map(([operator, name]) => [`${operator}=`, `${name}_assignment`])),
  '=': 'assignment',
  '==': 'equality',
  '!=': 'inequality',
  '===': 'strict_equality',
  '!==': 'strict_inequality',
  '<': 'less_than',
  '<=': 'less_than_or_equal',
  '>': 'greater_than',
  '>=': 'greater_than_or_equal',
  in: 'in',
  instanceof: 'instanceof',
});

const UNARY = operatorKeys({
  '!': 'logical_not',
  '~': 'bitwise_not',
  '+': 'unary_plus',
  '-': 'unary_negation',
  '++': 'increment',
  '--': 'decrement',
  delete: 'delete',
  typeof: 'typeof',
  void: 'void',
});

export const OPERATOR_RULES: Rules = {
  AssignmentExpression(node, reader) {
    infix(node, reader);
    noteAssignment(node, reader);
  },
  BinaryExpression: infix,
  LogicalExpression(node, reader) {
    infix(node, reader);
    noteBranch(node.left, node.right, reader);
  },
  UnaryExpression: unary,
  UpdateExpression: unary,
  ConditionalExpression: (node, reader) => reader.after('javascript.operators.conditional', node.test, '?'),
  SequenceExpression: (node, reader) => reader.after('javascript.operators.comma', node.expressions[0]!, ','),
  ThisExpression: (node, reader) => reader.on('javascript.operators.this', node),
  Super: (node, reader) => reader.on('javascript.operators.super', node),
  MemberExpression: (node, reader) => reader.on('javascript.operators.property_accessors', node.property),
  OptionalMemberExpression(node, reader) {
    if (node.optional) reader.after('javascript.operators.optional_chaining', node.object, '?.');
  },
  CallExpression: call,
  OptionalCallExpression(node, reader) {
    if (node.optional) reader.after('javascript.operators.optional_chaining', node.callee, '?.');
    call(node, reader);
  },
  NewExpression(node, reader) {
    reader.leading('javascript.operators.new', node, 'new');
    call(node, reader);
  },
  MetaProperty(node, reader) {
    const isNewTarget = node.meta.name === 'new';
    reader.on(isNewTarget ? 'javascript.operators.new_target' : 'javascript.operators.import_meta', node);
  },
};

function operatorKeys(names: Record<string, string>): Map<string, string> {
  return new Map(Object.entries(names).map(([operator, name]) => [operator, `javascript.operators.${name}`]));
}

function infix(node: Node & { operator: string; left: Node; right: Node }, reader: SyntaxReader): void {
  const { operator, left, right } = node;
  if (left.type === 'PrivateName') reader.on('javascript.classes.private_class_fields_in', left);
  else reader.after(INFIX.get(operator)!, left, operator);
  // An operand in parentheses starts later, or ends earlier, than the whole.
  const grouped = left.start !== node.start ? left : right.end !== node.end ? right : undefined;
  const start = grouped?.extra?.parenStart as number | undefined;
  if (start !== undefined) reader.at('javascript.operators.grouping', start, 1);
}

function unary(node: Extract<Node, { prefix: boolean }>, reader: SyntaxReader): void {
  const { operator, prefix, start, end } = node;
  reader.at(UNARY.get(operator)!, prefix ? start! : end! - operator.length, operator.length);
}

function call(node: Extract<Node, { arguments: unknown; callee: unknown }>, reader: SyntaxReader): void {
  for (const argument of node.arguments) {
    if (argument.type === 'SpreadElement') {
      reader.leading('javascript.operators.spread.spread_in_function_calls', argument, '...');
    }
  }
  const key = 'javascript.grammar.trailing_commas.trailing_commas_in_functions';
  reader.trailingComma(key, node.arguments.at(-1), node.end!);
}
