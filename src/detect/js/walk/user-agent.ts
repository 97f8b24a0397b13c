import type * as t from '@babel/types';
import { allOf, anyOf, not, type Condition } from '../../../model/condition.js';
import { dottedName, isMember, memberName } from './nodes.js';

/** The words of a user agent string that no other browser borrows, and the releases that send each. */
const TOKENS: readonly (readonly [RegExp, Condition])[] = [
  [/trident/i, { browser: 'ie', from: '8' }],
  [/msie/i, { browser: 'ie', below: '11' }],
];
/** What else a pattern may name and still be about Internet Explorer alone. */
const ABOUT_IE = /trident|msie|iemobile|windows phone|rv|\\[a-z]/gi;

function patternOf(node: t.Node | undefined): string | undefined {
  if (node?.type === 'RegExpLiteral') return node.pattern;
  return node?.type === 'StringLiteral' ? node.value : undefined;
}

function matchedBy(pattern = ''): Condition | undefined {
  if (!/trident|msie/i.test(pattern) || /\?<?!/.test(pattern)) return undefined;
  const releases = TOKENS.filter(([token]) => token.test(pattern)).map(([, sentBy]) => sentBy);
  return anyOf(...releases, /[a-z]/i.test(pattern.replace(ABOUT_IE, '')) && null);
}

/** Where a call such as `/MSIE|Trident/.test(agent)` or `agentHas('msie')` finds Internet Explorer. */
export function sniffedByCall(node: t.Node, name: string | undefined): Condition | undefined {
  if (node.type !== 'CallExpression' || node.arguments.length !== 1) return undefined;
  if (!isMember(node.callee)) return matchedBy(patternOf(node.arguments[0]));
  if (name === 'test') return matchedBy(patternOf(node.callee.object));
  return name === 'match' || name === 'includes' ? matchedBy(patternOf(node.arguments[0])) : undefined;
}

/** The same for `agent.indexOf('MSIE') > -1` and its variants, which a minifier turns round. */
export function sniffedByIndex({ left, operator, right }: t.BinaryExpression): Condition | undefined {
  const [call, index, above] = left.type === 'CallExpression' ? [left, right, '>'] : [right, left, '<'];
  if (call.type !== 'CallExpression' || !isMember(call.callee) || memberName(call.callee) !== 'indexOf')
    return undefined;
  const pattern = patternOf(call.arguments[0]);
  if (pattern === undefined || !/^[=!<>]=*$/.test(operator)) return undefined;
  const isOtherSystem =
    /^(?:Mac|Linux)/.test(pattern) && dottedName(call.callee.object) === 'navigator.platform';
  const found = isOtherSystem ? allOf(not({ browser: 'ie' }), null) : matchedBy(pattern);
  const asksForMatch =
    operator.startsWith(above) || operator.startsWith(index.type === 'NumericLiteral' ? '=' : '!');
  return found && (asksForMatch ? found : not(found));
}
