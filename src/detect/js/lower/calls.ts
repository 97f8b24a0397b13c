import type * as t from '@babel/types';
import type { Call, Place } from '../walk/facts.js';
import { originOf } from '../walk/holders.js';
import {
  dottedName,
  isComputed,
  isMember,
  memberName,
  textOf,
  typeParametersOf,
  unwrap,
} from '../walk/nodes.js';
import { userAgentSearch } from '../walk/user-agent.js';
import type { Lowered, Lowering } from './lowering.js';
import { lowerState } from './state.js';
import { UNKNOWN_REF, type Ref, type Term } from './terms.js';

/** No signature of the platform's says anything of later arguments. */
const MAX_ARGUMENTS = 6;

/** The module that a call loads, if it is CommonJS's `require('…')`. */
export function requiredModule(node: Call, place: Place): string | undefined {
  const isRequire =
    node.callee.type === 'Identifier' && node.callee.name === 'require' && node.type !== 'NewExpression';
  return isRequire && !place.scope.lookUp('require') ? textOf(node.arguments[0]) : undefined;
}

/** The text of a string, also of one kept in a constant. */
export function constantText(node: t.Node | undefined, place: Place): string | undefined {
  return node && textOf(originOf({ node, place }).node);
}

/** The dotted name of a global or its member, without `window.` before it. */
export function globalName(node: t.Node, place: Place): string | undefined {
  const name = dottedName(node);
  if (!name || place.scope.lookUp(name.replace(/\..*/, ''))) return undefined;
  return name.replace(/^(?:window|self|globalThis)\./, '');
}

export function argumentRefs(node: Call, place: Place, lowering: Lowering): Ref[] {
  // For the join, what is computed for an instance's method is left out: it seldom shapes the result.
  const isBrief =
    lowering.isForJoin &&
    isMember(node.callee) &&
    !/^[A-Z]\w*$/.test(globalName(node.callee.object, place) ?? '');
  return node.arguments
    .slice(0, MAX_ARGUMENTS)
    .map((argument) =>
      isBrief && isComputed(argument) ? UNKNOWN_REF : lowering.expression(argument, place),
    );
}

export function lowerCall(node: Call, place: Place, lowering: Lowering): Lowered {
  const specifier = requiredModule(node, place);
  if (specifier !== undefined) return ['import', specifier, '*'];
  const args = argumentRefs(node, place, lowering);
  const typeArgs = typeParametersOf(node).map((type) => lowering.annotation(type, place));
  const special =
    node.type === 'NewExpression'
      ? undefined
      : (lowerTest(node, place, lowering, args) ??
        lowerState({ node, place }, lowering, args[0], typeArgs[0]));
  if (special !== undefined) return special;
  const kind = node.type === 'NewExpression' ? 'new' : 'call';
  const callee = lowering.expression(node.callee, place);
  return typeArgs.length > 0 ? [kind, callee, args, typeArgs] : [kind, callee, args];
}

/** The calls that test for a feature by themselves. */
function lowerTest(node: Call, place: Place, lowering: Lowering, args: Ref[]): Term | undefined {
  const [first = UNKNOWN_REF, second = UNKNOWN_REF] = args;
  const callee = unwrap(node.callee);
  const name = isMember(callee) ? memberName(callee) : globalName(callee, place);
  switch (name) {
    case 'Boolean':
      return ['not', lowering.add(['not', first])];
    case 'hasOwnProperty':
      return isMember(callee) ? ['in', first, lowering.expression(callee.object, place)] : undefined;
    case 'call': {
      const method = isMember(callee) ? originOf({ node: callee.object, place }).node : callee;
      return isMember(method) && memberName(method) === 'hasOwnProperty' ? ['in', second, first] : undefined;
    }
    case 'getOwnPropertyDescriptor':
    case 'hasOwn':
    case 'has':
      if (!/^(?:Object|Reflect)\./.test(globalName(callee, place) ?? '')) return undefined;
      return ['in', second, first];
    case 'supports':
      return lowerSupports(node, place, lowering);
    default: {
      const sniffed = userAgentSearch(node, place);
      return sniffed ? ['condition', sniffed] : undefined;
    }
  }
}

function lowerSupports(node: Call, place: Place, lowering: Lowering): Term | undefined {
  const texts = node.arguments.map((argument) => constantText(argument, place));
  if (texts.length === 0 || texts.includes(undefined)) return undefined;
  const name = dottedName(node.callee) ?? '';
  if (name.endsWith('HTMLScriptElement.supports'))
    return ['condition', { feature: `html.elements.script.type.${texts[0]}` }];
  const { supports } = lowering.script;
  if (!supports || !/(?:^|\.)CSS\.supports$/.test(name)) return undefined;
  return ['condition', supports(texts.length > 1 ? `(${texts[0]}: ${texts[1]})` : texts[0]!)];
}
