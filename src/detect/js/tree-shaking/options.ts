// Branches that run only if something sets an option, as in `if (options.strict)`.
import type * as t from '@babel/types';
import type { Token } from '../../../model/outline.js';
import { booleanOf, isMember, memberName, textOf, unwrap } from '../walk/nodes.js';
import { constantOf, isOff, MAX_TEST_DEPTH } from './constants.js';
import type { Scope } from './scope.js';

export interface Names {
  scope: Scope;
  /** Whether the browser may be the one that sets a property of this name, as with `event.shiftKey`. */
  isPlatformName: (name: string) => boolean;
}

/** What must have been set somewhere for a test to come out this way. */
export function needsOf(wrapped: t.Node, outcome: boolean, names: Names, depth = 0): Token[] {
  if (depth > MAX_TEST_DEPTH) return [];
  const test = unwrap(wrapped);
  // The build sets `NODE_ENV`, so no code has to.
  if (constantOf(test, names.scope) !== undefined) return [];
  const within = (part: t.Node, holds: boolean): Token[] => needsOf(part, holds, names, depth + 1);
  if (test.type === 'UnaryExpression' && test.operator === '!') return within(test.argument, !outcome);
  if (test.type === 'LogicalExpression' && test.operator === (outcome ? '&&' : '||'))
    return [...within(test.left, outcome), ...within(test.right, outcome)];
  if (test.type === 'BinaryExpression' && /^[=!]=/.test(test.operator)) {
    const areEqual = test.operator.startsWith('=') === outcome;
    return [
      ...needsOfComparison(test.left, test.right, areEqual, names),
      ...needsOfComparison(test.right, test.left, areEqual, names),
    ];
  }
  const option = outcome ? optionIn(test, names) : undefined;
  return option ? [`=${option}`] : [];
}

export function needsOfComparison(subject: t.Node, other: t.Node, areEqual: boolean, names: Names): Token[] {
  const text = textOf(other);
  const isTypeTest = subject.type === 'UnaryExpression' && subject.operator === 'typeof';
  const option = optionIn(isTypeTest ? subject.argument : subject, names);
  if (!option) return [];
  if (isTypeTest) return text && areEqual !== (text === 'undefined') ? [`=${option}`] : [];
  if (text) return areEqual && /^[a-z][\w-]+$/i.test(text) ? [`=${text}`] : [];
  // `options.wrap !== false` holds while nothing sets it.
  const isSet = areEqual ? booleanOf(other) === true : isOff(other) && booleanOf(other) === undefined;
  return isSet ? [`=${option}`] : [];
}

/** The option whose value an expression has, or whose absence makes it falsy. */
export function optionIn(wrapped: t.Node, names: Names): string | undefined {
  const node = withoutDefault(wrapped);
  if (node.type === 'Identifier') return names.scope.lookUp(node.name)?.option;
  const name = isMember(node) ? memberName(node) : undefined;
  if (!name || !isMember(node) || name.startsWith('@@')) return undefined;
  const container = node.object.type === 'Identifier' ? names.scope.lookUp(node.object.name) : undefined;
  if (container?.import) return undefined;
  return container?.holdsOptions || !names.isPlatformName(name) ? name : undefined;
}

/** Whether a value may turn an option on. `{ strict: options.strict }` only hands it on. */
export function setsOption(name: string, value: t.Node | null | undefined, names: Names): boolean {
  return Boolean(value) && !isOff(value!) && optionIn(value!, names) !== name;
}

/** The option that a private field or a getter holds under the same name, as after `this.#strict = options.strict`. */
export function optionKeptIn(name: string, value: t.Node, names: Names): string | undefined {
  const isGetter = 'kind' in value && value.kind === 'get' && 'body' in value;
  const [statement] = isGetter ? value.body.body : [];
  const kept = statement?.type === 'ReturnStatement' ? statement.argument : value;
  const option = kept ? optionIn(kept, names) : undefined;
  const plain = (written: string): string => written.replace(/^[#_]/, '');
  return option !== undefined && plain(option) === plain(name) ? option : undefined;
}

/** `a` for `a ?? false`, `a || null` and `!!a`. */
function withoutDefault(wrapped: t.Node): t.Node {
  const node = unwrap(wrapped);
  if (node.type === 'LogicalExpression' && node.operator !== '&&' && isOff(node.right)) return node.left;
  const negated = (part: t.Node | false): t.Node | false =>
    part && part.type === 'UnaryExpression' && part.operator === '!' && part.argument;
  return negated(negated(node)) || node;
}
