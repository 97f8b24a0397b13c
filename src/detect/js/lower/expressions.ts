import type * as t from '@babel/types';
import { IS_SERVER, not, type Condition } from '../../../model/condition.js';
import { comparisonOf } from '../walk/comparisons.js';
import type { MemberAccess, Place } from '../walk/facts.js';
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
import { globalName, lowerCall } from './calls.js';
import { lowerClass, lowerFunction, lowerThis } from './definitions.js';
import { docType } from './jsdoc.js';
import { UNKNOWN, type Lowered, type Lowering } from './lowering.js';
import { lowerObject } from './objects.js';
import type { Ref, Term } from './terms.js';
import { bindingRef, lowerName } from './variables.js';

/** The items of a longer array literal say no more than its first few. */
const MAX_ITEMS = 8;
const MAX_TEXT = 80;

const LITERAL_TYPES = new Map([
  ['NumericLiteral', 'Number'],
  ['BigIntLiteral', 'BigInt'],
  ['RegExpLiteral', 'RegExp'],
  ['UpdateExpression', 'Number'],
]);
/** The kinds of value that a browser has only along with a global. */
const MAKERS = new Map([
  ['bigint', 'BigInt'],
  ['symbol', 'Symbol'],
]);
const LOGICAL = { '&&': 'and', '||': 'or', '??': 'coalesce' } as const;

/** Members that are true in some environments only: flags that build tools set, and the like. */
const ENVIRONMENT = new Map<string, Condition>([
  ['import.meta.resolve', { feature: 'javascript.operators.import_meta.resolve' }],
  ['import.meta.env.SSR', IS_SERVER],
  ['process.server', IS_SERVER],
  ['import.meta.server', IS_SERVER],
  ['process.browser', not(IS_SERVER)],
  ['process.client', not(IS_SERVER)],
  ['import.meta.client', not(IS_SERVER)],
]);

/** The commonest expressions need no term of their own: all that are alike share one. */
export function sharedRef(node: t.Node, place: Place, lowering: Lowering): Ref | undefined {
  if (node.type === 'NumericLiteral') return lowering.instance('Number');
  if (node.type === 'NullLiteral') return lowering.undefined();
  if (node.type === 'StringLiteral')
    return node.value.length > MAX_TEXT ? lowering.instance('String') : lowering.add(['text', node.value]);
  if (place.narrowing || node.extra?.parenthesized) return undefined;
  if (node.type === 'ThisExpression') {
    const { owner } = place.routine;
    return lowering.about(owner?.side ?? 'top', owner?.node, () => lowerThis(place, lowering, false));
  }
  const binding = node.type === 'Identifier' ? place.scope.lookUp(node.name) : undefined;
  if (node.type === 'Identifier' && !binding)
    return lowering.about('global', node.name, () => lowerName(node, place, lowering));
  return binding?.writes.length === 1 ? bindingRef(binding, lowering) : undefined;
}

export function lowerExpression(node: t.Node, place: Place, lowering: Lowering): Lowered {
  const plain = lowerPlain(node, place, lowering);
  const type = provenType(node, place, lowering);
  return type === undefined ? plain : ['cast', typeof plain === 'number' ? plain : lowering.add(plain), type];
}

/** The type that a JSDoc cast, or a test such as `instanceof`, gives to an expression. */
function provenType(node: t.Node, place: Place, lowering: Lowering): number | undefined {
  const parenStart = node.extra?.parenStart as number | undefined;
  const { docs } = lowering.script;
  const cast =
    parenStart !== undefined && (docs.typeAt(parenStart, 'type') ?? docs.typeAt(node.start! - 1, 'type'));
  if (cast) return docType(cast, place, lowering);
  const narrowing = narrowingOf(node, place);
  if (!narrowing) return undefined;
  const writes = node.type === 'Identifier' ? (place.scope.lookUp(node.name)?.writes ?? []) : [];
  if (writes.length > MAX_ITEMS || writes.some(({ end }) => end > narrowing.from && end <= node.start!))
    return undefined;
  const { type } = narrowing;
  return typeof type === 'string' ? lowering.instance(type) : lowering.add(['typed', lowering.located(type)]);
}

