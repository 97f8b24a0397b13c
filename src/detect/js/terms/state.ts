import type { Call, Located } from '../walk/facts.js';
import { frameworkFunctionOf, importOf, keepsFunction, reactiveLiteralOf } from '../walk/frameworks.js';
import type { TermOrRef, TermTable } from './table.js';
import { UNKNOWN_REF, type Ref } from './term.js';
import { writesTerm } from './variables.js';

// State that a framework keeps has the type that it was given or started with, and holds the test that was put into it.

/** Frameworks' boxes, by the function or type that makes them, and the property that holds the content. */
export const BOXES: ReadonlyMap<string, string> = new Map([
  ...['useRef', 'createRef', 'RefObject', 'MutableRefObject'].map((name) => [name, 'current'] as const),
  ...['ref', 'shallowRef', 'Ref', 'ShallowRef'].map((name) => [name, 'value'] as const),
  ['ElementRef', 'nativeElement'],
]);

/** Svelte's and Vue's functions that need no import, and give what their argument or type argument says. */
const COMPILER_MACROS = /^(?:\$state|\$derived|defineProps)$/;

const ROUTER = /^(?:next\/navigation|react-router(?:-dom)?|@remix-run\/react)$/;

/** What a call of a framework's function gives; undefined for any other call. */
export function stateTerm(
  call: Located<Call>,
  table: TermTable,
  first: Ref | undefined,
  type: Ref | undefined,
): TermOrRef | undefined {
  const { node, context } = call;
  const { specifier = '', name: imported } = importOf(call) ?? {};
  if (imported === 'useSearchParams' && ROUTER.test(specifier)) {
    const params = table.instance('URLSearchParams');
    return specifier.startsWith('next') ? params : ['tuple', [params, UNKNOWN_REF]];
  }
  if (first === undefined && type === undefined) return undefined;
  if (keepsFunction(call)) return first;
  const typed = (value: Ref): Ref => (type === undefined ? value : table.add(['cast', value, type]));
  // The framework, a template or other code may put something else there.
  const held = (value = first ?? UNKNOWN_REF): Ref => typed(table.add(['loose', value]));
  const computed = (): Ref => typed(table.add(['call', first ?? UNKNOWN_REF, []]));
  const { callee } = node;
  if (callee.type === 'Identifier' && COMPILER_MACROS.test(callee.name) && !context.scope.lookUp(callee.name))
    return held();

  const name = frameworkFunctionOf(call);
  if (name === 'useState') return ['tuple', [held(), UNKNOWN_REF]];
  if (name !== undefined && reactiveLiteralOf(call)) return held();
  if (name === 'useMemo') return computed();
  // Angular's `input.required<T>()` takes no first value.
  const isSignal =
    /^(?:signal|input|model)$/.test(name ?? '') || (name === 'required' && first === undefined);
  if (isSignal) return ['function', { returns: table.add(['either', [held()]]) }];
  if (name === 'computed' || name === 'useSupported') return ['shape', { members: [['value', computed()]] }];
  const property = name === undefined ? undefined : BOXES.get(name);
  if (property === undefined) return undefined;
  const writes = table.script.referenceIndex.propertiesOf(node)?.static.get(property);
  const content = writes && table.add(() => writesTerm(writes, table, undefined, first));
  return ['shape', { members: [[property, held(content)]] }];
}
