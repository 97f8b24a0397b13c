import type * as t from '@babel/types';
import { dottedName, isCall, isClass, isFunction, isMember, unwrap } from '../walk/nodes.js';
import type { Scope } from './scope.js';

/** Built-ins that bundlers drop when nothing uses the result. */
const PURE_BUILT_INS =
  /^(?:(?:Weak)?(?:Map|Set)|Symbol(?:\.for)?|RegExp|Date|\w*Error|\w*Array|String|Number|Boolean|Math\.\w+|Object\.(?:freeze|create|keys|values|entries|fromEntries|get\w+))$/;

/** An annotation ends this close before its node, brackets and blanks included. */
const ANNOTATION_REACH = 80;

export function isAnnotated(node: t.Node, word: 'PURE' | 'NO_SIDE_EFFECTS', text: string): boolean {
  const before = text.slice(Math.max(0, node.start! - ANNOTATION_REACH), node.start!);
  const annotation = /[#@]__(\w+)__(?:[\s*]*\*\/|[ \t]*\n)[\s(]*(?:export\s+)?(?:const\s+)?$/.exec(before);
  return annotation?.[1] === word;
}

/** Whether working out an expression or a definition may do more than give a value. */
export function hasEffects(start: t.Node, scope: Scope, text: string): boolean {
  const pending: (t.Node | null | undefined)[] = [start];
  for (const wrapped of pending) {
    if (!wrapped) continue;
    const node = unwrap(wrapped);
    const isInvoked = isCall(node) || node.type === 'NewExpression';
    if (isInvoked && !isAnnotated(node, 'PURE', text) && !isPureCallee(node.callee, scope)) return true;
    const operands = isInvoked ? node.arguments : operandsOf(node);
    if (!operands) return true;
    for (const operand of operands) pending.push(operand);
  }
  return false;
}

function isPureCallee(callee: t.Node, scope: Scope): boolean {
  const name = dottedName(callee, 2) ?? '';
  const variable = scope.lookUp(name.split('.')[0]!);
  return variable ? variable.isPure === true : PURE_BUILT_INS.test(name);
}

/** What is worked out along with a node that has no effect of its own; undefined for any other node. */
function operandsOf(node: t.Node): readonly (t.Node | null | undefined)[] | undefined {
  if (isFunction(node)) return [];
  if (isMember(node)) return [node.object];
  if (isClass(node)) return node.decorators?.length ? undefined : [node.superClass, ...staticValuesOf(node)];
  switch (node.type) {
    case 'TemplateLiteral':
    case 'SequenceExpression':
      return node.expressions;
    case 'ArrayExpression':
      return node.elements;
    case 'ObjectExpression':
      return node.properties;
    case 'ObjectProperty':
      return [node.key, node.value];
    case 'SpreadElement':
      return [node.argument];
    case 'UnaryExpression':
      return node.operator === 'delete' ? undefined : [node.argument];
    case 'BinaryExpression':
    case 'LogicalExpression':
      return [node.left, node.right];
    case 'ConditionalExpression':
      return [node.test, node.consequent, node.alternate];
    default:
      return /Literal$|^(?:Identifier|ThisExpression|MetaProperty|ObjectMethod|FunctionDeclaration)$/.test(
        node.type,
      )
        ? []
        : undefined;
  }
}

/** Compilers write a static field as `static { this.a = 1 }` too. */
function staticValuesOf({ body }: t.Class): (t.Node | null | undefined)[] {
  return body.body.flatMap((member) => {
    if (member.type !== 'StaticBlock') return 'value' in member && member.static ? [member.value] : [];
    return member.body.map((statement) => {
      const node = statement.type === 'ExpressionStatement' ? statement.expression : statement;
      const isField = node.type === 'AssignmentExpression' && dottedName(node.left)?.startsWith('this.');
      return isField ? node.right : node;
    });
  });
}
