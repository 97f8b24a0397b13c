import type { CompatData } from '../data/compat-data.js';
import { keysBelow } from '../data/shipped-with.js';
import { builtinKey } from './loose-names.js';
import type { KeyList } from './key-list.js';

const COLLECTION = '{entries,keys,values,@@iterator}';

/** The modules that provide something other than the one key that their name spells. */
export const IRREGULAR_MODULES: ReadonlyMap<string, KeyList> = new Map(
  Object.entries({
    'es.aggregate-error': 'AggregateError@85 !AggregateError.serializable_object',
    'es.array.iterator': `Array.${COLLECTION}`,
    'es.array-buffer.constructor': 'ArrayBuffer@0 ArrayBuffer.{ArrayBuffer@0,byteLength}',
    'es.async-disposable-stack.constructor': 'AsyncDisposableStack',
    'es.data-view': 'DataView@9',
    'es.disposable-stack.constructor': 'DisposableStack',
    'es.error.cause': 'Error.cause Error.Error.options_cause_parameter',
    'es.function.name': 'Function.name@0',
    'es.iterator.constructor': 'Iterator@0 Iterator.{Iterator,@@iterator}',
    'es.map': 'Map@51',
    'es.number.constructor': '',
    'es.promise': 'Promise@51',
    'es.regexp.constructor': 'javascript.regular_expressions.{named_capturing_group@0,named_backreference}',
    'es.set': 'Set@51',
    'es.string.at-alternative': 'String.at',
    'es.string.match': 'RegExp.@@match',
    'es.string.match-all': 'String.matchAll RegExp.@@matchAll',
    'es.string.replace': 'RegExp.@@replace',
    'es.string.search': 'RegExp.@@search',
    'es.string.split': 'RegExp.@@split',
    'es.string.trim-end': 'String.{trimEnd,trimRight}',
    'es.string.trim-start': 'String.{trimStart,trimLeft}',
    'es.suppressed-error.constructor': 'SuppressedError',
    'es.symbol':
      'Symbol@0 Symbol.{Symbol,for,keyFor,toString,valueOf,@@toPrimitive} Object.getOwnPropertySymbols',
    'es.symbol.to-string-tag': 'Symbol.toStringTag@0',
    'es.typed-array.iterator': `TypedArray.${COLLECTION}`,
    'es.weak-map': 'WeakMap@51',
    'es.weak-set': 'WeakSet@51',
    // A withdrawn proposal of the same name, which counted code points.
    'esnext.string.at': '',
    'web.atob': 'atob',
    'web.btoa': 'btoa',
    'web.dom-collections.for-each': '{NodeList,DOMTokenList}.forEach',
    'web.dom-collections.iterator': `{NodeList,DOMTokenList}.${COLLECTION}`,
    'web.dom-exception.constructor': 'DOMException@46',
    'web.immediate': 'setImmediate clearImmediate',
    'web.queue-microtask': 'queueMicrotask@all',
    'web.self': 'api.Window.self',
    'web.structured-clone': 'structuredClone@all',
    'web.timers': '{setTimeout,setInterval}.supports_parameters_for_callback',
    'web.url': 'URL@71 !URL.{createObjectURL,revokeObjectURL}',
    'web.url.can-parse': 'URL.canParse',
    'web.url.parse': 'URL.parse',
    'web.url.to-json': 'URL.toJSON',
    'web.url-search-params': 'URLSearchParams@61',
    'web.url-search-params.delete': 'URLSearchParams.delete@all',
    'web.url-search-params.has': 'URLSearchParams.has@all',
    'web.url-search-params.size': 'URLSearchParams.size',
  }),
);

/** The modules that mend bugs in a function, and do not install it where it is missing. */
const ONLY_MENDS =
  /^es\.(?:array\.(?:concat|join|push|reverse|unshift)|json\.stringify|number\.to-exponential|object\.get-own-property-(?:names|descriptor)|parse-(?:int|float)|regexp\.(?:exec|test))$/;

/** What one module provides. A proposal provides the same as the standard module that it became. */
export function keyListOfModule(module: string, data: CompatData): KeyList {
  const name = module.replace(/^esnext\./, 'es.');
  const irregular = IRREGULAR_MODULES.get(module) ?? IRREGULAR_MODULES.get(name);
  if (irregular !== undefined) return irregular;
  const key = builtinKey(name.replace(/^es\.(?:typed-array\.(?=.+-array$))?|\.v2$/g, ''), data);
  if (key === undefined) return '';
  if (ONLY_MENDS.test(name)) return keysBelow(key, data).join(' ');
  // Methods of the typed arrays have modules of their own, so only the constructor comes with the class.
  return /^es\.typed-array\..+-array$/.test(name)
    ? `${key}@0 ${key}.${key.split('.').at(-1)}@all`
    : `${key}@all`;
}