function lowerPlain(node: t.Node, place: Place, lowering: Lowering): Lowered {
  const inner = (child: t.Node | null | undefined, at = place): number => lowering.expression(child, at);
  if (isWrapper(node)) {
    const isCast = node.type === 'TSAsExpression' || node.type === 'TSTypeAssertion';
    const type = isCast ? node.typeAnnotation : annotationOf(node);
    return type ? ['cast', inner(node.expression), lowering.annotation(type, place)] : inner(node.expression);
  }
  switch (node.type) {
    case 'Identifier':
      return lowerName(node, place, lowering);
    case 'MemberExpression':
    case 'OptionalMemberExpression':
      return lowerMember(node, place, lowering);
    case 'CallExpression':
    case 'OptionalCallExpression':
    case 'NewExpression':
      return lowerCall(node, place, lowering);
    case 'ThisExpression':
    case 'Super':
      return lowerThis(place, lowering, node.type === 'Super');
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
      return lowerArray(node, place, lowering);
    case 'ObjectExpression':
      return lowerObject(node, place, lowering);
    case 'FunctionDeclaration':
    case 'FunctionExpression':
    case 'ArrowFunctionExpression':
    case 'ObjectMethod':
    case 'ClassMethod':
    case 'ClassPrivateMethod':
      return lowerFunction(node, lowering);
    case 'ClassDeclaration':
    case 'ClassExpression':
      return lowerClass(node, place, lowering);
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
        inner(node.right, rightOf(place, node.left, node.operator)),
      ];
    case 'ConditionalExpression': {
      const [yes, no] = [branch(place, node.test, 'truthy'), branch(place, node.test, 'falsy')];
      return ['choose', inner(node.test), inner(node.consequent, yes), inner(node.alternate, no)];
    }
    case 'UnaryExpression':
      return lowerUnary(node, place, lowering);
    case 'BinaryExpression':
      return lowerBinary(node, place, lowering);
    default: {
      const type = LITERAL_TYPES.get(node.type);
      return type ? ['instance', type] : UNKNOWN;
    }
  }
}

function lowerMember(node: MemberAccess, place: Place, lowering: Lowering): Term {
  const name = memberName(node);
  // Bundlers fill in `process.env`, so reading it is no sign of a server.
  if (name === 'env' && dottedName(node) === 'process.env') return UNKNOWN;

  const flag = /^(?:SSR|server|browser|client|resolve)$/.test(name ?? '')
    ? ENVIRONMENT.get(dottedName(node) ?? '')
    : undefined;
  if (flag) return ['condition', flag];
  const object = lowering.expression(node.object, place);
  if (name !== undefined && /^(?:t|currentT)arget$/.test(name) && isFirstParameter(node.object, place)) {
    return ['either', [lowering.add(['member', object, name]), lowering.instance('EventTarget')]];
  }
  const { owner } = place.routine;
  if (name === 'constructor' && node.object.type === 'ThisExpression' && owner && isClass(owner.node))
    return ['same', lowering.located(owner)];
  if (name !== undefined) return ['member', object, name];
  if (node.property.type === 'NumericLiteral') return ['item', object, node.property.value];
  return ['index', object, lowering.expression(node.property, place)];
}

/** Where a handler gets its event, wherever the handler is attached. */
function isFirstParameter(node: t.Node, place: Place): boolean {
  const source = node.type === 'Identifier' ? place.scope.lookUp(node.name)?.writes[0]?.source : undefined;
  return source ? source.kind === 'parameter' && source.position === 0 : globalName(node, place) === 'event';
}

function lowerArray({ elements }: t.ArrayExpression, place: Place, lowering: Lowering): Term {
  const items = elements.slice(0, MAX_ITEMS).map((element) => {
    const isSpread = element?.type === 'SpreadElement';
    return isSpread
      ? lowering.add(['item', lowering.expression(element.argument, place)])
      : lowering.expression(element, place);
  });
  if (items.length === 0) return ['instance', 'Array'];
  const isTuple =
    elements.length <= MAX_ITEMS && elements.every((element) => element?.type !== 'SpreadElement');
  return isTuple ? ['tuple', items] : ['instance', 'Array', [lowering.add(['either', items])]];
}

function lowerUnary(node: t.UnaryExpression, place: Place, lowering: Lowering): Term {
  if (node.operator === 'void') return ['undefined'];
  if (node.operator !== '!') return ['instance', node.operator === 'typeof' ? 'String' : 'Number'];
  const flag = booleanOf(node);
  return flag === undefined ? ['not', lowering.expression(node.argument, place)] : ['condition', flag];
}

function lowerBinary(node: t.BinaryExpression, place: Place, lowering: Lowering): Lowered {
  const { operator, left, right } = node;
  if (operator === 'in') return ['in', lowering.expression(left, place), lowering.expression(right, place)];
  if (operator === '+') return isConcatenation(node) ? ['instance', 'String'] : UNKNOWN;
  const sniffed = userAgentComparison(node, place);
  if (sniffed) return ['condition', sniffed];
  const comparison = comparisonOf(node);
  if (!comparison && operator === 'instanceof') return ['implies', lowering.expression(right, place)];
  if (!comparison) return ['instance', /^[=!<>]=*$/.test(operator) ? 'Boolean' : 'Number'];
  const maker = MAKERS.get(comparison.typeName ?? '');
  const subject = maker ? lowering.add(['global', maker]) : lowering.expression(comparison.subject, place);
  const claim: Term =
    comparison.claim === 'truthy'
      ? ['not', lowering.add(['not', subject])]
      : [comparison.typeName === 'function' ? 'callable' : comparison.claim, subject];
  return comparison.negated ? ['not', lowering.add(claim)] : claim;
}

function isConcatenation(sum: t.BinaryExpression): boolean {
  let node: t.Node = sum;
  for (let left = MAX_ITEMS; left > 0 && node.type === 'BinaryExpression' && node.operator === '+'; left--) {
    if (/^(?:String|Template)Literal$/.test(node.right.type)) return true;
    node = node.left;
  }
  return /^(?:String|Template)Literal$/.test(node.type);
}
