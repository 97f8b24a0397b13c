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
import { sniffedByCall } from '../walk/user-agent.js';
import type { Lowered, Lowering } from './lowering.js';
import { UNKNOWN_REF, type Ref, type Term } from './terms.js';

/** No signature of the platform's says anything of later arguments. */
const MAX_ARGUMENTS = 6;

/** Frameworks' boxes, by the function or type that makes them, and the property that holds the content. */
export const BOXES: ReadonlyMap<string, string> = new Map([
  ...['useRef', 'createRef', 'RefObject', 'MutableRefObject'].map((name) => [name, 'current'] as const),
  ...['ref', 'shallowRef', 'Ref', 'ShallowRef'].map((name) => [name, 'value'] as const),
  ['ElementRef', 'nativeElement'],
]);

/** Svelte's and Vue's functions that need no import, and give what their argument or type argument says. */
const COMPILER_MACROS = /^(?:\$state|\$derived|defineProps)$/;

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
    lowering.isForJoin && isMember(node.callee) && !/^[A-Z]/.test(dottedName(node.callee.object, 1) ?? '');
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
      : (lowerTest(node, place, lowering, args) ?? lowerBox(node, place, lowering, typeArgs[0] ?? args[0]));
  if (special) return special;
  const kind = node.type === 'NewExpression' ? 'new' : 'call';
  const callee = lowering.expression(node.callee, place);
  return typeArgs.length > 0 ? [kind, callee, args, typeArgs] : [kind, callee, args];
}

/** The calls that test for a feature by themselves. */
function lowerTest(node: Call, place: Place, lowering: Lowering, args: Ref[]): Term | undefined {
  const [first = UNKNOWN_REF, second = UNKNOWN_REF] = args;
  const callee = unwrap(node.callee);
  const name = isMember(callee) ? memberName(callee) : callee.type === 'Identifier' ? callee.name : undefined;
  switch (name) {
    case 'Boolean':
      return ['not', lowering.add(['not', first])];
    case 'hasOwnProperty':
      return isMember(callee) ? ['in', first, lowering.expression(callee.object, place)] : undefined;
    case 'call':
      return /hasOwn(?:Property)?\.call$/.test(dottedName(callee) ?? '') ? ['in', second, first] : undefined;
    case 'getOwnPropertyDescriptor':
    case 'hasOwn':
    case 'has':
      if (!/^(?:Object|Reflect)\./.test(globalName(callee, place) ?? '')) return undefined;
      return ['in', second, first];
    case 'isFunction':
    case 'isCallable':
      return args.length > 0 ? ['and', lowering.add(['callable', first]), UNKNOWN_REF] : undefined;
    case 'isNative':
      return args.length > 0 ? ['implies', first] : undefined;
    case 'supports':
      return lowerSupports(node, place, lowering);
    default: {
      const sniffed = sniffedByCall(node, name);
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

/** State that a framework keeps has the type that it was given, or that it started with. */
function lowerBox(node: Call, place: Place, lowering: Lowering, content: Ref | undefined): Term | undefined {
  const written = content === undefined ? undefined : dottedName(node.callee, 2);
  if (!written) return undefined;
  const [root, name = root!] = written.split('.');
  const held = (): Ref => lowering.add(['either', [content!, UNKNOWN_REF]]);
  const binding = place.scope.lookUp(root!);
  if (!binding) return COMPILER_MACROS.test(written) ? ['same', held()] : undefined;
  const source = binding.writes[0]?.source;
  if (source?.kind !== 'import' || !/^(?:p?react|vue)\b/.test(source.specifier)) return undefined;
  if (name === 'useState') return ['tuple', [held(), UNKNOWN_REF]];
  const computed = (): Ref =>
    typeParametersOf(node).length > 0 ? content! : lowering.add(['call', content!, []]);
  if (name === 'useMemo') return ['same', computed()];
  if (name === 'computed') return ['shape', { members: [['value', computed()]] }];
  const property = BOXES.get(name);
  return property === undefined ? undefined : ['shape', { members: [[property, held()]] }];
}
