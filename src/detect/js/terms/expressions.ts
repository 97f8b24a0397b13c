import type * as t from '@babel/types';
import type { Condition } from '../../../model/condition.js';
import { buildModeComparison, FALSE_FLAGS, TRUE_FLAGS } from '../walk/build-mode.js';
import { comparisonOf } from '../walk/comparisons.js';
import type { MemberAccess, NodeContext } from '../walk/facts.js';
import { globalName } from '../walk/names.js';
import {
  annotationOf,
  booleanOf,
  dottedName,
  isClass,
  isWrapper,
  memberName,
  textOf,
} from '../walk/nodes.js';
import { branch, narrowingOf, rightOf } from '../walk/paths.js';
import { userAgentComparison } from '../walk/user-agent.js';
import { callTerm } from './calls.js';
import { classTerm, functionTerm, thisTerm } from './definitions.js';
import { objectTerm } from './objects.js';
import { UNKNOWN, type TermOrRef, type TermTable } from './table.js';
import type { Ref, Term } from './term.js';
import { bindingRef, nameTerm } from './variables.js';

/** The items of a longer array literal say no more than its first few. */
const MAX_ITEMS = 8;
/** A longer string names no event, tag or member. */
const MAX_TEXT = 80;

const LITERAL_TYPES = new Map([
  ['NumericLiteral', 'Number'],
  ['BigIntLiteral', 'BigInt'],
  ['RegExpLiteral', 'RegExp'],
  ['UpdateExpression', 'Number'],
]);
/** The kinds of value that a browser has only along with a global. */
const GLOBALS_OF_TYPES = new Map([
  ['bigint', 'BigInt'],
  ['symbol', 'Symbol'],
]);
const LOGICAL = { '&&': 'and', '||': 'or', '??': 'coalesce' } as const;

/** Members that are true in some environments only: flags that build tools set, and the like. */
const ENVIRONMENT = new Map<string, Condition>([
  ['import.meta.resolve', { feature: 'javascript.operators.import_meta.resolve' }],
  ...TRUE_FLAGS,
  ...FALSE_FLAGS,
]);
const ENVIRONMENT_NAMES = new Set([...ENVIRONMENT.keys()].map((name) => name.split('.').at(-1)));

/** The commonest expressions need no term of their own: all that are alike share one. */
export function sharedRef(node: t.Node, context: NodeContext, table: TermTable): Ref | undefined {
  if (node.type === 'NumericLiteral') return table.instance('Number');
  if (node.type === 'NullLiteral') return table.undefined();
  if (node.type === 'StringLiteral')
    return node.value.length > MAX_TEXT ? table.instance('String') : table.add(['text', node.value]);
  if (context.narrowing || node.extra?.parenthesized) return undefined;
  if (node.type === 'ThisExpression') {
    const { owner } = context.fn;
    return table.about(owner?.side ?? 'top', owner?.node, () => thisTerm(context, table, false));
  }
  const binding = node.type === 'Identifier' ? context.scope.lookUp(node.name) : undefined;
  if (node.type === 'Identifier' && !binding)
    return table.about('global', node.name, () => nameTerm(node, context, table));
  return binding?.writes.length === 1 ? bindingRef(binding, table) : undefined;
}

export function expressionTerm(node: t.Node, context: NodeContext, table: TermTable): TermOrRef {
  const plain = uncastTerm(node, context, table);
  const type = provenType(node, context, table);
  return type === undefined ? plain : ['cast', typeof plain === 'number' ? plain : table.add(plain), type];
}

/** The type that a JSDoc cast, or a test such as `instanceof`, gives to an expression. */
function provenType(node: t.Node, context: NodeContext, table: TermTable): number | undefined {
  const parenStart = node.extra?.parenStart as number | undefined;
  const { docs } = table.script;
  const cast =
    parenStart !== undefined && (docs.typeAt(parenStart, 'type') ?? docs.typeAt(node.start! - 1, 'type'));
  if (cast) return table.docType(cast, context);
  const narrowing = narrowingOf(node, context);
  if (!narrowing) return undefined;
  const writes = node.type === 'Identifier' ? (context.scope.lookUp(node.name)?.writes ?? []) : [];
  if (writes.length > MAX_ITEMS || writes.some(({ end }) => end > narrowing.from && end <= node.start!))
    return undefined;
  const { type } = narrowing;
  return typeof type === 'string' ? table.instance(type) : table.add(['typed', table.located(type)]);
}

