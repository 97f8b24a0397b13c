import type * as t from '@babel/types';
import { allOf, anyOf, not, type Condition } from '../../../model/condition.js';
import type { Located, NodeContext } from './facts.js';
import { isCall, isMember, memberName, textOf } from './nodes.js';
import { originOf } from './references.js';

const WEBKIT = 'AppleWebKit/ (KHTML, like Gecko)';
const DESKTOPS = ['Windows NT; Win64', 'Macintosh; Intel Mac OS X', 'X11; Linux'];
const IOS = ['iPhone; CPU iPhone OS like Mac OS X', 'iPad; CPU OS like Mac OS X'];
const ANDROID = ['Linux; Android'];

/** The words of each browser's user agent string, on each of its systems. */
const USER_AGENTS: readonly (readonly [Condition, systems: string[], rest: string])[] = [
  [{ browser: 'chrome' }, DESKTOPS, `${WEBKIT} Chrome/ Safari/`],
  [{ browser: 'edge', from: '79' }, DESKTOPS, `${WEBKIT} Chrome/ Safari/ Edg/`],
  [{ browser: 'edge', below: '79' }, ['Windows NT'], `${WEBKIT} Chrome/ Safari/ Edge/`],
  [{ browser: 'opera', from: '15' }, DESKTOPS, `${WEBKIT} Chrome/ Safari/ OPR/`],
  [{ browser: 'firefox' }, DESKTOPS, 'rv:) Gecko/ Firefox/'],
  [{ browser: 'safari' }, ['Macintosh; Intel Mac OS X'], `${WEBKIT} Version/ Safari/`],
  [{ browser: 'safari_ios' }, IOS, `${WEBKIT} Version/ Mobile/ Safari/`],
  [{ browser: 'webview_ios' }, IOS, `${WEBKIT} Mobile/`],
  [{ browser: 'chrome_android' }, ANDROID, `${WEBKIT} Chrome/ Mobile Safari/`],
  [{ browser: 'webview_android' }, ANDROID, `wv) ${WEBKIT} Version/ Chrome/ Mobile Safari/`],
  [{ browser: 'opera_android' }, ANDROID, `${WEBKIT} Chrome/ Mobile Safari/ OPR/`],
  [{ browser: 'samsunginternet_android' }, ANDROID, `${WEBKIT} SamsungBrowser/ Chrome/ Mobile Safari/`],
  [{ browser: 'firefox_android' }, ['Android; Mobile'], 'rv:) Gecko/ Firefox/'],
  [{ browser: 'ie', from: '11' }, ['Windows NT'], 'Trident/; rv:) like Gecko'],
  [{ browser: 'ie', below: '11' }, ['compatible; MSIE ; Windows NT'], 'Trident/)'],
];

/** A pattern that asks for a version, or that could take long to match, is not tried. */
function isPlainPattern(pattern: string): boolean {
  const withoutLookaheads = pattern.replace(/\(\?![\w|]+\)/g, '');
  if (/\d/.test(pattern.replace(/\\d/g, '')) || /[|*+][^)]*\)[*+{]|\)\)[*+{]/.test(withoutLookaheads))
    return false;
  return pattern.split(/[*+{(]/).length <= MAX_OPERATORS;
}

/** Each repetition or group multiplies the ways to match. The usual test for Safari has three. */
const MAX_OPERATORS = 5;

function matcherOf({ node }: Located): ((userAgent: string) => boolean) | undefined {
  if (node.type === 'StringLiteral' && !/\d/.test(node.value))
    return (userAgent) => userAgent.toLowerCase().includes(node.value.toLowerCase());
  if (node.type !== 'RegExpLiteral' || !isPlainPattern(node.pattern)) return undefined;
  try {
    // The samples have no version numbers.
    const pattern = new RegExp(node.pattern.replace(/\\d\+?/g, ''), 'i');
    return (userAgent) => pattern.test(userAgent);
  } catch {
    return undefined;
  }
}

/** Whether an expression is `navigator.userAgent`, perhaps in lower case or with a default. */
function isUserAgent(located: Located, depth = 0): boolean {
  const { node, context } = originOf(located);
  const within = (...parts: t.Node[]): boolean =>
    depth < MAX_NESTING && parts.some((part) => isUserAgent({ node: part, context }, depth + 1));
  if (node.type === 'LogicalExpression') return within(node.left, node.right);
  if (node.type === 'ConditionalExpression') return within(node.consequent, node.alternate);
  if (isCall(node) && isMember(node.callee) && memberName(node.callee) === 'toLowerCase')
    return within(node.callee.object);
  return isMember(node) && memberName(node) === 'userAgent';
}

/** Enough for `inBrowser && (navigator.userAgent || '').toLowerCase()`. */
const MAX_NESTING = 4;

/** The browsers in which a search of the user agent string succeeds; undefined for any other call. */
export function userAgentSearch(
  node: t.Node,
  context: NodeContext,
  methods = /^(?:test|match|includes)$/,
): Condition | undefined {
  if (!isCall(node) || !isMember(node.callee) || node.arguments.length !== 1) return undefined;
  const method = memberName(node.callee) ?? '';
  if (!methods.test(method)) return undefined;
  const operands = [node.callee.object, node.arguments[0]!].map((part) => originOf({ node: part, context }));
  const [subject, pattern] = (method === 'test' ? operands.reverse() : operands) as [Located, Located];
  // No other string is searched for these words.
  const isAboutIe = /trident|msie/i.test(
    pattern.node.type === 'RegExpLiteral' ? pattern.node.pattern : (textOf(pattern.node) ?? ''),
  );
  const matches = isAboutIe || isUserAgent(subject) ? matcherOf(pattern) : undefined;
  if (!matches) return undefined;
  const always: Condition[] = [];
  const sometimes: Condition[] = [];
  for (const [browser, systems, rest] of USER_AGENTS) {
    const { length } = systems.filter((system) => matches(`Mozilla/ (${system}) ${rest}`));
    if (length > 0) (length === systems.length ? always : sometimes).push(browser);
  }
  return anyOf(...always, allOf(anyOf(...sometimes), null)) || undefined;
}

/** The same for `userAgent.indexOf('MSIE') > -1` and its variants, which a minifier turns round. */
export function userAgentComparison(
  { left, operator, right }: t.BinaryExpression,
  context: NodeContext,
): Condition | undefined {
  const [call, index, above] = isCall(left) ? [left, right, '>'] : [right, left, '<'];
  const found = /^[=!<>]=*$/.test(operator) ? userAgentSearch(call, context, /^indexOf$/) : undefined;
  const asksForMatch =
    operator.startsWith(above) || operator.startsWith(index.type === 'NumericLiteral' ? '=' : '!');
  return found && (asksForMatch ? found : not(found));
}
