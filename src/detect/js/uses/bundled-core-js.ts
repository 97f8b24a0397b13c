// core-js installs its polyfills through helpers. Their calls keep their form in a bundle, also a minified one.
import type * as t from '@babel/types';
import type { Call, Located } from '../walk/facts.js';
import { booleanOf, dottedName, isMember, memberName, nameOf, textOf } from '../walk/nodes.js';
import { originOf } from '../walk/references.js';

/** A member of `window`, of a global such as `Array`, or of its prototype. */
export interface Installed {
  target: string;
  isOnPrototype: boolean;
  name: string;
}

const MARK = '__core-js_shared__';
/** Only the variant that leaves the globals alone keeps methods on stand-ins for prototypes. */
const PURE_MARK = /\+\s*["'`]Prototype["'`]|\.virtual\s*\|\|/;

/** These are only wrapped, to take core-js's `URLSearchParams`. */
const WRAPPED = /^(?:fetch|Request)$/;
const COLLECTION = /^(?:Weak)?(?:Map|Set)$/;
const ITERATORS = new Map([
  ['Array', ['@@iterator', 'entries', 'keys', 'values']],
  ['String', ['@@iterator']],
]);

export function holdsCoreJs(text: string): boolean {
  return text.includes(MARK) && !PURE_MARK.test(text);
}

/** What a call installs, in a script that holds core-js. */
export function installedBy({ node: { callee, arguments: args }, context }: Located<Call>): Installed[] {
  const [first, second, third] = args;
  if (!first || !second) return [];
  if (first.type === 'ObjectExpression') return exportedByVersion3(first, second);
  const flags = flagsIn(first, dottedName(callee, 1));
  if (flags.includes('G')) return membersOf(second, 'window', false);
  if (flags.includes('P') || flags.includes('S'))
    return membersOf(third, textOf(second), flags.includes('P'));
  return third ? installedByHelper(originOf({ node: first, context }).node, second, args.length) : [];
}

/** `$({ target: 'Array', proto: true }, { at })` */
function exportedByVersion3({ properties }: t.ObjectExpression, members: t.Node): Installed[] {
  const options = new Map(
    properties.flatMap((each) => (each.type === 'ObjectProperty' ? [[nameOf(each.key), each.value]] : [])),
  );
  const isSet = (name: string): boolean => options.has(name) && booleanOf(options.get(name)!) === true;
  if (isSet('global')) return membersOf(members, 'window', false);
  return isSet('proto') || isSet('stat')
    ? membersOf(members, textOf(options.get('target')), isSet('proto'))
    : [];
}

/** The flags in version 2's `$export($export.P + $export.F * forced, 'Array', { fill })`. */
function flagsIn(node: t.Node, exporter: string | undefined, depth = 0): string[] {
  if (node.type === 'BinaryExpression' && depth < 5)
    return [node.left, node.right].flatMap((side) => flagsIn(side, exporter, depth + 1));
  return exporter && isMember(node) && dottedName(node.object, 1) === exporter
    ? [memberName(node) ?? '']
    : [];
}

function installedByHelper(first: t.Node, second: t.Node, count: number): Installed[] {
  const [subject = '', name = ''] = [textOf(first) ?? dottedName(first, 1), textOf(second)];
  // collection('Map', wrapper, methods)
  if (textOf(first) !== undefined && COLLECTION.test(subject) && name === '')
    return [{ target: 'window', isOnPrototype: false, name: subject }];
  // defineIterator(Array, 'Array', make, next)
  if (subject === name && count > 3)
    return (ITERATORS.get(name) ?? []).map((member) => onPrototype(name, member));
  // define(CollectionPrototype, 'forEach', forEach), in a loop over the DOM's lists
  const isOfLists = name === 'forEach' && count === 3;
  return isOfLists ? ['NodeList', 'DOMTokenList'].map((list) => onPrototype(list, name)) : [];
}

function onPrototype(target: string, name: string): Installed {
  return { target, isOnPrototype: true, name };
}

function membersOf(
  members: t.Node | undefined,
  target: string | undefined,
  isOnPrototype: boolean,
): Installed[] {
  if (target === undefined || members?.type !== 'ObjectExpression') return [];
  return members.properties.flatMap((member) => {
    const name = member.type === 'SpreadElement' ? undefined : nameOf(member.key, member.computed);
    return name === undefined || WRAPPED.test(name) ? [] : [{ target, isOnPrototype, name }];
  });
}