function uncastTerm(node: t.Node, context: NodeContext, table: TermTable): TermOrRef {
  const inner = (child: t.Node | null | undefined, at = context): number => table.expression(child, at);
  if (isWrapper(node)) {
    const isCast = node.type === 'TSAsExpression' || node.type === 'TSTypeAssertion';
    const type = isCast ? node.typeAnnotation : annotationOf(node);
    return type ? ['cast', inner(node.expression), table.annotation(type, context)] : inner(node.expression);
  }
  switch (node.type) {
    case 'Identifier':
      return nameTerm(node, context, table);
    case 'MemberExpression':
    case 'OptionalMemberExpression':
      return memberTerm(node, context, table);
    case 'CallExpression':
    case 'OptionalCallExpression':
    case 'NewExpression':
      return callTerm(node, context, table);
    case 'ThisExpression':
    case 'Super':
      return thisTerm(context, table, node.type === 'Super');
    case 'StringLiteral':
    case 'TemplateLiteral': {
      const text = textOf(node);
      return text !== undefined && text.length <= MAX_TEXT ? ['text', text] : ['instance', 'String'];
    }
    case 'BooleanLiteral':
      return ['condition', node.value];
    case 'NullLiteral':
    case 'ReturnStatement':
      return ['undefined'];
    case 'ArrayExpression':
      return arrayTerm(node, context, table);
    case 'ObjectExpression':
      return objectTerm(node, context, table);
    case 'FunctionDeclaration':
    case 'FunctionExpression':
    case 'ArrowFunctionExpression':
    case 'ObjectMethod':
    case 'ClassMethod':
    case 'ClassPrivateMethod':
      return functionTerm(node, table);
    case 'ClassDeclaration':
    case 'ClassExpression':
      return classTerm(node, context, table);
    case 'TSEnumDeclaration':
    case 'TSModuleDeclaration':
    case 'JSXElement':
      return ['shape', { members: [] }];
    case 'AwaitExpression':
      return ['await', inner(node.argument)];
    case 'SequenceExpression':
      return inner(node.expressions.at(-1));
    case 'AssignmentExpression':
      if (node.operator === '=') return inner(node.right);
      return node.operator.length === 3
        ? ['either', [inner(node.left), inner(node.right)]]
        : inner(node.left);
    case 'LogicalExpression':
      return [
        LOGICAL[node.operator],
        inner(node.left),
        inner(node.right, rightOf(context, node.left, node.operator)),
      ];
    case 'ConditionalExpression': {
      const [yes, no] = [branch(context, node.test, 'truthy'), branch(context, node.test, 'falsy')];
      return ['choose', inner(node.test), inner(node.consequent, yes), inner(node.alternate, no)];
    }
    case 'UnaryExpression':
      return unaryTerm(node, context, table);
    case 'BinaryExpression':
      return binaryTerm(node, context, table);
    default: {
      const type = LITERAL_TYPES.get(node.type);
      return type ? ['instance', type] : UNKNOWN;
    }
  }
}

function memberTerm(node: MemberAccess, context: NodeContext, table: TermTable): Term {
  const name = memberName(node);
  // Bundlers fill in `process.env`, so reading it is no sign of a server.
  if (name === 'env' && dottedName(node) === 'process.env') return UNKNOWN;

  const flag = ENVIRONMENT_NAMES.has(name) ? ENVIRONMENT.get(dottedName(node) ?? '') : undefined;
  if (flag) return ['condition', flag];
  const object = table.expression(node.object, context);
  if (name !== undefined && /^(?:t|currentT)arget$/.test(name) && isFirstParameter(node.object, context)) {
    return ['either', [table.add(['member', object, name]), table.instance('EventTarget')]];
  }
  const { owner } = context.fn;
  if (name === 'constructor' && node.object.type === 'ThisExpression' && owner && isClass(owner.node))
    return ['same', table.located(owner)];
  if (name !== undefined) return ['member', object, name];
  if (node.property.type === 'NumericLiteral') return ['item', object, node.property.value];
  return ['index', object, table.expression(node.property, context)];
}

/** Where a handler gets its event, wherever the handler is attached. */
function isFirstParameter(node: t.Node, context: NodeContext): boolean {
  const source = node.type === 'Identifier' ? context.scope.lookUp(node.name)?.writes[0]?.source : undefined;
  return source
    ? source.kind === 'parameter' && source.position === 0
    : globalName(node, context) === 'event';
}

function arrayTerm({ elements }: t.ArrayExpression, context: NodeContext, table: TermTable): Term {
  const items = elements.slice(0, MAX_ITEMS).map((element) => {
    const isSpread = element?.type === 'SpreadElement';
    return isSpread
      ? table.add(['item', table.expression(element.argument, context)])
      : table.expression(element, context);
  });
  if (items.length === 0) return ['instance', 'Array'];
  const isTuple =
    elements.length <= MAX_ITEMS && elements.every((element) => element?.type !== 'SpreadElement');
  return isTuple ? ['tuple', items] : ['instance', 'Array', [table.add(['either', items])]];
}

function unaryTerm(node: t.UnaryExpression, context: NodeContext, table: TermTable): Term {
  if (node.operator === 'void') return ['undefined'];
  if (node.operator !== '!') return ['instance', node.operator === 'typeof' ? 'String' : 'Number'];
  const flag = booleanOf(node);
  return flag === undefined ? ['not', table.expression(node.argument, context)] : ['condition', flag];
}

function binaryTerm(node: t.BinaryExpression, context: NodeContext, table: TermTable): TermOrRef {
  const { operator, left, right } = node;
  if (operator === 'in') return ['in', table.expression(left, context), table.expression(right, context)];
  if (operator === '+') return isConcatenation(node) ? ['instance', 'String'] : UNKNOWN;
  const known = userAgentComparison(node, context) ?? buildModeComparison(node);
  if (known) return ['condition', known];
  const comparison = comparisonOf(node);
  if (!comparison && operator === 'instanceof') return ['implies', table.expression(right, context)];
  if (!comparison) return ['instance', /^[=!<>]=*$/.test(operator) ? 'Boolean' : 'Number'];
  const source = GLOBALS_OF_TYPES.get(comparison.typeName ?? '');
  const subject = source ? table.add(['global', source]) : table.expression(comparison.subject, context);
  const claim: Term =
    comparison.claim === 'truthy'
      ? ['not', table.add(['not', subject])]
      : [comparison.typeName === 'function' ? 'callable' : comparison.claim, subject];
  return comparison.negated ? ['not', table.add(claim)] : claim;
}

function isConcatenation(sum: t.BinaryExpression): boolean {
  let node: t.Node = sum;
  for (let left = MAX_ITEMS; left > 0 && node.type === 'BinaryExpression' && node.operator === '+'; left--) {
    if (/^(?:String|Template)Literal$/.test(node.right.type)) return true;
    node = node.left;
  }
  return /^(?:String|Template)Literal$/.test(node.type);
}
